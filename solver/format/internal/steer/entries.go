package steer

import (
	"path"
	"regexp"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// entry is such as "Sites!E=fixed-cost".
type entry struct{ option, sheet, place, role string }

// entryText matches up to a semicolon that is not within a sheet's quoted name.
var entryText = regexp.MustCompile(`\s*(?:'(?:[^']|'')*'!)?[^;]+`)

// Split returns the entries of an option that is a list, without blanks.
func Split(list string) (texts []string) {
	for _, text := range entryText.FindAllString(list, -1) {
		if text = strings.TrimSpace(text); text != "" {
			texts = append(texts, text)
		}
	}
	return texts
}

func entriesOf(settings intake.Settings) (entries []entry, err error) {
	for _, option := range [][2]string{{intake.OptionIgnore, settings.Ignore}, {intake.OptionColumns, settings.Columns}} {
		for _, text := range Split(option[1]) {
			e, err := parseEntry(option[0], text)
			if err != nil {
				return nil, err
			}
			entries = append(entries, e)
		}
	}
	return entries, nil
}

func parseEntry(option, text string) (entry, error) {
	e := entry{option: option, place: text, role: words.Ignore}
	if option == intake.OptionColumns {
		at := strings.LastIndexByte(text, '=')
		e.place, e.role = strings.TrimSpace(text[:max(at, 0)]), strings.ToLower(strings.TrimSpace(text[at+1:]))
		if _, known := words.HeadingFor(e.role); !known || e.place == "" {
			return e, intake.Place{}.Errorf(`%s is not a column and its role, such as "E=fixed-cost": the roles are %s`,
				number.Quote(text), strings.Join(words.RoleNames(), ", ")).SettledBy(option)
		}
	}
	if at := strings.LastIndexByte(e.place, '!'); at > 0 && at < len(e.place)-1 {
		e.sheet, e.place = worksheet.Unquote(e.place[:at]), e.place[at+1:]
	}
	return e, nil
}

// names reports whether the entry names a sheet, or its file.
func (e entry) names(sheet *worksheet.Sheet) bool {
	return intake.Key(e.sheet) == intake.Key(sheet.Title()) || strings.EqualFold(e.sheet, path.Base(sheet.File))
}

// target is the cells that an entry means on one sheet.
type target struct {
	// cells is a heading, whose row is -1 if the sheet has no header, unless isRange is set.
	cells     worksheet.Range
	isRange   bool
	isAddress bool
}

// targetOn takes the entry for an address if that is within the sheet, and else for a heading's text.
func (e entry) targetOn(sheet *worksheet.Sheet) (t target, found bool, err error) {
	rows, cols := sheet.Size()
	isLetters := e.place == strings.ToUpper(e.place) && strings.Trim(e.place, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == ""
	if first, ok := worksheet.ParsePosition(e.place + "1"); ok && isLetters && first.Col < cols {
		first.Row = headerOf(sheet, first.Col)
		return target{cells: worksheet.Range{First: first, Last: first}, isAddress: true}, true, nil
	}
	if _, cells, ok := worksheet.ParseRange(e.place); ok {
		if cells = sheet.Unturned(cells); cells.First.Row < rows && cells.First.Col < cols {
			return target{cells: cells, isRange: e.option == intake.OptionIgnore, isAddress: true}, true, nil
		}
	}
	switch places := placesOf(sheet, e.place); len(places) {
	case 0:
		return t, false, nil
	case 1:
		return target{cells: worksheet.Range{First: places[0], Last: places[0]}}, true, nil
	default:
		return t, false, sheet.Place(places[1]).Errorf("%s stands in several cells: give the address of one heading, or a range", number.Quote(e.place)).SettledBy(e.option)
	}
}

// placesOf returns the first two cells that have a text.
func placesOf(sheet *worksheet.Sheet, text string) (places []worksheet.Position) {
	rows, _ := sheet.Size()
	key, matches := intake.Key(text), map[worksheet.Cell]bool{}
	for row := 0; row < rows && len(places) < 2; row++ {
		cells := sheet.Row(row)
		for col := range cells.Len() {
			cell := cells.At(col)
			if kind := sheet.Kind(cell); kind != worksheet.Text && kind != worksheet.Marker {
				continue
			}
			if _, known := matches[cell]; !known {
				matches[cell] = intake.Key(sheet.Text(cell)) == key
			}
			if matches[cell] {
				places = append(places, worksheet.Position{Row: row, Col: col})
			}
		}
	}
	return places
}

// headerOf returns the row of a column's heading: the first row of several texts that has numbers
// below it and reaches the column. It is -1 if there is none.
func headerOf(sheet *worksheet.Sheet, col int) int {
	rows, _ := sheet.Size()
	for row := range rows {
		reaches := max(sheet.Row(row).Len(), sheet.Row(row+1).Len()) > col
		isHeading := sheet.Kind(sheet.At(row, col)) == worksheet.Text && sheet.Kind(sheet.At(row+1, col)) == worksheet.Number
		if isHeading || reaches && sheet.Row(row).Len() > 1 && !hasNumber(sheet, row) && hasNumber(sheet, row+1) {
			return row
		}
	}
	return -1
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
