// Package solvermodel reads the problem that a sheet declares to Excel's Solver, and so
// needs no guess about its layout.
//
// The objective and the constraints are evaluated as exact linear forms in the changing
// cells, which gives a [programme]. That is a [network] if each changing cell leaves one
// constraint and enters another. The constraints' signs are then restated in the terms of
// our model, with the same optimum. Labels give names and tell the sources from the
// destinations, but never change a total.
package solvermodel

import (
	"context"
	"errors"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// Reading is a declared problem, and where it was found.
type Reading struct {
	Problem *solver.Problem
	// Uses has each cell at most once. The plan and the working are [words.TermOutcome].
	Uses    []proposal.Use
	Origins proposal.Origins
}

// errUndeclared ends the reading of a model that is incomplete, stale, too large or beyond
// what can be evaluated. Such a model says nothing about the sheet.
var errUndeclared = errors.New("no model is declared")

// Read returns the problem that a sheet declares, whose formulas may refer to all the sheets
// of its file. If the sheet declares nothing, found is false and there is no error. A model
// that is none of ours is refused with an [*intake.Error].
func Read(ctx context.Context, sheet *worksheet.Sheet, all []*worksheet.Sheet, settings intake.Settings) (reading *Reading, found bool, err error) {
	if sheet.Model.Names["solver_adj"] == "" {
		return nil, false, nil
	}
	b := newBook(ctx, sheet, all, settings)
	defer b.memory.Release()
	if reading, err = read(b, settings); errors.Is(err, errUndeclared) {
		return nil, false, nil
	}
	return reading, true, err
}

func read(b *book, settings intake.Settings) (*Reading, error) {
	p, err := readProgramme(b, settings.Sense)
	if err != nil {
		return nil, err
	}
	n, err := newNetwork(p)
	if err != nil {
		return nil, err
	}
	n.name(b)
	if n.orient(b); b.err != nil {
		return nil, b.err
	}
	if err := n.balance(); err != nil {
		return nil, err
	}
	if err := n.placeSwitches(); err != nil {
		return nil, err
	}
	problem, err := n.build(settings)
	if err != nil {
		return nil, err
	}
	uses := n.uses(b)
	return &Reading{Problem: problem, Uses: uses, Origins: origins(uses, b.home)}, nil
}
