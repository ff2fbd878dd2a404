package worksheet

import (
	"reflect"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// Stated is what a sheet says of the whole problem, each in a label with one value beside it.
type Stated struct {
	Name string
	// Currencies and Units are as they are written. Mostly there is one of each at most.
	Currencies, Units               []string
	Sense                           solver.Sense
	Rate, NewLaneRate, MaxOpenSites *Taken
	Network, Table                  bool
}

// Any reports whether anything is stated.
func (s Stated) Any() bool { return !reflect.ValueOf(s).IsZero() }

// Taken is a cell that was taken out of its sheet.
type Taken struct {
	Cell Cell
	At   Position
	// Label is the text before it, and Affix what stands beside its digits.
	Label, Affix string
}

// TakeSettings fills Stated, and erases those cells so that no table takes them for a row.
func (s *Sheet) TakeSettings() {
	for at, cell := range s.Texts() {
		if s.meaningOf(cell).mayBeSetting {
			s.takeSetting(words.SettingOf(s.Text(cell)), at)
		}
	}
	for at, cell := range s.Texts() {
		if !s.meaningOf(cell).mayBeSetting {
			continue
		}
		label := words.UnitSettingOf(s.Text(cell))
		if label == "" {
			continue
		}
		s.takeUnit(label, cell, at)
		// The same word may first be a heading, or the name of a site.
		for row := at.Row + 1; row < s.height; row++ {
			s.takeUnit(label, cell, Position{row, max(s.Row(row).Len()-2, 0)})
		}
	}
}

// takeUnit takes a currency or a unit that stands apart with its label, and heads no column.
func (s *Sheet) takeUnit(label words.Setting, cell Cell, at Position) {
	const most = 8
	beside := Position{at.Row, at.Col + 1}
	value := s.At(beside.Row, beside.Col)
	if s.At(at.Row, at.Col) != cell || s.Kind(value) != Text || s.At(at.Row, at.Col-1) != 0 || s.At(at.Row, at.Col+2) != 0 {
		return
	}
	below, w := s.At(at.Row+1, at.Col), s.Word(value)
	isLast := below == 0 || words.UnitSettingOf(s.Text(below)) != ""
	mayHeadNumbers := s.Kind(s.At(at.Row+1, beside.Col)) == Number && label == words.Unit && !w.Exact
	if !isLast && (w.Known() || mayHeadNumbers) || len(s.Stated.Currencies)+len(s.Stated.Units) == most {
		return
	}
	if label == words.Currency {
		s.Stated.Currencies = append(s.Stated.Currencies, words.Unescape(s.Text(value)))
	} else {
		s.Stated.Units = append(s.Stated.Units, words.Unescape(s.Text(value)))
	}
	s.Erase(at)
	s.Erase(beside)
}

func (s *Sheet) takeSetting(label words.Setting, at Position) {
	beside := Position{Row: at.Row, Col: at.Col + 1}
	cell := s.At(beside.Row, beside.Col)
	if label == "" || cell == 0 {
		return
	}
	taken := &Taken{cell, beside, s.Text(s.At(at.Row, at.Col)), s.AffixAt(beside)}
	sense, isSense := intake.ParseSense(s.Text(cell))
	switch alone := s.Kind(s.At(at.Row, at.Col+2)) != Number; {
	case label == words.ProblemName && s.At(at.Row, at.Col+2) == 0:
		s.Stated.Name = words.Unescape(s.Text(cell))
	case label == words.Sense && isSense && alone:
		s.Stated.Sense = sense
	case label == words.Rate && s.Kind(cell) == Number && alone && s.isOnlyRate(at):
		s.Stated.Rate = taken
	case label == words.NewLaneRate && s.Kind(cell) == Number && alone:
		s.Stated.NewLaneRate = taken
	case label == words.MaxOpenSites && alone:
		s.Stated.MaxOpenSites = taken
	case label == words.ProblemType && strings.EqualFold(s.Text(cell), words.Network):
		s.Stated.Network = true
	case label == words.ProblemType && strings.EqualFold(s.Text(cell), words.PlainTable):
		s.Stated.Table = true
	default:
		return
	}
	s.Erase(at)
	s.Erase(beside)
}

// isOnlyRate reports whether a label is that of the one rate for the sheet's distances, in their unit.
func (s *Sheet) isOnlyRate(at Position) bool {
	label := s.At(at.Row, at.Col)
	for _, cell := range s.Texts() {
		if cell != label && s.Word(cell).Known() && (words.MixUnits(s.Text(label), s.Text(cell)) || words.SettingOf(s.Text(cell)) == words.Rate) {
			return false
		}
	}
	return s.Kind(s.At(at.Row+1, at.Col)) != Number
}

// IsPlainText reports whether a setting's value comes back from a cell as the same text.
func IsPlainText(value string) bool {
	_, m := classify(value)
	return m.kind == Text && !strings.ContainsAny(value[:1], "'=+-@")
}
