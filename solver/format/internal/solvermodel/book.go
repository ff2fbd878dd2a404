package solvermodel

import (
	"cmp"
	"context"
	"iter"
	"math/big"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// The limits on the work for one model. A circular reference ends at maxDepth.
const (
	maxSteps     = 1 << 25
	maxDepth     = 5000
	maxBits      = 1200
	maxVariables = 50_000
	// An item is a value, a term or a token that is kept.
	stepsPerItem, bytesPerItem = 16, 160
)

// cell is a cell of some sheet. The zero value is none.
type cell struct {
	sheet *worksheet.Sheet
	worksheet.Position
}

func (c cell) content() worksheet.Cell { return c.sheet.At(c.Row, c.Col) }
func (c cell) kind() worksheet.Kind    { return c.sheet.Kind(c.content()) }
func (c cell) text() string            { return c.sheet.Text(c.content()) }
func (c cell) lacksNumber() bool       { return c.kind() != worksheet.Number }
func (c cell) place() intake.Place     { return c.sheet.Place(c.Position) }

func (c cell) formula() (text string, has bool) {
	text, has = c.sheet.Model.Formulas[c.Position]
	return text, has
}

func compareCells(a, b cell) int {
	return cmp.Or(cmp.Compare(a.sheet.Name, b.sheet.Name), a.Row-b.Row, a.Col-b.Col)
}

// area is a range of some sheet.
type area struct {
	sheet *worksheet.Sheet
	worksheet.Range
}

func (a area) size() (rows, cols int) {
	return a.Last.Row - a.First.Row + 1, a.Last.Col - a.First.Col + 1
}

func (a area) cells() iter.Seq[cell] {
	return func(yield func(cell) bool) {
		for row := a.First.Row; row <= a.Last.Row; row++ {
			for col := a.First.Col; col <= a.Last.Col; col++ {
				if !yield(cell{a.sheet, worksheet.Position{Row: row, Col: col}}) {
					return
				}
			}
		}
	}
}

// book follows references through a workbook, within the limits. It keeps its first error,
// after which its methods soon return values that mean nothing.
type book struct {
	ctx     context.Context
	memory  *intake.Share
	numbers *worksheet.Numbers
	home    *worksheet.Sheet
	sheets  map[string]*worksheet.Sheet
	// height is where a whole column ends.
	height int

	variables map[cell]int
	// plan has the saved value of each variable.
	plan []float64
	// reached has the cells that the model refers to, and whether each varies with the plan.
	reached     map[cell]bool
	areaVaries  map[area]bool
	parsed      map[string]*expr
	cellValues  map[cell]value
	areaValues  map[area]grid
	evaluating  cell
	steps, deep int
	err         error
}

func newBook(ctx context.Context, home *worksheet.Sheet, all []*worksheet.Sheet, settings intake.Settings) *book {
	b := &book{
		ctx: ctx, memory: settings.Memory.Fresh(), home: home, sheets: map[string]*worksheet.Sheet{},
		variables: map[cell]int{}, reached: map[cell]bool{}, areaVaries: map[area]bool{},
		parsed: map[string]*expr{}, cellValues: map[cell]value{}, areaValues: map[area]grid{},
		evaluating: cell{sheet: home},
	}
	// A workbook's numbers have no decimal mark, so no cell is searched for one.
	b.numbers = worksheet.NewNumbers(settings.Mark, nil, func(*worksheet.Sheet) iter.Seq[worksheet.Position] {
		return func(func(worksheet.Position) bool) {}
	})
	for _, sheet := range append(slices.Clip(all), home) {
		if rows, _ := sheet.Size(); sheet.File == home.File {
			b.sheets[strings.ToLower(sheet.Name)], b.height = sheet, max(b.height, rows, 1)
		}
	}
	return b
}

func (b *book) fail(err error) {
	if b.err == nil {
		b.err = err
	}
}

// require gives up on the model unless a condition holds, and reports whether to go on.
func (b *book) require(condition bool) bool {
	if !condition {
		b.fail(errUndeclared)
	}
	return b.err == nil
}

// spend counts work, and reports whether to go on.
func (b *book) spend(steps int) bool {
	const between = 1 << 14 // looks at the context
	if b.steps/between != (b.steps+steps)/between {
		b.fail(b.ctx.Err())
	}
	b.steps += steps
	return b.require(b.steps <= maxSteps)
}

// hold is spend for work that takes memory.
func (b *book) hold(items int) bool {
	if b.spend(items * stepsPerItem) {
		b.memory.Hold(items * bytesPerItem)
	}
	return b.err == nil
}

// bounded counts the work that a long fraction makes.
func (b *book) bounded(r *big.Rat) *big.Rat {
	const bitsPerItem = 128
	bits := r.Num().BitLen()
	if !r.IsInt() {
		bits += r.Denom().BitLen()
	}
	if !b.require(bits <= maxBits) || !b.hold(bits/bitsPerItem) {
		return zero
	}
	return r
}

// enter goes one level deeper, until leave is called, and reports whether to go on.
func (b *book) enter() bool {
	b.deep++
	return b.require(b.deep <= maxDepth) && b.spend(1)
}

func (b *book) leave() { b.deep-- }

func (b *book) parse(formula string) *expr {
	const lettersPerItem = 2
	x, ok := b.parsed[formula]
	if !ok && b.hold(1+len(formula)/lettersPerItem) {
		x, ok = parse(formula)
		b.parsed[formula] = x
	}
	if !b.spend(len(formula)/stepsPerItem) || !b.require(ok) {
		return &expr{}
	}
	return x
}

// sheetOf returns the sheet of a range or a name that a formula on some sheet has.
func (b *book) sheetOf(on *worksheet.Sheet, x *expr) *worksheet.Sheet {
	sheet := on
	if x.sheet != "" {
		sheet = b.sheets[strings.ToLower(intake.Clean(x.sheet))]
	}
	if !b.require(sheet != nil && !sheet.Model.Partial) {
		return on
	}
	return sheet
}

func (b *book) area(on *worksheet.Sheet, x *expr) area {
	a := area{b.sheetOf(on, x), x.cells}
	if a.Last.Row == wholeColumn {
		a.Last.Row = b.height - 1
	}
	return a
}

// definition returns what a name stands for, and on which sheet.
func (b *book) definition(on *worksheet.Sheet, name *expr) (*worksheet.Sheet, *expr) {
	on = b.sheetOf(on, name)
	return on, b.parse(on.Model.Names[name.text])
}

// areas returns the ranges that an expression lists.
func (b *book) areas(on *worksheet.Sheet, x *expr) (areas []area) {
	defer b.leave()
	switch {
	case !b.enter():
	case x.op == opName:
		return b.areas(b.definition(on, x))
	case x.op == opUnion:
		for _, arg := range x.args {
			areas = append(areas, b.areas(on, arg)...)
		}
	case b.require(x.op == opRange):
		areas = []area{b.area(on, x)}
	}
	b.hold(len(areas))
	return areas
}

// varies reports whether an expression refers to a changing cell, however indirectly.
func (b *book) varies(on *worksheet.Sheet, x *expr) (varies bool) {
	defer b.leave()
	switch {
	case !b.enter() || !b.require(x.op != "INDIRECT" && x.op != "OFFSET"): // they may refer to any cell
		return false
	case x.op == opName:
		return b.varies(b.definition(on, x))
	case x.op == opRange:
		return b.anyVaries(b.area(on, x))
	}
	for _, arg := range x.args {
		varies = b.varies(on, arg) || varies
	}
	return varies
}

func (b *book) anyVaries(a area) bool {
	varies, known := b.areaVaries[a]
	if rows, cols := a.size(); known || !b.spend(rows*cols) {
		return varies
	}
	for c := range a.cells() {
		if varies = b.cellVaries(c) || varies; b.err != nil {
			break
		}
	}
	b.areaVaries[a] = varies
	return varies
}

func (b *book) cellVaries(c cell) bool {
	varies, known := b.reached[c]
	if known || !b.hold(1) {
		return varies
	}
	if formula, has := c.formula(); has {
		varies = b.varies(c.sheet, b.parse(formula))
	}
	b.reached[c] = varies
	return varies
}

func (b *book) changes(c cell) bool {
	_, changes := b.variables[c]
	return changes
}
