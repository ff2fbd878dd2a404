package modelfile

import (
	"errors"
	"maps"
	"math/big"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/named"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
)

// algebra is a file's model, as it is written. It is expanded once the data is known.
type algebra struct {
	// declared has the parameters in order, and domains their index sets.
	declared    []string
	domains     map[string][]string
	definitions map[string]definition
	variables   []variable
	objectives  []objective
	constraints []constraint
}

// definition is a name that stands for an expression.
type definition struct{ indexing, expression tokens }

type variable struct {
	name                   token
	indexing, lower, upper tokens
	// unclear says that its declaration restricts it in some other way.
	whole, unclear bool
}

type objective struct {
	line  int
	sense solver.Sense
	body  tokens
}

type constraint struct {
	name           string
	line           int
	indexing, body tokens
}

func (a *algebra) declare(name string, indexing tokens) {
	bindings, _ := bind(indexing)
	a.declared, a.domains[name] = append(a.declared, name), setsOf(bindings)
}

func (v *variable) makeBinary() {
	v.whole, v.lower, v.upper = true, literalTokens("0"), literalTokens("1")
}

func literalTokens(number string) tokens { return tokens{{text: number, kind: numeral}} }

// binding lets some dummy indices run over a set, as "(i, j) in LINKS" does.
type binding struct {
	dummies []string
	set     string
}

// errNotOurs stops at algebra that no transportation model needs.
var errNotOurs = errors.New("not a transportation model")

// bind reads an indexing. The only condition that it follows is that a pair be in a set.
func bind(indexing tokens) ([]binding, error) {
	items := indexing.until(":", "where")
	if indexing.next(); len(indexing) > 0 && (!indexing.at(0).is("(") || indexing.find("in") != len(indexing)-2) {
		return nil, errNotOurs
	}
	var bindings []binding
	parts := append(items.split(",", "cross"), indexing.split()...)
	for k, part := range parts {
		if next := parts[min(k+1, len(parts)-1)]; len(part) == 1 && len(part[0].text) == 1 && part[0].text >= "a" {
			part = append(tokens{part[0]}, next[next.find("in"):]...) // "i, j in NODES"
		}
		var b binding
		if part.find("in") < len(part) {
			for _, t := range part.until("in") {
				if t.kind == word {
					b.dummies = append(b.dummies, t.text)
				}
			}
			part.next()
		}
		b.set = part.String()
		bindings = append(bindings, b)
	}
	return bindings, nil
}

func setsOf(bindings []binding) (sets []string) {
	for _, b := range bindings {
		sets = append(sets, b.set)
	}
	return sets
}

func dummiesOf(bindings []binding) (dummies []string) {
	for _, b := range bindings {
		dummies = append(dummies, b.dummies...)
	}
	return dummies
}

// reference is a parameter or a variable with its subscripts.
type reference struct {
	name       string
	subscripts []string
}

// term is a number times some references, summed over some bindings.
type term struct {
	scale   decimal.Decimal
	factors []reference
	over    []binding
}

// sum is an expression with its brackets multiplied out.
type sum []term

// No transportation model comes near these bounds.
const maxTerms, maxSteps = 16, 2000

func (s sum) times(other sum) (sum, error) {
	var product sum
	for _, a := range s {
		for _, b := range other {
			t := term{a.scale.Mul(b.scale), slices.Concat(a.factors, b.factors), slices.Concat(a.over, b.over)}
			if len(product) == maxTerms || len(t.factors)+len(t.over) > maxTerms || intake.CheckNumber(t.scale) != nil {
				return nil, errNotOurs
			}
			product = append(product, t)
		}
	}
	return product, nil
}

func (s sum) negated() sum {
	s = slices.Clone(s)
	for k := range s {
		s[k].scale = s[k].scale.Neg()
	}
	return s
}

// reciprocal is only for a number whose reciprocal is a decimal.
func (s sum) reciprocal() (sum, error) {
	const places = 30
	if len(s) != 1 || len(s[0].factors)+len(s[0].over) > 0 || s[0].scale.IsZero() {
		return nil, errNotOurs
	}
	inverse, err := decimal.Parse(new(big.Rat).Inv(s[0].scale.Rat()).FloatString(places))
	if err != nil || !inverse.Mul(s[0].scale).Equal(one) {
		return nil, errNotOurs
	}
	return sum{{scale: inverse}}, nil
}

var one = decimal.FromInt(1)

// expander multiplies out expressions, with the file's scalars and definitions put in.
type expander struct {
	*file
	steps int
	// scalars are those that were put in.
	scalars []string
}

// renames maps a definition's dummies to the subscripts that it is used with.
type renames map[string]string

// expand reads tokens that are one expression and no more.
func (x *expander) expand(ts tokens, names renames) (sum, error) {
	var total sum
	for first := true; first || len(ts) > 0; first = false {
		if !first && !ts.at(0).is("+", "-") || len(total) > maxTerms || len(ts) > maxSteps {
			return nil, errNotOurs
		}
		part, err := x.product(&ts, names)
		if err != nil {
			return nil, err
		}
		total = append(total, part...)
	}
	return total, nil
}

