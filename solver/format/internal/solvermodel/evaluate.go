package solvermodel

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// curved has the functions that are known to make a model of changing cells not linear.
var curved = strings.Fields(`^ ABS CEILING COUNTIF COUNTIFS EXP FLOOR INT LARGE LN LOG LOG10 MAX MIN MOD POWER
	ROUND ROUNDDOWN ROUNDUP SIGN SMALL SQRT STDEV SUMSQ SUMXMY2 TRUNC VAR`)

// eval returns the value of an expression on a sheet, by Excel's rules for arrays.
func (b *book) eval(on *worksheet.Sheet, x *expr) grid {
	defer b.leave()
	switch {
	case !b.enter():
		return single(nothing)
	case x.op == opNumber:
		return single(value{form: form{constant: b.bounded(x.number)}})
	case x.op == opText:
		return single(value{form: nothing.form, kind: textual, text: intake.Clean(x.text)})
	case x.op == opRange:
		return b.grid(b.area(on, x))
	case x.op == opName:
		return b.eval(b.definition(on, x))
	case slices.Contains(curved, x.op) && b.varies(on, x):
		b.notLinear("applies " + x.op + " to changing cells")
	}
	args := make([]grid, len(x.args))
	for i, arg := range x.args {
		args[i] = b.eval(on, arg)
	}
	if !b.hold(len(args)) {
		return single(nothing)
	}
	return b.apply(x, args)
}

func (b *book) apply(x *expr, args []grid) grid {
	switch op, count := x.op, len(args); {
	case op == opSigned:
		return b.each(args, func(v []value) value { return value{form: b.product(b.operand(v[0]), form{constant: x.number})} })
	case op == "+":
		return b.each(args, b.plus)
	case op == "*", op == "PRODUCT" && count > 0 && !slices.ContainsFunc(args, isNoNumber):
		return b.each(args, func(v []value) value { return b.times(v, b.operand) })
	case op == "/":
		return b.each(args, b.divide)
	case slices.Contains(precedence[0], op):
		return b.each(args, func(v []value) value { return b.compare(op, v[0], v[1]) })
	case op == "IF" && count == 3:
		return b.each(args, b.choose)
	case op == "SUM":
		return b.total(args...)
	case op == "SUMPRODUCT" && count > 0 && b.sameShapes(args):
		return b.total(b.each(args, func(v []value) value { return b.times(v, summand) }))
	case op == "SUMIF" && count == 3:
		return b.sumIf(args[2], args[:2])
	case op == "SUMIFS" && count%2 == 1:
		return b.sumIf(args[0], args[1:])
	case op == "TRANSPOSE" && count == 1:
		return b.transpose(args[0])
	}
	b.fail(errUndeclared)
	return single(nothing)
}

func isNoNumber(g grid) bool { return len(g.values) > 1 || g.values[0].kind != numeric }

func (b *book) sameShapes(grids []grid) bool {
	return b.require(!slices.ContainsFunc(grids, func(g grid) bool { return !g.sameShape(grids[0]) }))
}

func (b *book) notLinear(cause string) {
	b.fail(b.evaluating.place().Errorf("the Solver model is not linear, so it is no transportation problem: this formula %s", cause))
}

// each applies a function place by place. A single row or column is repeated to fit the others.
func (b *book) each(args []grid, f func([]value) value) grid {
	rows, cols := 1, 1
	for _, g := range args {
		rows, cols = max(rows, len(g.values)/g.cols), max(cols, g.cols)
	}
	for _, g := range args {
		height := len(g.values) / g.cols
		b.require((height == 1 || height == rows) && (g.cols == 1 || g.cols == cols))
	}
	if !b.hold(rows * cols) {
		return single(nothing)
	}
	result, values := grid{cols, make([]value, rows*cols)}, make([]value, len(args))
	for at := range result.values {
		for i, g := range args {
			values[i] = g.values[at/cols%(len(g.values)/g.cols)*g.cols+at%cols%g.cols]
		}
		if result.values[at] = f(values); b.err != nil {
			return single(nothing)
		}
	}
	return result
}

