package format_test

import (
	"encoding/csv"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

// layoutFile is a file of a case. Its text is for people, and differs from its content in a workbook.
type layoutFile struct {
	name, text string
	content    []byte
}

// medium is a kind of file.
type medium string

const (
	commaText     medium = "CSV"
	semicolonText medium = "CSV with semicolons"
	barText       medium = "CSV with bars"
	tabText       medium = "TSV"
	markdownText  medium = "Markdown"
	alignedText   medium = "aligned text"
	unevenText    medium = "unevenly spaced text"
	workbookFile  medium = "XLSX"
)

func (c *layoutCase) chooseMedium() {
	media := []medium{commaText, commaText, commaText, commaText, semicolonText, semicolonText, tabText, tabText, barText, alignedText, alignedText}
	if c.layout != bareLayout {
		media = append(media, markdownText)
	}
	if c.layout != solverLayout { // whose gaps need columns to stand in
		media = append(media, unevenText, unevenText)
	}
	if c.medium = oneOf(c, media...); c.IntN(25) == 0 {
		c.medium = workbookFile
	}
	c.note(string(c.medium))
}

// blank is a cell with nothing to say. Where no columns line up, it has to be seen.
func (c *layoutCase) blank() string {
	if c.medium == unevenText {
		return "-"
	}
	return ""
}

// page is the blocks of one file or sheet.
type page struct {
	name   string
	blocks []block
}

func (c *layoutCase) write(blocks []block) {
	pages := c.paginate(blocks)
	if c.medium == workbookFile {
		c.files = []layoutFile{c.workbook(pages)}
		return
	}
	decimalComma := (c.medium == semicolonText || c.medium == tabText) && c.IntN(2) == 0
	for _, p := range pages {
		var text, extension string
		switch c.medium {
		case markdownText:
			text, extension = paragraphs(p, c.markdown), ".md"
		case alignedText:
			text, extension = paragraphs(p, c.aligned), ".txt"
		case unevenText:
			text, extension = paragraphs(p, c.uneven), ".txt"
		case tabText:
			text, extension = c.delimited(c.grid(p), '\t', decimalComma), ".tsv"
		default:
			delimiter := map[medium]rune{commaText: ',', semicolonText: ';', barText: '|'}[c.medium]
			text, extension = c.delimited(c.grid(p), delimiter, decimalComma), ".csv"
		}
		c.files = append(c.files, layoutFile{strings.ToLower(p.name) + extension, text, []byte(text)})
	}
}

// paginate puts the blocks on one page or each on its own, in any order.
func (c *layoutCase) paginate(blocks []block) []page {
	var title []block
	if c.has(25, "a title") {
		title = []block{c.title()}
	}
	order := func(blocks []block) []block {
		if len(blocks) > 1 && c.has(35, "tables in any order") {
			return shuffled(c, blocks)
		}
		return blocks
	}
	if len(blocks) == 1 || c.layout == solverLayout || !c.has(30, "several files or sheets") {
		return []page{{"Data", append(title, order(blocks)...)}}
	}

	var pages []page
	taken := map[string]int{}
	for _, b := range order(blocks) {
		name := b.name
		if taken[name]++; taken[name] > 1 {
			name += " (2)"
		}
		if b.list && c.medium != markdownText && c.has(20, "a list headed only by its file's name") {
			pages = append(pages, page{name, []block{{rows: b.rows[1:]}}})
			continue
		}
		pages, title = append(pages, page{name, append(title, b)}), nil
	}
	return pages
}

// grid sets a page's blocks below or beside one another.
func (c *layoutCase) grid(p page) (rows [][]string) {
	top, margin := 0, 0
	if c.has(15, "an offset") {
		top, margin = c.IntN(4), c.IntN(3)
	}
	left, width := margin, 0
	for i, b := range p.blocks {
		switch {
		case i == 0:
		case !p.blocks[i-1].title && !c.rowsByConvention() && c.has(25, "tables side by side"):
			left = width + 1 + c.IntN(2)
		case c.naming.hasLetters() && c.has(5, "no blank row between tables"):
			top, left, width = len(rows), margin, 0
		default:
			top, left, width = len(rows)+1+c.IntN(2), margin, 0
		}
		for r, row := range b.lines() {
			for len(rows) <= top+r {
				rows = append(rows, nil)
			}
			rows[top+r] = append(paddedTo(rows[top+r], left), row...)
			width = max(width, left+len(row))
		}
	}
	return rows
}

func (b block) lines() [][]string {
	if b.caption == "" {
		return b.rows
	}
	return slices.Concat([][]string{{b.caption}}, b.rows)
}

func paddedTo(row []string, width int) []string {
	return slices.Concat(row, make([]string, max(0, width-len(row))))
}

var fractionCell = regexp.MustCompile(`^[-$]?\d+\.\d+$`)

func (c *layoutCase) delimited(rows [][]string, delimiter rune, decimalComma bool) string {
	width := 0
	if c.IntN(2) == 0 { // as a spreadsheet saves it
		width = len(transposed(rows))
	}
	var text strings.Builder
	w := csv.NewWriter(&text)
	w.Comma = delimiter
	for r := range rows {
		rows[r] = paddedTo(rows[r], width)
		for i, cell := range rows[r] {
			if decimalComma && fractionCell.MatchString(cell) {
				c.note("decimal commas")
				rows[r][i] = strings.Replace(cell, ".", ",", 1)
			}
		}
	}
	c.must(w.WriteAll(rows))
	return text.String()
}

// paragraphs writes each block on its own, with a blank line between them.
func paragraphs(p page, lines func(block) []string) string {
	var parts []string
	for _, b := range p.blocks {
		parts = append(parts, strings.Join(lines(b), "\n")+"\n")
	}
	return strings.Join(parts, "\n")
}

func (c *layoutCase) markdown(b block) (lines []string) {
	if b.caption != "" {
		lines = []string{oneOf(c, "## ", "") + b.caption, ""}
	}
	for i, row := range b.rows {
		lines = append(lines, "| "+strings.Join(row, " | ")+" |")
		if i == 0 {
			lines = append(lines, strings.Repeat("| --- ", len(row))+"|")
		}
	}
	return lines
}

func (c *layoutCase) aligned(b block) (lines []string) {
	if b.caption != "" {
		lines = []string{b.caption}
	}
	var widths []int
	for _, column := range transposed(b.rows) {
		width := 0
		for _, cell := range column {
			width = max(width, utf8.RuneCountInString(cell))
		}
		widths = append(widths, width)
	}
	right, gap := c.IntN(2) == 0, strings.Repeat(" ", 2+c.IntN(3))
	for _, row := range b.rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			width := -widths[i]
			if right && i > 0 {
				width = widths[i]
			}
			cells[i] = fmt.Sprintf("%*s", width, cell)
		}
		if len(row) > 1 && row[0] != "" && c.has(2, "a row out of line") {
			cells[0] += " "
		}
		lines = append(lines, strings.TrimRight(strings.Join(cells, gap), " "))
	}
	return lines
}

