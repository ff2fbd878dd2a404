package layout

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// Layer is what may be one number for each of some named lanes: a column of a lane list, or a matrix.
type Layer struct {
	proposal.Block
	// Heading is the cell over a column, or a matrix's corner. Titles has its text, and then the
	// others that may be about the layer, nearest first.
	Heading worksheet.Position
	Titles  []string
	// List is nil for a matrix, whose names are in the row and the column of its corner.
	List *LayerList
	// Margins has a matrix's rows and columns that are labelled as quantities.
	Margins []proposal.Block
	// IsNameless is set for a matrix of numbers alone. Its Heading is its first cell.
	IsNameless bool
}

// LayerList is what the columns of one lane list share.
type LayerList struct {
	// Keys has the columns of names, of which Ends seem to be the lanes' starts and ends.
	Keys []int
	Ends [2]int
	// LaneNames is the column in which parallel lanes differ, or -1.
	LaneNames int
}

// Layers returns those of some pages. It returns none for a lone matrix, or for too many tables.
func Layers(pages []*Page) (layers []Layer) {
	var tables []*table
	for _, page := range pages {
		page.scan()
		tables = append(tables, page.tables...)
	}
	for _, t := range tables {
		if len(t.values) == 0 || len(tables) > maxTables {
			continue
		}
		if t.header == none {
			if len(tables) > 1 {
				layers = append(layers, t.namelessLayer()...)
			}
		} else if columns := t.columnLayers(); columns != nil {
			layers = append(layers, columns...)
		} else if len(tables) > 1 {
			layers = append(layers, t.matrixLayer()...)
		}
	}
	return layers
}

func (t *table) columnLayers() (layers []Layer) {
	lanes, headings := lanesOf(t, t.values[0]), t.headings()
	if lanes == nil || t.hasMarginRow() || !headings.filled(lanes.ends[0]) || !headings.filled(lanes.ends[1]) {
		return nil
	}
	list := &LayerList{Keys: t.keys(t.cols[len(t.cols)-1] + 1), Ends: lanes.ends, LaneNames: none}
	for _, term := range []words.Term{words.TermKind, words.TermName, words.TermMode} { // the last has precedence
		namesLanes := func(col int) bool {
			return words.TermOf(headings.name(col)) == term && t.heading(col).Tier == 0 && !slices.Contains(lanes.ends[:], col)
		}
		if at := slices.IndexFunc(t.cols, namesLanes); at >= 0 {
			list.LaneNames = t.cols[at]
		}
	}
	values := filter(t.cols, func(col int) bool {
		if inSorted(t.values, col) {
			return !slices.Contains(list.Keys, col) && headings.filled(col)
		}
		_, certainty := words.MeasureIn(t.sheet.Text(headings.cell(col)))
		amount, _ := number.CutUnit(t.column(col).name(t.body[0]))
		return certainty >= words.UsualMeasure && amount != "" // such as "3 kg" under "CO2"
	})
	for _, col := range values {
		layer := Layer{Block: t.column(col).over(t.body).block(), Heading: headings.position(col), List: list}
		if layer.Titles = []string{t.sheet.Text(headings.cell(col))}; len(values) == 1 {
			layer.Titles = append(layer.Titles, t.outerTitles()...)
		}
		layers = append(layers, layer)
	}
	return layers
}

func (t *table) matrixLayer() []Layer {
	m := matrixOf(t)
	if m == nil || m.axes[0].across == none {
		return nil
	}
	rows, cols := m.rowsAndColumns()
	corner := worksheet.Position{Row: t.header, Col: rows.across}
	if !startsWrittenMatrix(t.sheet, t.header) && t.holdsOtherData(m) {
		return nil
	}
	layer := Layer{
		Block:   proposal.Block{Sheet: t.sheet, Rows: rows.costLines, Cols: cols.costLines},
		Heading: corner, Titles: append([]string{t.sheet.Text(t.sheet.At(corner.Row, corner.Col))}, t.outerTitles()...),
	}
	for _, l := range t.lists {
		if l.strongestClaim() == labelled || l.strongestClaim() >= implied && !m.axes[crossing(l)].isCostLine(l.across) {
			layer.Margins = append(layer.Margins, l.over(l.entries()).block())
		}
	}
	return []Layer{layer}
}

func (t *table) namelessLayer() []Layer {
	if len(t.labels) > 0 || len(t.values) < 2 || len(t.body) < 2 {
		return nil
	}
	block := proposal.Block{Sheet: t.sheet, Rows: t.body, Cols: t.values}
	return []Layer{{Block: block, Heading: block.Bounds().First, Titles: t.outerTitles(), IsNameless: true}}
}

// outerTitles returns the lone text just above a table, its title, and the name of a sheet that has nothing else.
func (t *table) outerTitles() (titles []string) {
	if len(t.above) > 0 {
		if row := t.above[len(t.above)-1]; t.countFilled(row) == 1 {
			titles = append(titles, t.sheet.Text(t.sheet.At(row, t.firstCell(row))))
		}
	}
	if titles = append(titles, t.title); len(t.page.tables) == 1 && t.sheet.Name != "" {
		titles = append(titles, t.sheet.Name)
	} else if len(t.page.tables) == 1 {
		titles = append(titles, t.sheet.FileStem())
	}
	return titles
}

// hasAside reports whether any of the table is set aside, and isAside whether any of the strip is.
func (t *table) hasAside() bool {
	return t.sheet.HasAside(proposal.Block{Rows: t.rows, Cols: t.cols}.Bounds())
}

func (s strip) isAside() bool { return s.sheet.HasAside(s.bounds()) }
