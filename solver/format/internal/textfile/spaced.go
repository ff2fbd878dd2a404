package textfile

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// splitSpaced cuts text whose cells are set apart by spaces. It tries gutters through the whole
// text, and then for each paragraph: gutters, gaps of two spaces or more, and single words.
func splitSpaced(text string) (rows [][]string, isLoose bool) {
	lines := strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimRight(text, "\r\n")), "\n")
	lines = slices.DeleteFunc(lines, isRule)
	if rows, aligned := splitAligned(lines); aligned {
		return rows, false
	}
	for len(lines) > 0 {
		end := slices.IndexFunc(lines, func(line string) bool { return strings.TrimSpace(line) == "" })
		if end < 0 {
			end = len(lines)
		}
		paragraph, isSure := splitParagraph(lines[:end])
		rows, isLoose = append(append(rows, paragraph...), nil), isLoose || !isSure
		lines = lines[min(end+1, len(lines)):]
	}
	return rows, isLoose
}

func splitParagraph(lines []string) (rows [][]string, isSure bool) {
	if len(lines) == 1 && isSentence(lines[0]) {
		return [][]string{lines}, true
	}
	byGaps, byWords := splitGaps(lines), splitWords(lines)
	// "970 690" is one number only if the row would otherwise be too long.
	hasSpacedNumber := func(row []string) bool {
		return slices.ContainsFunc(row, func(cell string) bool { return isNumber(cell) && count(strings.Fields(cell), isNumber) > 1 })
	}
	if isEven(lines, byGaps) && (!slices.ContainsFunc(byGaps, hasSpacedNumber) || !isEven(lines, byWords)) {
		return indented(lines, byGaps), true
	}
	// Two rows can line up by chance, so gutters count only where they explain a gap in a row.
	if isEven(lines, byWords) {
		return byWords, true
	}
	if rows, aligned := splitAligned(lines); aligned {
		return rows, true
	}
	return byWords, len(lines) < 2
}

// isSentence reports whether words follow a number, as in a title.
func isSentence(line string) bool {
	row := strings.Fields(line)
	first := slices.IndexFunc(row, func(word string) bool { return strings.ContainsAny(word[:1], "0123456789") })
	isWord := func(word string) bool { return !isNumber(word) && len(word) > 3 }
	return first > 0 && slices.ContainsFunc(row[first:], isWord) && !words.Of(line).Is(words.Amount|words.Cost)
}

var gap = regexp.MustCompile(`\s{2,}|\t`)

func splitGaps(lines []string) (rows [][]string) {
	for _, line := range lines {
		rows = append(rows, gap.Split(strings.TrimSpace(line), -1))
	}
	return rows
}

// isEven reports whether rows make a table: those with numbers have the same length, and so has the header.
func isEven(lines []string, rows [][]string) bool {
	width, isName, serials := 0, map[string]bool{}, map[string]string{}
	for _, row := range rows {
		if hasNumber(row) {
			width = max(width, len(row))
		}
		for _, cell := range row {
			if crowded(cell) {
				return false
			}
			if stem, serial, found := cutSerial(cell); found {
				isName[stem] = isName[stem] || serial == "1" || serials[stem] != "" && serials[stem] != serial && cell == row[0]
				serials[stem] = serial
			}
		}
	}
	// "Plant 2" is a name only beside another such.
	swallowsNumber := func(cell string) bool {
		stem, _, found := cutSerial(cell)
		return found && !isName[stem]
	}
	for i, row := range rows {
		isHeader := !hasNumber(row) && i+1 < len(rows) && hasNumber(rows[i+1])
		switch {
		case i > 0 && (slices.ContainsFunc(row, swallowsNumber) || len(row) == 1 && endsInNumber(row[0])):
			return false
		case isHeader && !fitsAsHeader(lines[i], row, width):
			return false
		case hasNumber(row) && len(row) != width && !isMargin(rows, i, width):
			return false
		}
	}
	return width > 1 && !hidesColumn(rows)
}

// cutSerial cuts a cell that is words and then a number.
func cutSerial(cell string) (stem, serial string, found bool) {
	cut := strings.LastIndexByte(cell, ' ')
	return cell[:max(cut, 0)], cell[cut+1:], cut > 0 && isNumber(cell[cut+1:]) && !isNumber(cell)
}

// fitsAsHeader allows a header to lack its corner, and a title in its place.
func fitsAsHeader(line string, row []string, width int) bool {
	lacksCorner := len(row) == width-1 && (line[0] == ' ' || len(row) == len(strings.Fields(line)))
	isCaption := len(row) == 1 && (words.Of(row[0]).Exact || strings.HasSuffix(row[0], ":"))
	return len(row) == width || lacksCorner || isCaption
}

// isMargin reports whether a short row is labelled as a margin, or is a first or last row without a name.
func isMargin(rows [][]string, i, width int) bool {
	row := rows[i]
	isEdge := i == 0 || i == len(rows)-1 || !hasNumber(rows[i-1])
	return words.Of(row[0]).Is(words.Aside) || isEdge && len(row) == width-1 && (isNumber(row[0]) || row[0] == "")
}

func hasNumber(row []string) bool { return slices.ContainsFunc(row, isNumber) }

