package audit

import (
	"slices"
	"sort"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// page is a sheet, with the numbers that a reading leaves on it.
type page struct {
	sheet  *worksheet.Sheet
	uses   []proposal.Use
	memory *intake.Share
	// leftovers are in reading order.
	leftovers []*leftover
	byPlace   map[position]*leftover
	// showsWorking is set if the sheet speaks of the steps of a method.
	showsWorking bool
	// statements are the texts that give a sum of money or a limit, such as "Budget: 500".
	statements []position
}

// leftover is a number that is not read.
type leftover struct {
	at    position
	value float64
	// through is the last row that it stands for, as only the start of a long column is looked at.
	through int
	// heading and label are the texts above it and to its left, if it has any.
	heading, label label
	// subject is the text that gives it its concern.
	subject label
	concern concern
	// isName is set for a site's name that is a number, and isApart if an empty column parts it from its label.
	isName, isApart bool
	fate            Fate
	meaning         string
}

// gather finds the leftovers.
func (p *page) gather() {
	type column struct {
		last  *leftover
		count [2]int // of its zeros and its other numbers
	}
	columns := map[int]*column{}
	p.byPlace = map[position]*leftover{}
	p.eachUnused(func(at position, kind worksheet.Kind) {
		value := p.sheet.Approx(at)
		if kind == worksheet.Text {
			if digits, isShare := strings.CutSuffix(textAt(p.sheet, at), "%"); isShare && number.Scan(digits).Valid() {
				share, _ := number.Scan(digits).Under("")
				kind, value = worksheet.Number, share.Float64()/100
			}
		}
		if kind == worksheet.Text {
			delete(columns, at.Col)
			p.noteStatement(at)
			p.showsWorking = p.showsWorking || at.Row < mostSampled && len(p.uses) > 0 && words.IsWorking(textAt(p.sheet, at))
		}
		if kind != worksheet.Number {
			return
		}
		if columns[at.Col] == nil {
			columns[at.Col] = &column{}
		}
		c := columns[at.Col]
		count := &c.count[0]
		if value != 0 {
			count = &c.count[1]
		}
		if *count++; *count > mostSampled && at.Row <= c.last.through+mostSampled && p.sheet.Row(at.Row-1).Len() > 0 {
			c.last.through = at.Row
			return
		}
		const bytesPerLeftover = 300
		p.memory.Hold(bytesPerLeftover)
		c.last = &leftover{at: at, value: value, through: at.Row}
		p.leftovers, p.byPlace[at] = append(p.leftovers, c.last), c.last
	})
}

// eachUnused visits the filled cells that are not read. It leaps over those that are, so that
// a large table takes no longer than its margins.
func (p *page) eachUnused(visit func(position, worksheet.Kind)) {
	rows, _ := p.sheet.Size()
	next := make([]int, len(p.uses)) // the index of each use's next row
	var used [][]int
	for row := range rows {
		used = used[:0]
		for i, use := range p.uses {
			if next[i] < len(use.Rows) && use.Rows[next[i]] == row {
				used, next[i] = append(used, use.Cols), next[i]+1
			}
		}
		cells := p.sheet.Row(row)
		for col := 0; col < cells.Len(); col++ {
			if last, isUsed := endOfRun(used, col); isUsed {
				col = last
			} else if cell := cells.At(col); cell != 0 {
				visit(position{Row: row, Col: col}, p.sheet.Kind(cell))
			}
		}
	}
}

// endOfRun returns the last of the columns that follow col without a gap in one of the lists.
func endOfRun(lists [][]int, col int) (last int, found bool) {
	for _, cols := range lists {
		if i, found := slices.BinarySearch(cols, col); found {
			return col + sort.Search(len(cols)-i, func(k int) bool { return cols[i+k] != col+k }) - 1, true
		}
	}
	return 0, false
}

// useAt returns the use that has a cell, or nil.
func (p *page) useAt(at position) *proposal.Use {
	for i := range p.uses {
		if p.uses[i].Contains(at) {
			return &p.uses[i]
		}
	}
	return nil
}

// step is the way from a cell to its neighbour.
type step struct{ rows, cols int }

var up, down, left, right = step{-1, 0}, step{1, 0}, step{0, -1}, step{0, 1}

func (s step) from(at position) position { return position{Row: at.Row + s.rows, Col: at.Col + s.cols} }

func (s step) reversed() step { return step{-s.rows, -s.cols} }

// line is leftovers that follow each other down a column or along a row.
type line struct {
	numbers []*leftover
	// across leads to the cells that each of them may sum up.
	across step
}

func (l line) values() quantities {
	values := make(quantities, len(l.numbers))
	for i, n := range l.numbers {
		values[i] = n.value
	}
	return values
}

// lines returns each leftover twice: in its column, and in its row.
func (p *page) lines() []line {
	var all []line
	for _, way := range []step{down, right} {
		seen := map[*leftover]bool{}
		for _, first := range p.leftovers {
			l := line{across: step{-way.cols, -way.rows}}
			for n := first; n != nil && !seen[n]; n = p.byPlace[way.from(n.at)] {
				l.numbers, seen[n] = append(l.numbers, n), true
			}
			if len(l.numbers) > 0 {
				all = append(all, l)
			}
		}
	}
	return all
}
