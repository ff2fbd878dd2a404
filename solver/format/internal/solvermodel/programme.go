package solvermodel

import (
	"cmp"
	"math/big"
	"slices"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// programme is a linear model as Solver's names state it.
type programme struct {
	sense     solver.Sense
	objective cell
	// constant is the part of the objective that no plan changes.
	constant  *big.Rat
	variables []*variable
	rows      []*row
}

// variable is a changing cell.
type variable struct {
	at cell
	// price is its coefficient in the objective.
	price *big.Rat
	interval
	priceFrom, lowFrom, highFrom *trace
	// stated is set if the upper limit is more than that of a binary or a big M.
	stated            bool
	integer, isSwitch bool
}

func (v *variable) closed() bool { return equal(v.high, zero) }

func (v *variable) binary() bool {
	return v.integer && v.low != nil && v.low.Sign() >= 0 && (equal(v.high, one) || v.closed())
}

// limit applies a row that has no other variable.
func (v *variable) limit(r *row) {
	limits := r.times(new(big.Rat).Inv(r.terms[0].coefficient))
	if v.interval = v.meet(limits); limits.low != nil {
		v.lowFrom = join(v.lowFrom, r.from)
	}
	if limits.high != nil {
		v.highFrom, v.stated = join(v.highFrom, r.from), v.stated || !r.implied
	}
}

// row keeps a sum of terms, none of them 0, within an interval.
type row struct {
	at cell
	// constraint is the number of the constraint whose range has the row.
	constraint int
	terms      []term
	interval
	from *trace
	key  cell
	// implied is set on what is left of a row once its switch is taken out.
	implied bool
}

// loss returns what a unit of a variable adds to a cost or takes from a profit.
func (p *programme) loss(v *variable) *big.Rat {
	if p.sense == solver.Maximize {
		return neg(v.price)
	}
	return v.price
}

// The values of solver_relN.
const (
	atMost = iota + 1
	equalTo
	atLeast
	integer
	binary
	allDifferent
)

// readProgramme evaluates the model of the book's home sheet. A sense overrides its goal.
func readProgramme(b *book, sense solver.Sense) (*programme, error) {
	p := &programme{}
	constraints, goal := b.setting("num"), b.setting("typ")
	objective := b.areas(b.home, b.declared("opt"))
	b.require(constraints > 0 && len(objective) == 1 && objective[0].First == objective[0].Last)
	if p.readVariables(b); b.err != nil {
		return nil, b.err
	}
	p.objective = cell{objective[0].sheet, objective[0].First}
	b.evaluating = p.objective
	total := b.value(p.objective)
	b.require(slices.ContainsFunc(total.terms, func(t term) bool { return t.coefficient.Sign() != 0 }))
	p.constant = total.constant
	for _, t := range total.terms {
		p.variables[t.variable].price, p.variables[t.variable].priceFrom = t.coefficient, t.from
	}
	// Solver leaves the names of deleted constraints behind, beyond solver_num.
	for k := 1; k <= constraints && b.err == nil; k++ {
		p.readConstraint(b, k)
	}
	mayBeNegative := b.setting("neg") == 2
	if !b.require(len(p.rows) > 0) {
		return nil, b.err
	}
	for _, v := range p.variables {
		if v.low == nil && !mayBeNegative {
			v.low = zero
		}
	}
	if p.sense = cmp.Or(sense, map[int]solver.Sense{1: solver.Maximize, 2: solver.Minimize}[goal]); p.sense == "" {
		return nil, p.objective.place().Errorf("the Solver model neither minimises nor maximises this cell").
			SettledBy(intake.OptionSense, string(solver.Minimize), string(solver.Maximize))
	}
	return p, nil
}

func (b *book) declared(name string) *expr { return b.parse(b.home.Model.Names["solver_"+name]) }

// setting returns one of Solver's whole numbers, or 0 if it is missing.
func (b *book) setting(name string) int {
	number, _ := strconv.Atoi(b.home.Model.Names["solver_"+name])
	return number
}

func (p *programme) readVariables(b *book) {
	const itemsPerVariable = 4 // with its lane
	for _, a := range b.areas(b.home, b.declared("adj")) {
		// A name of the whole workbook holds on every sheet, but the model is one sheet's.
		rows, cols := a.size()
		if !b.require(a.sheet == b.home && len(p.variables)+rows*cols <= maxVariables) || !b.hold(rows*cols*itemsPerVariable) {
			return
		}
		b.height = max(b.height, a.Last.Row+1)
		for c := range a.cells() {
			if !b.changes(c) {
				saved, _ := savedFloat(c)
				b.variables[c], b.reached[c], b.plan = len(p.variables), true, append(b.plan, saved)
				p.variables = append(p.variables, &variable{at: c, price: zero})
			}
		}
	}
}

func (p *programme) readConstraint(b *book, k int) {
	suffix := strconv.Itoa(k)
	relation := b.setting("rel" + suffix)
	areas := b.areas(b.home, b.declared("lhs"+suffix))
	if !b.require(len(areas) == 1 && atMost <= relation && relation <= allDifferent) {
		return
	}
	b.evaluating = cell{areas[0].sheet, areas[0].First}
	left := b.grid(areas[0]).values
	if relation >= integer {
		p.restrict(b, left, relation)
		return
	}
	right := b.eval(b.home, b.declared("rhs"+suffix)).values
	b.require(len(right) == 1 || len(right) == len(left))
	for i := 0; i < len(left) && b.err == nil; i++ {
		p.addRow(b, k, left[i], relation, right[i%len(right)])
	}
}

// restrict makes changing cells integer or binary.
func (p *programme) restrict(b *book, values []value, relation int) {
	if relation == allDifferent {
		b.fail(b.evaluating.place().Errorf("the Solver model is not linear, so it is no transportation problem: it has these cells all differ"))
	}
	for _, changing := range values {
		if !b.spend(stepsPerItem) || !b.require(b.changes(changing.at)) {
			return
		}
		v := p.variables[b.variables[changing.at]]
		if v.integer = true; relation == binary {
			v.interval = v.meet(interval{zero, one})
		}
	}
}

func (p *programme) addRow(b *book, constraint int, left value, relation int, right value) {
	const itemsPerRow = 6                                                // with its site
	if !b.hold(itemsPerRow) || left.kind == textual && !right.varies() { // a label within the range
		return
	}
	f := b.sum(b.operand(left), b.product(b.operand(right), form{constant: minusOne}))
	r := &row{at: left.at, constraint: constraint, from: f.from, key: f.key}
	r.terms = slices.DeleteFunc(f.terms, func(t term) bool { return t.coefficient.Sign() == 0 })
	if !left.varies() && right.varies() {
		r.at = cmp.Or(right.at, r.at)
	}
	if relation != atMost {
		r.low = neg(f.constant)
	}
	if relation != atLeast {
		r.high = neg(f.constant)
	}
	_, calculated := r.at.formula()
	switch {
	case len(r.terms) == 1 && b.changes(r.at):
		p.variables[r.terms[0].variable].limit(r)
	case len(r.terms) > 0:
		p.rows = append(p.rows, r)
	case !calculated: // the sum has been moved or typed over, unless the range merely has a gap
		b.require(r.at.kind() == worksheet.Empty && right.kind == blank)
	case !r.contains(zero):
		b.fail(r.at.place().Errorf("the Solver model's constraint on this cell cannot hold, as no changing cell affects it"))
	}
}
