package modelfile

import (
	"errors"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/named"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
)

// readJSON reads one object, whose members are the assignments.
func (f *file) readJSON(ts tokens) error {
	v, err := f.literal(ts, 0)
	if len(v.items) == 1 && v.kind == list {
		v = v.items[0]
	}
	if errors.Is(err, errFormula) || err == nil && v.kind != object {
		return intake.Place{}.Errorf("the JSON is not one object")
	}
	if err != nil {
		return err
	}
	return f.addMembers("", v)
}

// readAssignments reads OPL, MiniZinc, and the literals of a programming language.
func (f *file) readAssignments(ts tokens) error {
	typed := ts.hasTypes()
	var statements []tokens
	for len(ts) > 0 {
		if statement := nextStatement(&ts, typed); len(statement) > 0 {
			statements = append(statements, statement)
		}
	}
	// MiniZinc may use a size before it gives it.
	if typed || strings.Contains(f.text, "array2d") {
		slices.SortStableFunc(statements, func(a, b tokens) int { return b.givesNumber() - a.givesNumber() })
	}
	for _, statement := range statements {
		var err error
		if !typed || !f.algebra.takeStatement(statement) {
			err = f.assignment(statement)
		}
		if errors.Is(err, errFormula) {
			return statement[0].errorf("%s is code, which is not run and may change the problem: keep only the assignments of numbers and lists",
				number.Quote(statement[:min(len(statement), 40)].String()))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// hasTypes reports whether the tokens are an OPL or MiniZinc model, and not only data.
func (ts tokens) hasTypes() bool {
	for k, t := range ts {
		if t.is("dvar", "tuple") && ts.at(k+1).kind == word || t.is("of") && ts.at(k-1).is("]", "set") || t.is("var") && ts.at(k+2).is(":", "..") {
			return true
		}
	}
	return false
}

func (ts tokens) givesNumber() int {
	if ts.at(len(ts)-1).kind == numeral && ts.at(len(ts)-2).is("=") {
		return 1
	}
	return 0
}

// nextStatement takes the tokens up to a semicolon, the end of a block or, if the language has no
// types, a line that starts with a word.
func nextStatement(ts *tokens, typed bool) tokens {
	isBlock := typed && ts.at(0).is("subject", "constraints", "execute", "tuple", "main")
	size, depth := 0, 0
	for ; size < len(*ts); size++ {
		t, last := ts.at(size), ts.at(size-1)
		startsLine := size > 0 && t.line > last.line && (t.kind == word || t.kind == quoted || t.is("{")) && !last.is("=", ":=")
		if depth <= 0 && (t.is(";") || isBlock && last.is("}") || !typed && startsLine) {
			break
		}
		if t.opens() {
			depth++
		} else if t.closes() {
			depth--
		}
	}
	statement := (*ts)[:size]
	*ts = (*ts)[size:]
	ts.take(";")
	return statement
}

// inert are the first words of statements that cannot change the data.
var inert = []string{
	"import", "from", "using", "include", "print", "println", "disp", "display", "fprintf", "clc", "clear", "close", "format",
	"output", "assert", "end",
}

// sizeCalls are the functions with which people count their lists.
var sizeCalls = []string{"len", "length", "size", "numel", "shape", "card", "range", "sum"}

// assignment reads "name = value", with any type around the name.
func (f *file) assignment(ts tokens) error {
	first := ts.at(0)
	if first.is(inert...) && !ts.at(1).is("=", ":") {
		return nil
	}
	sign := ts.find("=", ":=")
	if sign == len(ts) {
		if sign = ts.find(":"); ts.at(sign+1).kind == word && ts.at(sign+2).kind == 0 && first.is(typeWords...) {
			sign = len(ts) // MiniZinc's "int: n"
		}
	}
	left, right := ts[:sign], ts[min(sign+1, len(ts)):]
	name, indexing, declared := target(left)
	switch {
	case declared:
		f.algebra.declare(name.text, indexing)
		if len(right) == 0 || right.at(0).is("...") {
			return nil
		}
	case len(right) == 0:
		return f.title(ts)
	case right.at(0).is(sizeCalls...) || right.at(2).is("shape"):
		return f.size(left)
	case name.kind == 0:
		return errFormula
	}
	if members, isRange, err := f.rangeOf(right); isRange {
		if err != nil {
			return err
		}
		return f.addSet(&named.Set{Name: name.text, Line: name.line, Rank: 1, Members: members})
	}
	v, err := f.rows(right.withoutBullets())
	if errors.Is(err, errFormula) && declared {
		f.algebra.definitions[name.text] = definition{indexing, right}
		return nil
	}
	if err != nil {
		return err
	}
	v.line = first.line
	return f.add(name.text, v, left.has("set", "enum", "{"))
}

// withoutBullets drops the dash with which YAML starts each row.
func (ts tokens) withoutBullets() tokens {
	if !ts.at(0).is("-") {
		return ts
	}
	var kept tokens
	for k, t := range ts {
		startsRow := t.is("-") && ts.at(k+1).is("[") && !ts.at(k+1).glued && ts.at(k-1).line < t.line
		if !startsRow {
			kept = append(kept, t)
		}
	}
	return kept
}

// size passes "m = len(supply)", but not a formula for a part of the problem.
func (f *file) size(left tokens) error {
	if left.has("[", "(") && !left.at(0).is("[", "(") || named.Binds(left.at(0).text) && !named.IsSize(left.at(0).text) {
		return errFormula
	}
	return nil
}

// title passes a line of words before the first assignment.
func (f *file) title(ts tokens) error {
	if len(f.params)+len(f.sets) > 0 || slices.ContainsFunc(ts, func(t token) bool { return t.opens() }) {
		return errFormula
	}
	f.remark(ts[0].line, ts.String())
	return nil
}

var typeWords = []string{
	"int", "float", "double", "long", "string", "bool", "array", "set", "enum", "range", "{",
	"par", "const", "let", "var", "final", "static",
}

// target returns the name that is assigned to, with the index sets of its type. Without a type, the
// name may be several words, as in "Unit costs: [4, 6]".
func target(left tokens) (name token, indexing tokens, declared bool) {
	if len(left) < 2 || !left[0].is(typeWords...) {
		hasMark := slices.ContainsFunc(left, func(t token) bool { return t.kind == mark })
		if len(left) == 0 || hasMark || left[0].is("if", "for", "while", "def", "else", "return") {
			return token{}, nil, false
		}
		return token{text: left.String(), line: left[0].line, kind: word}, nil, false
	}
	for len(left) > 0 {
		switch t := left.at(0); {
		case t.is("["):
			indexing = append(append(indexing, left.group()...), token{text: ",", kind: mark})
		case t.opens():
			left.group()
		case left.next().kind == word:
			name = t
		}
	}
	return name, indexing, true
}

// rows reads one value, or several that stand side by side or on lines of their own.
func (f *file) rows(ts tokens) (value, error) {
	line := ts.at(0).line
	wrapped := slices.Concat(tokens{{text: "[", line: line, kind: mark}}, ts, tokens{{text: "]", line: line, kind: mark}})
	v, err := f.literal(wrapped, 0)
	switch {
	case err != nil:
	case v.kind != list:
		err = errFormula
	case len(v.items) == 1:
		v = v.items[0]
	case v.all(func(item value) bool { return item.kind == leaf && !item.isNumber() }):
		v = value{entry: named.Entry{Text: ts.String()}}
	}
	return v, err
}

// takeStatement keeps a statement of an OPL or MiniZinc model, and reports whether it is one.
func (a *algebra) takeStatement(ts tokens) bool {
	first := ts.at(0)
	switch {
	case first.is("tuple"), first.is("execute") && len(a.constraints) > 0: // the latter only reports
	case first.is("constraint") && len(ts) == 2: // OPL declares a label so
	case ts.take("constraint"):
		a.constraints = append(a.constraints, constraint{line: first.line, body: ts})
	case first.is("subject", "constraints"):
		ts.until("{")
		a.constraints = append(a.constraints, constraint{line: first.line, body: ts.group()})
	case first.is("solve", "minimize", "maximize"):
		if ts.until("minimize", "maximize"); len(ts) > 0 {
			sense := solver.Sense(ts.next().text[:len(solver.Minimize)])
			a.objectives = append(a.objectives, objective{first.line, sense, ts})
		}
	case first.is("dvar", "dexpr") || ts.find("var") < ts.find("="):
		a.declareVariable(ts)
	default:
		return false
	}
	return true
}

// declareVariable reads "dvar float+ x[I][J] in 0..9" or "array[I, J] of var 0..9: x".
func (a *algebra) declareVariable(ts tokens) {
	left := ts.until("=", "in", "::")
	name, indexing, _ := target(append(tokens{{text: "var", kind: word}}, left...))
	if ts.take("=") {
		a.definitions[name.text] = definition{indexing, ts}
		return
	}
	v := variable{name: name, indexing: indexing, whole: !left.has("float")}
	if left.has("+") {
		v.lower = literalTokens("0")
	}
	if left.has("boolean", "bool") {
		v.makeBinary()
	}
	limits := ts[min(1, len(ts)):]
	if !ts.at(0).is("in") {
		left.until("var")
		left.next()
		limits = left.until(":")
	}
	switch {
	case limits.has(".."):
		v.lower = limits.until("..")
		v.upper = limits[min(1, len(limits)):]
	case len(limits) > 0 && !limits.at(0).is("int", "float", "bool"):
		v.unclear = true
	}
	a.variables = append(a.variables, v)
}
