package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/chart"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/present/report"
	"github.com/hitchcock-solver/hitchcock/internal/service/experiments"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

type compareCommand struct {
	Files     []string      `arg:"" name:"file" help:"Files with a problem each, or with many, as JSON Lines and zip archives have; - is standard input."`
	Method    []string      `short:"m" sep:"none" placeholder:"SETTING" help:"A method and its parameters, as in vam, 'Mine: dso-vam alpha=0.8', 'dso-vam alpha=0..1/0.1 beta=0,0.3' or 'vam ranking=low,high'. Repeat it for each. Without any, all starting methods. With fixed costs, 'optimal gap=0.01' lets the reference stop within 1%."`
	External  []external    `sep:"none" placeholder:"NAME=COMMAND" help:"A program of your own to compare, as in 'Mine=python3 mine.py'. It reads a problem's JSON on standard input, and prints shipments. Repeat it for each."`
	Pivots    bool          `help:"Count the MODI pivots that each start leaves."`
	TimeLimit time.Duration `placeholder:"DURATION" help:"Time limit for each run, as in 30s. The reference keeps to it only where it searches, as with fixed costs."`

	Chosen string   `group:"Report" placeholder:"NAME" help:"The method to set against the others, by its id or its name in the tables. Without it, the best."`
	Split  string   `group:"Report" enum:",imbalance,size,costs,seed,none" default:"" placeholder:"BY" help:"Group the problems by imbalance or size or, if they are generated, by costs (their range) or seed. With none, they stay together."`
	Show   []string `group:"Report" sep:"none" placeholder:"NAME" help:"Report only on this method, by its id or its name in the tables. Repeat it for each."`
	Table  []string `group:"Report" enum:"all,ranking,criteria,split,pairs,costs,improvement,distribution,profile,heat" placeholder:"NAME" help:"The tables to write, of: ranking, criteria, split, pairs, costs, improvement, distribution, profile, heat, all. Without any, the first six."`
	All    bool     `group:"Report" help:"Give every setting of a large grid a column."`
	Chart  string   `group:"Report" enum:",bars,heat,distribution,profile,time,criterion-total,criterion-gap" default:"" placeholder:"NAME" help:"Write a chart instead: bars, heat, distribution, profile, time, criterion-total or criterion-gap. It is SVG, unless the file ends in .pdf or .png."`
	JSON   bool     `group:"Report" help:"Write the answer and the statistics as JSON instead."`
	To     string   `group:"Report" enum:",txt,csv,xlsx,tex,json" default:"" placeholder:"FORMAT" help:"The tables' format, whatever the extension: txt, csv, xlsx, tex or json."`
	Output string   `group:"Report" short:"o" default:"-" placeholder:"FILE" help:"File to write, in the format of its extension; - is standard output."`
	readFlags

	// entries are those of Method, which can be read only once the programs' names are known.
	entries []compare.Entry
}

// Validate stands in for kong's xor, which takes an enum's default for a given flag.
func (c *compareCommand) Validate() error {
	tables := c.To != "" || c.Table != nil
	if c.JSON && c.Chart != "" || tables && (c.JSON || c.Chart != "") {
		return errors.New("ask for one of tables (--table, --to), a chart (--chart) and --json")
	}
	if err := externals(c.External).check(); err != nil {
		return err
	}
	c.entries = make([]compare.Entry, len(c.Method))
	for i, text := range c.Method {
		var err error
		if c.entries[i], err = compare.ParseEntry(text, externals(c.External).names()...); err != nil {
			return fmt.Errorf("--method: %w", err)
		}
	}
	return nil
}

