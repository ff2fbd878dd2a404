package worksheet

import (
	"slices"
)

// Row is a row's cells up to the last that is filled.
type Row struct {
	// halves has a cell in each element, or in each two if wide is set.
	halves []int32
	wide   bool
	// written counts trailing empty cells too.
	written int32
}

// Len returns one more than the last filled column.
func (r Row) Len() int {
	if r.wide {
		return len(r.halves) / 2
	}
	return len(r.halves)
}

// Written returns how many cells the row had in its file.
func (r Row) Written() int { return int(r.written) }

// At returns the cell in a column.
func (r Row) At(col int) Cell {
	if !r.wide && uint(col) < uint(len(r.halves)) {
		return Cell(r.halves[col])
	}
	if r.wide && uint(col) < uint(len(r.halves)/2) {
		return Cell(r.halves[2*col+1])<<32 | Cell(uint32(r.halves[2*col]))
	}
	return 0
}

// put writes cells from a column on, into a row that has room for them, and reports whether they fit its halves.
func (r *Row) put(col int, cells []Cell) bool {
	if r.wide {
		for i, cell := range cells {
			r.halves[2*(col+i)], r.halves[2*(col+i)+1] = int32(cell), int32(cell>>32)
		}
		return true
	}
	var lost Cell
	halves := r.halves[col:][:len(cells)]
	for i, cell := range cells {
		halves[i] = int32(cell)
		lost |= cell ^ Cell(int32(cell))
	}
	return lost == 0
}

// rowStore holds a sheet's rows, in pages.
type rowStore struct {
	pages  []page
	height int
	slabs  slabs
	// distinct has what [Sheet.Distinct] has found since any row was changed.
	distinct map[stretch][]firstCell
	// evenRows counts the last rows that had evenWidth cells in their file.
	evenRows, evenWidth int
}

const (
	pageBits = 8
	pageRows = 1 << pageBits
	// widestGrid is the most columns of a page that is a grid.
	widestGrid = 24
)

// page has pageRows rows, unless it is the last. A [Row] takes more memory than the cells of a lane do,
// so the page of a long list is a grid, which has only the cells.
type page struct {
	// rows is nil for a grid.
	rows []Row
	// grid has all the rows as one, each with as many cells as grid.written says.
	grid Row
	// skim is nil unless the page is a grid, and [Sheet.skimOf] has been called.
	skim Skim
}

// Row returns a row, which is empty outside the sheet.
func (s *rowStore) Row(row int) Row {
	if uint(row) >= uint(s.height) {
		return Row{}
	}
	p, i := &s.pages[uint(row)/pageRows], int(uint(row)%pageRows)
	if p.rows != nil {
		return p.rows[i]
	}
	size := int(p.grid.written)
	if p.grid.wide {
		size *= 2
	}
	halves := p.grid.halves[i*size:]
	for size > 0 && halves[size-1] == 0 {
		size--
	}
	if p.grid.wide {
		size += size % 2
	}
	return Row{halves[:size], p.grid.wide, p.grid.written}
}

// Written is [Row.Written] for a row of the sheet.
func (s *rowStore) Written(row int) int {
	if uint(row) >= uint(s.height) {
		return 0
	}
	p := &s.pages[uint(row)/pageRows]
	if p.rows != nil {
		return p.rows[uint(row)%pageRows].Written()
	}
	return p.grid.Written()
}

// At returns a cell, which is empty outside the sheet.
func (s *rowStore) At(row, col int) Cell {
	if uint(row) >= uint(s.height) {
		return 0
	}
	p, i := &s.pages[uint(row)/pageRows], int(uint(row)%pageRows)
	if p.rows != nil {
		return p.rows[i].At(col)
	}
	if width := int(p.grid.written); uint(col) < uint(width) {
		return p.grid.At(i*width + col)
	}
	return 0
}

