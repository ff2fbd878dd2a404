package worksheet

import (
	"slices"
	"sort"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// affixes records what stands beside the digits of a sheet's numbers, such as "€".
type affixes struct {
	// distinct has the first mostAffixes of them, whether typed or shown by a format.
	distinct []string
	// shown has, for each column, the rows from which its numbers' formats show another affix.
	// A table's column seldom has two.
	shown   [][]shownAffix
	changes int
	partial bool
}

type shownAffix struct {
	row  int
	text string
}

const mostAffixes, mostAffixChanges, longestAffix = 32, 1 << 16, 40

func (a *affixes) add(text string) {
	switch {
	case text == "" || slices.Contains(a.distinct, text):
	case len(a.distinct) == mostAffixes:
		a.partial = true
	default:
		a.distinct = append(a.distinct, text)
	}
}

// Show records what its format shows beside the number at a cell. The rows must not fall.
func (s *Sheet) Show(at Position, affix string) {
	const bytesPerChange, bytesPerColumn = 48 + longestAffix, 48
	a := &s.affixes
	if len(affix) > longestAffix {
		affix = ""
	}
	if affix == a.shownAt(at) {
		return
	}
	if a.add(affix); a.changes == mostAffixChanges {
		a.partial = true
		return
	}
	for len(a.shown) <= at.Col {
		s.Hold(bytesPerColumn)
		a.shown = append(a.shown, nil)
	}
	s.Hold(bytesPerChange)
	a.shown[at.Col], a.changes = append(a.shown[at.Col], shownAffix{at.Row, strings.Clone(affix)}), a.changes+1
}

func (a *affixes) shownAt(at Position) string {
	if at.Col >= len(a.shown) {
		return ""
	}
	column := a.shown[at.Col]
	if after := sort.Search(len(column), func(i int) bool { return column[i].row > at.Row }); after > 0 {
		return column[after-1].text
	}
	return ""
}

// AffixAt returns what is typed or shown beside the digits of a number, or "".
func (s *Sheet) AffixAt(at Position) string {
	switch cell := s.At(at.Row, at.Col); {
	case s.Kind(cell) != Number || s.Fault(cell) != "" || s.IsAmount(cell):
		return ""
	case s.IsUncertain(cell):
		return number.CurrencySign(s.Text(cell))
	case cell.tag() == tagText:
		return number.Affix(s.Text(cell))
	case cell.tag() < tagStored:
		return ""
	}
	return s.affixes.shownAt(s.Turned(Range{at, at}).First)
}

// Affixes returns those of all the sheet's numbers, unless there were too many to keep.
func (s *Sheet) Affixes() (texts []string, areAll bool) {
	return s.affixes.distinct, !s.affixes.partial
}

// TakeAmounts makes numbers of texts such as "120 t", of which amount returns the number.
func (s *Sheet) TakeAmounts(amount func(text string) string) {
	for _, cell := range s.Texts() {
		t := s.textOf(cell)
		if spelling := number.Scan(amount(t.clean)); spelling.Valid() {
			t.numeral = &numeral{spelling: &spelling, isAmount: true, uncertain: t.uncertain}
			s.meanings[cell.payload()], s.hasAmounts = meaning{kind: Number}, true
		}
	}
	s.forgetKinds()
}

// DropAmounts undoes [Sheet.TakeAmounts].
func (s *Sheet) DropAmounts() {
	for i := 0; s.hasAmounts && i < len(s.meanings); i++ {
		if t := s.text(i); t.isAmount {
			t.spelling, t.isAmount, s.meanings[i] = nil, false, meaning{kind: Text, word: words.Of(t.clean)}
		}
	}
	s.hasAmounts = false
	s.forgetKinds()
}

// HasAmounts reports whether [Sheet.TakeAmounts] made any number.
func (s *Sheet) HasAmounts() bool { return s.hasAmounts }

// IsAmount reports whether a cell is one of those numbers.
func (s *Sheet) IsAmount(c Cell) bool { return s.textOf(c).isAmount }
