package audit

import (
	"cmp"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// checkQualifiers refuses a column that changes what the rows beside it mean, though it has no
// money and no limit: one of products or periods, or one that closes rows.
func (r *reading) checkQualifiers() *intake.Error {
	for _, p := range r.pages {
		for _, use := range p.uses {
			if len(use.Cols) != 1 || use.As == words.TermName {
				continue
			}
			header, _ := r.nearest(p, use.Bounds().First, up)
			for _, col := range p.columnsBeside(header) {
				column := proposal.Block{Sheet: p.sheet, Rows: use.Rows, Cols: []int{col}}
				heading := position{Row: header.at.Row, Col: col}
				if p.useAt(column.Bounds().First) != nil {
					continue
				}
				if err := p.checkDimension(heading, column); err != nil {
					return err
				}
				if err := cmp.Or(r.checkStatus(heading, column), checkOneUnit(heading, column)); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// columnsBeside returns the columns whose headings stand in one run with the given one.
func (p *page) columnsBeside(heading label) (cols []int) {
	for _, way := range []step{left, right} {
		for at := way.from(heading.at); heading.inCell && kindAt(p.sheet, at) != worksheet.Empty && len(cols) < mostSampled; at = way.from(at) {
			cols = append(cols, at.Col)
		}
	}
	return cols
}

// checkDimension refuses several products, and several periods for one site or lane.
func (p *page) checkDimension(heading position, column proposal.Block) *intake.Error {
	dimension := words.DimensionOf(textAt(p.sheet, heading))
	if dimension == "" || !varies(column) || dimension == "periods" && !p.repeatsNames(column.Rows) {
		return nil
	}
	return severalOf(dimension, p.sheet, heading)
}

// checkOneUnit refuses rows that are in different units or currencies.
func checkOneUnit(heading position, column proposal.Block) *intake.Error {
	text := textAt(column.Sheet, heading)
	if !words.IsUnitHeading(text) || kindAt(column.Sheet, column.Bounds().First) != worksheet.Text || !varies(column) {
		return nil
	}
	return column.Sheet.Place(heading).Errorf("the rows differ in %s, and numbers are never converted: give them all in one", number.Quote(text))
}

func severalOf(dimension string, sheet *worksheet.Sheet, heading position) *intake.Error {
	return sheet.Place(heading).Errorf("the column %s has several %s, and a problem has only one: give each a file of its own", number.Quote(textAt(sheet, heading)), dimension)
}

func varies(column proposal.Block) bool {
	var first worksheet.Cell
	for at := range column.Cells() {
		cell := column.Sheet.At(at.Row, at.Col)
		if first = cmp.Or(first, cell); cell != 0 && cell != first && intake.Key(column.Sheet.Text(cell)) != intake.Key(column.Sheet.Text(first)) {
			return true
		}
	}
	return false
}

// repeatsNames reports whether two of the rows have the same names.
func (p *page) repeatsNames(rows []int) bool {
	var cols []int
	for _, use := range p.uses {
		if use.As == words.TermName && len(use.Cols) == 1 && use.Contains(position{Row: rows[0], Col: use.Cols[0]}) && !slices.Contains(cols, use.Cols[0]) {
			cols = append(cols, use.Cols[0])
		}
	}
	seen := map[[3]worksheet.Cell]bool{}
	for _, row := range rows[:min(len(rows), mostCompared)] {
		var names [3]worksheet.Cell
		for i, col := range cols[:min(len(cols), len(names))] {
			names[i] = p.sheet.At(row, col)
		}
		if seen[names] {
			return true
		}
		seen[names] = true
	}
	return false
}

// checkStatus refuses a column such as Status or Active, unless it simply leaves each row in play.
func (r *reading) checkStatus(heading position, column proposal.Block) *intake.Error {
	status, isStatus := words.StatusOf(textAt(column.Sheet, heading))
	for at := range column.Cells() {
		if !isStatus {
			break
		}
		if text := textAt(column.Sheet, at); status.RulesOut(text) && !within(column.Sheet.Model.Decisions, at) {
			return column.Sheet.Place(at).Errorf("%s under %s may close a site or a lane, or force it open, and such a column is not read: "+
				"delete the rows that are closed, and give a minimum to what must be used", number.Quote(text), number.Quote(textAt(column.Sheet, heading))).
				SettledBy(intake.OptionIgnore, r.address(column.Sheet, column.Bounds()))
		}
	}
	return nil
}

// OtherModel returns an error that names the model, if the sheets hold one that we lack. It is for
// sheets in which no problem was found.
func OtherModel(sheets []*worksheet.Sheet) *intake.Error {
	for _, sheet := range sheets {
		rows, _ := sheet.Size()
		for at, cell := range sheet.Texts() {
			if words.IsPeriod(sheet.Text(cell)) && words.IsPeriod(textAt(sheet, right.from(at))) && len(sheets) > 1 {
				return sheet.Place(at).Errorf("these columns are several periods, and a problem has only one: give each a file of its own")
			}
			dimension := words.DimensionOf(sheet.Text(cell))
			if dimension == "" {
				continue
			}
			column := proposal.Block{Sheet: sheet, Cols: []int{at.Col}}
			for row := at.Row + 1; row < min(rows, at.Row+mostCompared) && sheet.At(row, at.Col) != 0; row++ {
				column.Rows = append(column.Rows, row)
			}
			if varies(column) && headsAmounts(sheet, at.Row) {
				return severalOf(dimension, sheet, at)
			}
		}
		if at, found := firstConstraint(sheet); found {
			return sheet.Place(at).Errorf("these rows of coefficients and signs are a general linear programme: give a table of costs with supply and demand in its margins")
		}
	}
	return nil
}

func headsAmounts(sheet *worksheet.Sheet, row int) bool {
	cells := sheet.Row(row)
	for col := range min(cells.Len(), mostSampled) {
		if sheet.Word(cells.At(col)).Is(words.Amount | words.Cost | words.Profit) {
			return true
		}
	}
	return false
}

// firstConstraint finds a column of signs that has rows of coefficients to its left, and no row of
// signs for a second side.
func firstConstraint(sheet *worksheet.Sheet) (first position, found bool) {
	rows, _ := sheet.Size()
	count := 0
	for row := range min(rows, mostSampled) {
		signs, numbers := 0, 0
		for col := range min(sheet.Row(row).Len(), mostSampled) {
			switch at := (position{Row: row, Col: col}); kindAt(sheet, at) {
			case worksheet.Number:
				numbers++
			case worksheet.Sign:
				if signs++; numbers > 2 {
					if count++; count == 1 {
						first = at
					}
				}
			default:
			}
		}
		if signs > 1 {
			return first, false
		}
	}
	return first, count > 1
}
