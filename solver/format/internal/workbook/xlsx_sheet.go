package workbook

import (
	"encoding/xml"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// xlsxSheet reads the part of one worksheet.
type xlsxSheet struct {
	*grid
	// recalculates is set if the file asks to be calculated when it is opened. Programs that
	// cannot calculate, such as XlsxWriter, ask for that and store 0 for each formula.
	recalculates bool
	// last is the last cell or row seen, even if it was empty.
	last   worksheet.Position
	shared map[string]sharedFormula
}

type xlsxCell struct {
	Reference string       `xml:"r,attr"`
	Type      string       `xml:"t,attr"`
	Style     int          `xml:"s,attr"`
	Formula   *xlsxFormula `xml:"f"`
	Value     *string      `xml:"v"`
	Inline    richText     `xml:"is"`
}

type xlsxFormula struct {
	Text   string `xml:",chardata"`
	Type   string `xml:"t,attr"`
	Range  string `xml:"ref,attr"`
	Shared string `xml:"si,attr"`
}

func newXLSXSheet(g *grid, recalculates bool) *xlsxSheet {
	return &xlsxSheet{grid: g, recalculates: recalculates, last: worksheet.Position{Row: -1}, shared: map[string]sharedFormula{}}
}

func (s *xlsxSheet) read(p *zipped, part string) error {
	if err := p.each(part, maxCell, s.visit); err != nil {
		return err
	}
	return s.close()
}

func (s *xlsxSheet) visit(x *xmlPart, element xml.StartElement) error {
	switch element.Name.Local {
	case "row":
		return s.startRow(element)
	case "c":
		var stored xlsxCell
		if err := x.DecodeElement(&stored, &element); err != nil {
			return err
		}
		return s.add(&stored)
	case "col":
		if isTrue(attribute(element, "hidden")) {
			first, _ := strconv.Atoi(attribute(element, "min"))
			last, _ := strconv.Atoi(attribute(element, "max"))
			s.hide(&s.hiddenCols, first-1, last-1)
		}
	case "mergeCell":
		if _, cells, ok := worksheet.ParseRange(attribute(element, "ref")); ok {
			return s.merge(cells)
		}
	case "extLst", "AlternateContent", "controls", "oleObjects": // their anchors have elements named row
		return x.skip()
	}
	return nil
}

func (s *xlsxSheet) startRow(element xml.StartElement) error {
	row := s.last.Row + 1
	if text := attribute(element, "r"); text != "" {
		number, _ := strconv.Atoi(text)
		row = number - 1
	}
	if row <= s.last.Row || row >= maxRows {
		return damaged("the rows of sheet %q are out of order", s.sheet.Name)
	}
	if isTrue(attribute(element, "hidden")) {
		s.hide(&s.hiddenRows, row, row)
	}
	s.last = worksheet.Position{Row: row, Col: -1}
	return nil
}

func (s *xlsxSheet) add(stored *xlsxCell) error {
	at, ok := worksheet.Position{Row: s.last.Row, Col: s.last.Col + 1}, true
	if stored.Reference != "" {
		at, ok = worksheet.ParsePosition(stored.Reference)
	}
	if !ok || at.Row != s.last.Row || at.Row < 0 || at.Col <= s.last.Col {
		return s.outOfOrder()
	}
	s.last = at
	if stored.Formula == nil && stored.Value == nil && stored.Type != "inlineStr" {
		return nil // only a style, perhaps a million rows down
	}
	if err := s.moveTo(at); err != nil {
		return err
	}
	if stored.Formula == nil && s.inArray() {
		stored.Formula = &xlsxFormula{}
	}
	cell, err := s.cell(stored)
	if s.put(cell); err != nil || stored.Formula == nil {
		return err
	}
	s.addFormula(func() string { return s.spell(stored.Formula) })
	if stored.Formula.Type == "array" {
		if _, cells, ok := worksheet.ParseRange(stored.Formula.Range); ok {
			return s.addArray(cells.Last)
		}
	}
	return nil
}

func (s *xlsxSheet) cell(stored *xlsxCell) (worksheet.Cell, error) {
	text := stored.Inline.String()
	if stored.Value != nil && stored.Type != "inlineStr" {
		text = strings.TrimSpace(unescape(*stored.Value))
	}
	switch {
	case stored.Formula != nil && s.lacksValue(stored, text):
		return s.sheet.Uncalculated(), nil
	case text == "":
		return 0, nil
	}
	switch stored.Type {
	case "s":
		index, err := strconv.Atoi(text)
		if err != nil {
			return 0, s.damagedCell()
		}
		return s.sharedText(index)
	case "b":
		text = truth(isTrue(text))
	case "e":
		return s.sheet.Failed(text, s.at.Col), nil
	case "", "n":
		if value, err := strconv.ParseFloat(text, 64); err == nil && isFinite(value) {
			return s.styledNumber(value, stored.Style), nil
		}
	}
	return s.text(text), nil
}

// lacksValue reports whether a formula was saved without being calculated.
func (s *xlsxSheet) lacksValue(stored *xlsxCell, text string) bool {
	if text == "" {
		isEmptyText := stored.Value != nil && stored.Type == "str"
		return !isEmptyText
	}
	return s.recalculates && text == "0" && stored.Type != "s" && stored.Type != "b"
}

func (s *xlsxSheet) spell(f *xlsxFormula) string {
	const bytesPerFormula, bytesPerByte = 160, 32
	text := unescape(f.Text)
	switch {
	case f.Shared == "" || len(text) > worksheet.MaxFormulaLength:
	case text == "":
		return s.shared[f.Shared].at(s.at)
	default:
		s.memory.Hold(bytesPerFormula + len(f.Shared) + bytesPerByte*len(text))
		s.shared[f.Shared] = parseShared(text, s.at)
	}
	return text
}
