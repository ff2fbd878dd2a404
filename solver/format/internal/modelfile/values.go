package modelfile

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/named"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
)

type valueKind uint8

const (
	leaf   valueKind = iota
	list             // [1, 2]
	braces           // {1, 2}, which is a set or a list
	tuple            // (1, 2) or <1, 2>
	object           // {"a": 1} or #[a: 1]#
)

// value is a literal of any of the languages that assign to names.
type value struct {
	kind  valueKind
	line  int
	entry named.Entry
	items []value
	// key is what an object's item goes by: a label, or a tuple of them.
	key []string
	// over has the index sets that array2d names.
	over []string
}

func (v value) isNumber() bool { return v.kind == leaf && v.entry.Text == "" }

func (v value) label() string { return v.entry.Label() }

func (v value) all(test func(value) bool) bool {
	return !slices.ContainsFunc(v.items, func(item value) bool { return !test(item) })
}

// errFormula stops at what is no literal.
var errFormula = errors.New("a formula")

var closers = map[string]string{"[": "]", "{": "}", "(": ")", "<": ">", "#[": "]#", "#<": ">#"}

func (f *file) value(ts *tokens, depth int) (v value, err error) {
	first := ts.next()
	v.line = first.line
	switch {
	case depth > maxDepth:
		return v, first.errorf("the brackets are nested more than %d deep", maxDepth)
	case first.is("-", "+") && (ts.at(0).kind == numeral || ts.at(0).kind == word):
		if v, err = f.value(ts, depth+1); first.is("-") && v.isNumber() {
			v.entry.Value = v.entry.Value.Neg()
		} else if first.is("-") {
			v.entry.Text = "-" + v.entry.Text
		}
		if v.kind != leaf {
			err = errFormula
		}
	case first.kind == mark && closers[first.text] != "":
		v, err = f.items(ts, first, depth)
	case first.kind == word:
		v, err = f.name(ts, first, depth)
	case first.kind == quoted:
		if parsed, err := decimal.Parse(first.text); err == nil && parsed.String() == first.text {
			first.kind = numeral
		} else if first.text == "" {
			first.text = "null"
		}
		v.entry, err = f.entryOf(first)
	case first.kind == numeral && (!ts.at(0).glued || ts.at(0).kind == mark):
		v.entry, err = f.entryOf(first)
	default:
		err = errFormula
	}
	if v.kind == list && ts.take("'") {
		v = v.transposed()
	}
	return v, err
}

func (v value) transposed() value {
	if len(v.items) == 0 || !v.all(func(row value) bool { return row.kind == list && len(row.items) == len(v.items[0].items) }) {
		return v
	}
	columns := make([]value, len(v.items[0].items))
	for j := range columns {
		columns[j] = value{kind: list, line: v.line}
		for _, row := range v.items {
			columns[j].items = append(columns[j].items, row.items[j])
		}
	}
	v.items = columns
	return v
}

// items reads up to the bracket that closes the given one.
func (f *file) items(ts *tokens, opening token, depth int) (value, error) {
	v := value{kind: map[string]valueKind{"[": list, "{": braces, "(": tuple, "<": tuple}[opening.text], line: opening.line}
	var breaks, newLines []int // where rows start
	keyed, separated := 0, true
	for !ts.take(closers[opening.text]) {
		next := ts.at(0)
		switch {
		case len(*ts) == 0:
			return v, opening.errorf("the bracket %s is never closed", number.Quote(opening.text))
		case ts.take(",", ";", "|"):
			if separated = true; !next.is(",") {
				breaks = append(breaks, len(v.items))
			}
			continue
		case next.is("-", "+") && !separated && (next.glued || !ts.at(1).glued):
			return v, errFormula // 1-2 or 1 - 2, but not 1 -2
		case !separated && next.line > v.items[len(v.items)-1].line:
			newLines = append(newLines, len(v.items))
		}
		item, err := f.member(ts, depth+1)
		if err != nil {
			return v, err
		}
		if item.key != nil {
			keyed++
		}
		v.items, separated = append(v.items, item), false
	}
	switch {
	case keyed == len(v.items) && (keyed > 0 || v.kind == leaf):
		v.kind = object
	case keyed > 0 || v.kind == leaf:
		return v, errFormula
	case len(breaks) > 0 && breaks[0] == 0: // MiniZinc's [| … |], where lines mean nothing
		v.items = rowsOf(v, breaks)
	case v.kind == list && v.all(func(item value) bool { return item.kind == leaf }):
		v = v.withRows(breaks, newLines)
	}
	return v, nil
}

// member reads an item, with its key if it has one.
func (f *file) member(ts *tokens, depth int) (value, error) {
	if t := ts.at(0); t.kind != mark && ts.at(1).is(":", "=>", "=") {
		*ts = (*ts)[2:]
		item, err := f.value(ts, depth)
		item.key = []string{t.text}
		return item, err
	}
	key, err := f.value(ts, depth)
	if err != nil || !ts.take(":", "=>") {
		return key, err
	}
	item, err := f.value(ts, depth)
	for _, part := range key.items {
		item.key = append(item.key, part.label())
	}
	if item.key == nil {
		item.key = []string{key.label()}
	}
	return item, err
}

