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

// margin is the room that a column has beyond its text, in characters.
const margin = 3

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
	styles := styleSheet{book, map[styleKey]int{{}: 0}}
	taken := map[string]bool{}
	for i, table := range tables {
		name, widths := sheetName(table.Name, i, taken), columnWidths(table)
		if i == 0 {
			err = book.SetSheetName(book.GetSheetName(0), name)
		} else {
			_, err = book.NewSheet(name)
		}
		if err == nil {
			err = setUpPages(book, name, table, widths)
		}
		if err == nil {
			err = writeSheet(ctx, book, name, table, widths, styles)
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

// setUpPages has a sheet with a header print no wider than the paper, with its headings on each page.
func setUpPages(book *excelize.File, name string, table Table, widths []int) error {
	if table.PageHeader == "" {
		return nil
	}
	// A header holds 255 characters, and "&" begins a command.
	const longestHeader = 100
	header := []rune(table.PageHeader)
	if len(header) > longestHeader {
		header = append(header[:longestHeader], '…')
	}
	const widestUpright = 110
	orientation, across := "portrait", 0
	for _, width := range widths {
		if across += width; across > widestUpright {
			orientation = "landscape"
		}
	}
	err := errors.Join(
		book.SetSheetProps(name, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		book.SetPageLayout(name, &excelize.PageLayoutOptions{FitToWidth: new(1), FitToHeight: new(0), Orientation: &orientation}),
		book.SetHeaderFooter(name, &excelize.HeaderFooterOptions{OddHeader: "&L" + strings.ReplaceAll(string(header), "&", "&&"), OddFooter: "&L&A&R&P / &N"}))
	if err != nil || table.HeadingRow == 0 {
		return err
	}
	return book.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", Scope: name, RefersTo: fmt.Sprintf("'%s'!$%d:$%[2]d", name, table.HeadingRow)})
}

func writeSheet(ctx context.Context, book *excelize.File, name string, table Table, widths []int, styles styleSheet) error {
	stream, err := book.NewStreamWriter(name)
	if err != nil {
		return err
	}
	for col, width := range widths {
		if err := stream.SetColWidth(col+1, col+1, float64(width)); err != nil {
			return err
		}
	}
	if frozen := table.HeadingRow; frozen > 0 {
		if err := stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: frozen, TopLeftCell: fmt.Sprint("A", frozen+1), ActivePane: "bottomLeft"}); err != nil {
			return err
		}
	}
	var values []any
	line := 0
	for row := range table.Rows {
		if err := ctx.Err(); err != nil {
			return err
		}
		line++
		values = values[:0]
		for _, cell := range row {
			// The library would cut it short in silence.
			if len(cell.text) > maxCellLength && len(utf16.Encode([]rune(cell.text))) > maxCellLength {
				return ErrTextTooLong
			}
			id, err := styles.id(styleKey{cell.style, line == table.HeadingRow})
			if err != nil {
				return err
			}
			values = append(values, cell.value(id))
		}
		if err := stream.SetRow(fmt.Sprint("A", line), values, excelize.RowOpts{Height: rowHeight(row, widths)}); err != nil {
			return err
		}
	}
	return stream.Flush()
}

// rowHeight makes room for wrapped text, which not every spreadsheet does on opening a file. It is 0 for the usual height.
func rowHeight(row []Cell, widths []int) (points float64) {
	const linePoints, titlePoints = 15, 21
	for col, cell := range row[:min(len(row), len(widths))] {
		if cell.style.Layout == Title {
			points = max(points, titlePoints)
		} else if cell.style.Layout == Wrapped && cell.length() > widths[col]-margin {
			// Words are not split, so a line is seldom full.
			lines := 1 + cell.length()*8/7/widths[col]
			points = max(points, min(float64(lines*linePoints), excelize.MaxRowHeight))
		}
	}
	return points
}

// columnWidths fits the first columns to the first rows, and to the formatted numbers of all
// rows, since those cannot be read at all if they are cut.
func columnWidths(table Table) []int {
	const sample, narrowest, widest = 100, 10, 60
	var widths []int
	rows := 0
	for row := range table.Rows {
		for col, cell := range row[:min(len(row), sample)] {
			if col == len(widths) {
				widths = append(widths, narrowest)
			}
			if rows < sample || cell.style.Format != "" {
				widths[col] = max(widths[col], min(cell.length()+margin, widest))
			}
		}
		if rows++; rows == sample && table.HeadingRow == 0 {
			break
		}
	}
	return widths
}

// length is about how many characters the cell needs of its column.
func (c Cell) length() int {
	switch {
	case c.style.Layout == Title || c.style.Layout == Note:
		return 0
	case c.kind == number && c.style.Format != "" && fitsSpreadsheet(c.number):
		// A number that does not fit shows as ###, so this errs on the wide side.
		positive, _, _ := strings.Cut(c.style.Format, ";")
		return len(c.number.Round(0).String())*4/3 + utf8.RuneCountInString(positive) - len("#,##")
	default:
		return max(utf8.RuneCountInString(c.text), len(c.number.String()))
	}
}

func (c Cell) value(styleID int) (value any) {
	switch {
	case c.kind == text:
		value = c.text
	case c.kind == number && fitsSpreadsheet(c.number):
		value = c.number.Float64()
	case c.kind == number:
		value = c.number.String()
	}
	if styleID == 0 {
		return value
	}
	return excelize.Cell{StyleID: styleID, Value: value}
}

// fitsSpreadsheet reports whether d has at most the 15 digits that spreadsheets keep.
func fitsSpreadsheet(d decimal.Decimal) bool {
	units, fits := d.Abs().Units(d.Places())
	return fits && units < 1e15 && d.Places() < 300
}