// Gather appends the cells of a column in some rows.
func (s *rowStore) Gather(cells []Cell, rows []int, col int) []Cell {
	for len(rows) > 0 {
		row := rows[0]
		cells, rows = append(cells, s.At(row, col)), rows[1:]
		if uint(row) >= uint(s.height) {
			continue
		}
		grid, first := s.pages[row/pageRows].grid, row&^(pageRows-1)
		for width := grid.Written(); uint(col) < uint(width) && len(rows) > 0 && uint(rows[0]-first) < pageRows; {
			cells, rows = append(cells, grid.At((rows[0]-first)*width+col)), rows[1:]
		}
	}
	return cells
}

// appendCells adds a row that had so many cells in its file.
func (s *rowStore) appendCells(cells []Cell, written int) {
	if written != s.evenWidth {
		s.evenRows, s.evenWidth = 0, written
	}
	i := int(uint(s.height) % pageRows)
	if s.evenRows++; i == 0 && s.evenRows > pageRows/2 && written <= widestGrid {
		s.pages = append(s.pages, page{grid: s.newGrid(written, !areNarrow(cells))})
	} else if i == 0 || s.evenRows == 1 || s.pages[len(s.pages)-1].rows != nil {
		s.appendRow(s.pack(cells, written))
		return
	}
	if p := &s.pages[len(s.pages)-1]; !p.grid.put(i*written, cells) {
		s.widen(p)
		p.grid.put(i*written, cells)
	}
	s.height++
}

func areNarrow(cells []Cell) bool {
	return !slices.ContainsFunc(cells, func(cell Cell) bool { return cell != Cell(int32(cell)) })
}

func (s *rowStore) newGrid(width int, wide bool) Row {
	size := pageRows * width
	if wide {
		size *= 2
	}
	return Row{halves: s.slabs.take(size), wide: wide, written: int32(width)}
}

// widen makes room for long numbers in the last page, which is a grid.
func (s *rowStore) widen(p *page) {
	cells := make([]Cell, p.grid.Len())
	for i := range cells {
		cells[i] = p.grid.At(i)
	}
	s.slabs.giveBack(p.grid.halves)
	p.grid = s.newGrid(int(p.grid.written), true)
	p.grid.put(0, cells)
}

func (s *rowStore) appendRow(row Row) {
	if s.height%pageRows == 0 {
		s.pages = append(s.pages, page{rows: make([]Row, 0, min(s.height, pageRows))})
	}
	p := s.listed(len(s.pages) - 1)
	p.rows = append(p.rows, row)
	s.height++
}

// listed returns a page, which is no longer a grid if it was one.
func (s *rowStore) listed(number int) *page {
	p, first := &s.pages[number], number*pageRows
	if p.rows == nil {
		rows := make([]Row, min(s.height-first, pageRows), pageRows)
		for i := range rows {
			rows[i] = s.Row(first + i)
		}
		*p = page{rows: rows}
	}
	return p
}

// own returns a row to be changed or replaced.
func (s *rowStore) own(row int) *Row {
	s.distinct = nil
	return &s.listed(row / pageRows).rows[row%pageRows]
}

// setRows replaces all the rows.
func (s *rowStore) setRows(rows []Row) {
	s.pages, s.height, s.distinct = nil, len(rows), nil
	for part := range slices.Chunk(rows, pageRows) {
		s.pages = append(s.pages, page{rows: part})
	}
}

func (s *rowStore) pack(cells []Cell, written int) Row {
	row := Row{halves: s.slabs.take(len(cells)), written: int32(written)}
	if !row.put(0, cells) {
		s.slabs.giveBack(row.halves)
		row.halves, row.wide = s.slabs.take(2*len(cells)), true
		row.put(0, cells)
	}
	return row
}

// leaveReserve moves every row into memory of its own.
func (s *rowStore) leaveReserve() {
	for i := range s.pages {
		p := &s.pages[i]
		p.grid.halves = slices.Clone(p.grid.halves)
		for k, row := range p.rows {
			p.rows[k].halves = append([]int32(nil), row.halves...)
		}
	}
	s.slabs = slabs{}
}
