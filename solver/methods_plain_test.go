package solver_test

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// This file restates the starting methods as the manual words them: in fractions
// and the user's units, working everything out afresh at each step.

type plainCell struct {
	row, col   int // lines: the rows, and then the columns
	real, cost *big.Rat
	room       *big.Rat // nil is no limit
}

type plainCandidate struct {
	*plainCell
	line  int
	score *big.Rat
}

type plainShipment struct {
	row, col int
	quantity *big.Rat
}

type plainTable struct {
	rows        int
	start, left []*big.Rat
	lines       [][]*plainCell // the open cells, cheapest first
	params      solver.Params

	shipped []plainShipment
	total   *big.Rat
	deadEnd bool
}

func ratAdd(a, b *big.Rat) *big.Rat { return new(big.Rat).Add(a, b) }
func ratSub(a, b *big.Rat) *big.Rat { return new(big.Rat).Sub(a, b) }
func ratMul(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }
func ratMin(a ...*big.Rat) *big.Rat { return slices.MinFunc(a, (*big.Rat).Cmp) }
func ratMax(a ...*big.Rat) *big.Rat { return slices.MaxFunc(a, (*big.Rat).Cmp) }

func newPlainTable(p *solver.Problem, params solver.Params) *plainTable {
	sources, destinations := p.Sources(), p.Destinations()
	m, n := p.Size()
	if supply, demand := p.Totals(); supply.Cmp(demand) > 0 {
		destinations = append(destinations, solver.Line{Quantity: supply.Sub(demand)})
	} else if supply.Cmp(demand) < 0 {
		sources = append(sources, solver.Line{Quantity: demand.Sub(supply)})
	}
	t := &plainTable{rows: len(sources), params: params, total: new(big.Rat)}
	for _, line := range slices.Concat(sources, destinations) {
		t.start = append(t.start, line.Quantity.Rat())
	}
	t.left, t.lines = slices.Clone(t.start), make([][]*plainCell, len(t.start))
	for i := range sources {
		for j := range destinations {
			lane, open := p.Lane(i, j)
			if !open && i < m && j < n || lane.Limited && lane.Capacity.IsZero() {
				continue
			}
			if p.Sense() == solver.Maximize {
				lane.Cost = lane.Cost.Neg()
			}
			c := &plainCell{row: i, col: t.rows + j, real: lane.Cost.Rat(), cost: lane.Cost.Rat()}
			if lane.Limited {
				c.room = lane.Capacity.Rat()
			}
			t.lines[c.row], t.lines[c.col] = append(t.lines[c.row], c), append(t.lines[c.col], c)
		}
	}
	return t
}

// solvePlainly follows a method until it has a plan or meets a dead end.
func solvePlainly(p *solver.Problem, method string, params solver.Params) *plainTable {
	t := newPlainTable(p, params)
	switch method {
	case "tocm-vam":
		var least []*big.Rat
		for _, cells := range t.lines {
			least = append(least, plainLeast(cells, func(c *plainCell) *big.Rat { return c.real }))
		}
		for _, c := range slices.Concat(t.lines[:t.rows]...) {
			c.cost = ratAdd(ratSub(c.real, least[c.row]), ratSub(c.real, least[c.col]))
		}
		return t.run("vam")
	case "ksam":
		first, second := t.weigh(false).run("lcm"), newPlainTable(p, params).weigh(true).run("lcm")
		first.deadEnd = first.deadEnd || second.deadEnd
		if !first.deadEnd && second.total.Cmp(first.total) < 0 {
			return second
		}
		return first
	default:
		return t.run(method)
	}
}

func plainLeast(cells []*plainCell, value func(*plainCell) *big.Rat) (least *big.Rat) {
	for _, c := range cells {
		least = ratMin(cmp.Or(least, value(c)), value(c))
	}
	return least
}