func (c *compareCommand) Run(ctx context.Context, streams console) error {
	design := compare.Design{Entries: c.entries, Pivots: c.Pivots, TimeLimitSeconds: c.TimeLimit.Seconds()}
	design.Entries = externals(c.External).addTo(design.OrDefaults(nil).Entries)
	variants, err := design.Variants()
	if err != nil {
		return err
	}
	choices := report.Choices{Split: compare.Split(c.Split), ShowAll: c.All && c.Show == nil}
	if choices.Chosen, err = findVariant(variants, "--chosen", c.Chosen); err != nil {
		return err
	}
	for _, name := range c.Show {
		variant, err := findVariant(variants, "--show", name)
		if err != nil {
			return err
		}
		choices.Show = append(choices.Show, variant)
	}
	data, err := c.solveAll(ctx, streams, design, variants)
	if err != nil {
		return err
	}
	shapes := make([]compare.Shape, len(data.Problems))
	for i, p := range data.Problems {
		shapes[i] = p.Shape
	}
	if err := compare.CheckApplicable(variants, shapes); err != nil {
		return err
	}
	r, err := report.New(data, choices, report.Links{})
	if err != nil {
		return err
	}
	return streams.create(c.Output, func(w io.Writer) error { return c.write(ctx, w, r) })
}

// findVariant prefers a name to an id. It returns 0, which leaves the choice to the
// report, for an empty name.
func findVariant(variants []compare.Variant, flag, name string) (int, error) {
	at := slices.IndexFunc(variants, func(v compare.Variant) bool { return name == "" || compare.SameName(v.Name, name) })
	if at < 0 {
		at = slices.IndexFunc(variants, func(v compare.Variant) bool { return compare.SameName(v.Method, name) })
	}
	if at < 0 {
		return 0, fmt.Errorf("%s is %q, which is not among the methods compared", flag, name)
	}
	return at, nil
}

// solveAll keeps one problem in memory at a time.
func (c *compareCommand) solveAll(ctx context.Context, streams console, design compare.Design, variants []compare.Variant) (compare.Data, error) {
	data := compare.Data{Variants: variants}
	status := streams.statusLine(false)
	defer status.clear()
	planner := externals(c.External).planner(design.TimeLimit(), func(text string) {
		status.clear()
		fmt.Fprintln(streams.err, text)
	})
	err := c.withFiles(streams, c.Files, func(options format.Options, files []format.File) error {
		for reading := range format.ReadAll(ctx, options, files...) {
			if reading.Err != nil {
				return reading.Err
			}
			row, err := experiments.RunHere(ctx, reading.Problem, design, variants, planner)
			if err != nil {
				return err
			}
			data.Problems = append(data.Problems, row)
			status.show("solved " + numfmt.Count(len(data.Problems), "problem"))
		}
		return ctx.Err()
	})
	return data, err
}

func (c *compareCommand) write(ctx context.Context, w io.Writer, r *report.Report) error {
	extension := strings.ToLower(strings.TrimPrefix(filepath.Ext(c.Output), "."))
	picture, notPicture := chart.FindFormat(extension)
	switch {
	case c.JSON:
		return json.NewEncoder(w).Encode(r.Digest())
	case c.Chart != "" || notPicture == nil:
		found, err := r.Chart(cmp.Or(c.Chart, "bars"))
		if err != nil {
			return err
		}
		if notPicture != nil {
			picture = chart.SVG
		}
		return picture.Write(w, found.Drawing)
	}

	to, err := datatable.FindFormat(cmp.Or(c.To, extension, "txt"))
	if err != nil {
		return err
	}
	names := c.Table
	if names == nil {
		names = report.MainTables
	}
	tables, err := r.Tables(names...)
	if err != nil {
		return err
	}
	if tables = slices.DeleteFunc(tables, func(t datatable.Table) bool { return t.Len == 0 }); len(tables) == 0 {
		return errors.New("that table has no rows in this comparison")
	}
	if to.Name == "txt" {
		tables = slices.Concat(findings(r), tables)
	}
	return to.Write(ctx, w, tables...)
}

// findings returns what a report says in words, as paragraphs.
func findings(r *report.Report) []datatable.Table {
	answer := r.Answer()
	paragraphs := []datatable.Table{{Title: answer.Sentence, Note: answer.Evidence}}
	for _, part := range r.AnsweredParts() {
		answer := part.Answer()
		paragraphs = append(paragraphs, datatable.Table{Title: part.Name + ": " + answer.Sentence, Note: answer.Evidence})
	}
	if caveats := r.Caveats(); caveats != nil {
		paragraphs = append(paragraphs, datatable.Table{Note: strings.Join(caveats, "\n")})
	}
	return paragraphs
}
