// Package steer applies the options "columns" and "ignore" to sheets, before anything is looked for
// in them. A role is given by rewriting a heading, so the finders need no second way to learn it.
package steer

import (
	"cmp"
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
	entry     entry
	isAddress bool
	Sheet     *worksheet.Sheet
	// Ignored is the range that was erased, as the file has it, if any was.
	Ignored *worksheet.Range
	// Note is empty if a later entry overruled this one.
	Note string
}

// Apply makes the changes that are about a sheet.
func Apply(sheet *worksheet.Sheet, settings intake.Settings) ([]Change, error) {
	entries, err := entriesOf(settings)
	if err != nil {
		return nil, err
	}
	var changes []Change
	var targets []target
	for _, e := range entries {
		if e.sheet != "" && !e.names(sheet) {
			continue
		}
		t, found, err := e.targetOn(sheet)
		if err != nil {
			return nil, err
		}
		// An address that names no sheet is on the chosen one.
		isElsewhere := t.isAddress && e.sheet == "" && settings.Sheet != "" && sheet.Name != "" && intake.Key(settings.Sheet) != intake.Key(sheet.Name)
		if found && !isElsewhere {
			changes, targets = append(changes, Change{entry: e, isAddress: t.isAddress, Sheet: sheet}), append(targets, t)
		}
	}
	added := 0
	if slices.ContainsFunc(targets, func(t target) bool { return t.cells.First.Row < 0 }) {
		sheet.AddHeader()
		added = 1
	}
	for i, t := range targets {
		if !slices.ContainsFunc(targets[i+1:], func(later target) bool { return later.cells == t.cells && later.isRange == t.isRange }) {
			t.cells.First.Row, t.cells.Last.Row = t.cells.First.Row+added, t.cells.Last.Row+added
			changes[i].apply(t)
		}
	}
	return changes, nil
}

// Check refuses an entry that changed nothing, and an address that fits several sheets. If other
// files came with these, an entry that names a sheet may be about one of those.
func Check(changes []Change, several bool, settings intake.Settings) error {
	entries, err := entriesOf(settings)
	if err != nil {
		return err
	}
	for _, e := range entries {
		own := slices.DeleteFunc(slices.Clone(changes), func(c Change) bool { return c.entry != e })
		if len(own) == 0 && (e.sheet == "" || !several) {
			fault := intake.Place{}.Errorf("%s is no range with cells in it, and no column's heading", number.Quote(strings.TrimPrefix(e.sheet+"!"+e.place, "!")))
			fault.Incomplete = true
			return fault.SettledBy(e.option)
		}
		if slices.ContainsFunc(own, func(c Change) bool { return c.isAddress && c.Sheet != own[0].Sheet }) {
			name := own[0].Sheet.Title()
			if e.sheet != "" {
				name = path.Base(own[0].Sheet.File) // several files have a sheet of that name
			}
			return intake.Place{}.Errorf("several sheets have cells at %s: name one, as in %s!%s", e.place, name, e.place).SettledBy(e.option)
		}
	}
	return nil
}

func (c *Change) apply(t target) {
	at := t.cells.First
	switch {
	case t.isRange:
		c.erase(t.cells)
	case c.entry.role == words.Ignore:
		c.erase(lineFrom(c.Sheet, at))
	default:
		heading, _ := words.HeadingFor(c.entry.role)
		c.Note = fmt.Sprintf("The column at %s was taken as %s, as asked.", c.Sheet.Place(at).Within, c.entry.role)
		// What stands in brackets means nothing, but shows in messages.
		old := c.Sheet.Text(c.Sheet.At(at.Row, at.Col))
		if old != "" {
			c.Note = fmt.Sprintf("%s was taken as %s, as asked.", number.Quote(old), c.entry.role)
		}
		if c.entry.role == words.Measure {
			name, _ := words.MeasureIn(old)
			heading += cmp.Or(name, "Column "+strings.TrimRight(at.String(), "0123456789"))
		} else if old != "" {
			heading += " (" + strings.NewReplacer("(", "", ")", "", "[", "", "]", "", "/", " ", `\`, " ").Replace(fmt.Sprintf("%.60s", old)) + ")"
		}
		c.Sheet.Write(at, heading)
	}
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
	return cells
}

func (c *Change) erase(cells worksheet.Range) {
	rows, cols := c.Sheet.Size()
	cells.Last = worksheet.Position{Row: min(cells.Last.Row, rows-1), Col: min(cells.Last.Col, cols-1)}
	for row := cells.First.Row; row <= cells.Last.Row; row++ {
		for col := cells.First.Col; col <= min(cells.Last.Col, c.Sheet.Row(row).Len()-1); col++ {
			c.Sheet.Erase(worksheet.Position{Row: row, Col: col})
		}
	}
	c.Ignored, c.Note = new(c.Sheet.Turned(cells)), fmt.Sprintf("The cells at %s were ignored, as asked.", c.Sheet.Address(cells, c.Sheet.Name != ""))
}
