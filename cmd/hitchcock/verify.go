package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/hitchcock-solver/hitchcock/internal/present/results"
	"github.com/hitchcock-solver/hitchcock/solver"
)

type verifyCommand struct {
	Files []string `arg:"" name:"file" help:"The problem's file or files, and last the result's JSON; - is standard input."`
	readFlags
}

// Validate is called by kong, which makes its error one of usage.
func (c *verifyCommand) Validate() error {
	if len(c.Files) < 2 {
		return errors.New("give a problem and then a result")
	}
	return nil
}

func (c *verifyCommand) Run(ctx context.Context, streams console) error {
	last := len(c.Files) - 1
	result, err := readResult(streams, c.Files[last])
	if err != nil {
		return err
	}
	problem, err := c.readProblem(ctx, streams, streams.statusLine(false), streams.err, c.Files[:last])
	if err != nil {
		return err
	}
	if err := solver.Verify(problem, result); err != nil {
		return fmt.Errorf("the result does not hold: %w", err)
	}
	var service results.Service
	if result.Status != solver.Infeasible {
		service = results.ServiceOfShipments(problem, result.Shipments)
	}
	_, err = fmt.Fprintln(streams.out, results.Verdict(results.Exact(problem.Units()), problem.Traits(), result, service))
	return err
}

// readResult takes a result, or a run as the API gives it, with its result inside.
func readResult(streams console, path string) (*solver.Result, error) {
	name, content, err := streams.open(path)
	if err != nil {
		return nil, err
	}
	defer content.Close()
	// PowerShell's ">" writes UTF-16.
	text, err := io.ReadAll(transform.NewReader(content, unicode.BOMOverride(transform.Nop)))
	if err != nil {
		return nil, err
	}
	var file struct {
		solver.Result
		Inside *solver.Result `json:"result"`
	}
	err = json.Unmarshal(text, &file)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, fmt.Errorf("%s, line %d: a result must be JSON: %w", name, 1+bytes.Count(text[:syntax.Offset], []byte("\n")), err)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return nil, fmt.Errorf("%s: the field %q cannot be a JSON %s", name, mismatch.Field, mismatch.Value)
	}
	switch {
	case err != nil:
		return nil, fmt.Errorf("%s: %w", name, err)
	case file.Inside != nil:
		return file.Inside, nil
	case file.Status == "":
		return nil, fmt.Errorf("%s has no \"status\", so it is not a result", name)
	}
	return &file.Result, nil
}
