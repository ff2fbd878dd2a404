package audit

import (
	"cmp"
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
	lines     []line
	// isCrowded is set if there were too many to look at.
	isCrowded bool
	// captions saves looking again for each number of a table.
	captions map[captionKey]label
	// showsWorking is set if the sheet speaks of the steps of a method.
	showsWorking bool
	// statements are the texts that may give a sum of money or a limit, such as "Budget: 500".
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
	// start is where its table's first number is.
	start position
	// labelGap counts the empty cells before it.
	labelGap int
	// isName is set for a site's name that is a number.
	isName bool
	// isUnderNothing saves the numbers below it from looking up the same way.
	isUnderNothing bool
	fate           Fate
	meaning        string
}

// isOfSite reports whether a site's name stands beside or above the number, and isOfLane whether two do.
func (n *leftover) isOfSite() bool { return n.label.isSite || n.heading.isSite }
func (n *leftover) isOfLane() bool { return n.label.isSite && n.heading.isSite }

func (n *leftover) isCalledTotal() bool {
	return n.label.word.Is(words.Total) || n.heading.word.Is(words.Total)
}

func (n *leftover) isOpenTo(trusted concern) bool { return n.fate == "" && n.concern&trusted != 0 }

func (n *leftover) settle(fate Fate, meaning string) {
	if n.fate == "" {
		n.fate, n.meaning = fate, meaning
	}
}

// mostLeftovers bounds the work on a page.
const mostLeftovers = 60_000

// gather finds the leftovers. Of a large table it takes a sample: the start of each row and of each column.
func (p *page) gather() {
	_, width := p.sheet.Size()
	columns, row, inRow := make([]*column, width+1), 0, 0
	p.byPlace = map[position]*leftover{}
	p.eachUnused(func(at position, kind worksheet.Kind) {
		var share float64
		var isShare bool
		if kind == worksheet.Text {
			share, isShare = percentageAt(p.sheet, at)
		}
		if kind == worksheet.Text && !isShare {
			columns[at.Col] = nil
			p.noteText(at)
		}
		if kind != worksheet.Number && !isShare {
			return
		}
		if at.Row != row {
			row, inRow = at.Row, 0
		}
		c := columns[at.Col]
		if inRow++; c != nil && c.absorbs(p.sheet, at, inRow > mostSampled) {
			return
		}
		if p.isCrowded = len(p.leftovers) == mostLeftovers; p.isCrowded {
			return
		}
		if c == nil {
			c = &column{}
			columns[at.Col] = c
		}
		const bytesPerLeftover = 500
		p.memory.Hold(bytesPerLeftover)
		c.add(&leftover{at: at, value: cmp.Or(share, p.sheet.Approx(at)), through: at.Row})
		p.leftovers, p.byPlace[at] = append(p.leftovers, c.last), c.last
	})
	p.lines = p.findLines()
}

// column is the leftovers under one heading.
type column struct {
	last          *leftover
	zeros, others int
}

func (c *column) add(n *leftover) {
	if c.last = n; n.value == 0 {
		c.zeros++
	} else {
		c.others++
	}
}

// absorbs lets the last leftover stand for another number, if enough like it have been seen.
func (c *column) absorbs(sheet *worksheet.Sheet, at position, isFarAlong bool) bool {
	seen := c.others
	if c.others < mostSampled && sheet.Approx(at) == 0 {
		seen = c.zeros
	}
	goesOn := at.Row <= c.last.through+mostSampled && (c.last.through == at.Row-1 || sheet.Row(at.Row-1).Len() > 0)
	if !goesOn || seen < mostSampled && (!isFarAlong || seen == 0) {
		return false
	}
	c.last.through = at.Row
	return true
}

// noteText keeps what a text that is not read may tell of the numbers.
func (p *page) noteText(at position) {
	const mostStatements, shortest = 1000, 6
	text := textAt(p.sheet, at)
	if strings.HasPrefix(text, words.MeasurePrefix) {
		return
	}
	if len(text) >= shortest && len(p.statements) < mostStatements && strings.ContainsAny(text, "0123456789") && strings.ContainsAny(text, " :=") {
		p.statements = append(p.statements, at)
	}
	p.showsWorking = p.showsWorking || at.Row < mostSampled && at.Col < mostSampled && len(p.uses) > 0 && words.IsWorking(text)
}

// percentageAt reads a text such as "8%", which no problem has, but a surcharge may.
func percentageAt(sheet *worksheet.Sheet, at position) (share float64, found bool) {
	if kindAt(sheet, at) != worksheet.Text {
		return 0, false
	}
	digits, hasSign := strings.CutSuffix(textAt(sheet, at), "%")
	if !hasSign {
		return 0, false
	}
	percent, found := number.Scan(digits).Under("")
	return percent.Float64() / 100, found
}

// eachUnused visits the filled cells that are not read. It leaps over those that are, so that
// a large table takes no longer than its margins.
func (p *page) eachUnused(visit func(position, worksheet.Kind)) {
	rows, _ := p.sheet.Size()
	next := make([]int, len(p.uses))  // the index of each use's next row
	until := make([]int, len(p.uses)) // the row after those that follow it without a gap
	var used [][]int
	for row := 0; row < rows; {
		// The same columns are read in all the rows up to end.
		end := rows
		used = used[:0]
		for i, use := range p.uses {
			if rest := use.Rows[next[i]:]; len(rest) > 0 && rest[0] == row {
				length := runLength(rest)
				next[i], until[i] = next[i]+length, row+length
			}
			if until[i] > row {
				used, end = append(used, use.Cols), min(end, until[i])
			} else if next[i] < len(use.Rows) && use.Rows[next[i]] > row {
				end = min(end, use.Rows[next[i]])
			}
		}
		p.eachUnusedIn(row, end, used, visit)
		row = end
	}
}

// eachUnusedIn visits the filled cells of some rows that are in none of the lists of columns.
func (p *page) eachUnusedIn(first, end int, used [][]int, visit func(position, worksheet.Kind)) {
	_, width := p.sheet.Size()
	var unused []int // as far as any row has reached
	reached := 0
	for row := first; row < end && (reached < width || len(unused) > 0); row++ {
		cells := p.sheet.Row(row)
		for ; reached < cells.Len(); reached++ {
			if last, isUsed := endOfRun(used, reached); isUsed {
				reached = last
			} else {
				unused = append(unused, reached)
			}
		}
		for i := 0; i < len(unused) && unused[i] < cells.Len(); i++ {
			if cell := cells.At(unused[i]); cell != 0 {
				visit(position{Row: row, Col: unused[i]}, p.sheet.Kind(cell))
			}
		}
	}
}

// endOfRun returns the last of the columns that follow col without a gap in one of the lists.
func endOfRun(lists [][]int, col int) (last int, found bool) {
	for _, cols := range lists {
		if i, found := slices.BinarySearch(cols, col); found {
			return col + runLength(cols[i:]) - 1, true
		}
	}
	return 0, false
}

// runLength counts the rising lines that follow the first without a gap, and that one.
func runLength(lines []int) int {
	isPastGap := func(k int) bool { return lines[k] != lines[0]+k }
	bound := 1
	for bound < len(lines) && !isPastGap(bound) {
		bound *= 2
	}
	return sort.Search(min(bound, len(lines)), isPastGap)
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

func (s step) turned() step { return step{s.cols, s.rows} }
