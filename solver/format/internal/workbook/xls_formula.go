package workbook

import (
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// The tokens of a formula, under their names in [MS-XLS]. Those from ptgFunc on also come
// with 0x20 or 0x40 added, for the class of their result.
const (
	ptgExp     = 0x01
	ptgAdd     = 0x03
	ptgRange   = 0x11
	ptgUplus   = 0x12
	ptgUminus  = 0x13
	ptgPercent = 0x14
	ptgParen   = 0x15
	ptgMissArg = 0x16
	ptgStr     = 0x17
	ptgAttr    = 0x19
	ptgErr     = 0x1c
	ptgBool    = 0x1d
	ptgInt     = 0x1e
	ptgNum     = 0x1f
	ptgFunc    = 0x21
	ptgFuncVar = 0x22
	ptgName    = 0x23
	ptgRef     = 0x24
	ptgArea    = 0x25
	ptgMemArea = 0x26
	ptgMemFunc = 0x29
	ptgRefN    = 0x2c
	ptgAreaN   = 0x2d
	ptgNameX   = 0x39
	ptgRef3d   = 0x3a
	ptgArea3d  = 0x3b
)

// operators has the tokens from ptgAdd to ptgRange.
var operators = [...]string{"+", "-", "*", "/", "^", "&", "<", "<=", "=", ">=", ">", "<>", " ", ",", ":"}

// functions has those that models use, by their numbers. A token gives the count of
// arguments only if that varies.
var functions = map[int]struct {
	name      string
	arguments int
}{
	0: {name: "COUNT"}, 1: {name: "IF"}, 2: {"ISNA", 1}, 3: {"ISERROR", 1}, 4: {name: "SUM"}, 5: {name: "AVERAGE"},
	6: {name: "MIN"}, 7: {name: "MAX"}, 10: {"NA", 0}, 20: {"SQRT", 1}, 24: {"ABS", 1}, 25: {"INT", 1}, 27: {"ROUND", 2},
	28: {name: "LOOKUP"}, 29: {name: "INDEX"}, 34: {"TRUE", 0}, 35: {"FALSE", 0}, 36: {name: "AND"}, 37: {name: "OR"},
	38: {"NOT", 1}, 39: {"MOD", 2}, 64: {name: "MATCH"}, 78: {name: "OFFSET"}, 83: {"TRANSPOSE", 1},
	101: {name: "HLOOKUP"}, 102: {name: "VLOOKUP"}, 165: {"MMULT", 2}, 169: {name: "COUNTA"}, 183: {name: "PRODUCT"},
	212: {"ROUNDUP", 2}, 213: {"ROUNDDOWN", 2}, 228: {name: "SUMPRODUCT"}, 344: {name: "SUBTOTAL"},
	345: {name: "SUMIF"}, 346: {"COUNTIF", 2},
}

// namedCell returns the cell whose shared or array formula the tokens stand for, if they do.
func namedCell(tokens []byte) (worksheet.Position, bool) {
	r := record{data: tokens}
	isExp := r.uint8() == ptgExp
	return r.position(), isExp && !r.short
}

// decompiler turns a formula's tokens, which are in postfix order, back into text.
type decompiler struct {
	*xlsBook
	tokens record
	cell   worksheet.Position
	// movable is set for a shared formula or a name, where even references to other sheets
	// count from the cell.
	movable bool
	stack   []string
	failed  bool
}

// decompile returns "" for a formula with anything that it does not know.
func (b *xlsBook) decompile(tokens []byte, cell worksheet.Position, movable bool) string {
	d := decompiler{xlsBook: b, tokens: record{data: tokens}, cell: cell, movable: movable, failed: !b.spend(len(tokens))}
	for d.tokens.more() && !d.failed {
		if token := d.tokens.uint8(); token < 0x20 {
			d.plainToken(token)
		} else {
			d.classedToken(token&0x1f | 0x20)
		}
	}
	if d.failed || d.tokens.short || len(d.stack) != 1 {
		return ""
	}
	return d.stack[0]
}

func (d *decompiler) push(text string) {
	d.stack, d.failed = append(d.stack, text), d.failed || !d.spend(len(text))
}

// apply joins the last so many operands into one.
func (d *decompiler) apply(operands int, before, between, after string) {
	kept := len(d.stack) - operands
	if kept < 0 {
		d.failed = true
		return
	}
	text := before + strings.Join(d.stack[kept:], between) + after
	d.stack = d.stack[:kept]
	d.push(text)
}

func (d *decompiler) plainToken(token int) {
	switch r := &d.tokens; token {
	case ptgUplus:
		d.apply(1, "+", "", "")
	case ptgUminus:
		d.apply(1, "-", "", "")
	case ptgPercent:
		d.apply(1, "", "", "%")
	case ptgParen:
		d.apply(1, "(", "", ")")
	case ptgMissArg:
		d.push("")
	case ptgStr:
		d.push(`"` + strings.ReplaceAll(d.text(r, r.uint8()), `"`, `""`) + `"`)
	case ptgAttr:
		d.attribute(r.uint8(), r.uint16())
	case ptgErr:
		d.push(errorText(r.uint8()))
	case ptgBool:
		d.push(truth(r.uint8() != 0))
	case ptgInt:
		d.number(float64(r.uint16()))
	case ptgNum:
		d.number(r.float64())
	default:
		if d.failed = token < ptgAdd || token > ptgRange; !d.failed {
			d.apply(2, "", operators[token-ptgAdd], "")
		}
	}
}

// attribute takes a hint for calculating, of which only a SUM of one argument shows.
func (d *decompiler) attribute(kind, value int) {
	const isChoose, isSum = 0x04, 0x10
	switch {
	case kind&isChoose != 0:
		d.tokens.skip(2 * (value + 1))
	case kind&isSum != 0:
		d.apply(1, "SUM(", "", ")")
	}
}

func (d *decompiler) number(value float64) {
	if d.failed = !isFinite(value); !d.failed {
		d.push(meant(value).String())
	}
}

func (d *decompiler) classedToken(token int) {
	switch r := &d.tokens; token {
	case ptgFunc:
		id := r.uint16()
		d.call(functions[id].arguments, id)
	case ptgFuncVar:
		d.call(r.uint8(), r.uint16())
	case ptgName:
		d.name()
	case ptgNameX:
		d.linkedName()
	case ptgRef, ptgRefN:
		d.push(d.cells(1, token == ptgRefN))
	case ptgArea, ptgAreaN:
		d.push(d.cells(2, token == ptgAreaN))
	case ptgRef3d:
		d.push(d.linkedSheet() + d.cells(1, d.movable))
	case ptgArea3d:
		d.push(d.linkedSheet() + d.cells(2, d.movable))
	case ptgMemArea: // these two only announce the tokens after them
		r.skip(6)
	case ptgMemFunc:
		r.skip(2)
	default:
		d.failed = true
	}
}

func (d *decompiler) call(arguments, id int) {
	function, known := functions[id]
	d.failed = !known
	d.apply(arguments, function.name+"(", ",", ")")
}

func (d *decompiler) name() {
	index := d.tokens.uint16() - 1
	if d.tokens.skip(2); d.biff5 {
		d.tokens.skip(10)
	}
	if index < 0 || index >= len(d.labels) || d.labels[index].name == "" {
		d.failed = true
		return
	}
	d.push(d.labels[index].name)
}

// linkedName takes a name that is given with its workbook, if that is this one.
func (d *decompiler) linkedName() {
	link := d.tokens.uint16()
	if d.biff5 {
		d.tokens.skip(8)
		d.failed = int16(link) >= 0
	} else {
		d.failed = link >= len(d.linkedTabs) || d.linkedTabs[link] < 0
	}
	d.name()
}

// linkedSheet returns the prefix of a reference, if that is to one sheet of this workbook.
func (d *decompiler) linkedSheet() string {
	link, tab := d.tokens.uint16(), -1
	if d.biff5 {
		d.tokens.skip(8)
		if first, last := d.tokens.uint16(), d.tokens.uint16(); int16(link) < 0 && first == last {
			tab = first
		}
	} else if link < len(d.linkedTabs) {
		tab = d.linkedTabs[link]
	}
	if tab < 0 || tab >= len(d.tabs) {
		d.failed = true
		return ""
	}
	return d.tabs[tab].prefix
}

// cells reads a reference with one corner or two: their rows, and then their columns.
func (d *decompiler) cells(corners int, fromCell bool) string {
	const cols, relativeRow, relativeCol = 1 << 8, 1 << 15, 1 << 14
	rows := 1 << 16
	ends := make([]reference, corners)
	for i := range ends {
		ends[i].Row = d.tokens.uint16()
	}
	for i, end := range ends {
		var flags int
		if d.biff5 {
			rows, flags, end.Col = 1<<14, end.Row, d.tokens.uint8()
		} else {
			flags = d.tokens.uint16()
			end.Col = flags % cols
		}
		end.Row, end.fixedRow, end.fixedCol = end.Row%rows, flags&relativeRow == 0, flags&relativeCol == 0
		if ends[i] = end; fromCell {
			ends[i] = end.moved(d.cell, rows, cols)
		}
	}
	first, last := ends[0], ends[corners-1]
	switch {
	case corners == 1:
		return first.String()
	case first.Row == 0 && last.Row == rows-1:
		first.noRow, last.noRow = true, true
	case first.Col == 0 && last.Col == cols-1:
		first.noCol, last.noCol = true, true
	}
	return first.String() + ":" + last.String()
}
