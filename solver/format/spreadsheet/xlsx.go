package spreadsheet

import (
	"archive/zip"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/stoppable"
)

// The size of a worksheet.
const (
	MaxRows    = excelize.TotalRows
	MaxColumns = excelize.MaxColumns
)

const maxCellLength = excelize.TotalCellChars

// ErrTextTooLong is the error of [WriteXLSX] for a text that no cell can hold.
var ErrTextTooLong = errors.New("a text is longer than the 32,767 characters that a workbook's cell holds: take CSV instead")

// WriteXLSX writes a workbook with a sheet for each table. A number with more digits
// than a spreadsheet keeps is written as text, so that none of them is lost. It stops
// with ctx's error soon after ctx ends.
func WriteXLSX(ctx context.Context, w io.Writer, tables ...Table) (err error) {
	book := excelize.NewFile()
	// The workbook is packed in memory before its first byte is written.
	book.SetZipWriter(func(packed io.Writer) excelize.ZipWriter { return zip.NewWriter(stoppable.Writer(ctx, packed)) })
	defer func() { err = errors.Join(err, book.Close()) }()
	bold, err := book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	if err != nil {
		return err
	}
	taken := map[string]bool{}
	for i, table := range tables {
		name := sheetName(table.Name, i, taken)
		if i == 0 {
			err = book.SetSheetName(book.GetSheetName(0), name)
		} else {
			_, err = book.NewSheet(name)
		}
		if err == nil {
			err = writeSheet(ctx, book, name, table, bold)
		}
		if err != nil {
			return fmt.Errorf("write sheet %q: %w", name, err)
		}
	}
	return book.Write(w)
}

// sheetName makes a name that a workbook accepts and does not have yet.
func sheetName(name string, index int, taken map[string]bool) string {
	const longest = 24 // of 31, which leaves room for a number
	runes := []rune(strings.Map(func(r rune) rune {
		if r < ' ' || strings.ContainsRune(`:\/?*[]'`, r) || r > 0xffff {
			return ' '
		}
		return r
	}, name))
	base := strings.TrimSpace(string(runes[:min(len(runes), longest)]))
	for name = base; name == "" || taken[strings.ToLower(name)]; index++ {
		name = strings.TrimSpace(fmt.Sprintf("%s %d", base, index+1))
	}
	taken[strings.ToLower(name)] = true
	return name
}

func writeSheet(ctx context.Context, book *excelize.File, name string, table Table, bold int) error {
	stream, err := book.NewStreamWriter(name)
	if err != nil {
		return err
	}
	for col, width := range columnWidths(table) {
		if err := stream.SetColWidth(col+1, col+1, float64(width)); err != nil {
			return err
		}
	}
	var values []any
	line := 0
	for row := range table.Rows {
		if err := ctx.Err(); err != nil {
			return err
		}
		values = values[:0]
		for _, cell := range row {
			// The library would cut it short in silence.
			if len(cell.text) > maxCellLength && len(utf16.Encode([]rune(cell.text))) > maxCellLength {
				return ErrTextTooLong
			}
			values = append(values, cell.value(bold))
		}
		line++
		if err := stream.SetRow(fmt.Sprint("A", line), values); err != nil {
			return err
		}
	}
	return stream.Flush()
}

// columnWidths fits the first columns to the first rows.
func columnWidths(table Table) []int {
	const sample, narrowest, widest = 100, 10, 60
	var widths []int
	rows := 0
	for row := range table.Rows {
		for col, cell := range row[:min(len(row), sample)] {
			if col == len(widths) {
				widths = append(widths, narrowest)
			}
			length := max(utf8.RuneCountInString(cell.text), len(cell.number.String()))
			widths[col] = max(widths[col], min(length+2, widest))
		}
		if rows++; rows == sample {
			break
		}
	}
	return widths
}

func (c Cell) value(bold int) any {
	switch c.kind {
	case text:
		return c.text
	case heading:
		return excelize.Cell{StyleID: bold, Value: c.text}
	case number:
		if fitsSpreadsheet(c.number) {
			return c.number.Float64()
		}
		return c.number.String()
	default:
		return nil
	}
}

// fitsSpreadsheet reports whether d has at most the 15 digits that spreadsheets keep.
func fitsSpreadsheet(d decimal.Decimal) bool {
	units, fits := d.Abs().Units(d.Places())
	return fits && units < 1e15 && d.Places() < 300
}
