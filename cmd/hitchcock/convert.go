package main

import (
	"context"
	"fmt"
)

type convertCommand struct {
	Files []string `arg:"" name:"file" help:"The problem, in one file or several; - is standard input."`
	writeFlags
	readFlags
}

func (c *convertCommand) Run(ctx context.Context, streams console) error {
	problem, err := c.readProblem(ctx, streams, streams.statusLine(false), c.Files)
	if err != nil {
		return err
	}
	for _, note := range problem.Notes() {
		fmt.Fprintln(streams.err, "Note:", note)
	}
	return c.writeProblem(ctx, streams, problem)
}
