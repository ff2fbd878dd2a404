package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/hitchcock-solver/hitchcock/internal/app"
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
)

type workerCommand struct {
	serviceFlags
}

// AfterApply is kong's hook for checks that need every flag.
func (c *workerCommand) AfterApply() error {
	if c.Workers == 0 {
		return errors.New("--workers must be at least 1")
	}
	return nil
}

func (c *workerCommand) Run(ctx context.Context, streams console) error {
	return c.runService(ctx, c.config(streams), func(*app.App) {
		fmt.Fprintf(streams.out, "Hitchcock is working the queue, %s at a time.\n", numfmt.Count(int(c.Workers), "run"))
	})
}
