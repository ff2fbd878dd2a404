// Package steer applies the options "columns" and "ignore" to sheets, before anything is looked for
// in them. A role is given by rewriting a heading, so the finders need no second way to learn it.
package steer

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// Change is one entry of an option, as it was applied to a sheet.
type Change struct {
	entry entry
	Sheet *worksheet.Sheet
	// Ignored is the range that was erased, as the file has it, if any was.
	Ignored *worksheet.Range
	Note    string
}

// entry is such as "Sites!E=fixed-cost".
type entry struct{ option, sheet, place, role string }

func entriesOf(settings intake.Settings) (entries []entry, err error) {
	for _, option := range [][2]string{{intake.OptionIgnore, settings.Ignore}, {intake.OptionColumns, settings.Columns}} {
		for text := range strings.SplitSeq(option[1], ";") {
			e := entry{option: option[0], place: strings.TrimSpace(text), role: words.Ignore}
			if e.place == "" {
				continue
			}
			if e.option == intake.OptionColumns {
				at := strings.LastIndexByte(text, '=')
				e.place, e.role = strings.TrimSpace(text[:max(at, 0)]), strings.ToLower(strings.TrimSpace(text[at+1:]))
				if _, known := words.HeadingFor(e.role); !known || e.place == "" {
					return nil, intake.Place{}.Errorf(`%s is not a column and its role, such as "E=fixed-cost": the roles are %s`,
						number.Quote(text), strings.Join(words.RoleNames(), ", ")).SettledBy(e.option)
				}
			}
			if at := strings.LastIndexByte(e.place, '!'); at > 0 {
				e.sheet, e.place = worksheet.Unquote(e.place[:at]), e.place[at+1:]
			}
			entries = append(entries, e)
		}
	}
	return entries, nil
}

// Apply makes the changes that are about a sheet.
func Apply(sheet *worksheet.Sheet, settings intake.Settings) (changes []Change, err error) {
	entries, err := entriesOf(settings)
	entries = slices.DeleteFunc(entries, func(e entry) bool { return !e.isAbout(sheet, settings.Sheet) })
	// Of two roles for one column, the later holds.
	latest := map[worksheet.Position]entry{}
	for _, e := range entries {
		if at, found := e.headingOn(sheet); found && e.option == intake.OptionColumns {
			if earlier, isTaken := latest[at]; isTaken && earlier != e {
				changes = append(changes, Change{entry: earlier, Sheet: sheet})
			}
			latest[at] = e
		}
	}
	for _, e := range entries {
		if slices.ContainsFunc(changes, func(c Change) bool { return c.entry == e }) {
			continue
		}
		if change, applies := e.apply(sheet); applies {
			changes = append(changes, change)
		}
	}
	return changes, err
}

// isAbout reports whether the entry names the sheet, or none. An address then means the chosen one, if any is.
func (e entry) isAbout(sheet *worksheet.Sheet, chosen string) bool {
	name := e.sheet
	if name == "" && sheet.Name != "" && e.isAddress() {
		name = chosen
	}
	return name == "" || intake.Key(name) == intake.Key(sheet.Title()) || strings.EqualFold(name, path.Base(sheet.File))
}

// Check refuses an entry that changed nothing, and an address that fits several sheets.
func Check(changes []Change, settings intake.Settings) error {
	entries, err := entriesOf(settings)
	for _, e := range entries {
		var titles []string
		for _, change := range changes {
			if change.entry == e && !slices.Contains(titles, change.Sheet.Title()) {
				titles = append(titles, change.Sheet.Title())
			}
		}
		switch {
		case titles == nil:
			fault := intake.Place{}.Errorf("%s is no range with cells in it, and no column's heading", number.Quote(strings.TrimPrefix(e.sheet+"!"+e.place, "!"))).SettledBy(e.option)
			fault.Incomplete = true
			return fault
		case len(titles) > 1 && e.isAddress():
			return intake.Place{}.Errorf("several sheets have cells at %s: name one, as in %s!%s", e.place, titles[0], e.place).SettledBy(e.option)
		}
	}
	return err
}

// column returns the one that the entry names by one or two capitals.
func (e entry) column() (col int, found bool) {
	at, ok := worksheet.ParsePosition(e.place + "1")
	return at.Col, ok && at.Row == 0 && len(e.place) <= 2 && e.place == strings.ToUpper(e.place)
}

