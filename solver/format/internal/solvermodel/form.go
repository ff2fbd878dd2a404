package solvermodel

import (
	"cmp"
	"math/big"
	"slices"
)

// form is a linear function of the changing cells.
type form struct {
	constant *big.Rat
	from     *trace
	// terms rise by variable. One whose coefficient is 0 is kept for its trace.
	terms []term
	// key is the cell by which a SUMIF picked the terms, if one did. It names a site.
	key cell
}

type term struct {
	variable    int
	coefficient *big.Rat
	from        *trace
}

// trace has the cells that a number was made of: one cell, or two traces. Nil has none.
type trace struct {
	at          cell
	left, right *trace
}

func join(a, b *trace) *trace {
	if a == nil || b == nil {
		return cmp.Or(a, b)
	}
	return &trace{left: a, right: b}
}

// cells returns the cells of a trace, but for the parts that were seen before. Traces share
// their parts, so only that keeps a walk over many of them linear.
func (t *trace) cells(seen map[*trace]bool) (cells []cell) {
	for stack := []*trace{t}; len(stack) > 0; {
		t, stack = stack[len(stack)-1], stack[:len(stack)-1]
		if t == nil || seen[t] {
			continue
		}
		if seen[t] = true; t.left == nil {
			cells = append(cells, t.at)
		}
		stack = append(stack, t.right, t.left)
	}
	return cells
}

func (f form) varies() bool { return len(f.terms) > 0 }

// sum adds forms up.
func (b *book) sum(forms ...form) form {
	total := form{constant: zero}
	var terms []term
	for _, f := range forms {
		if !b.hold(1 + len(f.terms)) {
			break
		}
		total.constant, total.from = b.bounded(add(total.constant, f.constant)), join(total.from, f.from)
		total.key, terms = cmp.Or(total.key, f.key), append(terms, f.terms...)
	}
	slices.SortStableFunc(terms, func(s, t term) int { return s.variable - t.variable })
	total.terms = terms[:0]
	for _, t := range terms {
		if last := len(total.terms) - 1; last >= 0 && total.terms[last].variable == t.variable {
			same := &total.terms[last]
			same.coefficient, same.from = b.bounded(add(same.coefficient, t.coefficient)), join(same.from, t.from)
		} else {
			total.terms = append(total.terms, t)
		}
	}
	return total
}

// product multiplies two forms, of which only one may vary.
func (b *book) product(f, factor form) form {
	if factor.varies() {
		f, factor = factor, f
	}
	if factor.varies() {
		b.notLinear("multiplies changing cells by one another")
	}
	if !b.hold(1 + len(f.terms)) {
		return form{constant: zero}
	}
	result := form{constant: b.bounded(mul(f.constant, factor.constant)), key: cmp.Or(f.key, factor.key)}
	if !f.varies() || f.constant.Sign() != 0 {
		result.from = join(f.from, factor.from)
	}
	for _, t := range f.terms {
		result.terms = append(result.terms, term{t.variable, b.bounded(mul(t.coefficient, factor.constant)), join(t.from, factor.from)})
	}
	return result
}