// withRows splits a list as MATLAB and Julia do, at semicolons and at the ends of lines. A column
// is a list, and so are lines of uneven length.
func (v value) withRows(breaks, newLines []int) value {
	rows := rowsOf(v, slices.Sorted(slices.Values(slices.Concat(breaks, newLines))))
	uneven := slices.ContainsFunc(rows, func(row value) bool { return len(row.items) != len(rows[0].items) })
	if len(rows) > 1 && len(rows) < len(v.items) && (len(breaks) > 0 || !uneven) {
		v.items = rows
	}
	return v
}

func rowsOf(v value, starts []int) (rows []value) {
	from := 0
	for _, to := range append(starts, len(v.items)) {
		if to > from {
			rows = append(rows, value{kind: list, line: v.items[from].line, items: v.items[from:to]})
		}
		from = to
	}
	return rows
}

// name reads a word: a scalar that the file has given, a call that only wraps a literal, or a label.
func (f *file) name(ts *tokens, first token, depth int) (value, error) {
	for ts.at(0).is(".") && ts.at(1).kind == word {
		ts.next()
		first = ts.next()
	}
	v := value{line: first.line, entry: named.Entry{Text: first.text}}
	if p := f.params[first.text]; p != nil && p.Rank == 0 && len(p.Entries) == 1 {
		v.entry = p.Entries[0]
	}
	if !ts.at(0).is("(", "[") || !ts.at(0).glued && !strings.HasPrefix(first.text, "array") {
		return v, nil
	}
	if strings.EqualFold(first.text, "dict") && ts.at(0).is("(") {
		return f.items(ts, ts.next(), depth+1)
	}
	if err := f.ctx.Err(); err != nil {
		return v, err
	}
	arguments := ts.group().split(",")
	switch first.text {
	case "array1d", "array2d", "array3d":
		return f.shaped(arguments, depth)
	case "array", "asarray", "matrix", "Matrix", "tensor", "list", "float", "int":
		if len(arguments) == 1 || len(arguments) == 2 && arguments[1].at(0).is("dtype", "float", "int") {
			return f.literal(arguments[0], depth+1)
		}
	}
	return v, errFormula
}

// literal reads tokens that are one value and no more.
func (f *file) literal(ts tokens, depth int) (value, error) {
	v, err := f.value(&ts, depth)
	if err == nil && len(ts) > 0 {
		err = errFormula
	}
	return v, err
}

// shaped reads the arguments of MiniZinc's array2d: the index sets, and then one long list. It
// stays one list if the file has the size of neither set.
func (f *file) shaped(arguments []tokens, depth int) (value, error) {
	if len(arguments) < 2 {
		return value{}, errFormula
	}
	sets := arguments[:len(arguments)-1]
	v, err := f.literal(arguments[len(sets)], depth+1)
	if err != nil {
		return v, err
	}
	var flat []value
	for _, item := range v.items {
		if item.kind == leaf {
			flat = append(flat, item)
		}
		flat = append(flat, item.items...)
	}
	product, sizes := 1, make([]int, len(sets))
	for k, set := range sets {
		sizes[k] = f.sizeOf(set)
		v.over, product = append(v.over, set.String()), min(product*sizes[k], maxTokens)
	}
	if product > 0 && product != len(flat) {
		return v, sets[0][0].errorf("the index sets have %d places, but there are %d numbers", product, len(flat))
	}
	switch v.items = flat; {
	case len(sets) > 2:
		v.items = []value{{kind: list, items: []value{{kind: list, items: flat}}}}
	case len(sets) == 2 && sizes[0]+sizes[1] > 0:
		width := sizes[1]
		if v.items = nil; width == 0 {
			width = max(1, len(flat)/sizes[0])
		}
		for row := range slices.Chunk(flat, width) {
			v.items = append(v.items, value{kind: list, line: row[0].line, items: row})
		}
	}
	return v, nil
}

// sizeOf returns the size of a set or a range, or 0 if the file has not given it.
func (f *file) sizeOf(ts tokens) int {
	if set := f.sets[ts.String()]; set != nil {
		return len(set.Members)
	}
	first, last, _ := f.bounds(ts)
	return max(0, min(last-first+1, maxTokens))
}

// bounds returns the ends of a range such as 1..n, or of an empty one if the tokens are none.
func (f *file) bounds(ts tokens) (first, last int, isRange bool) {
	if len(ts) != 3 || !ts[1].is("..", ":") {
		return 1, 0, false
	}
	var ends [2]int
	for k, t := range []token{ts[0], ts[2]} {
		if p := f.params[t.text]; p != nil && len(p.Entries) == 1 {
			t.text = p.Entries[0].Value.String()
		}
		end, err := strconv.ParseInt(t.text, 10, 32)
		if ends[k] = int(end); err != nil {
			return 1, 0, false
		}
	}
	return ends[0], ends[1], true
}

func (f *file) rangeOf(ts tokens) (members []named.Key, isRange bool, err error) {
	first, last, isRange := f.bounds(ts)
	if err := f.hold(ts.at(0).line, max(0, last-first+1)); err != nil {
		return nil, true, err
	}
	for k := first; k <= last; k++ {
		members = append(members, named.Key{strconv.Itoa(k)})
	}
	return members, isRange, nil
}