// splitWords cuts lines at every run of spaces, but keeps the words of a label together.
func splitWords(lines []string) (rows [][]string) {
	for i, line := range lines {
		if endsInColon := strings.HasSuffix(strings.TrimSpace(line), ":") && strings.Count(line, ":") == 1; endsInColon || isComment(line) {
			rows = append(rows, []string{line})
		} else {
			rows = append(rows, wordsOf(line, i == 0))
		}
	}
	for start := 0; start < len(rows); {
		end := start + 1
		for end < len(rows) && hasNumber(rows[end]) == hasNumber(rows[start]) {
			end++
		}
		if hasNumber(rows[start]) {
			joinLabels(rows[start:end], len(lines) == 1)
		}
		start = end
	}
	for i, row := range rows {
		if !hasNumber(row) && len(row) > 1 && !words.IsSign(row[0]) {
			rows[i] = joinHeadings(lines[i], rows[i+1:])
		}
	}
	return indented(lines, rows)
}

// wordsOf cuts a line at its spaces, but not within a name such as "Plant 1" that wider gaps set apart.
func wordsOf(line string, mayBeHeader bool) (row []string) {
	cells := gap.Split(strings.TrimSpace(line), -1)
	keepsNames := len(cells) > 1 && (!mayBeHeader || !isSerial(cells[1]))
	for _, cell := range cells {
		if keepsNames && isNumberedPlace(cell) {
			row = append(row, cell)
		} else {
			row = append(row, strings.Fields(cell)...)
		}
	}
	return row
}

func isSerial(text string) bool { return len(text) == 1 && isNumber(text) }

func isNumberedPlace(cell string) bool {
	kind, serial, _ := strings.Cut(cell, " ")
	return isSerial(serial) && words.Of(kind).Exact && words.Of(kind).Tier != 0
}

// joinLabels makes one cell of the words before the numbers of each row: if they make a known phrase,
// or as far as the row is longer than those with one word. Otherwise they are columns, such as From and To.
func joinLabels(rows [][]string, standsAlone bool) {
	width := 0
	for _, row := range rows {
		if slices.IndexFunc(row, isNumber) == 1 {
			width = max(width, len(row))
		}
	}
	for i, row := range rows {
		count := slices.IndexFunc(row, isNumber)
		label := strings.Join(row[:count], " ")
		isPhrase := words.Of(label).Exactly(words.Aside|words.Price) || words.IsExtra(label) || words.IsPerDistance(label) ||
			strings.HasSuffix(label, ")") || standsAlone && words.Of(label).Is(words.Aside|words.Price) || words.TermOf(label) == words.TermUnclear && len(row) == count+1
		if !isPhrase {
			count = min(count, len(row)-width+1, width*count)
		}
		if count = max(count, min(len(label), 1)); count > 0 {
			rows[i] = append([]string{strings.TrimSuffix(strings.Join(row[:count], " "), ":")}, row[count:]...)
		}
	}
}

// isTitle reports whether a line is one phrase, such as "Unit cost" or "Lane minimums".
func isTitle(line string) bool {
	w, term := words.Of(line), words.TermOf(line)
	isOnePhrase := w.Exactly(words.Price|words.Flow|words.LaneCapacity) && term != words.TermUnclear || term.NeedsNetwork() || words.IsPast(line)
	return isOnePhrase && w.Tier == 0 && !w.Is(words.Name|words.Supply|words.Demand) && !gap.MatchString(strings.TrimSpace(line))
}

// joinHeadings cuts a line of words into as many headings as the rows below have cells. If it
// cannot, the line is one title: headings over the wrong columns would be worse than none.
func joinHeadings(line string, below [][]string) []string {
	width := 0
	for i := 0; i < len(below) && hasNumber(below[i]); i++ {
		width = max(width, len(below[i]))
	}
	title, row := strings.TrimSpace(line), wordsOf(line, false)
	if isTitle(title) || len(row) < width-1 && words.Of(title).Exact {
		return []string{title}
	}
	if line[0] == ' ' && len(row) >= width && width > 1 && !isNumber(below[0][0]) {
		width-- // it has no corner
	}
	if gapped := gap.Split(title, -1); len(row) > width && len(gapped) == width {
		return gapped
	}
	for i := len(row) - 2; i >= 0 && len(row) > width; i-- {
		if words.GoTogether(row[i], row[i+1]) {
			row = slices.Replace(row, i, i+2, row[i]+" "+row[i+1])
		}
	}
	if len(row) > width {
		return []string{title}
	}
	return row
}

// indented gives an empty cell to a short row that starts with a space, as a header without a corner
// does, and to a margin that must leap the other margin.
func indented(lines []string, rows [][]string) [][]string {
	width, isFlush, marginIsFirst := 0, false, false
	for i, row := range rows {
		if hasNumber(row) {
			width, isFlush = max(width, len(row)), isFlush || lines[i][0] != ' ' && !isNumber(row[0])
		}
	}
	for i, row := range rows {
		if isFlush && lines[i][0] == ' ' && len(row) < width {
			rows[i] = slices.Insert(row, 0, "")
		}
		switch row = rows[i]; {
		case len(row) == width && width > 2 && !isNumber(row[1]):
			marginIsFirst = words.Of(row[1]).Exactly(words.Amount)
		case marginIsFirst && len(row) == width-1 && words.Of(row[0]).Exactly(words.Amount) && !startsWithTotal(rows, i):
			rows[i] = slices.Insert(row, 1, "")
		}
	}
	return rows
}

// startsWithTotal reports whether a row's first number is the sum of its others, or of the second column.
func startsWithTotal(rows [][]string, i int) bool {
	value := func(cell string) float64 { parsed, _ := number.Scan(cell).Under(""); return parsed.Float64() }
	var along, down float64
	for _, cell := range rows[i][2:] {
		along += value(cell)
	}
	for k, row := range rows {
		if k != i && len(row) > 1 {
			down += value(row[1])
		}
	}
	first := value(rows[i][1])
	return len(rows[i]) > 2 && (math.Abs(first-along) < 1e-6 && len(rows[i]) > 3 || math.Abs(first-down) < 1e-6)
}
