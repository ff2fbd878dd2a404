package worksheet

import (
	"strconv"
	"strings"
)

// Position is a cell's row and column, from 0.
type Position struct{ Row, Col int }

// String writes the position as a spreadsheet does: B3.
func (p Position) String() string {
	letters := ""
	for col := p.Col + 1; col > 0; col = (col - 1) / 26 {
		letters = string(rune('A'+(col-1)%26)) + letters
	}
	return letters + strconv.Itoa(p.Row+1)
}

// ParsePosition reads such as B3 or $B$3.
func ParsePosition(text string) (Position, bool) {
	const mostLetters = 6
	text = strings.ReplaceAll(strings.TrimSpace(text), "$", "")
	col, letters := 0, 0
	for ; letters < min(len(text), mostLetters) && (text[letters]|0x20)-'a' < 26; letters++ {
		col = col*26 + int((text[letters]|0x20)-'a') + 1
	}
	row, err := strconv.ParseUint(text[letters:], 10, 31)
	return Position{int(row) - 1, col - 1}, err == nil && row > 0 && col > 0
}

// Range is a rectangle of cells, with both corners in it.
type Range struct{ First, Last Position }

func (r Range) String() string {
	if r.First == r.Last {
		return r.First.String()
	}
	return r.First.String() + ":" + r.Last.String()
}

// Contains reports whether a cell is in the range.
func (r Range) Contains(p Position) bool {
	return r.First.Row <= p.Row && p.Row <= r.Last.Row && r.First.Col <= p.Col && p.Col <= r.Last.Col
}

// Overlaps reports whether two ranges share a cell.
func (r Range) Overlaps(other Range) bool {
	return r.First.Row <= other.Last.Row && other.First.Row <= r.Last.Row && r.First.Col <= other.Last.Col && other.First.Col <= r.Last.Col
}

// ParseRange reads such as B2:D4 or 'Unit costs'!$B$2:$D$4.
func ParseRange(text string) (sheet string, r Range, ok bool) {
	if at := strings.LastIndexByte(text, '!'); at >= 0 {
		sheet, text = Unquote(text[:at]), text[at+1:]
	}
	from, to, two := strings.Cut(text, ":")
	if !two {
		to = from
	}
	a, firstOK := ParsePosition(from)
	b, lastOK := ParsePosition(to)
	r = Range{Position{min(a.Row, b.Row), min(a.Col, b.Col)}, Position{max(a.Row, b.Row), max(a.Col, b.Col)}}
	return sheet, r, firstOK && lastOK
}

// Unquote returns the name of a sheet as it stands before a range.
func Unquote(name string) string {
	if name = strings.TrimSpace(name); len(name) > 1 && name[0] == '\'' && name[len(name)-1] == '\'' {
		return strings.ReplaceAll(name[1:len(name)-1], "''", "'")
	}
	return name
}
