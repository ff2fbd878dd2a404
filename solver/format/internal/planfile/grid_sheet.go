package planfile

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// findGrid takes all the numbers of a page, but for the lines that are labelled as margins.
func (r *reader) findGrid(p page) (block, bool) {
	box, found := p.boxOfNumbers()
	if !found {
		return block{}, false
	}
	return block{page: p, cells: box, doubtful: p.isTitledOtherwise(box.First), read: func() (Plan, error) {
		g, err := r.gridOf(p, box)
		if err != nil {
			return Plan{}, err
		}
		return r.readGrid(g)
	}}, true
}

// boxOfNumbers counts dashes as numbers. In a text without any words it counts written blanks too, as
// a source may ship nothing.
func (p page) boxOfNumbers() (box worksheet.Range, found bool) {
	hasWords := false
	for row := range p.height() {
		isLabelledMargin := false
		for col := range p.width(row) {
			isWord := p.kind(row, col) == worksheet.Text && !p.isNothing(row, col)
			hasWords, isLabelledMargin = hasWords || isWord, isLabelledMargin || isWord && isMargin(p.text(row, col))
			isHeading := p.kind(row, col) == worksheet.Marker && p.kind(row, col-1) == worksheet.Text && !found
			if p.cell(row, col) == 0 || isWord || isLabelledMargin || isHeading {
				continue
			}
			if !found {
				box, found = worksheet.Range{First: position{Row: row, Col: col}}, true
			}
			box.First.Col, box.Last = min(box.First.Col, col), position{Row: row, Col: max(box.Last.Col, col)}
		}
	}
	if found && !hasWords && p.Delimited {
		box.First = position{Row: box.First.Row}
		for row := range p.height() {
			if written := p.Row(row).Written(); written > 1 {
				box.First.Row, box.Last = min(box.First.Row, row), position{Row: max(box.Last.Row, row), Col: max(box.Last.Col, written-1)}
			}
		}
	}
	return box, found
}

func (r *reader) gridOf(p page, box worksheet.Range) (*Grid, error) {
	label := func(row, col int) End {
		if p.cell(row, col) == 0 {
			return End{}
		}
		return End{Name: p.text(row, col), At: p.position(row, col)}
	}
	var rows, cols []int
	var rowNames, colNames []End
	for row := box.First.Row; row <= box.Last.Row; row++ {
		isEmptyLine := p.Delimited && p.Row(p.position(row, 0).Row).Written() <= 1 && p.width(row) == 0
		if name := label(row, box.First.Col-1); r.mayBeSite(name) && !isEmptyLine {
			rows, rowNames = append(rows, row), append(rowNames, name)
		}
	}
	for col := box.First.Col; col <= box.Last.Col; col++ {
		name := label(box.First.Row-1, col)
		endsTriple := col == box.First.Col+2 && rankOf(name.Name) == sureHeading
		if r.mayBeSite(name) || endsTriple {
			cols, colNames = append(cols, col), append(colNames, name)
		}
	}
	g := &Grid{Rows: len(rows), Cols: len(cols), Place: p.Place, rowNames: r.namesOrNil(rowNames), colNames: r.namesOrNil(colNames)}
	numbers, err := r.quantitiesOf(p, position{Row: box.First.Row - 1, Col: max(box.First.Col-1, 0)}, p.crossings(rows, cols))
	if err != nil {
		return nil, err
	}
	for i, row := range rows {
		if p.Loose && p.width(row) < box.First.Col+min(len(r.targets.lines), len(cols)) {
			return nil, p.shortRow(row)
		}
		for j, col := range cols {
			value, err := numbers.readShipped(row, col)
			if err := cmp.Or(err, g.Set(i, j, value, p.position(row, col), r.settings.Memory)); err != nil {
				return nil, err
			}
		}
		if err := r.ctx.Err(); err != nil {
			return nil, err
		}
	}
	return g, nil
}

func (r *reader) isSite(label End) bool {
	return r.has(r.origins, label.Name) || r.has(r.targets, label.Name)
}

func (r *reader) mayBeSite(label End) bool {
	return r.isSite(label) || !isMargin(label.Name) && !r.isDummy(r.origins, label.Name)
}

var serial = regexp.MustCompile(`^\D*(\d{1,7})$`)

// namesOrNil returns nil for labels that are missing, or that only count the lines, as S1, S2, … do.
func (r *reader) namesOrNil(labels []End) []End {
	if len(labels) == 0 || slices.ContainsFunc(labels, func(label End) bool { return label.Name == "" }) {
		return nil
	}
	numbers := make([]decimal.Decimal, len(labels))
	for i, label := range labels {
		match := serial.FindStringSubmatch(label.Name)
		if match == nil || r.isSite(label) {
			return labels
		}
		n, _ := strconv.Atoi(match[1])
		numbers[i] = decimal.FromInt(int64(n))
	}
	if countsUp(numbers) {
		return nil
	}
	return labels
}
