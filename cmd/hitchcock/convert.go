package main

import (
	"context"
	"fmt"
)

type convertCommand struct {
	Files []string `arg:"" name:"file" help:"The problem, in one file or several: a workbook (.xlsx, .xls, .ods), CSV, text, JSON, DIMACS or model data (.dat, .mod, .dzn); - is standard input."`
	writeFlags
	readFlags
}

func (c *convertCommand) Run(ctx context.Context, streams console) error {
	problem, err := c.readProblem(ctx, streams, streams.statusLine(false), streams.err, c.Files)
	if err != nil {
		return err
	}
	for _, note := range problem.Notes() {
		fmt.Fprintln(streams.err, "Note:", note)
	}
	return c.writeProblem(ctx, streams, problem)
}