func (b *book) plus(values []value) value {
	forms := make([]form, len(values))
	for i, v := range values {
		forms[i] = b.operand(v)
	}
	return value{form: b.sum(forms...)}
}

func (b *book) times(values []value, asNumber func(value) form) value {
	product := asNumber(values[0])
	for _, v := range values[1:] {
		product = b.product(product, asNumber(v))
	}
	return value{form: product}
}

func (b *book) divide(v []value) value {
	divisor := b.operand(v[1])
	if divisor.varies() {
		b.notLinear("divides by changing cells")
	}
	if !b.require(divisor.constant.Sign() != 0) {
		return nothing
	}
	divisor.constant = new(big.Rat).Inv(divisor.constant)
	return value{form: b.product(b.operand(v[0]), divisor)}
}

func (b *book) compare(op string, v, w value) value {
	b.constants(v, w)
	var order int
	switch {
	case v.kind != textual && w.kind != textual:
		order = v.constant.Cmp(w.constant)
	case b.require(op == "=" || op == "<>"): // the order of texts depends on the locale
		if v.kind == numeric || w.kind == numeric || !strings.EqualFold(v.text, w.text) {
			order = 1
		}
	}
	result := truth(strings.Contains(op, "<=>"[order+1:][:1]))
	if result.constant == one && op == "=" {
		result.key = w.at
	}
	return result
}

func (b *book) choose(v []value) value {
	if b.constants(v[0]); b.operand(v[0]).constant.Sign() != 0 {
		return v[1]
	}
	return v[2]
}

// constants refuses a condition on values that vary.
func (b *book) constants(values ...value) {
	for _, v := range values {
		if v.varies() {
			b.notLinear("has a condition on changing cells")
		}
	}
}

func (b *book) total(args ...grid) grid {
	var forms []form
	for _, g := range args {
		if !b.hold(len(g.values)) {
			break
		}
		for _, v := range g.values {
			forms = append(forms, summand(v))
		}
	}
	return single(value{form: b.sum(forms...)})
}

// sumIf adds the values that pass every test. A test is two grids: a range and a criterion.
func (b *book) sumIf(values grid, tests []grid) grid {
	var key cell
	failed := make([]bool, len(values.values))
	for test := range slices.Chunk(tests, 2) {
		if !b.require(test[0].sameShape(values) && len(test[1].values) == 1) || !b.spend(len(failed)) {
			return single(nothing)
		}
		matches := b.criterion(test[1].values[0])
		for i, v := range test[0].values {
			b.constants(v)
			failed[i] = failed[i] || !matches(v)
		}
		key = cmp.Or(key, test[1].values[0].at)
	}
	forms := []form{{constant: zero, key: key}}
	for i, v := range values.values {
		if !failed[i] {
			forms = append(forms, summand(v))
		}
	}
	return single(value{form: b.sum(forms...)})
}

// criterion returns SUMIF's test for one value. Inequalities and wildcards are not evaluated.
func (b *book) criterion(wanted value) func(value) bool {
	b.constants(wanted)
	text := strings.TrimPrefix(wanted.text, "=")
	if number, err := decimal.Parse(text); err == nil {
		wanted.kind, wanted.constant = numeric, b.bounded(number.Rat())
	}
	if wanted.kind != textual {
		return func(v value) bool { return v.kind == numeric && equal(v.constant, wanted.constant) }
	}
	b.require(text != "" && !strings.ContainsAny(text, "<>*?~"))
	return func(v value) bool { return strings.EqualFold(v.text, text) }
}

func (b *book) transpose(g grid) grid {
	if !b.hold(len(g.values)) {
		return g
	}
	turned := grid{len(g.values) / g.cols, make([]value, len(g.values))}
	for i, v := range g.values {
		turned.values[i%g.cols*turned.cols+i/g.cols] = v
	}
	return turned
}
