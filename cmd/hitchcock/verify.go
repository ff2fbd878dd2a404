package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/hitchcock-solver/hitchcock/internal/present/results"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

type verifyCommand struct {
	Files []string `arg:"" name:"file" help:"The problem's file or files, and last a result's JSON, or a plan as a list or a table of quantities; - is standard input."`
	planFlags
	readFlags
}

// Validate is called by kong, which makes its error one of usage.
func (c *verifyCommand) Validate() error {
	if len(c.Files) < 2 {
		return errors.New("give a problem and then a result or a plan")
	}
	return nil
}

func (c *verifyCommand) Run(ctx context.Context, streams console) error {
	last := len(c.Files) - 1
	name, content, err := streams.readAll(c.Files[last])
	if err != nil {
		return err
	}
	result, isResult, err := decodeResult(name, content)
	if err != nil {
		return err
	}
	problem, err := c.readProblem(ctx, streams, streams.statusLine(false), streams.err, c.Files[:last])
	if err != nil {
		return err
	}
	if !isResult {
		return c.price(ctx, streams, problem, format.File{Name: name, Content: bytes.NewReader(content)})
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

// price is for a plan that claims nothing.
func (c *verifyCommand) price(ctx context.Context, streams console, problem *solver.Problem, file format.File) error {
	result, err := c.readPlan(ctx, streams, c.readFlags, problem, file)
	if _, unread := errors.AsType[*format.Error](err); unread {
		return fmt.Errorf("the last file is not a result, and cannot be read as a plan: %w", err)
	}
	if err != nil {
		return err
	}
	_, err = fmt.Fprintln(streams.out, results.Priced(results.Exact(problem.Units()), result))
	return err
}

func (c console) readAll(path string) (name string, content []byte, err error) {
	name, file, err := c.open(path)
	if err != nil {
		return "", nil, err
	}
	defer file.Close()
	content, err = io.ReadAll(file)
	return name, content, err
}

// claimsStatus tells a result from a plan. All that a result claims must hold, so one that is
// malformed is refused, and never just priced.
var claimsStatus = regexp.MustCompile(`(?s)\A\s*\{.*"status"\s*:`)

// decodeResult takes a result, or a run as the API gives it, with its result inside.
func decodeResult(name string, content []byte) (_ *solver.Result, isResult bool, err error) {
	// PowerShell's ">" writes UTF-16.
	text, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), content)
	if err != nil || !claimsStatus.Match(text) {
		return nil, false, err
	}
	var file struct {
		solver.Result
		Inside *solver.Result `json:"result"`
	}
	err = json.Unmarshal(text, &file)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, true, fmt.Errorf("%s, line %d: a result must be JSON: %w", name, 1+bytes.Count(text[:syntax.Offset], []byte("\n")), err)
	}
	if file.Corners != nil && file.Objective == nil {
		return nil, true, fmt.Errorf("%s is a whole frontier; give one of its corners, such as the output of jq '.corners[0]'", name)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return nil, true, fmt.Errorf(`%s: the field %q cannot be a JSON %s in a result; a plan that is only to be priced has no "status"`, name, mismatch.Field, mismatch.Value)
	}
	if err != nil {
		return nil, true, fmt.Errorf("%s: %w", name, err)
	}
	result := cmp.Or(file.Inside, &file.Result)
	return result, result.Status != "", nil
}
