package main

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
)

// searchSet is a section of problems with fixed costs or single sourcing, and what we ask of each.
type searchSet struct {
	name string
	// file is among the public networks. Without one, the set is generated.
	file  string
	takes func(searchCase) bool
	limit time.Duration
	// alone leaves HiGHS out, whose model lacks passing on.
	alone   bool
	targets []target
	// meanOff, if set, is how far the totals may lie above the known ones on average.
	meanOff float64
}

// target is met if at least a share of the rows pass.
type target struct {
	words  string
	share  float64
	passes func(searchRow) bool
}

func isLarge(c searchCase) bool { return c.problem.OpenLanes() >= 5000 }
func isSmall(c searchCase) bool { return !isLarge(c) }
func isAny(searchCase) bool     { return true }

var proved = target{"proved", 1, func(r searchRow) bool { return r.ours.proved }}

var searchSets = []searchSet{
	{name: "mixed", file: "charges.jsonl", takes: isAny, limit: time.Minute, alone: true, targets: []target{proved}},
	{name: "sites-small", file: "sites.jsonl.gz", takes: isSmall, limit: time.Second, targets: []target{proved}},
	{name: "sites-large", file: "sites.jsonl.gz", takes: isLarge, limit: time.Minute, targets: []target{
		proved, {"ten times as fast as HiGHS", 1, func(r searchRow) bool { return r.highs.seconds >= 10*r.ours.seconds }},
	}},
	{name: "single-source", file: "single-source.jsonl.gz", takes: isAny, limit: time.Minute, targets: []target{
		{"within 0.1% in 10 s", 1, func(r searchRow) bool { return r.off(r.atTenSeconds) <= 0.001 }}, {"proved", 0.9, proved.passes},
	}},
	{name: "lanes-small", file: "lane-charges.jsonl.gz", takes: isSmall, limit: time.Minute, targets: []target{proved}},
	{name: "lanes-large", file: "lane-charges.jsonl.gz", takes: isLarge, limit: 10 * time.Second, meanOff: 0.02},
	{name: "hubs", takes: isAny, limit: time.Minute, targets: []target{
		{"a gap of at most 1%", 1, func(r searchRow) bool { return r.ours.gap() <= 0.01 }},
	}},
}

// searchCase is a problem with its published optimum, or else its best known total, if it has either.
type searchCase struct {
	Name      string           `json:"name"`
	JSON      json.RawMessage  `json:"problem"`
	Optimum   *decimal.Decimal `json:"optimum"`
	BestKnown *decimal.Decimal `json:"best_known"`

	problem *solver.Problem
}

func (s searchSet) cases(ctx context.Context, dir string) ([]searchCase, error) {
	if s.file == "" {
		return hubCases(ctx)
	}
	file, err := os.Open(filepath.Join(dir, s.file))
	if err != nil {
		return nil, err
	}
	defer file.Close()
	var lines io.Reader = file
	if strings.HasSuffix(s.file, ".gz") {
		if lines, err = gzip.NewReader(file); err != nil {
			return nil, err
		}
	}
	var cases []searchCase
	for decoder := json.NewDecoder(lines); decoder.More(); {
		var c searchCase
		if err := decoder.Decode(&c); err != nil {
			return nil, err
		}
		if c.problem, err = format.Read(ctx, format.Options{}, format.File{Name: c.Name, Content: bytes.NewReader(c.JSON)}); err != nil {
			return nil, err
		}
		if s.takes(c) {
			cases = append(cases, c)
		}
	}
	return cases, nil
}

// hubCases have 100 candidate hubs between 10 plants and 1,000 customers.
func hubCases(ctx context.Context) (cases []searchCase, err error) {
	for _, family := range []string{"plane", "clustered", "uniform"} {
		c, text := searchCase{Name: family}, new(bytes.Buffer)
		spec := generate.Spec{Family: family, Sources: 10, Hubs: 100, Destinations: 1000, Seed: 1, Surplus: 20, FixedCosts: generate.OnSites}
		if c.problem, err = generate.Problem(ctx, spec); err != nil {
			return nil, err
		}
		if err := format.WriteProblem(text, format.JSON, c.problem); err != nil {
			return nil, err
		}
		c.JSON = text.Bytes()
		cases = append(cases, c)
	}
	return cases, nil
}
