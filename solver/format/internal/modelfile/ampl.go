package modelfile

import (
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/named"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
)

// readAMPL reads the statements of a model, of data, or of both.
func (f *file) readAMPL(ts tokens) error {
	inModel := ts.find("var", "minimize", "maximize") < len(ts)
	defaults := map[string]tokens{}
	for len(ts) > 0 && !ts.at(0).is("end") {
		if ts.take("solve") {
			// What follows reports the result, in loops that need no semicolon.
			for len(ts) > 0 && (!ts.at(0).is("data") || !ts.at(1).is(";")) {
				ts.next()
			}
		}
		statement := ts.until(";")
		ts.next()
		var err error
		switch first := statement.at(0); {
		case first.is("data", "model"):
			inModel = first.is("model")
		case len(statement) == 0, first.is("reset", "option", "check", "display", "print", "printf", "expand"):
		case first.is("param") && (inModel || statement.at(2).is("{")):
			err = f.declareParam(statement[1:], defaults)
		case first.is("set") && inModel:
			err = f.declareSet(statement[1:])
		case first.is("param"):
			err = f.paramData(first, atoms(statement[1:]))
		case first.is("set"):
			err = f.setData(first, atoms(statement[1:]))
		case inModel:
			err = f.modelStatement(statement)
		default:
			err = first.errorf(`%s starts no "set" or "param" statement, and may change the problem`, number.Quote(first.text))
		}
		if err != nil {
			return err
		}
	}
	return f.applyDefaults(defaults)
}

// declaration takes a name, any alias, and the bindings in braces after them.
func declaration(ts *tokens) (name token, indexing tokens) {
	if name = ts.next(); ts.at(0).kind == quoted {
		ts.next()
	}
	if ts.at(0).is("{") {
		indexing = ts.group()
	}
	return name, indexing
}

// attributes are the words that end a declaration's expression.
var attributes = []string{",", ">=", "<=", ":=", "=", "default", "integer", "binary"}

func (f *file) declareParam(ts tokens, defaults map[string]tokens) error {
	name, indexing := declaration(&ts)
	f.algebra.declare(name.text, indexing)
	for len(ts) > 0 {
		attribute, expression := ts.next(), ts.until(attributes...)
		switch literal := atoms(expression); {
		case attribute.is("default"):
			defaults[name.text] = append(tokens{name}, expression...)
		case !attribute.is(":=", "="):
		case indexing == nil && len(literal) == 1 && literal[0].kind != word:
			return f.paramData(name, tokens{name, literal[0]})
		default:
			f.algebra.definitions[name.text] = definition{indexing, expression}
		}
	}
	return nil
}

// applyDefaults gives parameters the defaults of their declarations, each after the name's token.
func (f *file) applyDefaults(defaults map[string]tokens) error {
	for _, name := range f.algebra.declared {
		stated := defaults[name]
		if stated == nil {
			continue
		}
		if f.params[name] == nil {
			if err := f.addParam(&named.Param{Name: name, Line: stated[0].line}); err != nil {
				return err
			}
		}
		p, literal := f.params[name], atoms(stated[1:])
		if len(literal) != 1 || !isValue(literal[0]) {
			p.Flaw = "has a formula for its default"
		} else if p.Default == nil {
			e, err := f.entryOf(literal[0])
			if p.Default = &e; err != nil {
				return err
			}
		}
	}
	return nil
}

// declareSet keeps the members of a set that the model lists, and the factors of a product.
func (f *file) declareSet(ts tokens) error {
	name := ts.at(0)
	ts.until(":=", "=", "default")
	if ts.next(); len(ts) == 0 {
		return nil
	}
	if ts.at(0).is("{") && ts.find("}") == len(ts)-1 {
		ts = ts.group()
	}
	isLabel := func(t token) bool { return t.kind == numeral || t.kind == quoted || t.is("(") }
	if isLabel(ts.at(0)) && !ts.has("..", "in") {
		return f.setData(name, append(tokens{name}, atoms(ts)...))
	}
	if members, isRange, err := f.rangeOf(ts); isRange {
		if err != nil {
			return err
		}
		return f.addSet(&named.Set{Name: name.text, Line: name.line, Rank: 1, Members: members})
	}
	f.algebra.definitions[name.text] = definition{expression: ts}
	return nil
}

func (f *file) modelStatement(ts tokens) error {
	a, first := &f.algebra, ts.at(0)
	switch {
	case ts.take("var"):
		a.declareAMPLVariable(ts)
		return nil
	case ts.take("minimize", "maximize"):
		if declaration(&ts); !ts.take(":") {
			return first.errorf("the objective needs a name and a colon")
		}
		a.objectives = append(a.objectives, objective{first.line, solver.Sense(first.text[:len(solver.Minimize)]), ts})
		return nil
	case ts.at(0).is("subject", "subj") && ts.at(1).is("to"):
		ts = ts[2:]
	case ts.at(0).is("s") && ts.at(1).is(".") && ts.at(2).is("t") && ts.at(3).is("."):
		ts = ts[4:]
	}
	name, indexing := declaration(&ts)
	if !ts.take(":") {
		return first.errorf("the statement %s cannot be followed, and may change the problem", number.Quote(first.text))
	}
	a.constraints = append(a.constraints, constraint{name.text, first.line, indexing, ts})
	return nil
}

func (a *algebra) declareAMPLVariable(ts tokens) {
	name, indexing := declaration(&ts)
	v := variable{name: name, indexing: indexing}
	for len(ts) > 0 {
		switch attribute, expression := ts.next(), ts.until(attributes...); {
		case attribute.is("="):
			a.definitions[name.text] = definition{indexing, expression}
			return
		case attribute.is(">="):
			v.lower = expression
		case attribute.is("<="):
			v.upper = expression
		case attribute.is("integer"):
			v.whole = true
		case attribute.is("binary"):
			v.makeBinary()
		case !attribute.is(",", ":=", "default"):
			v.unclear = true
		}
	}
	a.variables = append(a.variables, v)
}
