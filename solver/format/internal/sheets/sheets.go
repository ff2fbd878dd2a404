// Package sheets reads one problem from the sheets of some files.
//
// Finders propose readings, and the audit decides. A reading is taken only if it is the one that
// passes. If several pass, or each fails for leaving the other's numbers, the user is asked.
package sheets

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/audit"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/bare"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/layers"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/layout"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/sitetables"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/units"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// Outcome is a problem, or the reason why there is none, with the reading that came nearest.
type Outcome struct {
	Problem *solver.Problem
	Err     error
	// Reading is never nil, but is empty if nothing was found.
	Reading *proposal.Proposal
	Mark    number.Mark
	Marks   []audit.Mark
}

// trial is a proposal and what the audit said of it.
type trial struct {
	*proposal.Proposal
	audit.Verdict
}

type chooser struct {
	pages    []*layout.Page
	sheets   []*worksheet.Sheet
	several  bool
	settings intake.Settings
	// layers is nil unless the sheets have more for their lanes than one number.
	layers *layers.Set
	// taken is the reading that is being read, and notes are what there is to say beside its audit's.
	taken *trial
	notes []string
	// remarks hold for any reading.
	remarks []string
}

// Read returns the problem on the pages. If it fails as incomplete, the pages can be read again with
// others; several says that there are others.
func Read(ctx context.Context, pages []*Page, several bool, settings intake.Settings) Outcome {
	c := &chooser{several: several, settings: settings}
	c.settings.FileNotes = func() []string { return slices.Concat(c.taken.Notes, c.notes, c.remarks, settings.FileNotes()) }
	var reports []audit.Mark
	for _, page := range pages {
		if sheet := page.Sheet(); sheet.IsSolverReport() && len(pages) > 1 {
			rows, cols := sheet.Size()
			all := worksheet.Range{Last: worksheet.Position{Row: rows - 1, Col: cols - 1}}
			reports = append(reports, audit.Mark{Sheet: sheet, Range: all, Fate: audit.Recognised, Meaning: "a report of Solver"})
		} else {
			c.pages, c.sheets = append(c.pages, page.Page), append(c.sheets, sheet)
		}
	}
	outcome := c.readUncertain(ctx)
	outcome.Reading = cmp.Or(outcome.Reading, &proposal.Proposal{})
	outcome = c.readDeclared(ctx, pages, outcome)
	outcome.Reading, outcome.Marks = cmp.Or(outcome.Reading, &proposal.Proposal{}), append(outcome.Marks, reports...)
	return outcome
}

func (c *chooser) read(ctx context.Context) Outcome {
	if len(c.sheets) == 1 {
		if proposals := bare.Propose(c.sheets[0], c.several, c.settings); proposals != nil {
			return c.choose(ctx, proposals)
		}
	}
	if c.layers = layers.Find(c.pages, c.settings); c.layers != nil {
		return c.readLayers(ctx)
	}
	return c.readTables(ctx)
}

func (c *chooser) readTables(ctx context.Context) Outcome {
	var asNetwork Outcome
	if network := sitetables.Find(c.pages, c.settings); network != nil {
		if p := network.Propose(); c.followsRanges(p) {
			if asNetwork = c.choose(ctx, []*proposal.Proposal{p}); asNetwork.Err == nil || ctx.Err() != nil || !c.areSmall() {
				return asNetwork
			}
		}
	}
	asTable := c.readTable(ctx)
	if asNetwork.Err != nil && !asTable.improvesOn(asNetwork) {
		return asNetwork
	}
	return asTable
}

// improvesOn reports whether a plain table is a better outcome than a network that failed. What spoke
// for the network may have been no part of the problem, as the table's audit shows; but not so a hub.
func (o Outcome) improvesOn(network Outcome) bool {
	getsFurther := o.isWhole() && !network.Reading.Whole
	return !network.Reading.Links && (o.Err == nil || getsFurther)
}

func (c *chooser) areSmall() bool {
	return !slices.ContainsFunc(c.sheets, func(sheet *worksheet.Sheet) bool { return !sheet.IsSmall() })
}

// followsRanges reports whether a proposal reads the ranges that the user has given, each as its part.
func (c *chooser) followsRanges(p *proposal.Proposal) bool {
	for as, given := range map[words.Term]string{words.TermCost: c.settings.Costs, words.TermSupply: c.settings.Supply, words.TermDemand: c.settings.Demand} {
		_, cells, _ := worksheet.ParseRange(given)
		reads := func(u proposal.Use) bool { return u.As == as && u.Sheet.Turned(u.Bounds()) == cells }
		if given != "" && !slices.ContainsFunc(p.Uses, reads) {
			return false
		}
	}
	return true
}

