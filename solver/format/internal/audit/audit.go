// Package audit decides whether a proposed reading of some sheets can be trusted.
//
// It is to the finders what the verifier is to the solver: it shares no logic with them, and
// sees only the cells and which of them would be read. A reading passes if it is sound in
// itself, and if it accounts for every number that it leaves. Such a number is recognised as no
// data (a total that adds up, a plan, a copy, an id), or else is reported in a note. But one that
// speaks of money or of a limit, or that touches the problem and has no label, fails the reading.
package audit

import (
	"cmp"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// Verdict is what the audit found.
type Verdict struct {
	// Objection is nil if the reading passes.
	Objection *Objection
	Notes     []string
	// Marks has what became of each number.
	Marks []Mark
}

// Objection is why a reading fails.
type Objection struct {
	*intake.Error
	// Sheet and At are the first number that is left unexplained, if that is the fault.
	Sheet *worksheet.Sheet
	At    worksheet.Position
	// Unexplained counts such numbers.
	Unexplained int
	// Absurd is set if nobody can have meant the reading, as its costs are a plan, say.
	Absurd bool
}

// Check audits a whole proposal against all the sheets that came with it.
func Check(p *proposal.Proposal, sheets []*worksheet.Sheet, settings intake.Settings) Verdict {
	r := newReading(p, sheets, settings)
	if err := cmp.Or(r.checkOverlap(), r.checkNames(), r.checkQuantities(), r.checkCostLabels(), r.checkGuessedSides(), r.checkCostsAreNoPlan()); err != nil && !p.Declared {
		return Verdict{Objection: &Objection{Error: err, Absurd: true}, Marks: r.marks()}
	}
	for _, page := range r.pages {
		page.gather()
		r.recognise(page)
	}
	hubs := r.otherNames()
	for _, page := range r.pages {
		r.judge(page, hubs)
	}
	if err := r.checkCostsAreNoProducts(); err != nil && !p.Declared {
		return Verdict{Objection: &Objection{Error: err, Absurd: true}, Marks: r.marks()}
	}
	verdict := Verdict{Objection: r.firstUnexplained(), Notes: r.notes(), Marks: r.marks()}
	if err := cmp.Or(r.checkQualifiers(), r.checkRate(), r.checkSense(), r.checkStatements(), r.checkListsEnd(), r.checkSigns()); err != nil && !p.Declared {
		verdict.Objection = &Objection{Error: err}
	}
	if err := r.checkFilesUsed(); verdict.Objection == nil && err != nil {
		verdict.Objection = &Objection{Error: err}
	}
	return verdict
}
