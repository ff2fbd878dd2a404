package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strconv"
)

// section is a table of the report.
type section struct {
	name       string
	rows       []row
	heuristics bool // time the heuristics too
	alone      bool // leave the peers out: they would need many gigabytes
}

const exact = "optimal"

var heuristics = []string{"vam", "dso-vam"}

// measurements holds one row's results, by method or peer.
type measurements map[string]measurement

func (b *bench) pick(section string, rows []row) []row {
	return slices.DeleteFunc(slices.Clone(rows), func(r row) bool { return !b.selected.MatchString(section + "/" + r.name) })
}

// compare prints a section: times, speed-ups with their geometric means, and memory.
func (b *bench) compare(ctx context.Context, s section) error {
	rows := b.pick(s.name, s.rows)
	if len(rows) == 0 {
		return nil
	}
	methods, peers := []string{exact}, []string{}
	for _, name := range []string{"lemon", "pot"} {
		if _, wanted := b.peers[name]; wanted && !s.alone {
			peers = append(peers, name)
		}
	}
	if s.heuristics {
		methods = append(methods, heuristics...)
	}
	r := newReport(methods, peers)
	r.printHeading(s.name)
	for _, row := range rows {
		found, err := b.measure(ctx, row, methods, peers)
		if err != nil {
			return fmt.Errorf("%s: %w", row.name, err)
		}
		r.printRow(row.name, found)
	}
	r.printMeans()
	return nil
}

func (b *bench) measure(ctx context.Context, r row, methods, peers []string) (measurements, error) {
	p, err := r.build(ctx, b.seed)
	if err != nil {
		return nil, err
	}
	ours, theirs, plain := filepath.Join(b.dir, "problem"), filepath.Join(b.dir, "instance"), isPlainTable(p)
	if err = writeFile(ours, p.Encode); err == nil && len(peers) > 0 {
		err = writeFile(theirs, instanceOf(p).write)
	}
	self, selfErr := os.Executable()
	if err := errors.Join(err, selfErr); err != nil {
		return nil, err
	}
	debug.FreeOSMemory() // so that this process is idle from here on

	found := measurements{}
	for _, method := range methods {
		if found[method], err = (driver{self, "-drive", method, "-repeats", strconv.Itoa(b.repeats)}).measure(ctx, ours); err != nil {
			return nil, fmt.Errorf("%s: %w", method, err)
		}
	}
	for _, name := range peers {
		if b.peers[name].needsPlainTable && !plain {
			continue
		}
		if found[name], err = b.peers[name].measure(ctx, theirs); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		if found[name].objective != found[exact].objective {
			return nil, fmt.Errorf("our optimum is %s, but %s finds %s", found[exact].objective, name, found[name].objective)
		}
	}
	return found, nil
}

func writeFile(path string, write func(io.Writer) error) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	return errors.Join(write(file), file.Close())
}
