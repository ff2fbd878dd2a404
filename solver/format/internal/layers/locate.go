package layers

import (
	"iter"
	"math"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// lane is a lane by the numbers of its ends, and by its own name.
type lane struct {
	ends [2]int
	name string
}

// directory has the sites that some lanes leave, and those that they reach.
type directory struct {
	sides [2]*intake.Index
	// idle has other names that are sites.
	idle func() *intake.Index
	// hasLaneNames is set if parallel lanes must be told apart.
	hasLaneNames bool
	// isTurned says how a matrix lies whose names fit both ways.
	isTurned bool
}

func newDirectory() *directory {
	return &directory{sides: [2]*intake.Index{intake.NewIndex(nil), intake.NewIndex(nil)}, idle: func() *intake.Index { return intake.NewIndex(nil) }}
}

// locator finds where a layer has each lane of a directory. The columns of one list share it.
type locator struct {
	// rows has a list's rows as the entries of its lanes, and lines a matrix's row or column for each site of each side.
	rows                     *intake.LaneList
	lines                    [2]map[int]int
	isTurned                 bool
	usesLaneNames, keepsLast bool
	// next is where in rows the next lane is likely to be.
	next int
	// stray is the fault of the first name that is no site, and repeat that of the first lane given twice.
	stray, repeat error
}

func (l *layer) nameAt(row, col int) string {
	return words.Unescape(l.Sheet.Text(l.Sheet.At(row, col)))
}

// find returns the cell of a lane in one of the locator's layers.
func (c *locator) find(l *layer, wanted lane) (at worksheet.Position, found bool) {
	if c.rows != nil {
		if !c.usesLaneNames {
			wanted.name = ""
		}
		first, end := c.rows.Search(wanted.ends[0], wanted.ends[1], wanted.name, c.next)
		if c.next = end; first == end {
			return worksheet.Position{Col: l.Cols[0]}, false
		}
		return worksheet.Position{Row: c.rowAmong(first, end), Col: l.Cols[0]}, true
	}
	row, hasRow := c.lines[0][wanted.ends[0]]
	col, hasCol := c.lines[1][wanted.ends[1]]
	if c.isTurned {
		row, col = col, row
	}
	return worksheet.Position{Row: row, Col: col}, hasRow && hasCol
}

// rowAmong returns the row that counts, of those that give one lane.
func (c *locator) rowAmong(first, end int) int {
	if c.keepsLast {
		return c.rows.Entry(end - 1)
	}
	return c.rows.Entry(first)
}

func (s *Set) locate(l *layer, sites *directory) *locator {
	if l.List != nil {
		return s.locateInList(l, sites)
	}
	down := func(row int) worksheet.Position { return worksheet.Position{Row: row, Col: l.Heading.Col} }
	along := func(col int) worksheet.Position { return worksheet.Position{Row: l.Heading.Row, Col: col} }
	fit := func(side int) int {
		return l.countKnown(l.Rows, down, sites.sides[side]) + l.countKnown(l.Cols, along, sites.sides[1-side])
	}
	upright, turned := fit(0), fit(1)
	c := &locator{isTurned: turned > upright || turned == upright && sites.isTurned}
	rowSide := 0
	if c.isTurned {
		rowSide = 1
	}
	c.lines[rowSide], c.lines[1-rowSide] = c.findLines(l, l.Rows, down, sites, rowSide), c.findLines(l, l.Cols, along, sites, 1-rowSide)
	return c
}

const mostSampled = 1000

// countKnown counts those of the first lines whose names are in an index.
func (l *layer) countKnown(lines []int, nameAt func(int) worksheet.Position, index *intake.Index) (count int) {
	for _, line := range lines[:min(len(lines), mostSampled)] {
		at := nameAt(line)
		if _, found := index.Find(l.nameAt(at.Row, at.Col)); found {
			count++
		}
	}
	return count
}

func (c *locator) findLines(l *layer, lines []int, nameAt func(int) worksheet.Position, sites *directory, side int) map[int]int {
	lineOf := make(map[int]int, len(lines))
	for _, line := range lines {
		at := nameAt(line)
		site, found := c.site(l, at, sites, side)
		if _, isRepeat := lineOf[site]; found && isRepeat && c.repeat == nil {
			c.repeat = l.Sheet.Place(at).Errorf("%s is named twice", number.Quote(l.nameAt(at.Row, at.Col)))
		} else if found {
			lineOf[site] = line
		}
	}
	return lineOf
}

func (c *locator) site(l *layer, at worksheet.Position, sites *directory, side int) (site int, found bool) {
	name := l.nameAt(at.Row, at.Col)
	if site, found = sites.sides[side].Find(name); found || c.stray != nil || name == "" || words.Of(name).Is(words.Total) {
		return site, found
	}
	_, isOfOtherSide := sites.sides[1-side].Find(name)
	if _, isIdle := sites.idle().Find(name); !isIdle && !isOfOtherSide {
		c.stray = l.Sheet.Place(at).Errorf("%s is not among the names that the costs have", number.Quote(name))
	}
	return site, false
}

// endCells yields the rows of a list, each with the cells that name its ends. A name holds for the
// empty cells below it, as in a pivot table.
func (l *layer) endCells(cols [2]int) iter.Seq2[int, [2]worksheet.Position] {
	return func(yield func(int, [2]worksheet.Position) bool) {
		areWhole := l.Sheet.Skimmer(func(skim worksheet.Skim) bool {
			return skim.Column(l.Cols[0]).All(worksheet.Number) && !skim.Column(cols[0]).Has(worksheet.Empty) && !skim.Column(cols[1]).Has(worksheet.Empty)
		})
		cells := [2]worksheet.Position{{Row: l.Rows[0], Col: cols[0]}, {Row: l.Rows[0], Col: cols[1]}}
		for _, row := range l.Rows {
			isNamed, isWhole := false, areWhole.Vouches(row)
			for side, col := range &cols {
				if isWhole || l.Sheet.At(row, col) != 0 {
					cells[side].Row, isNamed = row, true
				}
			}
			if isNamed && (isWhole || l.hasNumberIn(row)) && !yield(row, cells) {
				return
			}
		}
	}
}

// hasNumberIn tells a lane from a subheading.
func (l *layer) hasNumberIn(row int) bool {
	cells := l.Sheet.Row(row)
	for col := range cells.Len() {
		if l.Sheet.Kind(cells.At(col)) == worksheet.Number {
			return true
		}
	}
	return false
}

// endColumns returns the two columns of names that fit the directory best.
func (l *layer) endColumns(sites *directory) [2]int {
	fit := func(col, side int) int {
		return l.countKnown(l.Rows, func(row int) worksheet.Position { return worksheet.Position{Row: row, Col: col} }, sites.sides[side])
	}
	best := l.List.Ends
	most := fit(best[0], 0) + fit(best[1], 1)
	if most == 2*min(len(l.Rows), mostSampled) {
		return best
	}
	for _, from := range l.List.Keys {
		for _, to := range l.List.Keys {
			if count := fit(from, 0) + fit(to, 1); from != to && count > most {
				best, most = [2]int{from, to}, count
			}
		}
	}
	return best
}

func (s *Set) locateInList(l *layer, sites *directory) *locator {
	const bytesPerRow = 100
	s.settings.Memory.Hold(len(l.Rows) * bytesPerRow)
	c := &locator{
		rows:          intake.NewLaneList(len(l.Rows)),
		usesLaneNames: sites.hasLaneNames && l.List.LaneNames >= 0, keepsLast: s.settings.Duplicates == intake.KeepLast,
	}
	var known [2]worksheet.CellMap[int32] // 1 more than each cell's site
	siteAt := func(at worksheet.Position, side int) int32 {
		number := known[side].Entry(l.Sheet.At(at.Row, at.Col))
		if *number > 0 {
			return *number - 1
		}
		if site, found := c.site(l, at, sites, side); found {
			*number = int32(site) + 1
		}
		return *number - 1
	}
	for row, cells := range l.endCells(l.endColumns(sites)) {
		switch from, to := siteAt(cells[0], 0), siteAt(cells[1], 1); {
		case from < 0 || to < 0:
		case c.usesLaneNames:
			c.rows.Add(intake.Lane{Source: from, Destination: to, Entry: int32(row), Extra: &intake.LaneExtra{Name: l.nameAt(row, l.List.LaneNames)}})
		default:
			c.rows.AddEnds(int(from), int(to), row)
		}
	}
	if c.rows.Sort(); !s.settings.KeepsOneRepeat() {
		c.repeat = l.firstRepeat(c.rows)
	}
	return c
}

// firstRepeat returns the fault of the first row that repeats a lane, or nil.
func (l *layer) firstRepeat(sorted *intake.LaneList) error {
	row, earlier := math.MaxInt, 0
	for first, end := range sorted.Runs() {
		if end > first+1 && sorted.Entry(first+1) < row {
			row, earlier = sorted.Entry(first+1), sorted.Entry(first)
		}
	}
	if row == math.MaxInt {
		return nil
	}
	return l.Sheet.RowPlace(row).Errorf("the lane is given twice, first at %s", l.Sheet.RowPlace(earlier).Within).
		SettledBy(intake.OptionDuplicates, intake.KeepFirst, intake.KeepLast)
}

// isBlank reports whether a cell is empty, or has a dash or the like.
func isBlank(sheet *worksheet.Sheet, at worksheet.Position) bool {
	kind := sheet.Kind(sheet.At(at.Row, at.Col))
	return kind == worksheet.Empty || kind == worksheet.Marker
}
