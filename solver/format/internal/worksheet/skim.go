package worksheet

import (
	"sort"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/internal/cores"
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
	const pagesPerTask = 64
	if !s.isSkimmed {
		cores.Share((len(s.pages)+pagesPerTask-1)/pagesPerTask, func(task int) {
			for i := task * pagesPerTask; i < min((task+1)*pagesPerTask, len(s.pages)); i++ {
				s.pages[i].skim = s.skim(s.pages[i].grid, min(s.height-i*pageRows, pageRows))
			}
		})
		s.isSkimmed = true
	}
	return s.pages[number].skim
}

func (s *Sheet) skim(grid Row, rows int) Skim {
	width := grid.Written()
	if width == 0 {
		return nil
	}
	skim := make(Skim, width)
	for col := range width {
		var g Glance
		for i := col; i < rows*width; i += width {
			m := s.meaningOf(grid.At(i))
			if g.kinds |= 1 << m.kind; m.word.Known() && !m.word.Named {
				g.Labels, g.HasExact = g.Labels|m.word.Roles, g.HasExact || m.word.Exact
			}
		}
		skim[col] = g
	}
	return skim
}

// forgetKinds is called when texts change their meanings.
func (s *Sheet) forgetKinds() { s.spans, s.isSkimmed = nil, false }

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
