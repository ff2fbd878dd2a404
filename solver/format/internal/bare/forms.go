package bare

import (
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// part is one of the runs of numbers that make a problem.
type part int

const (
	supplies part = iota
	demands
	costs
	// These are rows of costs that each have their supply, at the end or at the start.
	costsThenSupply
	supplyThenCosts
)

// form is an order of parts.
type form struct {
	parts   []part
	isUsual bool
}

// forms has the more usual ones first.
var forms = []form{
	{[]part{supplies, demands, costs}, true},
	{[]part{costsThenSupply, demands}, true},
	{[]part{costs, supplies, demands}, true},
	{[]part{demands, supplies, costs}, true},
	{[]part{costs, demands, supplies}, true},
	{[]part{demands, supplyThenCosts}, false},
	{[]part{demands, costsThenSupply}, false},
	{[]part{supplyThenCosts, demands}, false},
	{[]part{supplies, costs, demands}, false},
	{[]part{demands, costs, supplies}, false},
}

// fit is a form with the cells of its supplies, demands and costs.
type fit struct {
	sheet *worksheet.Sheet
	form  *form
	m, n  int
	sizes []line
	cells [costs + 1][]line
	// wraps is set if the rows of costs are not those of the table, and straddles if a part runs
	// over an empty line.
	wraps, straddles bool
}

func (t text) fitsWithSizes() []*fit {
	if sizes, taken := t.sizes(); taken > 0 {
		if fits := t.fitsOf(t.lines[:taken], t.lines[taken:], sizes, [2]int{sizes[1], sizes[0]}); fits != nil {
			return fits
		}
	}
	m, isSize := t.sizeAt(t.lines[0], 0)
	if !isSize || len(t.lines[0].cols) > 1 || len(t.lines) < 4 {
		return nil
	}
	// Each list may follow its own length, or one size may serve a square.
	if n, isSize := t.sizeAt(t.lines[2], 0); isSize && len(t.lines[2].cols) == 1 && m > 1 {
		return t.fitsOf([]line{t.lines[0], t.lines[2]}, slices.Concat(t.lines[1:2], t.lines[3:]), [2]int{m, n}, [2]int{n, m})
	}
	return keep(t.fitsOf(t.lines[:1], t.lines[1:], [2]int{m, m}), func(f *fit) bool { return m > 1 && !f.wraps })
}

// fitsWithoutSizes takes the sizes from the number of rows and the length of one in the middle.
func (t text) fitsWithoutSizes(several bool) []*fit {
	count := len(t.lines)
	if count < 3 {
		return nil
	}
	var sizes [][2]int
	for _, width := range []int{len(t.lines[count/2].cols), len(t.lines[0].cols), len(t.lines[count-1].cols)} {
		sizes = append(sizes, [2]int{count - 2, width}, [2]int{count - 1, width - 1})
	}
	// Rows of one length may as well be costs alone.
	isEven := !slices.ContainsFunc(t.lines, func(l line) bool { return len(l.cols) != len(t.lines[0].cols) })
	isParted := slices.ContainsFunc(t.lines[1:], func(l line) bool { return l.isApart }) && slices.ContainsFunc(t.lines[1:], func(l line) bool { return !l.isApart })
	return keep(t.fitsOf(nil, t.lines, sizes...), func(f *fit) bool {
		return f.m > 1 && f.n > 1 && (!isEven || isParted && !f.straddles || !several && f.isBalanced() && f.standsOut())
	})
}

// fitsOf tries each form with each pair of sizes. It keeps the fits that follow the rows and the
// empty lines, if any do.
func (t text) fitsOf(sizeLines, lines []line, sizes ...[2]int) (fits []*fit) {
	for i := range forms {
		for k, size := range sizes {
			f := &fit{sheet: t.sheet, form: &forms[i], m: size[0], n: size[1], sizes: sizeLines}
			// Wrapped costs show neither their order nor their shape.
			if slices.Index(sizes, size) == k && f.take(lines) && (!f.wraps || i == 0 && k == 0) && !slices.ContainsFunc(fits, f.mirrors) {
				fits = append(fits, f)
			}
		}
	}
	for _, isOdd := range []func(*fit) bool{func(f *fit) bool { return f.wraps }, func(f *fit) bool { return f.straddles }} {
		if slices.ContainsFunc(fits, func(f *fit) bool { return !isOdd(f) }) {
			fits = slices.DeleteFunc(fits, isOdd)
		}
	}
	return fits
}

// mirrors reports whether two fits differ only in which list is the supply. Nothing shows that in a
// square, so the supply is then the first.
func (f *fit) mirrors(other *fit) bool {
	return f.m == f.n && f.cells[supplies][0].row == other.cells[demands][0].row && f.cells[demands][0].row == other.cells[supplies][0].row &&
		len(f.form.parts) == 3 && len(other.form.parts) == 3
}

// take shares out the lines among the form's parts, and reports whether they come out even.
func (f *fit) take(lines []line) bool {
	if f.m < 1 || f.n < 1 {
		return false
	}
	taken := make([][]line, len(f.form.parts))
	for i, p := range f.form.parts {
		count := f.linesOf(p, lines)
		if count == 0 || lines[0].said != 0 && lines[0].said != []words.Role{words.Supply, words.Demand, words.Cost}[min(p, costs)] {
			return false
		}
		f.straddles = f.straddles || slices.ContainsFunc(lines[1:count], func(l line) bool { return l.isApart })
		taken[i], lines = lines[:count], lines[count:]
	}
	for i := 0; len(lines) == 0 && i < len(taken); i++ {
		f.add(f.form.parts[i], taken[i])
	}
	return len(lines) == 0
}

// linesOf returns how many of the lines make a part, or 0. Only sizes let a part wrap.
func (f *fit) linesOf(p part, lines []line) int {
	rows, width := f.m, f.n+1
	switch p {
	case supplies:
		rows, width = 1, f.m
	case demands:
		if rows, width = 1, f.n; len(lines) > 0 && f.hasCorner(lines[0]) {
			return 1
		}
	case costs:
		width = f.n
	default:
	}
	if len(lines) >= rows && !slices.ContainsFunc(lines[:rows], func(l line) bool { return len(l.cols) != width }) {
		return rows
	}
	cells := 0
	for i := 0; i < len(lines) && f.sizes != nil && p <= costs; i++ {
		if cells += len(lines[i].cols); cells == rows*width {
			f.wraps = f.wraps || p == costs || i+1 < width
			return i + 1
		}
	}
	return 0
}

// hasCorner reports whether a tableau's row of demands has one more cell, in line with the supplies.
func (f *fit) hasCorner(l line) bool {
	return f.sizes != nil && len(f.form.parts) == 2 && len(l.cols) == f.n+1
}

func (f *fit) add(p part, lines []line) {
	if p <= costs && (p != demands || !f.hasCorner(lines[0])) {
		f.cells[p] = lines
		return
	}
	for _, l := range lines {
		own, edge, last := l, l, len(l.cols)-1
		if own.cols, edge.cols = l.cols[:last], l.cols[last:]; slices.Contains(f.form.parts, supplyThenCosts) {
			own.cols, edge.cols = l.cols[1:], l.cols[:1]
		}
		if f.cells[min(p, costs)] = append(f.cells[min(p, costs)], own); p > costs {
			f.cells[supplies] = append(f.cells[supplies], edge)
		}
	}
}

// sum adds up a part, or a sample of the costs, and finds the greatest mean of its lines.
func (f *fit) sum(p part) (sum, greatestMean float64) {
	const sampled = 100
	for i, l := range f.cells[p] {
		if p == costs && i >= sampled {
			break
		}
		own := 0.0
		for _, col := range l.cols {
			own += f.sheet.Approx(worksheet.Position{Row: l.row, Col: col})
		}
		sum, greatestMean = sum+own, max(greatestMean, own/float64(len(l.cols)))
	}
	return sum, greatestMean
}

func (f *fit) isBalanced() bool {
	supply, _ := f.sum(supplies)
	demand, _ := f.sum(demands)
	return math.Abs(supply-demand) <= 1e-9*supply
}

// standsOut reports whether both lists are well above each row of costs, on average.
func (f *fit) standsOut() bool {
	const wellAbove = 1.5
	supply, _ := f.sum(supplies)
	demand, _ := f.sum(demands)
	_, dearest := f.sum(costs)
	return min(supply/float64(f.m), demand/float64(f.n)) > wellAbove*dearest
}
