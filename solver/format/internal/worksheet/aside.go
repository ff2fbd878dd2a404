package worksheet

import (
	"iter"
	"slices"
)

// Ref is a cell of any sheet.
type Ref struct {
	Sheet *Sheet
	Position
}

// arrangement is what is settled about a sheet for one attempt to read it.
type arrangement struct {
	// aside has the ranges that no finder is to read, as they add to the costs elsewhere.
	aside []Range
	// estimates has, for a cell of costs, the cells whose numbers together are its uncertain cost.
	estimates map[Position][]Ref
	// oldRows has the rows whose headings were replaced.
	oldRows map[int]Row
	isKept  bool
}

// SetAside keeps the finders from reading a range.
func (s *Sheet) SetAside(cells Range) { s.aside = append(s.aside, cells) }

// HasAside reports whether any cell of a range is set aside.
func (s *Sheet) HasAside(cells Range) bool { return slices.ContainsFunc(s.aside, cells.Overlaps) }

func (s *Sheet) asideCells() iter.Seq[Position] {
	return func(yield func(Position) bool) {
		for _, cells := range s.aside {
			for row := cells.First.Row; row <= cells.Last.Row; row++ {
				for col := cells.First.Col; col <= cells.Last.Col; col++ {
					if !yield(Position{row, col}) {
						return
					}
				}
			}
		}
	}
}

// SetEstimates has [Numbers.Cost] make a cell's cost of two to four cells, from the lowest to the highest.
func (s *Sheet) SetEstimates(at Position, cells []Ref) {
	const bytesPerEntry = 200
	if s.estimates == nil {
		s.estimates = map[Position][]Ref{}
	}
	s.Hold(bytesPerEntry)
	s.estimates[at] = cells
}

// HasEstimates reports whether [Sheet.SetEstimates] has been called.
func (s *Sheet) HasEstimates() bool { return s.estimates != nil }

// Rehead replaces a heading until [Sheet.Restore].
func (s *Sheet) Rehead(at Position, text string) {
	if s.oldRows == nil {
		s.oldRows = map[int]Row{}
	}
	if _, isSaved := s.oldRows[at.Row]; !isSaved {
		s.oldRows[at.Row] = s.Row(at.Row)
	}
	s.replace(at, text)
}

// Keep has [Sheet.Release] do nothing from now on, as the sheet may be read again.
func (s *Sheet) Keep() { s.isKept = true }

// Restore undoes [Sheet.SetAside], [Sheet.SetEstimates] and [Sheet.Rehead].
func (s *Sheet) Restore() {
	for row, cells := range s.oldRows {
		*s.own(row) = cells
	}
	s.arrangement = arrangement{isKept: s.isKept}
}
