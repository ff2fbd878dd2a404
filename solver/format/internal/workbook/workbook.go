// Package workbook reads the sheets of XLSX, XLS and ODS files.
//
// It decodes them itself, as excelize passes over damage in silence and does not tell
// a formula without a value from an empty cell: either would close lanes.
//
// The files named after a format know only how that format spells things. What a stored
// number means, how cells become rows, and all limits are common to the three.
package workbook

import (
	"context"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

// These bound a whole workbook, as each is a way for a small file to mean a lot.
const (
	// maxSheets is needed as any number of sheets can name the same part.
	maxSheets = 1000
	// freeImplied and impliedPerCell bound the empty and the repeated cells, which take
	// memory but no room in the file.
	freeImplied, impliedPerCell = 1 << 24, 16
	maxMerged                   = 1 << 20
	// maxFormulaBytes bounds the work of spelling formulas, as any number of cells can
	// share one. Beyond it, a sheet's model is partial.
	maxFormulaBytes = 64 << 20
	// maxNameBytes does the same for the names that hold on every sheet.
	maxNameBytes = 16 << 20
)

// book is a workbook that is being read.
type book struct {
	ctx          context.Context
	file, format string
	settings     intake.Settings
	memory       *intake.Share

	sheets []*worksheet.Sheet
	// names has the defined names by their sheet, and the workbook's own under nil.
	names map[*worksheet.Sheet][]definedName
	// texts and styles are what cells refer to by number.
	texts    []string
	styles   []numberFormat
	date1904 bool

	// These count towards the limits.
	cells, implied, merged, formulaBytes int
}

type definedName struct{ name, formula string }

const bytesPerName = 96

func (n definedName) size() int { return bytesPerName + len(n.name) + len(n.formula) }

func newBook(ctx context.Context, file, format string, settings intake.Settings) *book {
	return &book{
		ctx: ctx, file: file, format: format, settings: settings, memory: settings.Memory,
		names: map[*worksheet.Sheet][]definedName{},
	}
}

func checkSheets(count int) error {
	if count > maxSheets {
		return intake.Place{}.TooLarge("the workbook has more than %s sheets", phrase.Int(maxSheets))
	}
	return nil
}

func (b *book) addSheet(name string, hidden bool) (*grid, error) {
	sheet := worksheet.New(b.file, b.settings)
	sheet.Name, sheet.Format, sheet.Hidden = intake.Clean(name), b.format, hidden
	b.sheets = append(b.sheets, sheet)
	if err := intake.CheckName(sheet.Name); err != nil {
		return nil, intake.Place{Within: "sheet " + strconv.Itoa(len(b.sheets))}.Errorf("%v", err)
	}
	return newGrid(b, sheet), checkSheets(len(b.sheets))
}

func (b *book) addText(text string) error {
	const bytesPerString = 40 // in a growing slice
	b.memory.Hold(bytesPerString + len(text))
	if b.texts = append(b.texts, text); len(b.texts) > intake.MaxEntries {
		return intake.Place{}.TooLarge("the workbook has too many texts")
	}
	return nil
}

// addName defines a name on a sheet, or on all if sheet is nil.
func (b *book) addName(sheet *worksheet.Sheet, name, formula string) {
	defined := definedName{name, formula}
	b.memory.Hold(defined.size())
	b.names[sheet] = append(b.names[sheet], defined)
}

// spend counts work on formulas, and reports whether it is within the limit.
func (b *book) spend(bytes int) bool {
	b.formulaBytes += bytes
	return b.formulaBytes <= maxFormulaBytes
}

// finish gives the sheets their names, which a file may define before or after them.
func (b *book) finish() []*worksheet.Sheet {
	common := 0
	for _, name := range b.names[nil] {
		common += name.size()
	}
	for i, sheet := range b.sheets {
		scopes := []*worksheet.Sheet{nil, sheet}
		if (i+1)*common > maxNameBytes {
			scopes, sheet.Model.Partial = scopes[1:], true
		}
		for _, scope := range scopes {
			for _, name := range b.names[scope] {
				sheet.AddName(name.name, name.formula)
			}
		}
	}
	return b.sheets
}

func truth(value bool) string { return strings.ToUpper(strconv.FormatBool(value)) }

func damaged(format string, args ...any) error {
	return intake.Place{}.Errorf("the workbook is damaged: "+format, args...)
}

func encrypted() error {
	return intake.Place{}.Errorf("the workbook is encrypted: save it without a password or protection, or as CSV")
}

// OtherDocument is the fault of an office document that is no workbook of ours.
func OtherDocument() error {
	return intake.Place{}.Errorf("this kind of document cannot be read: save it as .xlsx or as CSV")
}
