package workbook

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// odsSheet reads one table. ODS gives no positions, but says how often each row and cell
// is repeated. Most sheets end in a million empty rows, so an empty repeat only moves on.
type odsSheet struct {
	*grid
	// next is where the next cell belongs, and columns counts those that were declared.
	next    worksheet.Position
	columns int
}

// count reads an attribute that is 1 unless it is given.
func (s *odsSheet) count(element xml.StartElement, name string) (int, error) {
	n, err := strconv.ParseUint(cmp.Or(attribute(element, name), "1"), 10, 64)
	if err != nil || n == 0 {
		return 0, damaged("sheet %q has a %s that is no count", s.sheet.Name, name)
	}
	return int(min(n, maxRows+1)), nil
}

// onwards adds a count to a row or a column, and stops beyond any sheet's end.
func onwards(line, count int) int { return min(line+count, maxRows) }

func isHidden(element xml.StartElement) bool {
	visibility := attribute(element, "visibility")
	return visibility == "collapse" || visibility == "filter"
}

func (s *odsSheet) visit(x *xmlPart, element xml.StartElement) error {
	switch element.Name.Local {
	case "table-row":
		return s.readRow(x, element)
	case "table-column":
		repeats, err := s.count(element, "number-columns-repeated")
		if isHidden(element) {
			s.hide(&s.hiddenCols, s.columns, s.columns+repeats-1)
		}
		s.columns = onwards(s.columns, repeats)
		return err
	case "named-expressions":
		return s.readNames(x, s.sheet)
	case "shapes": // a drawing may have a table of its own
		return x.skip()
	}
	return nil
}

func (s *odsSheet) readRow(x *xmlPart, element xml.StartElement) error {
	repeats, err := s.count(element, "number-rows-repeated")
	if err != nil {
		return err
	}
	row, mergedBefore := s.next.Row, len(s.sheet.Model.Merged)
	if isHidden(element) {
		s.hide(&s.hiddenRows, row, row+repeats-1)
	}
	if err := x.walk(s.readCell); err != nil {
		return err
	}
	s.next = worksheet.Position{Row: onwards(row, repeats)}
	if isEmpty := s.at.Row != row || len(s.row) == 0; isEmpty || repeats == 1 {
		return nil
	}
	return s.repeatRow(repeats-1, s.sheet.Model.Merged[mergedBefore:])
}