func (e entry) isAddress() bool {
	_, isColumn := e.column()
	_, cells, isRange := worksheet.ParseRange(e.place)
	return isColumn || isRange && cells.Last.Col < worksheet.MaxWidth && !strings.ContainsAny(e.place, " _") && len(strings.TrimRight(strings.Split(e.place, ":")[0], "0123456789$")) <= 4
}

func (e entry) apply(sheet *worksheet.Sheet) (change Change, applies bool) {
	change = Change{entry: e, Sheet: sheet}
	if _, cells, isRange := worksheet.ParseRange(e.place); isRange && e.option == intake.OptionIgnore && e.isAddress() {
		return change.erase(sheet.Unturned(cells))
	}
	at, found := e.headingOn(sheet)
	if !found {
		return change, false
	}
	if e.role == words.Ignore {
		return change.erase(lineFrom(sheet, at))
	}
	if at.Row < 0 {
		sheet.AddHeader()
		at.Row = 0
	}
	heading, _ := words.HeadingFor(e.role)
	change.Note = fmt.Sprintf("The heading at %s was taken as %q, as asked.", sheet.Place(at).Within, heading)
	sheet.Write(at, heading)
	return change, true
}

// headingOn returns the cell that heads the entry's column. Its row is -1 if the sheet has no header.
func (e entry) headingOn(sheet *worksheet.Sheet) (at worksheet.Position, found bool) {
	rows, cols := sheet.Size()
	if col, isColumn := e.column(); isColumn {
		// The header is the row above the first that has a number and a cell in the column.
		for row := 0; row < rows && col < cols; row++ {
			if sheet.At(row, col) != 0 && hasNumber(sheet, row) {
				return worksheet.Position{Row: row - 1, Col: col}, true
			}
		}
		return at, false
	}
	if at, isCell := worksheet.ParsePosition(e.place); isCell && e.isAddress() {
		at = sheet.Unturned(worksheet.Range{First: at, Last: at}).First
		return at, at.Row < rows && at.Col < cols
	}
	for at, cell := range sheet.Texts() {
		if intake.Key(sheet.Text(cell)) == intake.Key(e.place) && sheet.At(at.Row, at.Col) == cell {
			return at, true
		}
	}
	return at, false
}

func hasNumber(sheet *worksheet.Sheet, row int) bool {
	cells := sheet.Row(row)
	for col := range cells.Len() {
		if sheet.Kind(cells.At(col)) == worksheet.Number {
			return true
		}
	}
	return false
}

// lineFrom returns a label with the numbers to its right, or else a heading with its column.
func lineFrom(sheet *worksheet.Sheet, at worksheet.Position) worksheet.Range {
	cells := worksheet.Range{First: at, Last: at}
	kind := func(row, col int) worksheet.Kind { return sheet.Kind(sheet.At(row, col)) }
	for col := at.Col + 1; col < sheet.Row(at.Row).Len() && kind(at.Row, col) != worksheet.Text; col++ {
		if kind(at.Row, col) == worksheet.Number && kind(at.Row+1, at.Col) != worksheet.Number {
			cells.Last.Col = col
		}
	}
	for cells.Last.Col == at.Col && hasNumber(sheet, cells.Last.Row+1) {
		cells.Last.Row++
	}
	cells.First.Row = max(cells.First.Row, 0)
	return cells
}

func (c Change) erase(cells worksheet.Range) (change Change, hadCells bool) {
	rows, cols := c.Sheet.Size()
	cells.Last = worksheet.Position{Row: min(cells.Last.Row, rows-1), Col: min(cells.Last.Col, cols-1)}
	for row := cells.First.Row; row <= cells.Last.Row; row++ {
		for col := cells.First.Col; col <= min(cells.Last.Col, c.Sheet.Row(row).Len()-1); col++ {
			hadCells = hadCells || c.Sheet.At(row, col) != 0
			c.Sheet.Erase(worksheet.Position{Row: row, Col: col})
		}
	}
	c.Ignored, c.Note = new(c.Sheet.Turned(cells)), fmt.Sprintf("The cells at %s were ignored, as asked.", c.Sheet.Address(cells, c.Sheet.Name != ""))
	return c, hadCells
}
