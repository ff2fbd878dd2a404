package datatable

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"
)

// WriteText aligns the columns for a terminal, and marks winners with an asterisk. A
// table without columns is a paragraph: its title, and the lines of its note.
func WriteText(w io.Writer, tables ...Table) error {
	out := bufio.NewWriter(w)
	for i, t := range tables {
		if i > 0 {
			out.WriteByte('\n')
		}
		if t.Title != "" {
			fmt.Fprintln(out, printable(t.Title))
		}
		for line := range strings.Lines(t.Note) {
			fmt.Fprintln(out, printable(strings.TrimSuffix(line, "\n")))
		}
		if len(t.Columns) == 0 {
			continue
		}
		if t.Title+t.Note != "" {
			out.WriteByte('\n')
		}
		writeGrid(out, t)
	}
	return out.Flush()
}

func writeGrid(out *bufio.Writer, t Table) {
	headings := make([]Cell, len(t.Columns))
	for i, column := range t.Columns {
		headings[i].Text = column.Heading
	}
	rows := append([][]Cell{headings}, t.rowsAndFooter()...)
	widths, marked := make([]int, len(t.Columns)), make([]bool, len(t.Columns))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell.Text))
			marked[i] = marked[i] || cell.Best
		}
	}
	for _, row := range rows {
		var line strings.Builder
		for i, cell := range row {
			layout := "%-*s"
			if t.Columns[i].Numeric {
				layout = "%*s"
			}
			fmt.Fprintf(&line, layout, widths[i], printable(cell.Text))
			switch {
			case cell.Best:
				line.WriteString("*  ")
			case marked[i]:
				line.WriteString("   ")
			default:
				line.WriteString("  ")
			}
		}
		fmt.Fprintln(out, strings.TrimRight(line.String(), " "))
	}
}
