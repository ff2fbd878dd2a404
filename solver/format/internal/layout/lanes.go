package layout

import (
	"cmp"
	"context"
	"iter"
	"slices"
	"sync"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// laneList is a table read as one lane in each row.
type laneList struct {
	rows []int
	// ends has the columns of the sources and of the destinations.
	ends           [2]int
	cost, capacity int
	parts          worksheet.CostParts
	// rival is another column that could as well be the cost.
	rival int
	// reversible is set if the headings leave open which end is the source.
	reversible bool
}

// lanesOf returns nil if the table lacks two columns of names and one of costs. The
// cost column may be given.
func lanesOf(t *table, cost int) *laneList {
	keys := t.keys(t.cols[len(t.cols)-1] + 1)
	keys = filter(keys, func(col int) bool { return words.TermOf(t.headings().name(col)) != words.TermSingleSource })
	if len(t.cols) > maxLaneColumns || len(keys) < 2 {
		return nil
	}
	slices.Sort(keys)
	l := &laneList{rows: t.rows, cost: cost, capacity: none, rival: none}
	if !l.findEnds(t, keys) {
		return nil
	}
	values := filter(t.values, func(col int) bool { return !slices.Contains(keys, col) && !t.isIndex(col) && !t.column(col).isAside() })
	if t.header == none {
		values = filter(values, func(col int) bool { return col > l.ends[0] || len(values) == 1 }) // not the rows' numbers
	}
	if cost == none && !l.findCost(t, values) {
		return nil
	}
	l.parts = t.sheet.CostPartsOf(t.header, values, l.cost)
	for _, col := range values {
		heading := t.heading(col)
		limitsLane := heading.Is(words.Capacity) && !heading.Is(words.Supply|words.Demand)
		if limitsLane && col != l.cost && l.capacity == none {
			l.capacity = col
		}
	}
	if t.isBare() && len(values) == 2 {
		l.capacity = values[1]
	}
	return l
}

// isBare reports whether no text stands directly above a table, not even a header that could not be cut.
func (t *table) isBare() bool {
	return t.header == none && (len(t.above) == 0 || t.above[len(t.above)-1] < t.rows[0]-1 || t.caption.Exact)
}

const maxLaneColumns = 200

// findEnds takes the columns whose headings are furthest apart in the supply chain,
// and otherwise the first columns of text.
func (l *laneList) findEnds(t *table, keys []int) bool {
	tier := func(col int) words.Tier { return t.heading(col).Tier }
	byTier := func(a, b int) int { return cmp.Compare(tier(a), tier(b)) }
	tiered := filter(keys, func(col int) bool { return tier(col) != 0 })
	if len(tiered) > 1 {
		if l.ends = [2]int{slices.MinFunc(tiered, byTier), slices.MaxFunc(tiered, byTier)}; l.ends[0] != l.ends[1] {
			l.reversible = tier(l.ends[0]) != words.From && tier(l.ends[1]) != words.To
			return true
		}
	}
	plain := filter(keys, func(col int) bool { return tier(col) == 0 && slices.Contains(t.labels, col) })
	ends := slices.Concat(tiered, plain)
	if len(ends) < 2 {
		return false
	}
	l.ends, l.reversible = [2]int{ends[0], ends[1]}, true
	if tier(ends[0]) > words.Middle {
		l.ends = [2]int{ends[1], ends[0]}
	}
	return true
}

func (l *laneList) findCost(t *table, values []int) bool {
	plain := filter(values, func(col int) bool { return !t.heading(col).Is(words.Aside|words.Price) && !t.isOuter(col) })
	// A column that no heading calls a cost must be the only one, or come before a bare list's capacities.
	firstIsCost := len(plain) == 1 || t.isBare() && len(plain) == 2
	preference := func(col int) int {
		switch w := t.heading(col); {
		case words.TermOf(t.headings().name(col)) == words.TermFixedCost, words.IsPast(t.headings().name(col)):
			return 0
		case w.Is(words.Cost|words.Profit) && w.Is(words.Total):
			return 1
		case w.Is(words.Distance):
			return 3
		case words.IsPerDistance(t.headings().name(col)), words.TermOf(t.headings().name(col)) == words.TermUnitCost:
			return 4
		case w.Is(words.Cost | words.Profit):
			return 5
		case w.Is(words.Effort):
			return 2
		case firstIsCost && col == plain[0]:
			return 2
		}
		return 0
	}
	best := 0
	for _, col := range values {
		if m := preference(col); m > best {
			l.cost, l.rival, best = col, none, m
		} else if m == best && m > 0 {
			l.rival = col
		}
	}
	return best > 0
}

// laneCandidate finds the lists that have a lane list's names.
func (f *finder) laneCandidate(t *table, lanes *laneList) *candidate {
	candidateOf := func(lanes *laneList) *candidate {
		c := &candidate{table: t, lanes: lanes, word: t.heading(lanes.cost)}
		if !c.word.Is(words.Price) {
			c.word = t.description()
		}
		for side := range sides {
			names := distinctNames(t.column(lanes.ends[side]).over(t.body))
			c.joins[side] = bestJoin(f.lists[side], side, func(l *list) join { return c.fitLanes(l, side, names) })
		}
		return c
	}
	straight := candidateOf(lanes)
	if !lanes.reversible {
		return straight
	}
	reversed := *lanes
	reversed.ends = [2]int{lanes.ends[1], lanes.ends[0]}
	return slices.MaxFunc([]*candidate{straight, candidateOf(&reversed)}, func(a, b *candidate) int { return cmp.Compare(a.rank(), b.rank()) })
}

func (c *candidate) fitLanes(l *list, side int, names []string) join {
	if l.table != c.table {
		return joinByName(l, side, names, l.keys, c.table)
	}
	isCapacity := l.across == c.lanes.capacity && l.claims[side] < chosen
	// A column beside the lanes needs a label, but their capacities may stand in for supply.
	credible := l.claims[side] >= worded || isCapacity && side == supplySide
	if !l.down || l.across == c.lanes.cost || !credible {
		return join{}
	}
	// An extra column goes by names of its own, or else by the lanes'.
	j := joinByName(l, side, names, filter(l.keys, func(key int) bool { return !slices.Contains(c.lanes.ends[:], key) }), c.table)
	if j.rank == 0 {
		j = newJoin(l, side, inMargin, c.lanes.ends[side], c.table)
	}
	if isCapacity {
		j.rank = 1 // only if there is no other supply
	}
	return j
}

// readEnds reads the lines of a lane list, and finds which of its rows are lanes.
func (b *builder) readEnds(c *candidate) error {
	t, l := c.table, &b.lanes
	if l.rival != none {
		return t.headings().place(l.rival).Errorf("both %s and %s could be the costs",
			number.Quote(t.headings().name(l.cost)), number.Quote(t.headings().name(l.rival))).
			SettledBy(intake.OptionCosts, b.address(t.column(l.cost).over(l.rows)), b.address(t.column(l.rival).over(l.rows)))
	}
	if supply := c.joins[supplySide].list; supply.table == t && supply.across == l.capacity {
		l.capacity = none
		b.Notef("The column %s was read as each source's supply.", number.Quote(t.headings().name(supply.across)))
	}
	b.Notes = append(b.Notes, l.parts.Notes...)
	var ends [2]*laneEnd
	for side := range sides {
		ends[side] = newLaneEnd(t.column(l.ends[side]))
		entries, err := b.readList(c, side, ends[side].names())
		if err != nil {
			return err
		}
		lines := *b.Lines(sides[side])
		ends[side].index = b.keys.NewNameIndex(len(lines), func(line int) string { return lines[line].Name })
		for line := range entries {
			ends[side].index.Add(entries[line].name(), line)
		}
	}
	areLanes := t.sheet.Skimmer(func(skim worksheet.Skim) bool {
		from, to := skim.Column(l.ends[supplySide]), skim.Column(l.ends[demandSide])
		return skim.Column(l.cost).All(worksheet.Number) && isFull(from) && (from.Labels|to.Labels)&words.Total == 0
	})
	costs := t.column(l.cost)
	b.ends, l.rows = ends, areLanes.Keep(l.rows, func(row int) bool { return !isAside(ends, costs, row) })
	return b.checkNoHub(c)
}

func (b *builder) readLanes(ctx context.Context, t *table) error {
	if err := b.Settings.CheckEntries(t.sheet.RangePlace(t.column(b.lanes.cost).bounds()), len(t.body)); err != nil {
		return err
	}
	if err := b.readFields(); err != nil {
		return err
	}
	// Lanes are opened in order, and so are held for sorting unless they come so.
	var held *intake.LaneList
	if b.fields == nil && t.sheet.TakesShortcuts() && b.areInOrder() {
		b.ExpectLanes(len(b.lanes.rows))
	} else {
		held = intake.NewLaneList(len(b.lanes.rows))
	}
	for rows := range slices.Chunk(b.lanes.rows, 4096) {
		if err := ctx.Err(); err != nil {
			return err
		}
		for rows = b.readUsualLanes(t, rows, held); len(rows) > 0; rows = b.readUsualLanes(t, rows[1:], held) {
			lane, isLane, err := b.readLane(t, rows[0])
			switch {
			case err != nil || !isLane:
			case held != nil:
				held.Add(lane)
			default:
				err = b.AddListed(&lane, t.sheet.RowPlace)
			}
			if err != nil {
				return err
			}
		}
	}
	if held == nil {
		return nil
	}
	return b.AddLanes(held, t.sheet.RowPlace)
}

// areInOrder reports whether each row names listed lines, and its lane comes after that of the row before.
func (b *builder) areInOrder() bool {
	from, to := b.ends[supplySide], b.ends[demandSide]
	var starts, ends []worksheet.Cell
	var last int64 = -1
	for rows := range slices.Chunk(b.lanes.rows, 256) {
		starts, ends = from.sheet.Gather(starts[:0], rows, from.across), to.sheet.Gather(ends[:0], rows, to.across)
		for i := range rows {
			source, destination := from.listed(starts[i]), to.listed(ends[i])
			order := int64(source)<<32 + int64(destination)
			if source < 0 || destination < 0 || order <= last {
				return false
			}
			last = order
		}
	}
	return true
}

// readUsualLanes is [builder.readLane] for as long as rows have the usual width, listed names and plainly
// spelt numbers. It holds or opens their lanes, and returns the other rows.
func (b *builder) readUsualLanes(t *table, rows []int, held *intake.LaneList) (rest []int) {
	l, sheet, from, to := &b.lanes, t.sheet, b.ends[supplySide], b.ends[demandSide]
	width, mark := cmp.Or(sheet.Written(t.header), sheet.Written(t.rows[0])), b.numbers.Mark(sheet)
	costsArePlain := !b.multiplies && l.parts.Distance == nil && l.parts.Added == nil && !sheet.HasEstimates()
	if width <= l.lastNeeded() || !costsArePlain || !sheet.TakesShortcuts() {
		return rows
	}
	for i, row := range rows {
		cells := sheet.Row(row)
		source, destination := from.listed(cells.At(from.across)), to.listed(cells.At(to.across))
		cost, isPlain := cells.At(l.cost).Value(mark)
		var capacity decimal.Decimal
		var limited bool
		if cell := cells.At(l.capacity); cell != 0 {
			capacity, limited = cell.Value(mark)
			isPlain = isPlain && limited && capacity.Sign() >= 0
		}
		if !isPlain || source < 0 || destination < 0 || cells.Written() != width {
			return rows[i:]
		}
		if from.last, to.last = source, destination; held != nil {
			held.AddPlain(source, b.firstDestination+destination, row, cost, capacity, limited)
		} else {
			b.AddPlain(source, destination, cost, capacity, limited)
		}
	}
	return nil
}

// lastNeeded returns the column that each row must reach.
func (l *laneList) lastNeeded() int { return max(l.cost, l.ends[0], l.ends[1]) }

func (b *builder) readLane(t *table, row int) (lane intake.Lane, isLane bool, err error) {
	l, ends := &b.lanes, b.ends
	if err := t.checkLength(row, l.lastNeeded()); err != nil {
		return lane, false, err
	}
	source, sourceErr := ends[supplySide].line(b, supplySide, row)
	destination, destinationErr := ends[demandSide].line(b, demandSide, row)
	if err := cmp.Or(sourceErr, destinationErr); err != nil || source == intake.Skipped || destination == intake.Skipped {
		return lane, false, err
	}
	lane = intake.Lane{Source: int32(source), Destination: int32(b.firstDestination + destination), Entry: int32(row)}
	cost, open, err := b.cost(t.column(l.cost), row)
	if open {
		cost, err = b.numbers.WithParts(cost, l.parts, t.sheet, row)
	}
	if err != nil {
		return lane, false, err
	}
	lane.Cost, lane.Closed, lane.Extra = cost.Exact, !open, intake.LaneExtra{Uncertain: cost.Uncertain}.Keep(b.Settings.Memory)
	lane.Capacity, lane.Limited, err = b.capacity(t.column(l.capacity), row)
	return lane, true, err
}

// isAside reports whether a row is a total, a remark, or only part of another list.
func isAside(ends [2]*laneEnd, cost strip, row int) bool {
	from, to := ends[supplySide], ends[demandSide]
	switch {
	case cost.numeric(row):
		isTotal := func(e, other *laneEnd) bool {
			return e.word(row).Is(words.Total) && !other.filled(row) || e.word(row).Exactly(words.Total)
		}
		isBareSum := row == cost.along[len(cost.along)-1] && !from.filled(row) && !to.filled(row)
		return isTotal(from, to) || isTotal(to, from) || isBareSum
	case !to.filled(row) && !to.grouped || !from.filled(row) && !from.grouped:
		return cost.kind(row) != worksheet.Text || !from.filled(row) && !to.filled(row)
	default:
		return !from.knows(row) && !to.knows(row)
	}
}

// laneEnd is the column of the lanes' sources, or of their destinations.
type laneEnd struct {
	strip
	// grouped is set if each name stands only in the first row of its lanes, as merged
	// cells and pivot tables leave it.
	grouped bool
	index   *worksheet.NameIndex
	// lines has firstLine more than the line of each cell that has been resolved.
	lines worksheet.CellMap[int32]
	last  int
}

// firstLine leaves 0 for a cell that is new, and 1 for [intake.Skipped].
const firstLine = 2

func newLaneEnd(cells strip) *laneEnd {
	rows := sample(cells.along)
	filled := count(rows, cells.filled)
	grouped := cells.filled(rows[0]) && 3*filled <= 2*len(rows) && len(distinctNames(cells)) == filled
	return &laneEnd{strip: cells, grouped: grouped, last: intake.Skipped}
}

func (e *laneEnd) names() iter.Seq[string] { return namesOf(e.strip) }

func (e *laneEnd) knows(row int) bool {
	_, found := e.index.Find(e.sheet.NameIn(e.cell(row)))
	return found
}

// listed returns the line that a cell names. That is negative if [laneEnd.line] has more to do or to say.
func (e *laneEnd) listed(cell worksheet.Cell) int {
	known := e.lines.Entry(cell)
	if *known == 0 && cell != 0 && (!e.sheet.HasFaults() || e.sheet.Fault(cell) == "") {
		if line, found := e.index.Find(e.sheet.NameIn(cell)); found {
			*known = int32(line + firstLine)
		}
	}
	return int(*known) - firstLine
}

func (e *laneEnd) line(b *builder, side, row int) (line int, err error) {
	cell := e.cell(row)
	line = e.listed(cell)
	switch noun, _ := intake.Words(sides[side]); {
	case line >= intake.Skipped:
	case cell == 0 && e.grouped:
		b.Notef("A lane with no %s of its own has that of the lane above it.", noun)
		return e.last, nil
	case cell == 0:
		return 0, e.place(row).Errorf("the lane has no %s", noun)
	default:
		if err = checkName(e.strip, row); err != nil {
			return 0, err
		}
		name := e.sheet.NameIn(cell)
		if line, err = b.AddUnknown(sides[side], name.Text, func() intake.Place { return e.place(row) }); line != intake.Skipped {
			e.index.Add(name, line)
		}
		*e.lines.Entry(cell) = int32(line + firstLine)
	}
	e.last = line
	return line, err
}

// checkNoHub refuses a place with 0 for both supply and demand that lanes reach and leave. It is
// a hub in a list whose headings were not known, and a plain table would send nothing through it.
func (b *builder) checkNoHub(c *candidate) error {
	supply, demand := c.joins[supplySide], c.joins[demandSide]
	starts, ends := b.ends[supplySide], b.ends[demandSide]
	unlisted := map[worksheet.Cell]bool{}
	for _, row := range sample(b.lanes.rows) {
		unlisted[starts.cell(row)] = starts.filled(row) && !starts.knows(row)
	}
	for _, row := range sample(b.lanes.rows) {
		if unlisted[ends.cell(row)] && !ends.knows(row) && b.Settings.UnknownNames == "" {
			return unknownHub(ends.strip, row)
		}
	}
	if supply.list.table != demand.list.table || supply.list.table == c.table || supply.key != demand.key {
		return nil
	}
	leaving := sync.OnceValue(func() *intake.KeySet { return keysOf(starts.names()) })
	reached := sync.OnceValue(func() *intake.KeySet { return keysOf(ends.names()) })
	names := supply.list.beside(supply.key)
	for _, at := range b.entries[supplySide] {
		isZero := supply.list.approx(at) == 0 && demand.list.approx(at) == 0
		if isZero && leaving().Has(names.name(at)) && reached().Has(names.name(at)) {
			return unknownHub(names, at)
		}
	}
	return nil
}

func unknownHub(names strip, at int) error {
	return names.place(at).Errorf(`%s is a hub, but the tables were not recognised as a network's: head the lanes "From", "To" and "Cost", and the sites "Site", "Supply" and "Demand"`, number.Quote(names.name(at)))
}