// uneven parts cells by any number of spaces, but by two or more if a cell has one in it.
func (c *layoutCase) uneven(b block) (lines []string) {
	least := 1
	if strings.Contains(strings.Join(slices.Concat(b.rows...), ""), " ") {
		least = 2
	}
	spread := oneOf(c, 1, 2, 4)
	for _, row := range b.lines() {
		var line strings.Builder
		for _, cell := range row {
			line.WriteString(cell + strings.Repeat(" ", least+c.IntN(spread)))
		}
		lines = append(lines, strings.TrimRight(line.String(), " "))
	}
	return lines
}

func (c *layoutCase) workbook(pages []page) layoutFile {
	book, file := excelize.NewFile(), layoutFile{name: "book.xlsx"}
	defer book.Close()
	for _, p := range pages {
		_, err := book.NewSheet(p.name)
		c.must(err)
		rows := c.grid(p)
		for r, row := range rows {
			values := make([]any, len(row))
			for i, cell := range row {
				values[i] = typedCell(cell)
			}
			c.must(book.SetSheetRow(p.name, fmt.Sprint("A", r+1), &values))
		}
		file.text += "--- sheet " + p.name + "\n" + c.delimited(rows, ',', false)
	}
	c.must(book.DeleteSheet("Sheet1"))
	content, err := book.WriteToBuffer()
	c.must(err)
	file.content = content.Bytes()
	return file
}

// typedCell makes a number of a text that is one, but lets a postcode keep its zero.
func typedCell(text string) any {
	if text == "" {
		return nil
	}
	if n, err := strconv.ParseFloat(text, 64); err == nil && strconv.FormatFloat(n, 'f', -1, 64) == text {
		return n
	}
	return text
}
