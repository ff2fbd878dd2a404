package textfile

import (
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// isRule reports whether a text is a drawn line, rather than a row of signs or of closed lanes.
func isRule(text string) bool {
	return strings.Trim(text, "-=+:_ ") == "" && slices.ContainsFunc(strings.Fields(text), func(run string) bool { return len(run) > 2 })
}

// maxAlignedCells is more than any table in a sample has. Short lines under a wide one
// could have far more, as each is given every column.
const maxAlignedCells = 2 * sampleSize

// splitAligned cuts lines at the gutters that run through all the rows of a table.
// That keeps names with spaces whole and empty cells in their columns. It fails if
// the rows are not aligned.
func splitAligned(lines []string) (rows [][]string, aligned bool) {
	if slices.ContainsFunc(lines, func(line string) bool { return strings.Contains(line, "\t") }) {
		return nil, false
	}
	var table [][]rune
	inTable := make([]bool, len(lines))
	for i, line := range lines {
		// A title has single spaces only, and starts at the margin.
		spread := strings.Contains(strings.TrimRight(line, " "), "  ")
		if inTable[i] = !isComment(line) && !standsAlone(lines, i) && (spread || crowded(line)); inTable[i] {
			table = append(table, []rune(line))
		}
	}
	cuts := gutters(table)
	if len(table) < 2 || len(cuts) == 0 || count(lines, func(line string) bool { return line != "" })*len(cuts) > maxAlignedCells {
		return nil, false
	}
	holes, cells := 0, 0
	for i, line := range lines {
		row, fits := cutAt([]rune(line), cuts)
		l := cutLine{text: line, cells: row, fits: fits, inTable: inTable[i], followsTable: i > 0 && inTable[i-1]}
		l.leadsNumbers = i+1 < len(lines) && endsInNumber(lines[i+1])
		l.leadsTable = l.leadsNumbers && inTable[i+1]
		switch {
		case isComment(line):
			row = []string{line}
		case standsAlone(lines, i):
			alone, _ := splitParagraph(lines[i : i+1])
			row = alone[0]
		case l.isAskew(len(cuts)):
			return nil, false
		case l.isProse():
			row = []string{line}
		case l.inTable && slices.ContainsFunc(row, holdsSeveral):
			return nil, false
		case l.inTable:
			holes, cells = holes+count(row, func(cell string) bool { return cell == "" }), cells+len(row)
		}
		rows = append(rows, row)
	}
	// Rows that are not aligned can still leave gutters, with cells strewn between.
	return rows, 2*holes < cells && !hidesColumn(rows)
}

// cutLine is a line as the gutters cut it, with what is known of its neighbours.
type cutLine struct {
	text  string
	cells []string
	// fits is set if no gutter runs through a word.
	fits, inTable                          bool
	followsTable, leadsTable, leadsNumbers bool
}

// isAskew reports whether the line is one of the table's rows or its header, but does not keep to its columns.
func (l cutLine) isAskew(gutters int) bool {
	isOneCell := count(l.cells, func(cell string) bool { return cell != "" }) == 1
	isRow := endsInNumber(l.text) && (l.followsTable || l.leadsTable)
	if isRow && (!l.fits || isOneCell && l.followsTable) {
		return true
	}
	if l.fits {
		return l.inTable && gap.MatchString(strings.TrimSpace(l.text)) && cutsPhrase(l.cells, l.text)
	}
	fields := len(strings.Fields(l.text))
	mayBeHeader := l.leadsNumbers && fields >= gutters && !isTitle(l.text)
	return mayBeHeader && (fields > 2 || l.text[0] == ' ' || words.IsSign(l.text[:1]))
}

func (l cutLine) isProse() bool {
	return !l.fits || !l.inTable && (isTitle(l.text) || !endsInNumber(l.text) && !l.leadsNumbers)
}

func holdsSeveral(cell string) bool {
	return count(strings.Fields(cell), isNumber) > 1 || gap.MatchString(cell)
}

// hidesColumn reports whether one long label has blocked a gutter, so that the names under it end in
// a column of numbers. Names such as "Plant 1" and "Plant 2" need their numbers to differ.
func hidesColumn(rows [][]string) bool {
	stems, endings := map[string]bool{}, 0
	for _, row := range rows {
		if len(row) < 2 {
			continue
		}
		if cut := strings.LastIndexByte(row[0], ' '); cut > 0 && isNumber(row[0][cut+1:]) {
			stems[strings.TrimSpace(row[0][:cut])], endings = true, endings+1
		}
	}
	return endings > 1 && len(stems) == endings && 2*endings > len(rows)
}

// cutsPhrase reports whether a line that has wide gaps is also cut within "Fixed cost" or "Plant 1".
func cutsPhrase(row []string, line string) bool {
	for i := 1; i < len(row); i++ {
		if row[i-1] != "" && row[i] != "" && strings.Contains(line, row[i-1]+" "+row[i]) && (!isNumber(row[i]) && words.GoTogether(row[i-1], row[i]) || isNumberedPlace(row[i-1]+" "+row[i])) {
			return true
		}
	}
	return false
}

// standsAlone reports whether a line is a title, or a label and its number, between empty lines.
func standsAlone(lines []string, i int) bool {
	isEmpty := func(i int) bool { return i < 0 || i == len(lines) || strings.TrimSpace(lines[i]) == "" }
	isDoubleSpaced := len(lines) > 4 && !slices.ContainsFunc([]int{1, 3, 5}, func(i int) bool { return i < len(lines) && !isEmpty(i) })
	return len(lines) > 1 && !isDoubleSpaced && !isEmpty(i) && isEmpty(i-1) && isEmpty(i+1) && lines[i][0] != ' ' &&
		(count(strings.Fields(lines[i]), isNumber) < 2 || isSentence(lines[i]))
}

// gutters returns where each column after the first starts.
func gutters(table [][]rune) []int {
	var inked []bool
	for _, line := range table {
		inked = append(inked, make([]bool, max(len(line)-len(inked), 0))...)
		for at, letter := range line {
			inked[at] = inked[at] || letter != ' '
		}
	}
	var cuts []int
	for at := slices.Index(inked, true) + 2; at < len(inked); at++ {
		if inked[at] && !inked[at-1] && (!inked[at-2] || !withinName(table, at-1)) {
			cuts = append(cuts, at)
		}
	}
	return cuts
}

// withinName reports whether a gutter one space wide only runs through names such as
// "Plant 1": in a table that has wider gutters, and with no number to its left.
func withinName(table [][]rune, gutter int) bool {
	const near = 40
	joins := false
	for _, line := range table {
		if gutter+1 >= len(line) {
			continue
		}
		left := string(line[max(gutter-near, 0):gutter])
		if word := left[strings.LastIndexByte(left, ' ')+1:]; isNumber(word) {
			return false
		} else if word != "" && line[gutter+1] == ' ' {
			return false
		} else if word != "" {
			joins = joins || strings.Contains(strings.TrimSpace(string(line)), "  ")
		}
	}
	return joins
}

// cutAt splits a line, unless one of its words lies across a gutter.
func cutAt(line []rune, cuts []int) (row []string, fits bool) {
	from := 0
	for _, cut := range cuts {
		if cut <= len(line) && line[cut-1] != ' ' {
			return nil, false
		}
		row = append(row, strings.TrimSpace(string(line[min(from, len(line)):min(cut, len(line))])))
		if from = cut; len(line) == 0 {
			return nil, true
		}
	}
	return append(row, strings.TrimSpace(string(line[min(from, len(line)):]))), true
}

func fill(sheet *worksheet.Sheet, rows [][]string) error {
	var cells []worksheet.Cell
	for _, row := range rows {
		cells = cells[:0]
		for col, text := range row {
			cells = append(cells, sheet.Parse([]byte(text), col))
		}
		if err := sheet.Append(cells); err != nil {
			return err
		}
	}
	return nil
}