// repeatRow copies the row in hand, which has the given merged ranges.
func (s *odsSheet) repeatRow(copies int, merged []worksheet.Range) error {
	row, cells := s.at.Row, slices.Clone(s.row)
	for down := 1; down <= copies; down++ {
		for col, cell := range cells {
			if err := s.putCopy(worksheet.Position{Row: row + down, Col: col}, cell); err != nil {
				return err
			}
			s.copyFormula(worksheet.Position{Row: row, Col: col})
		}
		for _, r := range merged {
			r.First.Row, r.Last.Row = r.First.Row+down, r.Last.Row+down
			if err := s.merge(r); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *odsSheet) copyFormula(from worksheet.Position) {
	if text, found := s.sheet.Model.Formulas[from]; found {
		s.addFormula(func() string { return text })
	}
}

func (s *odsSheet) readCell(x *xmlPart, element xml.StartElement) error {
	if kind := element.Name.Local; kind != "table-cell" && kind != "covered-table-cell" {
		return nil
	}
	repeats, err := s.count(element, "number-columns-repeated")
	if err != nil {
		return err
	}
	stored, err := decodeODSCell(x, element)
	at := s.next
	s.next.Col = onwards(at.Col, repeats)
	if err != nil || stored.isEmpty() {
		return err
	}
	if err := s.moveTo(at); err != nil {
		return err
	}
	cell, err := s.cell(stored)
	if err != nil {
		return err
	}
	s.put(cell)
	if stored.formula != "" || s.inArray() {
		s.addFormula(func() string { return fromOpenFormula(stored.formula) })
	}
	if err := s.readSpans(element); err != nil {
		return err
	}
	for right := 1; right < repeats; right++ {
		if err := s.putCopy(worksheet.Position{Row: at.Row, Col: at.Col + right}, cell); err != nil {
			return err
		}
		s.copyFormula(at)
		if stored.kind == "float" || stored.kind == "currency" {
			s.sheet.Show(s.at, number.Affix(stored.shown))
		}
	}
	return nil
}

// readSpans notes how far the cell in hand is merged, and how far its array formula reaches.
func (s *odsSheet) readSpans(element xml.StartElement) error {
	reach := func(prefix string) (worksheet.Position, error) {
		rows, rowsErr := s.count(element, prefix+"rows-spanned")
		cols, colsErr := s.count(element, prefix+"columns-spanned")
		return worksheet.Position{Row: s.at.Row + rows - 1, Col: s.at.Col + cols - 1}, cmp.Or(rowsErr, colsErr)
	}
	merged, mergedErr := reach("number-")
	array, arrayErr := reach("number-matrix-")
	if err := cmp.Or(mergedErr, arrayErr); err != nil {
		return err
	}
	if array != s.at {
		arrayErr = s.addArray(array)
	}
	return cmp.Or(arrayErr, s.merge(worksheet.Range{First: s.at, Last: merged}))
}

// odsCell is a cell as it is stored: with its value, and with the text that it shows.
type odsCell struct {
	kind, value, formula string
	shown                string
	// isShown is set even if the text is empty.
	isShown bool
}

func (c odsCell) isEmpty() bool { return c.value == "" && c.formula == "" && c.shown == "" }

func decodeODSCell(x *xmlPart, element xml.StartElement) (odsCell, error) {
	var c odsCell
	for _, a := range element.Attr {
		switch a.Name.Local {
		case "value-type":
			// LibreOffice adds a second, which alone tells an error from a text.
			if c.kind == "" || a.Value == "error" {
				c.kind = a.Value
			}
		case "value", "date-value", "time-value", "boolean-value", "string-value":
			c.value = cmp.Or(c.value, a.Value)
		case "formula":
			c.formula = a.Value
		}
	}
	var err error
	c.shown, c.isShown, err = paragraphs(x)
	return c, err
}

// paragraphs reads the rest of a cell, and returns its text without comments and drawings.
func paragraphs(x *xmlPart) (text string, found bool, err error) {
	var all strings.Builder
	for depth := 0; depth >= 0 && err == nil; {
		var token xml.Token
		switch token, err = x.Token(); t := token.(type) {
		case xml.StartElement:
			switch t.Name.Local {
			case "p", "h", "s", "tab", "line-break":
				all.WriteByte(' ')
				found = true
			case "annotation", "ruby-text":
				err = x.Skip()
				continue
			default:
				if depth == 0 {
					err = x.Skip()
					continue
				}
			}
			depth++
		case xml.EndElement:
			depth--
		case xml.CharData:
			all.Write(t)
		}
	}
	return strings.TrimSpace(all.String()), found, err
}

func (s *odsSheet) cell(c odsCell) (worksheet.Cell, error) {
	switch c.kind {
	case "float", "currency", "percentage":
		return s.numericCell(c)
	case "date":
		return s.dateCell(c), nil
	case "time":
		return s.text(showDuration(c.value)), nil
	case "boolean":
		return s.text(truth(isTrue(c.value))), nil
	case "error":
		return s.sheet.Failed(c.shown, s.at.Col), nil
	}
	if c.formula != "" && c.kind != "string" && !c.isShown {
		return s.sheet.Uncalculated(), nil
	}
	return s.text(cmp.Or(c.value, c.shown)), nil
}

// numericCell also heeds what is shown, as not every program sets the type from the format.
func (s *odsSheet) numericCell(c odsCell) (worksheet.Cell, error) {
	value, err := strconv.ParseFloat(c.value, 64)
	switch {
	case c.value == "" && c.formula != "":
		return s.sheet.Uncalculated(), nil
	case err != nil:
		return 0, s.damagedCell()
	case c.kind == "percentage" || strings.HasSuffix(c.shown, "%"):
		return s.number(value, numberFormat{kind: percentage}), nil
	case c.shown == truth(value != 0):
		return s.text(c.shown), nil
	}
	return s.number(value, numberFormat{affix: number.Affix(c.shown)}), nil
}

// dateCell keeps a date as it is shown if that has words, such as the name of a month.
func (s *odsSheet) dateCell(c odsCell) worksheet.Cell {
	if strings.ContainsFunc(c.shown, unicode.IsLetter) {
		if cell := s.text(c.shown); s.sheet.Kind(cell) == worksheet.Text {
			return cell
		}
	}
	day, _, _ := strings.Cut(c.value, "T")
	if _, err := time.Parse(time.DateOnly, day); err != nil {
		return s.sheet.Failed("#VALUE!", s.at.Col)
	}
	return s.text(day)
}

// showDuration writes such as PT01H30M00S as the other formats' times are written.
func showDuration(stored string) string {
	length, err := time.ParseDuration(strings.ToLower(strings.TrimPrefix(stored, "PT")))
	if err != nil {
		return "time " + stored
	}
	return numberFormat{kind: duration}.show(length.Hours()/24, false)
}
