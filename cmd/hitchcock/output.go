package main

import (
	"cmp"
	"context"
	"crypto/rand"
	"fmt"
	"io"
	"os"
	"slices"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/present/results"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

// writeFlags say where to write a problem, and in which format.
type writeFlags struct {
	Output string `short:"o" default:"-" placeholder:"FILE" help:"File to write, in the format of its extension; - is standard output."`
	To     string `enum:",json,csv,xlsx,dimacs,lp" default:"" placeholder:"FORMAT" help:"json, csv, xlsx, dimacs or lp, whatever the extension. Without either, json."`
}

func (f writeFlags) writeProblem(ctx context.Context, streams console, problem *solver.Problem) error {
	byName, _ := format.KindOf(f.Output)
	kind := cmp.Or(format.Kind(f.To), byName, format.JSON)
	for _, loss := range format.Losses(kind, problem) {
		fmt.Fprintln(streams.err, "Note:", loss)
	}
	return streams.create(f.Output, func(w io.Writer) error { return format.WriteProblemContext(ctx, w, kind, problem) })
}

// resultKind returns the format that a result file's name asks for.
func resultKind(path string) (format.Kind, error) {
	kind, _ := format.KindOf(path)
	if !slices.Contains(format.ResultKinds(), kind) {
		return "", fmt.Errorf("%s: a result file's name must end in .json, .csv or .xlsx", path)
	}
	return kind, nil
}

// workbookOf returns a result's report. The refusal says why the sensitivity is nil.
func workbookOf(problem *solver.Problem, result *solver.Result, sensitivity *solver.Sensitivity, refusal error) results.PlanWorkbook {
	book := results.PlanWorkbook{
		Origin: results.Origin{Problem: problem.Name(), Solved: time.Now()},
		Units:  problem.Units(), Result: result, Sites: problem.Sites(), Sensitivity: sensitivity,
	}
	if refusal != nil {
		book.NoSensitivity = refusal.Error()
	}
	return book
}

// create writes a file, or standard output for "-". A file appears whole or not at
// all, so a failure never costs what was there before.
func (c console) create(path string, write func(io.Writer) error) error {
	if path == "-" {
		return write(c.out)
	}
	mode := os.FileMode(0o666)
	if existing, err := os.Lstat(path); err == nil {
		if !existing.Mode().IsRegular() {
			// A device, pipe or link is written through, not replaced.
			return writeFile(path, mode, write)
		}
		mode = existing.Mode()
	}
	partial := path + "." + rand.Text()[:8] + ".partial"
	defer os.Remove(partial)
	if err := writeFile(partial, mode, write); err != nil {
		return err
	}
	return os.Rename(partial, path)
}

func writeFile(path string, mode os.FileMode, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, mode)
	if err != nil {
		return err
	}
	return cmp.Or(write(file), file.Close())
}
