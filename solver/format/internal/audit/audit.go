// Package audit decides whether a proposed reading of some sheets can be trusted.
//
// It is to the finders what the verifier is to the solver: it shares no logic with them, and
// sees only the cells and which of them would be read. A reading passes if it is sound in
// itself, and if it accounts for every number that it leaves. Such a number is recognised as no
// data (a total that adds up, a plan, a copy, an id), or else is reported in a note. But one that
// speaks of money or of a limit, or that touches the problem and has no label, fails the reading.
package audit

import (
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
	// Work counts the numbers that were looked at.
	Work int
}

// Objection is why a reading fails.
type Objection struct {
	*intake.Error
	// Unexplained counts the numbers that are left unexplained, if they are the fault.
	Unexplained int
	// Absurd is set if nobody can have meant the reading, as its costs are a plan, say.
	Absurd bool
}

// A check returns a fault of a reading, or nil.
type check func(*reading) *intake.Error

// soundness has the checks of the cells that are read. A reading that fails one is absurd.
var soundness = []check{
	(*reading).checkOverlap,
	(*reading).checkNames,
	(*reading).checkQuantityLabels,
	(*reading).checkGuessedSides,
	(*reading).checkCostTitle,
	(*reading).checkCostLabels,
	(*reading).checkCostColumns,
	(*reading).checkCostsSaySomething,
	(*reading).checkCostsAreNoPlan,
	(*reading).checkCostsAreNoProducts,
}

// surroundings has the checks of what the sheets say beside their numbers.
var surroundings = []check{
	(*reading).checkCrowding,
	(*reading).checkQualifiers,
	(*reading).checkRate,
	(*reading).checkCostsAreForUnits,
	(*reading).checkUnits,
	(*reading).checkSense,
	(*reading).checkStatements,
	(*reading).checkUncutRows,
	(*reading).checkListsEnd,
	(*reading).checkNamesBeside,
	(*reading).checkSigns,
}

// Check audits a whole proposal against all the sheets that came with it.
func Check(p *proposal.Proposal, sheets []*worksheet.Sheet, settings intake.Settings) Verdict {
	r, work := newReading(p, sheets, settings), 0
	for _, page := range r.pages {
		page.gather()
		r.findSubjects(page)
		work += len(page.leftovers)
	}
	if err := r.firstFault(soundness); err != nil {
		return Verdict{Objection: &Objection{Error: err, Absurd: true}, Marks: Used(p, sheets), Work: work}
	}
	for _, page := range r.pages {
		r.recognise(page)
	}
	r.judge()
	verdict := Verdict{Objection: r.firstUnexplained(), Marks: r.marks(), Work: work}
	verdict.Notes = r.notes(verdict.Marks)
	if err := r.firstFault(surroundings); err != nil {
		verdict.Objection = &Objection{Error: err}
	}
	if err := r.checkFilesUsed(); err != nil && verdict.Objection == nil {
		verdict.Objection = &Objection{Error: err}
	}
	return verdict
}

// firstFault finds none in a model that the file itself declares.
func (r *reading) firstFault(checks []check) *intake.Error {
	for i := 0; i < len(checks) && !r.Declared; i++ {
		if err := checks[i](r); err != nil {
			return err
		}
	}
	return nil
}