func (c *chooser) readTable(ctx context.Context) Outcome {
	var miscount *intake.Error
	if len(c.sheets) == 1 && c.settings.Costs == "" {
		var isCertain bool
		if miscount, isCertain = bare.Miscount(c.sheets[0], c.settings); isCertain {
			miscount.Incomplete = true
			return Outcome{Err: miscount}
		}
	}
	proposals, err := layout.Propose(c.pages, c.several, c.settings)
	outcome := Outcome{Err: err}
	if err == nil {
		outcome = c.choose(ctx, proposals)
	}
	// Where something is missing, the sheets may show a truer cause.
	if fault, isFault := errors.AsType[*intake.Error](outcome.Err); isFault && (fault.Incomplete || outcome.Reading == nil || !outcome.Reading.Whole) {
		if cause := cmp.Or(miscount, audit.OtherModel(c.sheets)); cause != nil && (fault.Incomplete || cause == miscount) {
			cause.Incomplete, outcome.Err = fault.Incomplete, cause
		}
	}
	return outcome
}

// mostWork bounds the numbers that all the audits of one reading look at, to a few seconds.
const mostWork = 300_000

// choose audits the whole proposals, and reads the one that passes.
func (c *chooser) choose(ctx context.Context, proposals []*proposal.Proposal) Outcome {
	var whole, passed, failed, absurd []trial
	for _, p := range proposals {
		if p.Whole {
			c.layers.AddUses(p)
			whole = append(whole, trial{Proposal: p})
		}
	}
	work := 0
	for _, t := range whole {
		if ctx.Err() != nil {
			return t.refused(ctx.Err())
		} else if work > mostWork {
			return whole[0].refused(c.question(whole))
		}
		t.Verdict = audit.Check(t.Proposal, c.sheets, c.settings)
		switch work += t.Work; {
		case t.Objection == nil:
			passed = append(passed, t)
		case t.Objection.Absurd:
			absurd = append(absurd, t)
		default:
			failed = append(failed, t)
		}
	}
	if passed = distinct(passed); len(passed) == 1 {
		passed = append(passed, passedOver(passed[0], failed)...)
	}
	switch {
	case len(passed) == 1:
		return c.take(ctx, passed[0])
	case len(passed) > 1:
		return passed[0].refused(c.question(passed))
	case len(failed) > 0:
		return c.refuse(ctx, failed)
	}
	return c.explainLack(proposals[len(proposals)-1], absurd)
}

// explainLack says what the last proposal lacks, unless all that there is is a plan, or the like.
func (c *chooser) explainLack(last *proposal.Proposal, absurd []trial) Outcome {
	isOnlyPlan := len(absurd) > 0 && absurd[0].Subject.Is(words.Flow) && !last.Subject.Is(words.Price)
	if last.Whole || isOnlyPlan {
		absurd[0].Objection.Incomplete = true
		return absurd[0].refused(absurd[0].Objection.Error)
	}
	return Outcome{Err: last.Flaw, Reading: last, Marks: audit.Used(last, c.sheets)}
}

func (t trial) refused(err error) Outcome {
	return Outcome{Err: err, Reading: t.Proposal, Marks: t.Marks}
}

func (c *chooser) take(ctx context.Context, t trial) Outcome {
	outcome := t.refused(t.Flaw)
	var found units.Found
	if outcome.Err == nil {
		found, outcome.Err = units.Find(t.Proposal, c.sheets)
	}
	if c.taken, c.notes = &t, found.Notes; outcome.Err == nil {
		outcome.Problem, outcome.Mark, outcome.Err = t.Read(ctx)
		outcome.Marks = t.Marks // measures may have been found
	}
	if outcome.Err == nil {
		outcome.Problem = outcome.Problem.InUnits(found.Units)
	}
	// Between spaces, a name without a quantity is more likely a row that was cut in the wrong places.
	fault, isFault := errors.AsType[*intake.Error](outcome.Err)
	isSpaced := func(u proposal.Use) bool { return u.Sheet.IsSpaced() }
	if isFault && (fault.Option == intake.OptionUnknownNames || fault.Option == intake.OptionDuplicates) && slices.ContainsFunc(t.Uses, isSpaced) {
		fault.Cause, fault.Option, fault.Choices = fault.Cause+": if the cells were cut in the wrong places, put commas or tabs between them", "", nil
	}
	return outcome
}

// refuse explains why no reading passes, by the one that came nearest.
func (c *chooser) refuse(ctx context.Context, failed []trial) Outcome {
	nearest := slices.MinFunc(failed, func(a, b trial) int { return cmp.Compare(a.Objection.Unexplained, b.Objection.Unexplained) })
	if rivals := distinct(rivalsOf(nearest, failed)); len(rivals) > 1 {
		return nearest.refused(c.question(rivals))
	}
	// A fault in the cells that are read comes before one in those around them.
	if nearest.Objection.Unexplained > 0 && (nearest.Flaw != nil || c.areSmall()) {
		if outcome := c.take(ctx, nearest); outcome.Err != nil {
			return outcome
		}
	}
	return nearest.refused(nearest.Objection.Error)
}
