package solvermodel

import (
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// expr is a parsed formula.
type expr struct {
	// op is an operator, a function's name in upper case, or one of the constants below.
	op   string
	args []*expr

	number *big.Rat
	// text is a literal, or a defined name in lower case.
	text string
	// sheet is empty for a range or a name on the formula's own sheet.
	sheet string
	// cells ends at the row wholeColumn if it is such as A:C.
	cells worksheet.Range
}

const (
	opNumber = "number"
	opText   = "text"
	opRange  = "range"
	opName   = "name"
	opUnion  = "union"
	// opSigned is a sign before a term. It multiplies the term by number.
	opSigned = "signed"

	wholeColumn = -1
	maxColumns  = 1 << 14
	maxNesting  = 100
)

var (
	token = regexp.MustCompile(`^(?:` +
		`(?:(?:'(?:[^']|'')+'|[\pL\pM\pN_.]+)!)?[\pL_\\$][\pL\pM\pN_.\\$]*(?::[$\w]+)?` + // a range, a name or a function
		`|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?` +
		`|"(?:[^"]|"")*"` +
		`|<>|<=|>=|[-+*/^&%=<>(),])`)
	// precedence has the binary operators, the loosest first.
	precedence = [][]string{{"=", "<>", "<", "<=", ">", ">="}, {"&"}, {"+", "-"}, {"*", "/"}, {"^"}}
)

type parser struct {
	// next is empty at the end, and before anything that is no token.
	next, rest string
	nesting    int
	failed     bool
}

// parse reads a formula in A1 notation. It fails on array constants, error values, and
// references to tables or to other workbooks.
func parse(formula string) (x *expr, ok bool) {
	p := &parser{rest: formula}
	p.take()
	x = p.union()
	return x, !p.failed && p.next == "" && p.rest == ""
}

func (p *parser) take() string {
	taken, rest := p.next, strings.TrimSpace(p.rest)
	p.next = token.FindString(rest)
	p.rest = rest[len(p.next):]
	return taken
}

func (p *parser) accept(wanted string) bool { return p.next == wanted && p.take() != "" }

func (p *parser) close() { p.failed = !p.accept(")") || p.failed }

func (p *parser) union() *expr {
	args := []*expr{p.binary(0)}
	for p.accept(",") {
		args = append(args, p.binary(0))
	}
	if len(args) == 1 {
		return args[0]
	}
	return &expr{op: opUnion, args: args}
}

func (p *parser) binary(level int) *expr {
	if level == len(precedence) {
		return p.unary()
	}
	x := p.binary(level + 1)
	for slices.Contains(precedence[level], p.next) {
		op, y := p.take(), p.binary(level+1)
		if op == "-" {
			op, y = "+", &expr{op: opSigned, number: minusOne, args: []*expr{y}}
		}
		// A long sum stays flat, so that it is added up in one pass.
		if op == "+" && x.op == "+" {
			x.args = append(x.args, y)
		} else {
			x = &expr{op: op, args: []*expr{x, y}}
		}
	}
	return x
}

func (p *parser) unary() *expr {
	p.nesting++
	defer func() { p.nesting-- }()
	switch {
	case p.failed || p.nesting > maxNesting:
		p.failed = true
		return &expr{}
	case p.accept("+"):
		return p.unary()
	case p.accept("-"):
		return &expr{op: opSigned, number: minusOne, args: []*expr{p.unary()}}
	}
	x := p.operand()
	for p.accept("%") {
		x = &expr{op: "/", args: []*expr{x, {op: opNumber, number: big.NewRat(100, 1)}}}
	}
	return x
}

func (p *parser) operand() *expr {
	word := p.take()
	if number, err := decimal.Parse(word); err == nil {
		return &expr{op: opNumber, number: number.Rat()}
	}
	switch {
	case word == "(":
		defer p.close()
		return p.union()
	case word == "" || strings.ContainsAny(word[:1], "-+*/^&%=<>),"):
		p.failed = true
		return &expr{}
	case word[0] == '"':
		return &expr{op: opText, text: strings.ReplaceAll(word[1:len(word)-1], `""`, `"`)}
	case p.accept("("):
		p.failed = p.failed || strings.Contains(word, ":") // a range that a function ends
		return p.call(strings.TrimPrefix(strings.ToUpper(word), "_XLFN."))
	case strings.EqualFold(word, "true"), strings.EqualFold(word, "false"):
		return &expr{op: strings.ToUpper(word)}
	}
	return reference(word)
}

func (p *parser) call(function string) *expr {
	x := &expr{op: function}
	for more := p.next != ")"; more; more = p.accept(",") {
		if p.next == "," || p.next == ")" {
			x.args = append(x.args, &expr{op: opNumber, number: zero})
		} else {
			x.args = append(x.args, p.binary(0))
		}
	}
	p.close()
	return x
}

// reference reads a range or a name, either of which may follow a sheet's name.
func reference(word string) *expr {
	local := word[strings.LastIndexByte(word, '!')+1:]
	sheet, cells, ok := worksheet.ParseRange(word)
	if from, to, two := strings.Cut(local, ":"); two && !strings.ContainsAny(local, "0123456789") {
		_, cells, ok = worksheet.ParseRange(from + "1:" + to + "1")
		cells.Last.Row = wholeColumn
	}
	if ok && cells.Last.Col < maxColumns {
		return &expr{op: opRange, sheet: sheet, cells: cells}
	}
	return &expr{op: opName, sheet: sheet, text: strings.ToLower(local)}
}
