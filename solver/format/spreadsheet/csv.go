package spreadsheet

import (
	"bufio"
	"io"
	"strings"
)

// WriteCSV writes the tables one below the other, with an empty line between them.
// Text that a spreadsheet would take for a formula gets an apostrophe before it.
func WriteCSV(w io.Writer, tables ...Table) error {
	buffered := bufio.NewWriter(w)
	var line []byte
	for i, table := range tables {
		if i > 0 {
			line = append(line, '\n')
		}
		for row := range table.Rows {
			for col, cell := range row {
				if col > 0 {
					line = append(line, ',')
				}
				line = cell.appendCSV(line)
			}
			line = append(line, '\n')
			if _, err := buffered.Write(line); err != nil {
				return err
			}
			line = line[:0]
		}
	}
	return buffered.Flush()
}

func (c Cell) appendCSV(line []byte) []byte {
	if c.kind == number {
		return c.number.Append(line)
	}
	s := c.text
	if trimmed := strings.TrimLeft(s, " "); trimmed != "" && strings.ContainsRune("=+-@\t\r\n", rune(trimmed[0])) {
		s = "'" + s
	}
	// Quoting the other usual separators keeps a formula from starting after one.
	if !strings.ContainsAny(s, "\",;|\t\r\n") {
		return append(line, s...)
	}
	return append(append(append(line, '"'), strings.ReplaceAll(s, `"`, `""`)...), '"')
}
