package layout

import (
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
	"github.com/hitchcock-solver/hitchcock/solver/internal/hugepage"
)

// strip is some cells of one column, or of one row.
type strip struct {
	sheet *worksheet.Sheet
	down  bool
	// across is the column, if down, and along has the rows. Otherwise the reverse.
	across int
	along  []int
}

// none stands for a row or a column that is not there. Its cells are empty.
const none = -1

func (s strip) position(at int) worksheet.Position {
	if s.down {
		return worksheet.Position{Row: at, Col: s.across}
	}
	return worksheet.Position{Row: s.across, Col: at}
}

func (s strip) cell(at int) worksheet.Cell {
	if s.down {
		return s.sheet.At(at, s.across)
	}
	return s.sheet.At(s.across, at)
}

func (s strip) kind(at int) worksheet.Kind   { return s.sheet.Kind(s.cell(at)) }
func (s strip) word(at int) words.Word       { return s.sheet.Word(s.cell(at)).Label() }
func (s strip) name(at int) string           { return words.Unescape(s.sheet.Text(s.cell(at))) }
func (s strip) place(at int) intake.Place    { return s.sheet.Place(s.position(at)) }
func (s strip) filled(at int) bool           { return s.cell(at) != 0 }
func (s strip) numeric(at int) bool          { return s.kind(at) == worksheet.Number }
func (s strip) has(test func(int) bool) bool { return slices.ContainsFunc(s.along, test) }

func (s strip) isText(at int) bool   { return s.kind(at) == worksheet.Text }
func (s strip) isMarker(at int) bool { return s.kind(at) == worksheet.Marker }

// isLetter reports whether a cell is an X or an M, which may be a name as well as a marker.
func (s strip) isLetter(at int) bool { return s.name(at) == "X" || s.name(at) == "M" }

// mayBeCost reports whether a cell has a number, or the marker of a closed lane.
func (s strip) mayBeCost(at int) bool { return s.numeric(at) || s.isMarker(at) }

// beside returns the parallel strip in another column or row.
func (s strip) beside(across int) strip {
	s.across = across
	return s
}

// over returns the strip with other cells of the same column or row.
func (s strip) over(along []int) strip {
	s.along = along
	return s
}

// bounds returns the strip's range or, if it has no cells, the start of its row or column.
func (s strip) bounds() worksheet.Range {
	if len(s.along) == 0 {
		s.along = []int{0}
	}
	return worksheet.Range{First: s.position(s.along[0]), Last: s.position(s.along[len(s.along)-1])}
}

func (s strip) approx(at int) float64 { return s.sheet.Approx(s.position(at)) }

func (s strip) approxSum() (sum float64) {
	for _, at := range s.along {
		sum += s.approx(at)
	}
	return sum
}

// near allows for Solver's tolerance, and for totals that are shown rounded.
func near(a, b float64) bool { return math.Abs(a-b) <= 1e-5*max(math.Abs(a), math.Abs(b)) }

// isRun reports whether the strip is such as 4, 5, 6.
func (s strip) isRun() bool {
	for i, at := range s.along {
		if !s.numeric(at) || s.approx(at) != s.approx(s.along[0])+float64(i) {
			return false
		}
	}
	return len(s.along) > 1
}

// isNumbering reports whether the strip is a run from 0 or from 1.
func (s strip) isNumbering() bool {
	return s.isRun() && (s.approx(s.along[0]) == 0 || s.approx(s.along[0]) == 1)
}

// areCodes reports whether the strip's numbers could be names: each is different.
func (s strip) areCodes() bool {
	seen := map[worksheet.Cell]bool{}
	return !s.has(func(at int) bool {
		repeats := seen[s.cell(at)]
		seen[s.cell(at)] = true
		return repeats
	})
}

// areSerial reports whether the strip's numbers are hardly anything but names.
func (s strip) areSerial() bool { return s.isRun() || s.arePostcodes() }

func (s strip) arePostcodes() bool {
	return !s.has(func(at int) bool { return len(s.name(at)) != 5 || strings.Trim(s.name(at), "0123456789") != "" })
}

func count(along []int, test func(int) bool) int {
	n := 0
	for _, at := range along {
		if test(at) {
			n++
		}
	}
	return n
}

func filter(along []int, keep func(int) bool) []int { return worksheet.Filter(along, keep) }

// keep is [filter] for the strip, whose cells all stay where a glance at their column says so.
func (s strip) keep(surely func(worksheet.Glance) bool, test func(at int) bool) []int {
	if !s.down {
		return filter(s.along, test)
	}
	return s.sheet.Skimmer(func(skim worksheet.Skim) bool { return surely(skim.Column(s.across)) }).Keep(s.along, test)
}

func isFull(g worksheet.Glance) bool { return !g.Has(worksheet.Empty) }

// distinct yields each cell that differs from those before it, with its position.
func (s strip) distinct() iter.Seq2[int, worksheet.Cell] {
	if s.down {
		return s.sheet.Distinct(s.along, s.across)
	}
	return func(yield func(int, worksheet.Cell) bool) {
		var seen worksheet.CellSet
		for _, at := range s.along {
			if seen.Add(s.cell(at)) && !yield(at, s.cell(at)) {
				return
			}
		}
	}
}

// sample returns enough of a long run, from both its ends, to show what it is.
func sample(along []int) []int {
	const head, tail = 100, 10
	if len(along) <= head+tail {
		return along
	}
	return slices.Concat(along[:head], along[len(along)-tail:])
}

func span(first, last int) []int {
	along := hugepage.Make[int](max(last-first+1, 0))
	for i := range along {
		along[i] = first + i
	}
	return along
}
