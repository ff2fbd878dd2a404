package solvermodel

import (
	"cmp"
	"math"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// value is what a cell or a part of a formula comes to. A text's form is 0.
type value struct {
	form
	kind valueKind
	text string
	// at is the cell that has the value, if any does.
	at cell
}

type valueKind uint8

const (
	numeric valueKind = iota
	blank
	textual
	logical
)

func truth(holds bool) value {
	if holds {
		return value{form: form{constant: one}, kind: logical}
	}
	return value{form: form{constant: zero}, kind: logical}
}

// grid has the values of a range or an array, row by row. It is never empty.
type grid struct {
	cols   int
	values []value
}

func single(v value) grid { return grid{1, []value{v}} }

func (g grid) sameShape(h grid) bool { return g.cols == h.cols && len(g.values) == len(h.values) }

// nothing stands in for a value after an error.
var nothing = value{form: form{constant: zero}}

func (b *book) grid(a area) grid {
	g, known := b.areaValues[a]
	if known {
		return g
	}
	rows, cols := a.size()
	if !b.hold(rows * cols) {
		return single(nothing)
	}
	for c := range a.cells() {
		if g.values = append(g.values, b.value(c)); b.err != nil {
			return single(nothing)
		}
	}
	g.cols = cols
	b.areaValues[a] = g
	return g
}

func (b *book) value(c cell) value {
	v, known := b.cellValues[c]
	if known {
		return v
	}
	variable, changes := b.variables[c]
	formula, has := c.formula()
	switch {
	case changes:
		v.form = form{constant: zero, terms: []term{{variable: variable, coefficient: one}}}
	case b.cellVaries(c):
		v = b.calculate(c, b.parse(formula))
		b.require(b.agrees(c, v.form))
	case has && isCopy(b.parse(formula)): // so that a number is traced to where it was typed
		v = b.calculate(c, b.parse(formula))
	default:
		v = b.saved(c)
	}
	v.at = c
	b.hold(1)
	b.cellValues[c] = v
	return v
}

func isCopy(x *expr) bool { return x.op == opRange && x.cells.First == x.cells.Last }

func (b *book) calculate(c cell, x *expr) value {
	outer := b.evaluating
	b.evaluating = c
	g := b.eval(c.sheet, x)
	b.evaluating = outer
	// An array spills into cells that have no formula, and would pass for constants.
	b.require(len(g.values) == 1)
	return g.values[0]
}

func (b *book) saved(c cell) value {
	v := value{form: form{constant: zero, from: &trace{at: c}}}
	switch c.kind() {
	case worksheet.Empty:
		v.kind = blank
	case worksheet.Number:
		saved, err := b.numbers.Read(c.sheet, c.Position)
		b.fail(err)
		v.constant = b.bounded(saved.Rat())
	default:
		v.kind, v.text = textual, c.text()
	}
	return v
}

// agrees reports whether a cell's form gives its saved value at the saved plan. If not, the
// saved values are stale, or the formula does not mean what it was taken to.
func (b *book) agrees(c cell, f form) bool {
	const tolerance = 1e-6
	saved, has := savedFloat(c)
	total, _ := f.constant.Float64()
	size := 1 + math.Abs(total)
	for _, t := range f.terms {
		coefficient, _ := t.coefficient.Float64()
		part := coefficient * b.plan[t.variable]
		total, size = total+part, size+math.Abs(part)
	}
	return b.spend(stepsPerItem*len(f.terms)) && (!has || math.Abs(total-saved) <= tolerance*size)
}

func savedFloat(c cell) (saved float64, has bool) {
	spelling := c.sheet.Spelling(c.content())
	return spelling.WithPoint.Float64(), spelling.Point
}

// operand returns a value for arithmetic, in which a text is an error.
func (b *book) operand(v value) form {
	if v.kind == textual {
		b.fail(cmp.Or(v.at, b.evaluating).place().Errorf("%s is not a number, but the Solver model calculates with it", number.Quote(v.text)))
	}
	return v.form
}

// summand returns a value for SUM and its kin, which count all but numbers as 0.
func summand(v value) form {
	if v.kind == logical {
		return form{constant: zero}
	}
	return v.form
}
