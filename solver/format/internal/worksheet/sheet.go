// Package worksheet holds the cells of a sheet or a delimited file, at about four bytes
// each, so that a table of a hundred million costs is understood by the same code
// as one of twelve.
package worksheet

import (
	"iter"
	"path"
	"runtime"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

// Sheet is a grid of cells.
type Sheet struct {
	File string
	// Name is that of a workbook's sheet, and empty for text.
	Name   string
	Hidden bool
	// Format is such as "CSV", for people.
	Format string
	// PointUsual is set where 1.234 is not in doubt: between commas or spaces.
	PointUsual bool
	// Delimited is set where a row of another length is a fault.
	Delimited bool
	// Loose is set for spaced text that does not show where a short row lacks a cell.
	Loose bool
	Model Model
	// Stated is filled by [Sheet.TakeSettings].
	Stated Stated

	rowStore
	settings                                  intake.Settings
	texts                                     [][]text
	meanings                                  []meaning // one for each text, kept apart to stay in the cache
	interned                                  intake.NameMap[Cell]
	long                                      []decimal.Decimal
	affixes                                   affixes
	hasAmounts, hasFaults, isSpent, isSkimmed bool
	// hasEscapes is set if any text starts with an apostrophe.
	hasEscapes bool
	keys       *Keys
	keyOf      CellMap[Key]

	// firstUncertain indexes texts, and is 0 if no cell is uncertain.
	firstUncertain int
	roundCommas    roundCommas
	arrangement

	transposed bool
	addedRows  int
	// written has the cells that a user has given a role.
	written          map[Position]bool
	spans            map[int][]Range
	width, blankRows int
	lanes            int64
	// cells counts those up to the end of each row, and released those of the rows that were released.
	cells, released, collected int

	// These say how much of the sheet its share of the memory holds.
	heldLanes                           int64
	heldEntries, heldWidth, heldReserve int
}

// New returns an empty sheet that keeps to the settings' limits.
func New(file string, settings intake.Settings) *Sheet {
	return &Sheet{File: file, settings: settings, texts: [][]text{{noText}}, meanings: []meaning{{}}}
}

const (
	// MaxWidth bounds a row, which a parser holds at eight bytes a cell.
	MaxWidth = 1 << 24
	// maxBlankRows admits a worksheet's full height.
	maxBlankRows = 1 << 21
	// listWidth is how many cells a row may have and still count as one lane.
	listWidth = 12
)

// Append adds a row. The limits that it applies are loose, as names and other
// tables take cells too: they bound the memory until the layout is known.
func (s *Sheet) Append(cells []Cell) error {
	written := len(cells)
	for len(cells) > 0 && cells[len(cells)-1] == 0 {
		cells = cells[:len(cells)-1]
	}
	if len(cells) == 0 {
		s.blankRows++
	}
	s.width = max(s.width, len(cells))
	s.HoldWidth(written)
	s.lanes += int64(max(len(cells)-listWidth, min(len(cells), 1)))
	// The rows of a long list take so little that it is enough to count their memory now and then.
	isSlight := s.height > pageRows && s.height%64 != 0 && 0 < len(cells) && len(cells) <= listWidth
	if !isSlight || s.lanes > s.settings.MaxLanes || s.height >= intake.MaxEntries {
		if err := s.checkSize(); err != nil {
			return err
		}
	}
	s.cells += len(cells)
	s.appendCells(cells, written)
	return nil
}

// Hold counts memory that is kept for as long as the sheet is.
func (s *Sheet) Hold(bytes int) { s.settings.Memory.Hold(bytes) }

// HoldWidth counts the memory of a row of so many cells, as a parser holds even the
// empty ones.
func (s *Sheet) HoldWidth(cells int) {
	const bytesPerColumn = 32
	if cells > s.heldWidth {
		s.Hold((cells - s.heldWidth) * bytesPerColumn)
		s.heldWidth = cells
	}
}

func (s *Sheet) checkSize() error {
	const slack = 10_000
	at := intake.Place{File: s.File}
	if s.height >= intake.MaxEntries || s.blankRows > maxBlankRows {
		return at.TooLarge("there are more than the limit of %s rows, or %s empty ones", phrase.Int(intake.MaxEntries), phrase.Int(maxBlankRows))
	}
	// A table of capacities may stand beside that of the costs.
	lanes := s.lanes
	if lanes/2-slack <= s.settings.MaxLanes {
		lanes = min(lanes, s.settings.MaxLanes)
	}
	entries := s.height + s.width + len(s.meanings)
	s.settings.Memory.HoldCells(s.lanes-s.heldLanes, entries-s.heldEntries)
	s.heldLanes, s.heldEntries = s.lanes, entries
	s.holdReserve(s.slabs.room())
	return s.settings.CheckLanes(at, lanes, entries)
}

// Size returns the numbers of rows and columns.
func (s *Sheet) Size() (rows, cols int) { return s.height, s.width }

// TakesShortcuts reports whether the rows of a long table may be spared steps that can only confirm the usual.
func (s *Sheet) TakesShortcuts() bool { return !s.settings.NoShortcuts }

// collectEvery is how many cells of a large sheet are released between collections.
// The draft then reuses their memory, and the costs are never held three times.
const collectEvery = 1 << 23

// IsSmall reports whether the sheet can be read more than once.
func (s *Sheet) IsSmall() bool { return s.lanes < 1<<18 }

// IsSpent reports whether any row has been released.
func (s *Sheet) IsSpent() bool { return s.isSpent }

// Release gives up the memory of a row that has been read, unless the sheet is small.
func (s *Sheet) Release(row int) {
	if !s.mayRelease() {
		return
	}
	s.isSpent = true
	s.released += s.Row(row).Len()
	*s.own(row) = Row{}
	switch {
	case s.slabs.reserve == nil && s.released > s.collected+collectEvery:
	case s.slabs.reserve != nil && s.released > s.cells-s.cells/16:
		s.leaveReserve() // which the last rows would keep alive
	default:
		return
	}
	runtime.GC()
	s.collected = s.released
}

func (s *Sheet) mayRelease() bool { return !s.IsSmall() && !s.isKept }

// Texts yields each distinct cell of the kind Text, where it first stands.
func (s *Sheet) Texts() iter.Seq2[Position, Cell] {
	return func(yield func(Position, Cell) bool) {
		for i := range s.meanings {
			if s.meanings[i].kind == Text && !yield(s.text(i).first, Cell(i)<<tagBits) {
				return
			}
		}
	}
}

// Title returns what an option calls the sheet: its name, or else its file's.
func (s *Sheet) Title() string {
	if s.Name != "" {
		return s.Name
	}
	return s.File
}

// FileStem returns the name of the sheet's file, without its folders and its extension.
func (s *Sheet) FileStem() string {
	file := path.Base(strings.ReplaceAll(s.File, `\`, "/"))
	return strings.TrimSuffix(file, path.Ext(file))
}

// Place returns the place of a cell, for a message.
func (s *Sheet) Place(at Position) intake.Place {
	return s.place("cell " + s.Turned(Range{at, at}).String())
}

// RangePlace returns the place of a range, for a message.
func (s *Sheet) RangePlace(r Range) intake.Place { return s.place("range " + s.Turned(r).String()) }

// RowPlace returns the place of a row, for a message.
func (s *Sheet) RowPlace(row int) intake.Place {
	if s.transposed {
		return s.Place(Position{Row: row})
	}
	return s.place("row " + strconv.Itoa(max(row-s.addedRows, 0)+1))
}

func (s *Sheet) place(within string) intake.Place {
	if s.Name != "" {
		within = "sheet " + number.Quote(s.Name) + ", " + within
	}
	return intake.Place{File: s.File, Within: within}
}

// Glimpse returns the text of the top left cells.
func (s *Sheet) Glimpse(rows, cols int) [][]string {
	const bytesPerString = 16
	texts := make([][]string, min(rows, s.height))
	for row := range texts {
		texts[row] = make([]string, min(cols, s.width))
		for col := range texts[row] {
			texts[row][col] = s.Text(s.At(row, col))
			// Cells may share a text here, but whoever shows them copies each.
			s.settings.Memory.HoldText(bytesPerString + len(texts[row][col]))
		}
	}
	return texts
}
