package workbook

import (
	"encoding/xml"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

const (
	maxRows, maxColumns = 1 << 20, 1 << 14
	// freeGaps and gapsPerCell bound the empty cells, which take memory but no room in the file.
	freeGaps, gapsPerCell = 1 << 24, 16
	// maxFormulas bounds what is remembered of a sheet's formulas.
	maxFormulas = 100_000
)

type storedCell struct {
	Reference string `xml:"r,attr"`
	Type      string `xml:"t,attr"`
	Style     int    `xml:"s,attr"`
	Formula   *struct {
		Text   string `xml:",chardata"`
		Shared string `xml:"si,attr"`
	} `xml:"f"`
	Value  *string  `xml:"v"`
	Inline richText `xml:"is"`
}

// sheetReader turns a worksheet's elements into rows.
type sheetReader struct {
	*book
	sheet      *worksheet.Sheet
	row        []worksheet.Cell
	at         worksheet.Position // of the last cell or row seen
	sharedSums map[string]bool
	// longTexts has the cells of long shared texts, which are slow to look up anew.
	longTexts map[int]worksheet.Cell
}

func (b *book) readSheet(part string, sheet *worksheet.Sheet) error {
	r := &sheetReader{book: b, sheet: sheet, at: worksheet.Position{Row: -1}, sharedSums: map[string]bool{}, longTexts: map[int]worksheet.Cell{}}
	sheet.Model.Sums = map[worksheet.Position]bool{}
	err := b.each(part, maxCell, func(decoder *xml.Decoder, element xml.StartElement) error {
		switch element.Name.Local {
		case "row":
			return r.startRow(element)
		case "c":
			var stored storedCell
			if err := decoder.DecodeElement(&stored, &element); err != nil {
				return err
			}
			return r.add(&stored)
		case "extLst", "AlternateContent", "controls", "oleObjects": // their anchors have elements named row
			return errSkip
		}
		return nil
	})
	if err != nil {
		return err
	}
	return sheet.Append(r.row)
}

func (r *sheetReader) startRow(element xml.StartElement) error {
	next := r.at.Row + 1
	for _, attribute := range element.Attr {
		if attribute.Name.Local == "r" {
			number, _ := strconv.Atoi(attribute.Value)
			next = number - 1
		}
	}
	if next <= r.at.Row || next >= maxRows {
		return damaged("the rows of sheet %q are out of order", r.sheet.Name)
	}
	r.at = worksheet.Position{Row: next, Col: -1}
	return nil
}

func (r *sheetReader) add(stored *storedCell) error {
	at, ok := worksheet.Position{Row: r.at.Row, Col: r.at.Col + 1}, true
	if stored.Reference != "" {
		at, ok = worksheet.ParsePosition(stored.Reference)
	}
	if !ok || at.Row != r.at.Row || at.Row < 0 || at.Col <= r.at.Col || at.Col >= maxColumns {
		return damaged("the cells of sheet %q are out of order", r.sheet.Name)
	}
	r.at = at
	if stored.Formula == nil && stored.Value == nil && stored.Type != "inlineStr" {
		return nil // only a style, perhaps a million rows down
	}
	for rows, _ := r.sheet.Size(); rows < at.Row; rows++ {
		if err := r.sheet.Append(r.row); err != nil {
			return err
		}
		r.row, r.gaps = r.row[:0], r.gaps+1
	}
	r.cells, r.gaps = r.cells+1, r.gaps+at.Col-len(r.row)
	if r.gaps > freeGaps+gapsPerCell*r.cells {
		return intake.Place{}.TooLarge("the cells of sheet %q lie too far apart", r.sheet.Name)
	}
	cell, ok := r.cell(stored)
	if !ok {
		return r.sheet.Place(at).Errorf("the cell is damaged")
	}
	r.row = append(append(r.row, make([]worksheet.Cell, at.Col-len(r.row))...), cell)
	if stored.Formula != nil {
		r.sheet.AddFormula(at, stored.Formula.Text)
		r.noteFormula(stored.Formula.Text, stored.Formula.Shared)
	}
	return nil
}

func (r *sheetReader) cell(stored *storedCell) (cell worksheet.Cell, ok bool) {
	text := stored.Inline.String()
	if stored.Value != nil && stored.Type != "inlineStr" {
		text = strings.TrimSpace(*stored.Value)
	}
	switch {
	case text == "" && stored.Formula != nil && (stored.Value == nil || stored.Type != "str"):
		return r.sheet.Uncalculated(), true
	case text == "":
		return 0, true
	}
	switch stored.Type {
	case "s":
		index, err := strconv.Atoi(text)
		if err != nil || index < 0 || index >= len(r.strings) {
			return 0, false
		}
		return r.sharedText(index), true
	case "b":
		text = strings.ToUpper(strconv.FormatBool(text != "0"))
	case "", "n":
		value, err := strconv.ParseFloat(text, 64)
		switch {
		case err != nil || math.IsNaN(value) || math.IsInf(value, 0):
		case uint(stored.Style) < uint(len(r.isDate)) && r.isDate[stored.Style]:
			text = r.date(value)
		default:
			return r.sheet.Stored(meant(text, value, stored.Formula != nil)), true
		}
	}
	return r.sheet.Parse([]byte(text), r.at.Col), true
}

func (r *sheetReader) sharedText(index int) worksheet.Cell {
	cell, known := r.longTexts[index]
	if !known {
		text := r.strings[index]
		if cell = r.sheet.Parse([]byte(text), r.at.Col); len(text) > intake.MaxName {
			r.longTexts[index] = cell
		}
	}
	return cell
}

// meant undoes binary floating point: a typed 5.567 is saved as 5.5670000000000002,
// and a formula's result has noise beyond the 15 digits that a spreadsheet shows.
func meant(text string, value float64, calculated bool) decimal.Decimal {
	if whole, err := strconv.ParseInt(text, 10, 64); err == nil {
		return decimal.FromInt(whole)
	}
	digits := -1
	if calculated {
		digits = 14
	}
	return decimal.MustParse(strconv.FormatFloat(value, 'e', digits, 64))
}

// date keeps a date from passing as a number: spreadsheets turn a typed 1.5 into one.
func (b *book) date(serial float64) string {
	epoch := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	if b.date1904 {
		epoch = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	}
	return epoch.AddDate(0, 0, int(max(min(serial, 3e6), 0))).Format(time.DateOnly)
}

var sumProduct = regexp.MustCompile(`SUMPRODUCT\(([$A-Z0-9:]+)[,*] ?([$A-Z0-9:]+)\)`)

func (r *sheetReader) noteFormula(text, shared string) {
	model := &r.sheet.Model
	if len(model.Sums)+len(model.Factors)+len(r.sharedSums) > maxFormulas {
		return
	}
	const bytesPerNote = 64
	text = strings.ToUpper(strings.TrimLeft(text, "=+"))
	sums := strings.HasPrefix(text, "SUM")
	if text == "" {
		sums = r.sharedSums[shared]
	} else if shared != "" {
		r.memory.Hold(bytesPerNote + len(shared))
		r.sharedSums[shared] = sums
	}
	if sums {
		r.memory.Hold(bytesPerNote)
		model.Sums[r.at] = true
	}
	for _, match := range sumProduct.FindAllStringSubmatch(text, 4) {
		for _, operand := range match[1:] {
			if _, cells, ok := worksheet.ParseRange(operand); ok {
				r.memory.Hold(bytesPerNote)
				model.Factors = append(model.Factors, cells)
			}
		}
	}
}
