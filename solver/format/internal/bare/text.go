package bare

import (
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

// text is the rows of a sheet that have numbers.
type text struct {
	sheet *worksheet.Sheet
	lines []line
	// isLaidOut is set if there are words or empty cells, which a table's layout may explain.
	isLaidOut bool
}

// line is some cells of one row.
type line struct {
	row  int
	cols []int
	// said is what a heading above the row calls it, if anything does.
	said words.Role
	// isApart is set if an empty row or a heading comes before it.
	isApart bool
}

// textOf fails if a row of numbers has a name.
func textOf(sheet *worksheet.Sheet) (t text, isBare bool) {
	t.sheet = sheet
	rows, width := sheet.Size()
	all := make([]int, width)
	for col := range all {
		all[col] = col
	}
	var next line
	for row := range rows {
		cells := sheet.Row(row)
		next.row, next.cols = row, all[:cells.Len()]
		if isNamed := t.passWords(&next); isNamed {
			return t, false
		}
		if isEmpty := func(col int) bool { return cells.At(col) == 0 }; slices.ContainsFunc(next.cols, isEmpty) {
			next.cols = slices.DeleteFunc(slices.Clone(next.cols), isEmpty)
		}
		if len(next.cols) == 0 {
			next.isApart = true
			continue
		}
		hasHoles := next.cols[len(next.cols)-1]-next.cols[0] >= len(next.cols)
		t.isLaidOut = t.isLaidOut || hasHoles || len(t.lines) > 0 && next.cols[0] != t.lines[0].cols[0]
		const bytesPerLine = 200 // with its copies in the forms that fit
		sheet.Hold(bytesPerLine)
		t.lines, next = append(t.lines, next), line{}
		if len(t.lines) == 1 && t.isLaidOut && len(t.lines[0].cols) > 2 {
			return t, false // a table with a header, as it has no sizes
		}
	}
	return t, len(t.lines) > 0
}

// passWords takes a heading or a comment off a line, and reports whether its words are a name instead.
func (t *text) passWords(l *line) (isNamed bool) {
	cells := t.sheet.Row(l.row)
	is := func(kind worksheet.Kind) func(int) bool {
		return func(col int) bool { return t.sheet.Kind(cells.At(col)) == kind }
	}
	first := slices.IndexFunc(l.cols, is(worksheet.Text))
	if first < 0 {
		return false
	}
	isComment := strings.ContainsAny(t.sheet.Text(cells.At(first))[:1], "#/%;`")
	leads := !slices.ContainsFunc(l.cols[:first], func(col int) bool { return !is(worksheet.Empty)(col) })
	// Only plain text may have a title with a number in it, and only at its start.
	mayBeTitle := len(t.lines) == 0 && t.sheet.Format == "Text"
	if leads && !isComment && !mayBeTitle && slices.ContainsFunc(l.cols, is(worksheet.Number)) {
		return true
	}
	if isComment || leads {
		l.said, l.cols = saidIn(t.sheet, cells, first), l.cols[:first]
	}
	isTitle := leads && len(t.lines) == 0 && l.said == 0 && (cells.Len() == first+1 || t.sheet.Row(l.row+1).Len() == 0)
	t.isLaidOut = t.isLaidOut || !isComment && !isTitle
	return false
}

// saidIn returns the one part of a problem that a row's words name, or 0.
func saidIn(sheet *worksheet.Sheet, cells worksheet.Row, from int) (said words.Role) {
	for col := from; col < cells.Len(); col++ {
		said |= sheet.Word(cells.At(col)).Roles & (words.Supply | words.Demand | words.Cost)
	}
	if said&(said-1) != 0 {
		return 0
	}
	return said
}

// sizeAt returns the number in a cell, if it can be a size.
func (t text) sizeAt(l line, i int) (size int, found bool) {
	value, plain := t.sheet.At(l.row, l.cols[i]).Value("")
	units, whole := value.Units(0)
	return int(min(units, math.MaxInt32)), plain && whole && units > 0
}

// sizes returns the two sizes at the start, and how many lines they take: one or two, or else none.
func (t text) sizes() (sizes [2]int, lines int) {
	count := 0
	for i, l := range t.lines[:min(len(t.lines), 2)] {
		for k := range l.cols {
			size, found := t.sizeAt(l, k)
			if !found || count == 2 {
				return sizes, 0
			}
			sizes[count], count = size, count+1
		}
		if count == 2 {
			return sizes, i + 1
		}
	}
	return sizes, 0
}

func (t text) miscount(settings intake.Settings) (fault *intake.Error, isCertain bool) {
	sizes, taken := t.sizes()
	if taken == 0 || t.lines[0].row > 0 && t.sheet.Format != "Text" {
		return nil, false
	}
	m, n, rest, count := sizes[0], sizes[1], t.lines[taken:], 0
	for _, l := range rest {
		count += len(l.cols)
	}
	at := t.sheet.RowPlace(t.lines[taken-1].row)
	fault = at.Errorf("sizes of %s need %s after them, but there are %s", phrase.Size(m, n), phrase.Count(m+n+m*n, "number"), phrase.Int(count))
	if count == m+n+m*n {
		fault = at.Errorf("after the sizes should come %s and %s, each ending a row", phrase.Count(m, "supply value"), phrase.Count(n, "demand value"))
	}
	settings.Progress = nil
	if tooLarge, is := errors.AsType[*intake.Error](settings.CheckTable(at, m, n)); is {
		fault = tooLarge
	}
	startsRight := len(rest) > 1 && len(rest[0].cols) == m && len(rest[1].cols) == n
	isWide := len(rest) >= min(m, n) && len(rest) > 1 && len(rest[1].cols) > 2 && slices.Contains([]int{m, n, m + 1, n + 1}, len(rest[1].cols))
	return fault, !t.isLaidOut && isWide || t.sheet.Format == "Text" && startsRight || count == m+n+m*n && len(rest) > 1
}
