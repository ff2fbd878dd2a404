package worksheet

import (
	"iter"
	"slices"
	"sort"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// Finders ask many questions of each row, and nearly all the rows of a long list give the same answers.
// A skim of a page shows that for all its rows at once. Where it does not, each row is asked.

// Skim is what each column has in the rows of one page.
type Skim []Glance

// Glance is what some cells have.
type Glance struct {
	kinds uint8
	// Labels has the roles of their texts as labels, and HasExact is set if any is exactly a known word.
	Labels   words.Role
	HasExact bool
}

// Column returns the glance at a column, which is empty outside the sheet.
func (k Skim) Column(col int) Glance {
	if uint(col) >= uint(len(k)) {
		return Glance{kinds: 1 << Empty}
	}
	return k[col]
}

// Has reports whether any of the cells is of a kind.
func (g Glance) Has(kind Kind) bool { return g.kinds&(1<<kind) != 0 }

// All reports whether all are.
func (g Glance) All(kind Kind) bool { return g.kinds == 1<<kind }

// skimOf returns nil unless the page is a grid.
func (s *Sheet) skimOf(number int) Skim {
	p := &s.pages[number]
	if p.rows != nil || p.skim != nil {
		return p.skim
	}
	width := p.grid.Written()
	cells := width * min(s.height-number*pageRows, pageRows)
	p.skim = make(Skim, width)
	for col := range width {
		var g Glance
		for i := col; i < cells; i += width {
			m := s.meaningOf(p.grid.At(i))
			if g.kinds |= 1 << m.kind; m.word.Known() && !m.word.Named {
				g.Labels, g.HasExact = g.Labels|m.word.Roles, g.HasExact || m.word.Exact
			}
		}
		p.skim[col] = g
	}
	return p.skim
}

// forgetKinds is called when texts change their meanings.
func (s *Sheet) forgetKinds() {
	s.spans = nil
	for i := range s.pages {
		s.pages[i].skim = nil
	}
}

// Skimmer finds the rows for which a skim settles a question.
type Skimmer struct {
	sheet *Sheet
	test  func(Skim) bool
	page  int
	holds bool
}

// Skimmer returns one for a test, which may pass only if what is asked holds for every row of the page.
func (s *Sheet) Skimmer(test func(Skim) bool) *Skimmer {
	return &Skimmer{sheet: s, test: test, page: -1}
}

// Vouches reports whether the test passes on the page of one of the sheet's rows.
func (k *Skimmer) Vouches(row int) bool {
	if row>>pageBits != k.page {
		k.turn(row)
	}
	return k.holds
}

func (k *Skimmer) turn(row int) {
	k.page, k.holds = row>>pageBits, false
	if k.sheet.TakesShortcuts() && uint(k.page) < uint(len(k.sheet.pages)) {
		skim := k.sheet.skimOf(k.page)
		k.holds = skim != nil && k.test(skim)
	}
}

// Keep returns those of some rising rows that it vouches for, or that meet a test.
func (k *Skimmer) Keep(rows []int, test func(row int) bool) []int {
	return filter(rows, func(at int) (kept int) {
		if k.Vouches(rows[at]) {
			return sort.SearchInts(rows[at:min(at+pageRows, len(rows))], (k.page+1)*pageRows)
		} else if test(rows[at]) {
			return 1
		}
		return 0
	})
}

// Filter returns the lines that meet a test. They share the memory of the given ones if they are one
// run of those, as the rows of a long list are.
func Filter(lines []int, test func(line int) bool) []int {
	return filter(lines, func(at int) int {
		if test(lines[at]) {
			return 1
		}
		return 0
	})
}

// filter asks how many lines to keep from an index on, and drops one if that is none.
func filter(lines []int, keep func(at int) int) (kept []int) {
	first := 0
	flush := func(end int) {
		if len(kept) == 0 && first < end {
			kept = lines[first:end:end]
		} else if first < end {
			if len(kept)+end-first > cap(kept) {
				kept = slices.Grow(kept, max(end-first, min(len(kept), len(lines)-first)))
			}
			kept = append(kept, lines[first:end]...)
		}
	}
	for at := 0; at < len(lines); {
		if count := keep(at); count > 0 {
			at += count
			continue
		}
		flush(at)
		at++
		first = at
	}
	flush(len(lines))
	return kept
}

// Distinct yields each cell of a column that differs from those before it, with its row.
func (s *Sheet) Distinct(rows []int, col int) iter.Seq2[int, Cell] {
	return func(yield func(int, Cell) bool) {
		var seen CellSet
		var cells [pageRows]Cell
		last := Cell(-1)
		for part := range slices.Chunk(rows, pageRows) {
			for i, cell := range s.Gather(cells[:0], part, col) {
				if cell != last && seen.Add(cell) && !yield(part[i], cell) {
					return
				}
				last = cell
			}
		}
	}
}
