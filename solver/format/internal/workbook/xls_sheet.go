package workbook

import (
	"cmp"
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// xlsSheet reads the records of one worksheet. It gathers the cells first, as they may come
// in any order, and only all the formulas together show whether they were calculated.
type xlsSheet struct {
	*grid
	xls    *xlsBook
	stored []xlsCell
	// shared and arrays have the tokens that several cells use, by the cell that those name.
	shared, arrays map[worksheet.Position][]byte
	// calculated is set once a formula has a value that is no placeholder.
	calculated bool
}

type xlsCell struct {
	at      worksheet.Position
	style   int
	kind    xlsKind
	number  float64 // or the index of a shared text
	text    string
	formula *[]byte
}

type xlsKind uint8

const (
	xlsNumber xlsKind = iota
	xlsSharedText
	xlsText
	xlsError
	xlsAwaitedText // of a formula, in a record of its own
)

var xlsErrors = map[int]string{0x00: "#NULL!", 0x07: "#DIV/0!", 0x0f: "#VALUE!", 0x17: "#REF!", 0x1d: "#NAME?", 0x24: "#NUM!"}

func errorText(code int) string { return cmp.Or(xlsErrors[code], "#N/A") }

func newXLSSheet(b *xlsBook, g *grid) *xlsSheet {
	return &xlsSheet{grid: g, xls: b, shared: map[worksheet.Position][]byte{}, arrays: map[worksheet.Position][]byte{}}
}

func (s *xlsSheet) read(offset int) error {
	if err := s.xls.each(offset, s.visit); err != nil {
		return err
	}
	slices.SortFunc(s.stored, func(a, b xlsCell) int { return cmp.Or(a.at.Row-b.at.Row, a.at.Col-b.at.Col) })
	for _, stored := range s.stored {
		if err := s.moveTo(stored.at); err != nil {
			return err
		}
		cell, err := s.cell(stored)
		if err != nil {
			return err
		}
		if s.put(cell); stored.formula != nil {
			s.addFormula(func() string { return s.spell(*stored.formula) })
		}
	}
	return s.close()
}

func (s *xlsSheet) visit(r *record) error {
	const hiddenRow, hiddenColumn = 0x20, 0x01
	switch r.kind {
	case recordNumber, recordRK, recordLabelSst, recordLabel, recordRString, recordBoolErr, recordFormula:
		s.readCell(r)
	case recordMulRk:
		const lastColumnSize = 2
		for at := r.position(); len(r.data) > lastColumnSize; at.Col++ {
			s.store(xlsCell{at: at, style: r.uint16(), number: r.rk()})
		}
	case recordString, recordShrFmla, recordArray:
		s.completeFormula(r)
	case recordRow:
		row := r.uint16()
		if r.skip(10); r.uint8()&hiddenRow != 0 {
			s.hide(&s.hiddenRows, row, row)
		}
	case recordColInfo:
		first, last := r.uint16(), r.uint16()
		if r.skip(4); r.uint8()&hiddenColumn != 0 {
			s.hide(&s.hiddenCols, first, last)
		}
	case recordMergeCells:
		return s.readMerged(r)
	}
	return nil
}

func (r *record) position() worksheet.Position {
	return worksheet.Position{Row: r.uint16(), Col: r.uint16()}
}

func (s *xlsSheet) store(c xlsCell) {
	const bytesPerCell = 128 // in a growing slice
	s.memory.Hold(bytesPerCell + len(c.text))
	s.stored = append(s.stored, c)
}

func (s *xlsSheet) readCell(r *record) {
	c := xlsCell{at: r.position(), style: r.uint16()}
	switch r.kind {
	case recordNumber:
		c.number = r.float64()
	case recordRK:
		c.number = r.rk()
	case recordLabelSst:
		c.kind, c.number = xlsSharedText, float64(r.size())
	case recordLabel, recordRString:
		c.kind, c.text = xlsText, s.xls.text(r, r.uint16())
	case recordBoolErr:
		if value, isError := r.uint8(), r.uint8() != 0; isError {
			c.kind, c.text = xlsError, errorText(value)
		} else {
			c.kind, c.text = xlsText, truth(value != 0)
		}
	case recordFormula:
		s.readFormula(r, &c)
	}
	s.store(c)
}

// readFormula notes whether the value is a placeholder. Programs that cannot calculate store
// an empty text, as xlwt does, or a 0 that is to be calculated when the file is opened.
func (s *xlsSheet) readFormula(r *record, c *xlsCell) {
	const (
		noNumber                     = 0xffff
		isText, isTruth, isEmptyText = 0, 1, 3
		recalculates                 = 0x03
	)
	result, flags := r.unsigned(8), r.uint16()
	r.skip(4)
	c.formula = new(r.bytes(r.uint16()))
	isPlaceholder := result == 0 && flags&recalculates != 0
	switch kind, value := uint8(result), int(uint8(result>>16)); {
	case result>>48 != noNumber:
		c.number = math.Float64frombits(result)
	case kind == isText:
		c.kind = xlsAwaitedText
	case kind == isTruth:
		c.kind, c.text = xlsText, truth(value != 0)
	case kind == isEmptyText:
		c.kind, isPlaceholder = xlsText, true
	default:
		c.kind, c.text = xlsError, errorText(value)
	}
	s.calculated = s.calculated || !isPlaceholder
}

// completeFormula reads one of the records that follow a formula's.
func (s *xlsSheet) completeFormula(r *record) {
	const bytesPerEntry = 96
	if len(s.stored) == 0 || s.stored[len(s.stored)-1].formula == nil {
		return
	}
	c := &s.stored[len(s.stored)-1]
	first, _ := namedCell(*c.formula)
	switch {
	case r.kind == recordString && c.kind == xlsAwaitedText:
		c.kind, c.text = xlsText, s.xls.text(r, r.uint16())
	case r.kind == recordShrFmla:
		r.skip(8)
		s.shared[first] = r.bytes(r.uint16())
	case r.kind == recordArray:
		r.skip(12)
		s.arrays[first] = r.bytes(r.uint16())
	}
	s.memory.Hold(bytesPerEntry + len(c.text))
}

func (s *xlsSheet) readMerged(r *record) error {
	for count := r.uint16(); count > 0 && r.more(); count-- {
		var cells worksheet.Range
		cells.First.Row, cells.Last.Row, cells.First.Col, cells.Last.Col = r.uint16(), r.uint16(), r.uint16(), r.uint16()
		if err := s.merge(cells); err != nil {
			return err
		}
	}
	return nil
}

func (s *xlsSheet) cell(c xlsCell) (worksheet.Cell, error) {
	switch {
	case c.formula != nil && !s.calculated, c.kind == xlsAwaitedText:
		return s.sheet.Uncalculated(), nil
	case c.kind == xlsSharedText:
		return s.sharedText(int(c.number))
	case c.kind == xlsText:
		return s.text(c.text), nil
	case c.kind == xlsError:
		return s.sheet.Failed(c.text, s.at.Col), nil
	}
	return s.styledNumber(c.number, c.style), nil
}

func (s *xlsSheet) spell(tokens []byte) string {
	first, borrows := namedCell(tokens)
	switch {
	case !borrows:
		return s.xls.decompile(tokens, s.at, false)
	case s.shared[first] != nil:
		return s.xls.decompile(s.shared[first], s.at, true)
	case first == s.at: // as in XLSX, only an array's first cell has its text
		return s.xls.decompile(s.arrays[first], s.at, false)
	}
	return ""
}