func (t *plainTable) weigh(inverse bool) *plainTable {
	t.dropClosed()
	for _, c := range slices.Concat(t.lines[:t.rows]...) {
		ratio := new(big.Rat).Quo(t.start[c.col], t.start[c.row])
		if inverse {
			ratio.Inv(ratio)
		}
		c.cost = ratMul(c.real, ratio)
	}
	return t
}

func (t *plainTable) dropClosed() {
	for l, cells := range t.lines {
		t.lines[l] = slices.DeleteFunc(cells, func(c *plainCell) bool {
			return t.left[c.row].Sign() == 0 || t.left[c.col].Sign() == 0 || c.room != nil && c.room.Sign() == 0
		})
	}
}

func (t *plainTable) run(method string) *plainTable {
	for _, cells := range t.lines {
		slices.SortStableFunc(cells, func(a, b *plainCell) int { return a.cost.Cmp(b.cost) })
	}
	for t.dropClosed(); len(t.openLines(true)) > 0; t.dropClosed() {
		candidates := t.forcedCandidates()
		if len(candidates) == 0 {
			candidates = t.candidates(method)
		}
		if t.deadEnd = len(candidates) == 0; t.deadEnd {
			break
		}
		c := slices.MinFunc(candidates, t.order).plainCell
		quantity := t.shipment(c)
		t.left[c.row], t.left[c.col] = ratSub(t.left[c.row], quantity), ratSub(t.left[c.col], quantity)
		if c.room != nil {
			c.room = ratSub(c.room, quantity)
		}
		t.shipped = append(t.shipped, plainShipment{c.row, c.col - t.rows, quantity})
		t.total = ratAdd(t.total, ratMul(quantity, c.real))
	}
	return t
}

func (t *plainTable) openLines(rows bool) (open []int) {
	for l, left := range t.left {
		if left.Sign() > 0 && rows == (l < t.rows) {
			open = append(open, l)
		}
	}
	return open
}

func (t *plainTable) shipment(c *plainCell) *big.Rat {
	return ratMin(t.left[c.row], t.left[c.col], cmp.Or(c.room, t.left[c.row]))
}

// order puts the winner first.
func (t *plainTable) order(a, b plainCandidate) int {
	if byScore := b.score.Cmp(a.score); byScore != 0 {
		return byScore
	}
	cheaper, larger := a.cost.Cmp(b.cost), t.shipment(b.plainCell).Cmp(t.shipment(a.plainCell))
	switch t.params["ties"] {
	case "cheapest":
		return cmp.Or(cheaper, larger, a.row-b.row, a.col-b.col, a.line-b.line)
	case "largest":
		return cmp.Or(larger, cheaper, a.row-b.row, a.col-b.col, a.line-b.line)
	default:
		return cmp.Or(a.line-b.line, a.col-b.col)
	}
}

func (t *plainTable) forcedCandidates() (candidates []plainCandidate) {
	for l, cells := range t.lines {
		if len(cells) == 1 && len(t.openLines(l >= t.rows)) > 1 {
			candidates = append(candidates, plainCandidate{cells[0], l, new(big.Rat)})
		}
	}
	return candidates
}

func (t *plainTable) candidates(method string) (candidates []plainCandidate) {
	if method == "zero-suffix" {
		return t.zeroCandidates()
	}
	for l, cells := range t.lines {
		if rowsOnly := method == "nwc" || method == "lcm" || method == "russell"; len(cells) > 0 && (l < t.rows || !rowsOnly) {
			candidates = append(candidates, t.nominate(method, l))
		}
	}
	if method == "hcdm" {
		slices.SortFunc(candidates, t.order)
		candidates = candidates[:min(3, len(candidates))]
		for i := range candidates {
			candidates[i].score = new(big.Rat).Neg(candidates[i].cost)
		}
	}
	return candidates
}

// nth returns a line's nth smallest cost, or nth largest if n < 0, or the nearest.
func (t *plainTable) nth(line, n int) *big.Rat {
	cells := t.lines[line]
	if n < 0 {
		return cells[max(len(cells)+n, 0)].cost
	}
	return cells[min(n, len(cells))-1].cost
}

