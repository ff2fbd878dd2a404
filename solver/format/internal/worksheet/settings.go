package worksheet

import (
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// Stated is what a sheet says of the whole problem, each in a label with one value beside it.
type Stated struct {
	Name                            string
	Sense                           solver.Sense
	Rate, NewLaneRate, MaxOpenSites *Taken
	Network, Table                  bool
}

// Taken is a cell that was taken out of its sheet.
type Taken struct {
	Cell  Cell
	At    Position
	Label string
}

// TakeSettings fills Stated, and erases those cells so that no table takes them for a row.
func (s *Sheet) TakeSettings() {
	for at, cell := range s.Texts() {
		s.takeSetting(words.SettingOf(s.Text(cell)), at)
	}
}

func (s *Sheet) takeSetting(label words.Setting, at Position) {
	beside := Position{Row: at.Row, Col: at.Col + 1}
	cell := s.At(beside.Row, beside.Col)
	if label == "" || cell == 0 {
		return
	}
	taken := &Taken{cell, beside, s.Text(s.At(at.Row, at.Col))}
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
