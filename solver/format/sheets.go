package format

import (
	"cmp"
	"errors"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/audit"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/sheets"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/steer"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// The size of a [Sheet].
const glimpseRows, glimpseColumns = 40, 26

func (o opener) emitSheets(p *part, all ...*worksheet.Sheet) error {
	if o.plans != nil {
		return o.keepPlanSheets(all)
	}
	for _, sheet := range all {
		p.sheets = append(p.sheets, Sheet{Name: sheet.Title(), Cells: sheet.Glimpse(glimpseRows, glimpseColumns)})
		changes, err := steer.Apply(sheet, o.settings)
		if err != nil {
			return err
		}
		p.changes = append(p.changes, changes...)
	}
	p.pages = sheets.NewPages(o.ctx, all, o.settings)
	p.memory = o.settings.Memory.HandOver()
	return o.emit(p)
}

// combine finds one problem in the sheets of some files.
func (r *reader) combine(parts []*part, several bool) Reading {
	if len(parts) == 0 {
		return Reading{Err: &Error{Cause: "there is no file to read"}}
	}
	var reading Reading
	var all part
	for _, p := range parts {
		reading.Files, reading.Sheets = append(reading.Files, p.file), append(reading.Sheets, p.sheets...)
		reading.Understood.Encoding = cmp.Or(reading.Understood.Encoding, p.encoding)
		all.pages, all.notes, all.changes = append(all.pages, p.pages...), append(all.notes, p.notes...), append(all.changes, p.changes...)
	}
	for _, change := range all.changes {
		if change.Note != "" {
			all.notes = append(all.notes, change.Note)
		}
	}
	settings := r.options.settings(r.memory)
	defer settings.Memory.Release()
	settings.FileNotes = func() []string { return all.notes }

	outcome := sheets.Outcome{Err: steer.Check(all.changes, several, settings), Reading: &proposal.Proposal{}}
	if outcome.Err == nil {
		outcome = sheets.Read(r.ctx, all.pages, several, settings)
	}
	fault, isFault := errors.AsType[*intake.Error](outcome.Err)
	reading.incomplete = isFault && fault.Incomplete
	reading.Problem, reading.Err = outcome.Problem, public(outcome.Err, intake.List(reading.Files, "and"))
	reading.describe(outcome)
	for i, page := range all.pages {
		reading.Sheets[i].Marks = marksOf(page.Sheet(), len(all.pages) > 1, outcome.Marks, all.changes)
	}
	return reading
}

// describe says what was understood.
func (r *Reading) describe(outcome sheets.Outcome) {
	found, understood := outcome.Reading, &r.Understood
	r.Summary = summarize(outcome.Problem, found.Origins, found.Measures)
	if outcome.Problem != nil {
		r.EstimateRoles = found.EstimateRoles
	}
	r.Format, understood.DecimalMark = found.Layout, DecimalMark(outcome.Mark)
	understood.Costs, understood.Supply, understood.Demand = found.Ranges.Costs, found.Ranges.Supply, found.Ranges.Demand
	if found.Sheet != nil && found.Ranges != (proposal.Origins{}) {
		understood.Sheet = found.Sheet.Name
	}
}

var usesOfTerms = map[words.Term]Use{words.TermCost: UseCosts, words.TermEstimate: UseCosts, words.TermSupply: UseSupply, words.TermDemand: UseDemand, words.TermName: UseNames}

func marksOf(sheet *worksheet.Sheet, several bool, found []audit.Mark, changes []steer.Change) (marks []Mark) {
	add := func(cells worksheet.Range, use Use, meaning string) {
		marks = append(marks, Mark{
			Range: sheet.Prefix(several) + cells.String(), Use: use, Meaning: meaning,
			Row: cells.First.Row, Column: cells.First.Col, Rows: cells.Last.Row - cells.First.Row + 1, Columns: cells.Last.Col - cells.First.Col + 1,
		})
	}
	for _, mark := range found {
		switch {
		case mark.Sheet != sheet:
		case mark.Fate == audit.Read:
			add(sheet.Turned(mark.Range), cmp.Or(usesOfTerms[mark.As], UseOther), mark.Meaning)
		default:
			add(sheet.Turned(mark.Range), Use(mark.Fate), mark.Meaning)
		}
	}
	for _, change := range changes {
		if change.Sheet == sheet && change.Ignored != nil {
			add(*change.Ignored, UseIgnored, "ignored, as asked")
		}
	}
	return marks
}