func (t *plainTable) nominate(method string, l int) plainCandidate {
	cells := t.lines[l]
	b := plainCandidate{cells[0], l, new(big.Rat)}
	switch {
	case method == "nwc":
		b.plainCell = slices.MinFunc(cells, func(x, y *plainCell) int { return x.col - y.col })
	case method == "lcm":
		b.score.Neg(b.cost)
	case method == "vam", method == "soomro" && l >= t.rows:
		b.score = ratSub(t.nth(l, 2), t.nth(l, 1))
	case method == "hcdm", method == "soomro":
		b.score = ratSub(t.nth(l, -1), t.nth(l, -2))
	case method == "hakim":
		b.score = ratSub(t.nth(l, -1), t.nth(l, 1))
	case method == "revised-vam":
		if at := slices.IndexFunc(cells, func(c *plainCell) bool { return c.cost.Cmp(b.cost) > 0 }); at > 0 {
			b.score = ratSub(cells[at].cost, b.cost)
		}
	case method == "russell":
		var all []plainCandidate
		for _, c := range cells {
			all = append(all, plainCandidate{c, l, ratSub(ratAdd(t.nth(c.row, -1), t.nth(c.col, -1)), c.cost)})
		}
		b = slices.MinFunc(all, func(x, y plainCandidate) int { return cmp.Or(y.score.Cmp(x.score), x.col-y.col) })
	case method == "dso-vam":
		b.score = t.decisionIndex(b.plainCell)
	default:
		panic("there is no plain statement of " + method)
	}
	return b
}

// decisionIndex leaves out the mean, which is the same for all cells.
func (t *plainTable) decisionIndex(c *plainCell) *big.Rat {
	param := func(name string) *big.Rat {
		value, _ := new(big.Rat).SetString(t.params[name])
		return value
	}
	penalty := func(l int) *big.Rat {
		gap, width := ratSub(t.nth(l, 2), t.nth(l, 1)), ratSub(t.nth(l, -1), t.nth(l, 1))
		return ratAdd(ratMul(param("alpha"), gap), ratMul(ratSub(big.NewRat(1, 1), param("alpha")), width))
	}
	pressure, combine := ratMax, ratSub
	if t.params["pressure"] == "min" {
		pressure = ratMin
	}
	if t.params["opportunity"] == "add" {
		combine = ratAdd
	}
	opportunity := ratSub(ratMul(param("gamma"), pressure(t.left[c.row], t.left[c.col])), ratMul(param("beta"), c.cost))
	return combine(ratMax(penalty(c.row), penalty(c.col)), opportunity)
}

func (t *plainTable) zeroCandidates() (candidates []plainCandidate) {
	rows, cols := t.openLines(true), t.openLines(false)
	byRow := func(c *plainCell) *big.Rat { return ratSub(c.cost, t.nth(c.row, 1)) }
	reduced, cells := map[[2]int]*big.Rat{}, map[[2]int]*plainCell{}
	for j, col := range cols {
		least := plainLeast(t.lines[col], byRow)
		for _, c := range t.lines[col] {
			at := [2]int{slices.Index(rows, c.row), j}
			reduced[at], cells[at] = ratSub(byRow(c), least), c
		}
	}
	for at, c := range cells {
		if reduced[at].Sign() != 0 {
			continue
		}
		sum, count := new(big.Rat), int64(0)
		for _, by := range [][2]int{{-1, 0}, {1, 0}, {0, -1}, {0, 1}} {
			if next := reduced[[2]int{at[0] + by[0], at[1] + by[1]}]; next != nil && next.Sign() != 0 {
				sum, count = ratAdd(sum, next), count+1
			}
		}
		candidates = append(candidates, plainCandidate{c, c.row, ratMul(sum, big.NewRat(1, max(count, 1)))})
	}
	return candidates
}
