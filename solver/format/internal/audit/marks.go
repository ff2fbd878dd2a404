package audit

import (
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// Fate is what became of a number.
type Fate string

// The fates.
const (
	Read        Fate = "read"
	Recognised  Fate = "recognised"
	Ignored     Fate = "ignored"
	Unexplained Fate = "unexplained"
)

// Mark is a range whose numbers share a fate.
type Mark struct {
	Sheet *worksheet.Sheet
	Range worksheet.Range
	Fate  Fate
	// As is set for what is read, and Meaning says it or the fate for people.
	As      words.Term
	Meaning string
}

// mostMarks bounds the marks of each kind on a sheet, as each is drawn.
const mostMarks = 200

func (r *reading) marks() (all []Mark) {
	for _, p := range r.pages {
		all = slices.Concat(all, p.usedMarks(), p.leftoverMarks())
	}
	return all
}

func (p *page) usedMarks() (marks []Mark) {
	for _, use := range p.uses {
		for _, rows := range runsOf(use.Rows) {
			for _, cols := range runsOf(use.Cols) {
				cells := worksheet.Range{First: position{Row: rows[0], Col: cols[0]}, Last: position{Row: rows[1], Col: cols[1]}}
				if mark := (Mark{Sheet: p.sheet, Range: cells, Fate: Read, As: use.As, Meaning: nounOf(use.As)}); len(marks) < mostMarks && !slices.Contains(marks, mark) {
					marks = append(marks, mark)
				}
			}
		}
	}
	return marks
}

// runsOf returns the first and the last of each run of lines without a gap.
func runsOf(lines []int) (runs [][2]int) {
	for len(lines) > 0 && len(runs) < mostMarks {
		length := runLength(lines)
		runs, lines = append(runs, [2]int{lines[0], lines[length-1]}), lines[length:]
	}
	return runs
}

// isLike reports whether one mark can have both numbers.
func (n *leftover) isLike(other *leftover) bool {
	sharesSubject := n.subject == other.subject || !n.subject.says() && !other.subject.says()
	return n.meaning == other.meaning && (sharesSubject || n.fate == Recognised)
}

// leftoverMarks grows a rectangle from each leftover that has none yet: along its row, and then down.
func (p *page) leftoverMarks() (marks []Mark) {
	marked := map[*leftover]bool{}
	for _, first := range p.leftovers {
		if marked[first] || len(marks) >= mostMarks && first.fate != Unexplained || len(marks) >= 2*mostMarks {
			continue
		}
		isAlike := func(at position) bool {
			n := p.byPlace[at]
			return n != nil && !marked[n] && n.isLike(first)
		}
		cells := worksheet.Range{First: first.at, Last: first.at}
		for isAlike(right.from(cells.Last)) {
			cells.Last.Col++
		}
		for row := first.at.Row; ; row = cells.Last.Row + 1 {
			var numbers []*leftover
			for col := cells.First.Col; col <= cells.Last.Col && isAlike(position{Row: row, Col: col}); col++ {
				numbers = append(numbers, p.byPlace[position{Row: row, Col: col}])
			}
			if len(numbers) <= cells.Last.Col-cells.First.Col {
				break
			}
			for _, n := range numbers {
				marked[n], cells.Last.Row = true, max(cells.Last.Row, n.through)
			}
		}
		marks = append(marks, Mark{Sheet: p.sheet, Range: cells, Fate: first.fate, Meaning: first.meaning})
	}
	return marks
}

// notes reports what is ignored, and what is read although it is hidden.
func (r *reading) notes(marks []Mark) (notes []string) {
	var unlabelled, sheets []string
	for _, p := range r.pages {
		for _, mark := range marks {
			n := p.byPlace[mark.Range.First]
			switch {
			case mark.Fate != Ignored || mark.Sheet != p.sheet:
			case len(p.uses) == 0:
				sheets = appendNew(sheets, number.Quote(p.sheet.Title()))
			case n.subject == n.heading && n.heading.says() && n.label.isSite:
				notes = appendNew(notes, fmt.Sprintf("The column %s was not used.", number.Quote(n.heading.text)))
			default:
				unlabelled = append(unlabelled, r.address(p.sheet, mark.Range))
			}
		}
		notes = append(notes, p.hiddenNotes()...)
	}
	const most = 8
	notes = notes[:min(len(notes), most)]
	if unlabelled != nil {
		notes = append(notes, fmt.Sprintf("The numbers at %s were not used.", intake.List(unlabelled, "and")))
	}
	if sheets != nil {
		notes = append(notes, fmt.Sprintf("Nothing was read from %s.", intake.List(sheets, "or")))
	}
	return notes
}

func appendNew(texts []string, text string) []string {
	if slices.Contains(texts, text) {
		return texts
	}
	return append(texts, text)
}

func (p *page) hiddenNotes() (notes []string) {
	for _, use := range p.uses {
		if rows := shared(use.Rows, p.sheet.Model.HiddenRows); len(rows) > 0 && len(notes) == 0 {
			notes = append(notes, fmt.Sprintf("Hidden rows were read like the others (the first at %s).", p.sheet.RowPlace(rows[0]).Within))
		}
	}
	for _, use := range p.uses {
		if cols := shared(use.Cols, p.sheet.Model.HiddenCols); len(cols) > 0 {
			return append(notes, fmt.Sprintf("Hidden columns were read like the others (the first at %s).", p.sheet.Place(position{Row: use.Rows[0], Col: cols[0]}).Within))
		}
	}
	return notes
}

// Used returns the marks of the cells that a proposal would read, for one that is not audited.
func Used(p *proposal.Proposal, sheets []*worksheet.Sheet) []Mark {
	return newReading(p, sheets, intake.Settings{}).marks()
}
