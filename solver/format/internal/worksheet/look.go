package worksheet

import (
	"regexp"
	"strings"
)

// Approx returns a cell's number without regard to the file's decimal mark, or 0 if it has
// none. That is enough to see how cells relate.
func (s *Sheet) Approx(at Position) float64 {
	cell := s.At(at.Row, at.Col)
	if value, plain := cell.Value(""); plain {
		return value.Float64()
	}
	if s.IsUncertain(cell) {
		return s.textOf(cell).mean()
	}
	spelling := s.Spelling(cell)
	if spelling.Ambiguous() && !s.PointUsual || spelling.Ambiguous() && !strings.Contains(s.Text(cell), ".") {
		// With three digits after it, the mark is more often one for thousands.
		return max(spelling.WithPoint.Abs().Float64(), spelling.WithComma.Abs().Float64()) * float64(spelling.WithPoint.Sign())
	}
	value, _ := spelling.Under("")
	return value.Float64()
}

// Spanning returns the cell whose number holds at an empty one, as the two are merged.
// Any other cell stands for itself.
func (s *Sheet) Spanning(at Position) Position {
	const tallest = 1000
	if len(s.Model.Merged) == 0 || s.At(at.Row, at.Col) != 0 {
		return at
	}
	if s.spans == nil {
		s.spans = map[int][]Range{}
		for _, r := range s.Model.Merged {
			isNumber := s.Kind(s.At(r.First.Row, r.First.Col)) == Number
			for row := r.First.Row; isNumber && row <= min(r.Last.Row, r.First.Row+tallest, s.height); row++ {
				s.Hold(bytesPerDeclaration)
				s.spans[row] = append(s.spans[row], r)
			}
		}
	}
	for _, r := range s.spans[at.Row] {
		if r.Contains(at) {
			return r.First
		}
	}
	return at
}

var reportTitle = regexp.MustCompile(`^(Microsoft Excel \d+\.\d+ |OpenSolver Sensitivity Report)`)

// IsSolverReport reports whether the sheet is one that Excel's Solver writes about its answer.
func (s *Sheet) IsSolverReport() bool { return reportTitle.MatchString(s.Text(s.At(0, 0))) }

// IsSpaced reports whether only spaces set the sheet's cells apart.
func (s *Sheet) IsSpaced() bool { return s.Format == "Text" && s.PointUsual }
