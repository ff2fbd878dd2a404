package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"time"
	"unicode"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/service/experiments"
	"github.com/hitchcock-solver/hitchcock/internal/service/plans"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

// external is a method that is a program on this computer. It lives in package main, which the
// server's packages cannot import, since a server must never run a user's program.
type external struct {
	name string
	// command is the program and its arguments. No shell sees them, and nothing of a problem is among them.
	command []string
}

// criterionVariable tells the program what its plan will be priced by, as in "ranking=low".
const criterionVariable = "HITCHCOCK_CRITERION"

// UnmarshalText reads NAME=COMMAND.
func (e *external) UnmarshalText(text []byte) (err error) {
	name, command, _ := strings.Cut(string(text), "=")
	if e.command, err = splitWords(command); err != nil {
		return err
	}
	if len(e.command) == 0 {
		return fmt.Errorf("%q must be a name, = and a command, as in 'Mine=python3 mine.py'", text)
	}
	if e.name, err = plans.CheckName(name); err != nil {
		return err
	}
	_, err = exec.LookPath(e.command[0])
	return err
}

// splitWords parts a command at its spaces, but for those in quotes. A backslash stays as it is,
// since Windows has it in paths.
func splitWords(command string) (words []string, err error) {
	var (
		word   strings.Builder
		inWord bool
		quote  rune
	)
	for _, r := range command + " " {
		switch {
		case quote != 0 && r == quote:
			quote = 0
		case quote != 0:
			word.WriteRune(r)
		case r == '\'' || r == '"':
			quote, inWord = r, true
		case strings.ContainsRune("|<>", r):
			return nil, fmt.Errorf("the command has %c, but runs without a shell; put it in a script", r)
		case !unicode.IsSpace(r):
			word.WriteRune(r)
			inWord = true
		case inWord:
			words, inWord = append(words, word.String()), false
			word.Reset()
		}
	}
	if quote != 0 {
		return nil, fmt.Errorf("the command's quote %c is never closed", quote)
	}
	return words, nil
}

// plan runs the program on a problem, and returns its plan verified and priced. Its seconds are
// those that it claims, or else all that it took.
func (e external) plan(ctx context.Context, p *solver.Problem, criterion solver.Params, limit time.Duration) (_ *solver.Result, timedHere bool, _ error) {
	var input bytes.Buffer
	err := experiments.WriteLine(&input, "", func(w io.Writer) error { return format.WriteProblemContext(ctx, w, format.JSON, p) })
	if err != nil {
		return nil, false, err
	}
	// That is room for a solver's whole result, with a shipment on every lane.
	mostBytes := min(16<<20+256*int64(p.OpenLanes()), 1<<30)
	output, took, err := e.run(ctx, &input, criterion, limit, mostBytes)
	if err != nil {
		return nil, false, err
	}
	if len(bytes.TrimSpace(output)) == 0 {
		return nil, false, errors.New("it printed nothing")
	}
	plan, err := format.ReadPlan(ctx, format.Options{}, p, format.File{Content: bytes.NewReader(output)})
	if err != nil {
		return nil, false, fmt.Errorf("what it printed is no plan: %w", err)
	}
	result, err := solver.Price(p, plan.Shipments, criterion)
	if err != nil {
		return nil, false, fmt.Errorf("its plan is infeasible: %w", err)
	}
	result.SolveSeconds, result.Notes = plan.Seconds, plan.Notes
	if timedHere = plan.Seconds == 0; timedHere {
		result.SolveSeconds = took.Seconds()
	}
	return result, timedHere, nil
}

// run returns what the program printed. It ends the program, and any that this has started, at the
// time limit or once it has printed too much.
func (e external) run(ctx context.Context, input io.Reader, criterion solver.Params, limit time.Duration, mostBytes int64) (output []byte, took time.Duration, err error) {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	if limit > 0 {
		defer time.AfterFunc(limit, func() { stop(fmt.Errorf("it was stopped at the time limit of %v", limit)) }).Stop()
	}
	overflow := func() { stop(fmt.Errorf("it was stopped after printing %s MiB", numfmt.Int(mostBytes>>20))) }
	printed, remarks := boundedBuffer{room: mostBytes, overflow: overflow}, boundedBuffer{room: mostBytes, overflow: overflow}

	program := exec.CommandContext(ctx, e.command[0], e.command[1:]...)
	program.Env = append(os.Environ(), criterionVariable+"="+criterion.String())
	program.Stdin, program.Stdout, program.Stderr = input, &printed, &remarks
	// A process that it leaves behind may hold its output open.
	program.WaitDelay = time.Second
	endAll := inOwnGroup(program)
	started := time.Now()
	err = program.Run()
	took = time.Since(started)

	switch {
	case errors.Is(err, exec.ErrWaitDelay):
		endAll()
		return printed.text, took - program.WaitDelay, context.Cause(ctx)
	case ctx.Err() != nil:
		return nil, took, context.Cause(ctx)
	case err != nil:
		return nil, took, fmt.Errorf("it failed (%w)%s", err, lastRemark(remarks.text))
	}
	return printed.text, took, nil
}

// lastRemark returns the last line of a program's standard error, where most say why they failed.
func lastRemark(remarks []byte) string {
	remarks = bytes.TrimSpace(remarks)
	if len(remarks) == 0 {
		return ""
	}
	return fmt.Sprintf(" and said %.200q", remarks[bytes.LastIndexByte(remarks, '\n')+1:])
}

// boundedBuffer keeps what is written while there is room for it.
type boundedBuffer struct {
	text     []byte
	room     int64
	overflow func()
}

func (b *boundedBuffer) Write(text []byte) (int, error) {
	if b.room -= int64(len(text)); b.room < 0 {
		b.overflow()
	} else {
		b.text = append(b.text, text...)
	}
	return len(text), nil
}