func (x *expander) product(ts *tokens, names renames) (sum, error) {
	product, err := x.factor(ts, names)
	for err == nil && ts.at(0).is("*", "/") {
		divides := ts.next().is("/")
		var next sum
		if next, err = x.factor(ts, names); err == nil && divides {
			next, err = next.reciprocal()
		}
		if err == nil {
			product, err = product.times(next)
		}
	}
	return product, err
}

func (x *expander) factor(ts *tokens, names renames) (sum, error) {
	if x.steps++; x.steps > maxSteps {
		return nil, errNotOurs
	}
	if ts.at(0).is("(") {
		return x.expand(ts.group(), names)
	}
	switch t := ts.next(); {
	case t.is("+"):
		return x.factor(ts, names)
	case t.is("-"):
		s, err := x.factor(ts, names)
		return s.negated(), err
	case t.is("sum") && ts.at(0).opens():
		over, err := bind(ts.group())
		if err != nil {
			return nil, err
		}
		inner := maps.Clone(names)
		for _, dummy := range dummiesOf(over) {
			if delete(inner, dummy); slices.Contains(slices.Collect(maps.Values(inner)), dummy) {
				return nil, errNotOurs // it would capture a subscript
			}
		}
		s, err := x.product(ts, inner)
		if err != nil {
			return nil, err
		}
		return s.times(sum{{scale: one, over: over}})
	case t.kind == numeral:
		e, err := x.entryOf(t)
		return sum{{scale: e.Value}}, err
	case t.kind == word:
		return x.reference(t.text, ts, names)
	}
	return nil, errNotOurs
}

func (x *expander) reference(name string, ts *tokens, names renames) (sum, error) {
	r := reference{name: name}
	for ts.at(0).is("[") {
		for _, subscript := range ts.group().split(",") {
			text := subscript.String()
			if renamed, found := names[text]; found {
				text = renamed
			}
			r.subscripts = append(r.subscripts, text)
		}
	}
	if d, defined := x.algebra.definitions[name]; defined {
		over, err := bind(d.indexing)
		dummies, inner := dummiesOf(over), renames{}
		if err != nil || len(dummies) != len(r.subscripts) {
			return nil, errNotOurs
		}
		for k, dummy := range dummies {
			inner[dummy] = r.subscripts[k]
		}
		return x.expand(d.expression, inner)
	}
	if p := x.params[name]; p != nil && len(r.subscripts) == 0 && p.Flaw == "" {
		if value, isScalar := p.Scalar(); isScalar {
			x.scalars = append(x.scalars, name)
			return sum{{scale: value}}, nil
		}
	}
	return sum{{scale: one, factors: []reference{r}}}, nil
}

// row is a family of constraints: for each binding of over, the terms are related to 0.
type row struct {
	name     string
	line     int
	over     []binding
	terms    sum
	relation named.Relation
}

var relations = map[string]named.Relation{"<=": named.AtMost, "=": named.Equal, "==": named.Equal, ">=": named.AtLeast}

// rows expands constraints, which may be labelled, joined, and nested in forall, and yields each.
func (x *expander) rows(outer row, body tokens, yield func(row) error) error {
	for len(body) > 0 {
		r := outer
		if x.steps++; x.steps > maxSteps || len(body) > maxSteps {
			return r.refusal()
		}
		if body.take(";", `/\`) {
			continue
		}
		if r.line = body[0].line; body.at(1).is(":") {
			r.name, body = body[0].text, body[2:]
		}
		for body.take("forall") {
			over, err := bind(body.group())
			if r.over = slices.Concat(r.over, over); err != nil {
				return r.refusal()
			}
			if body.at(1).is(":") {
				r.name, body = body[0].text, body[2:]
			}
		}
		var err error
		if rest := body; rest.at(0).opens() && rest.group().has("<=", "=", "==", ">=") {
			err = x.rows(r, body.group(), yield)
		} else {
			err = x.comparison(r, body.until(";", `/\`), yield)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// comparison yields a row for each sign of "0 <= x <= limit".
func (x *expander) comparison(r row, ts tokens, yield func(row) error) error {
	signs := slices.Collect(maps.Keys(relations))
	left, err := x.expand(ts.until(signs...), nil)
	if err != nil || len(ts) == 0 {
		return r.refusal()
	}
	for len(ts) > 0 {
		r.relation = relations[ts.next().text]
		right, err := x.expand(ts.until(signs...), nil)
		if err != nil {
			return r.refusal()
		}
		r.terms, left = slices.Concat(left, right.negated()), right
		if err := yield(r); err != nil {
			return err
		}
	}
	return nil
}

func (r row) refusal() error {
	what := "this constraint"
	if r.name != "" {
		what = "the constraint " + number.Quote(r.name)
	}
	return intake.Line(r.line).Errorf("%s is not one of a transportation problem, and a general linear programme is not supported", what)
}
