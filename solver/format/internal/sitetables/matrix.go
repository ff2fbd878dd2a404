package sitetables

import (
	"cmp"
	"iter"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// matrix has one number of each lane from the sites of its rows to those of its columns.
type matrix struct {
	*table
	// names is the column of the rows' names.
	names      int
	rows, cols []int
	// heading says which number that is, if anything does. Word and term are its meanings.
	heading string
	word    words.Word
	term    words.Term
	// marginTerm is that of a tableau's row of quantities.
	marginTerm words.Term
	// hasDemandColumn is set if it also has one of demands.
	hasDemandColumn bool
	// transposed is set if the lanes run from the columns to the rows.
	transposed bool

	// rowSites and colSites are the sites of rows and cols, and rowOf and colOf the reverse.
	rowSites, colSites []int
	rowOf, colOf       map[int]int
}

func (m *matrix) holdsCosts() bool {
	return m.term == "" || m.term == words.TermCost || m.term == words.TermProfit || m.term == words.TermDistance || words.MayBeLaneCost(m.heading) && !words.IsPast(m.heading)
}

// addsToLanes reports whether the matrix has another number of the lanes than their costs.
func (m *matrix) addsToLanes() bool {
	return m.term == words.TermCapacity || m.term == words.TermMinimum || m.term == words.TermFixedCost
}

func (m *matrix) cells() iter.Seq[worksheet.Position] {
	return crossings(slices.Values(m.rows), m.cols)
}

func (m *matrix) hasNetworkField() bool {
	return m.addsToLanes() && m.term.NeedsNetwork() && anySays(m.sheet, m.cells())
}

// orient turns the matrix if it has destinations down or sources along, and neither the other way.
func (m *matrix) orient(names *census) {
	var upright, turned bool
	for _, row := range m.rows {
		u := names.of(m.name(row, m.names))
		upright, turned = upright || u.supplies && !u.demands, turned || u.demands && !u.supplies
	}
	for _, col := range m.cols {
		u := names.of(m.name(m.top, col))
		upright, turned = upright || u.demands && !u.supplies, turned || u.supplies && !u.demands
	}
	m.transposed = m.marginTerm == words.TermSupply || m.marginTerm == words.TermCapacity && m.hasDemandColumn || turned && !upright && m.marginTerm != words.TermDemand
}

func (m *matrix) countEnds(names *census) {
	mark := func(name string, leaves bool) *usage {
		u := names.of(name)
		u.leaves, u.arrives = u.leaves || leaves, u.arrives || !leaves
		return u
	}
	var down intake.KeySet
	for _, row := range m.rows {
		mark(m.name(row, m.names), !m.transposed)
		down.Entry(m.name(row, m.names))
	}
	for _, col := range m.cols {
		u := mark(m.name(m.top, col), m.transposed)
		u.onBothAxes = u.onBothAxes || down.Has(m.name(m.top, col))
	}
}

// position returns the cell of the lanes between two sites, if the matrix has one.
func (m *matrix) position(from, to int) (at worksheet.Position, found bool) {
	if m.transposed {
		from, to = to, from
	}
	row, hasRow := m.rowOf[from]
	col, hasCol := m.colOf[to]
	return worksheet.Position{Row: row, Col: col}, hasRow && hasCol
}

// ends returns the sites of the lane in the i-th row and the j-th column.
func (m *matrix) ends(i, j int) (from, to int) {
	if m.transposed {
		return m.colSites[j], m.rowSites[i]
	}
	return m.rowSites[i], m.colSites[j]
}

func (r *reader) readMatrices() error {
	costs, others := r.sortMatrices()
	for _, m := range slices.Concat(costs, others) {
		if err := r.findSites(m); err != nil {
			return err
		}
	}
	for _, m := range r.matrices {
		covers := func(other *matrix) bool { return r.sharesLane(m, other) }
		if m.holdsCosts() && len(r.laneLists) == 0 && !slices.ContainsFunc(costs, covers) {
			return m.place(m.top, m.names).Errorf("these lanes have distances, but others have costs: state them all in one way")
		}
	}
	for _, m := range others {
		r.noteScale(m.heading)
		if err := r.checkCovered(m, costs, others); err != nil {
			return err
		}
	}
	r.LocateLanes(func(lane solver.Lane, field words.Term) (intake.Place, bool) {
		for _, m := range slices.Backward(slices.Concat(costs, others)) {
			if at, found := m.position(lane.Source, lane.Destination); found && (m.term == field || m.holdsCosts()) {
				return m.sheet.Place(at), true
			}
		}
		return intake.Place{}, false
	})
	var cells int64
	for _, m := range costs {
		cells += int64(len(m.rows)) * int64(len(m.cols))
		if err := r.Settings.CheckLanes(m.place(m.top, m.names), cells, len(r.Sites)); err != nil {
			return err
		}
		if err := r.readMatrix(m, others); err != nil {
			return err
		}
	}
	return nil
}

// sharesLane reports whether the first lane of one matrix is in another, whose sites have been found.
func (r *reader) sharesLane(m, other *matrix) bool {
	if m == other || len(m.rows) == 0 || len(m.cols) == 0 {
		return true
	}
	from, _ := r.sites.find(m.nameIn(m.rows[0], m.names), solver.Source)
	to, _ := r.sites.find(m.nameIn(m.top, m.cols[0]), solver.Destination)
	_, forth := other.position(from, to)
	_, back := other.position(to, from)
	return forth || back || r.sites.sided
}

// sortMatrices returns the matrices of costs and those of the lanes' other numbers. Distances
// stand for costs only if there are no others.
func (n *Network) sortMatrices() (costs, others []*matrix) {
	priced := len(n.laneLists) > 0 || slices.ContainsFunc(n.matrices, func(m *matrix) bool { return m.holdsCosts() && m.term != words.TermDistance })
	for _, m := range n.matrices {
		switch {
		case m.holdsCosts() && (m.term != words.TermDistance || !priced):
			costs = append(costs, m)
		case m.addsToLanes():
			others = append(others, m)
		}
	}
	return costs, others
}

// findSites looks up the names around a matrix, and drops the lines that are left out.
func (r *reader) findSites(m *matrix) (err error) {
	down, along := solver.Source, solver.Destination
	if m.transposed {
		down, along = along, down
	}
	rows := slices.DeleteFunc(slices.Clone(m.rows), func(row int) bool {
		_, known := r.sites.find(m.nameIn(row, m.names), down)
		return !known && m.isLoneText(row) // a subheading
	})
	cols := slices.DeleteFunc(slices.Clone(m.cols), func(col int) bool {
		_, known := r.sites.find(m.nameIn(m.top, col), along)
		return !known && !slices.ContainsFunc(rows, func(row int) bool { return m.isNumber(m.sheet.At(row, col)) }) // remarks
	})
	if m.rows, m.rowSites, m.rowOf, err = r.findLines(m, rows, down, func(row int) (int, int) { return row, m.names }); err != nil {
		return err
	}
	m.cols, m.colSites, m.colOf, err = r.findLines(m, cols, along, func(col int) (int, int) { return m.top, col })
	return err
}

func (r *reader) findLines(m *matrix, lines []int, role solver.Role, nameAt func(line int) (row, col int)) (kept, sites []int, lineOf map[int]int, err error) {
	lineOf = make(map[int]int, len(lines))
	for _, line := range lines {
		row, col := nameAt(line)
		site, err := r.end(m.area, row, col, role)
		if err != nil {
			return nil, nil, nil, err
		}
		if earlier, repeated := lineOf[site]; repeated {
			return nil, nil, nil, m.place(row, col).Errorf("the site %s is named twice, first at %s", number.Quote(m.name(row, col)), m.place(nameAt(earlier)).Within)
		}
		if site != intake.Skipped {
			kept, sites, lineOf[site] = append(kept, line), append(sites, site), line
		}
	}
	return kept, sites, lineOf, nil
}

// checkCovered refuses a number for a lane that no matrix of costs has, or that an earlier
// matrix has given.
func (r *reader) checkCovered(m *matrix, costs, others []*matrix) error {
	earlier := slices.DeleteFunc(slices.Clone(others[:slices.Index(others, m)]), func(other *matrix) bool { return other.term != m.term })
	for i, row := range m.rows {
		for j, col := range m.cols {
			from, to := m.ends(i, j)
			covers := func(other *matrix) bool { _, found := other.position(from, to); return found }
			switch {
			case m.sheet.At(row, col) == 0:
			case !slices.ContainsFunc(costs, covers):
				return m.place(row, col).Errorf("no matrix of costs has this lane: in a list of lanes, give %s a column", number.Quote(m.heading))
			case slices.ContainsFunc(earlier, covers):
				return m.place(row, col).Errorf("this lane is in two tables of %s", number.Quote(m.heading))
			}
		}
	}
	return r.ctx.Err()
}

func (r *reader) readMatrix(m *matrix, others []*matrix) error {
	if err := r.settleRate(m.sheet, m.word); err != nil {
		return err
	}
	r.noteScale(m.heading)
	for i, row := range m.rows {
		if len(m.cols) == 0 {
			break
		}
		if err := cmp.Or(r.ctx.Err(), m.checkLength(row, m.cols[len(m.cols)-1])); err != nil {
			return err
		}
		cells, mark, plainly := m.sheet.Row(row), r.numbers.Mark(m.sheet), len(others) == 0 && r.rate.IsZero() && r.TakesPlainCosts()
		for j, col := range m.cols {
			from, to := m.ends(i, j)
			if cost, plain := cells.At(col).Value(mark); plain && plainly && from != to {
				r.Builder.AddLane(from, to, cost) // a plain number needs none of the draft's checks
			} else if err := r.readCell(m, worksheet.Position{Row: row, Col: col}, solver.Lane{Source: from, Destination: to}, others); err != nil {
				return err
			}
		}
		if m.left == 0 && m.right >= cells.Len() { // no other table has cells in this row
			m.sheet.Release(row)
		}
	}
	return nil
}

// readCell opens the lane of one cell of costs, with what the other matrices say of it.
func (r *reader) readCell(m *matrix, at worksheet.Position, lane solver.Lane, others []*matrix) error {
	if lane.Source == lane.Destination && sign(m.sheet, at) == 0 && m.sheet.Approx(at) == 0 {
		return nil // the diagonal of a matrix of all the sites
	}
	cost, open, err := r.cost(m.sheet, at, m.word)
	if err != nil {
		return err
	}
	lane.Cost, lane.Uncertain = cost.Exact, cost.Uncertain
	for _, other := range others {
		cell, found := other.position(lane.Source, lane.Destination)
		switch {
		case !found || other.sheet.At(cell.Row, cell.Col) == 0:
		case other.term == words.TermCapacity:
			lane.Capacity, lane.Limited, err = r.numbers.Limit(other.sheet, cell)
		case other.term == words.TermMinimum:
			lane.Minimum, _, err = r.optional(other.sheet, cell)
		default:
			lane.FixedCost, _, err = r.optional(other.sheet, cell)
		}
		if err != nil {
			return err
		}
	}
	if open {
		r.Add(lane)
	} else if !lane.Minimum.IsZero() {
		return m.sheet.Place(at).Errorf("the lane %v", intake.ClosedWithMinimum)
	}
	return nil
}
