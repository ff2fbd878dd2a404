package planfile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// block is a list or a table that may hold the plan.
type block struct {
	page  page
	cells worksheet.Range // of the page
	// doubtful is set if its title or its headings speak of something else, such as costs.
	doubtful bool
	read     func() (Plan, error)
}

func (b block) place() intake.Place {
	first, last := b.cells.First, b.cells.Last
	return b.page.RangePlace(worksheet.Range{First: b.page.position(first.Row, first.Col), Last: b.page.position(last.Row, last.Col)})
}

const noShipments = "no shipments were found: give a list with the columns From, To and Quantity, " +
	"or a table with a row for each source and a column for each destination"

// finder returns the block that starts at a cell, if one does.
type finder func(p page, row, col int) (block, bool)

// readPages looks for tables with names and lists with headings, then for lists without and pivot tables, and last for bare numbers.
func (r *reader) readPages(pages []page) (Plan, error) {
	for _, finders := range [][]finder{{r.findTable, r.findHeadedList}, {r.findBareList}, {r.findOutline}} {
		var blocks []block
		for _, p := range pages {
			blocks = append(blocks, r.findAll(p, finders)...)
		}
		if err := r.ctx.Err(); err != nil {
			return Plan{}, err
		}
		if blocks != nil {
			return r.readOne(blocks)
		}
	}
	var blocks []block
	for _, p := range pages {
		if b, found := r.findGrid(p); found {
			blocks = append(blocks, b)
		}
	}
	if blocks == nil {
		return Plan{}, intake.Place{}.Errorf(noShipments)
	}
	return r.readOne(blocks)
}

// findAll tries the finders wherever a run of filled cells starts, outside the blocks that they have found.
func (r *reader) findAll(p page, finders []finder) (blocks []block) {
	const mostBlocks = 100
	for row := 0; row < p.height() && len(blocks) < mostBlocks && r.ctx.Err() == nil; row++ {
		for col := range p.width(row) {
			covers := func(b block) bool { return b.cells.Contains(position{Row: row, Col: col}) }
			if p.cell(row, col) == 0 || p.cell(row, col-1) != 0 || slices.ContainsFunc(blocks, covers) {
				continue
			}
			for _, find := range finders {
				if b, found := find(p, row, col); found {
					blocks = append(blocks, b)
					break
				}
			}
		}
	}
	return blocks
}

// readOne reads the one block that is a plan. Two different plans are refused, as either may be meant.
func (r *reader) readOne(all []block) (Plan, error) {
	blocks := slices.DeleteFunc(slices.Clone(all), func(b block) bool { return b.doubtful })
	if len(blocks) == 0 {
		blocks = all
	}
	var plan Plan
	var places []string
	for _, b := range blocks {
		other, err := b.read()
		switch {
		case err != nil && len(blocks) > 1:
			return Plan{}, offerSheets(err, blocks)
		case err != nil:
			return Plan{}, err
		case r.repeatsTheCosts(other):
		case len(plan.Shipments) == 0:
			plan, places = other, []string{b.place().Within}
		case len(other.Shipments) == 0 || sameShipments(plan, other):
		case r.areStages(plan, other):
			plan, places = joined(plan, other), append(places, b.place().Within)
		default:
			return Plan{}, offerSheets(b.place().Errorf("this is another plan than the one at %s: give only one, or put the parts of one plan in one list", places[0]), blocks)
		}
	}
	if places == nil {
		return Plan{}, blocks[0].place().Errorf("these are the problem's costs, but a plan has the quantity that each lane ships")
	}
	if len(all) > 1 {
		plan.Notes = append(plan.Notes, fmt.Sprintf("The file has several tables, and the plan was read from %s.", strings.Join(places, " and from ")))
	}
	return plan, nil
}

// areStages reports whether two parts of a file are stages of one plan through a network, such as its
// inbound and its outbound shipments. They share no lane, and one has goods arrive at a hub that only
// the other has them leave, so it is no plan on its own.
func (r *reader) areStages(a, b Plan) bool {
	if !r.problem.Traits().Sites {
		return false
	}
	const inA, inB = 1, 2
	lanes, arrives, leaves := map[laneKey]int{}, map[int]int{}, map[int]int{}
	for part, plan := range map[int]Plan{inA: a, inB: b} {
		for _, s := range plan.Shipments {
			key := laneKey{s.Source, s.Destination, s.LaneName}
			if lanes[key] |= part; lanes[key] == inA|inB {
				return false
			}
			arrives[s.Destination] |= part
			leaves[s.Source] |= part
		}
	}
	for site, parts := range arrives {
		if leaves[site] != 0 && parts&leaves[site] == 0 {
			return true
		}
	}
	return false
}

func joined(a, b Plan) Plan {
	notes := slices.DeleteFunc(b.Notes, func(note string) bool { return slices.Contains(a.Notes, note) })
	return Plan{Shipments: append(a.Shipments, b.Shipments...), Notes: append(a.Notes, notes...)}
}

// offerSheets says that choosing a sheet may settle a fault, if the blocks lie on several.
func offerSheets(err error, blocks []block) error {
	var names []string
	for _, b := range blocks {
		names = append(names, b.page.Name)
	}
	fault, inInput := err.(*intake.Error) //nolint:errorlint // a wrapped one is not ours to change
	if names = slices.Compact(names); !inInput || fault.Option != "" || len(names) < 2 {
		return err
	}
	return fault.SettledBy(intake.OptionSheet, names...)
}

func (r *reader) repeatsTheCosts(plan Plan) bool {
	differs := func(s solver.Shipment) bool {
		lane, open := r.problem.Lane(s.Source, s.Destination)
		return open && !lane.Cost.Equal(s.Quantity)
	}
	coversTheTable := len(plan.Shipments) > 1 && 2*len(plan.Shipments) > r.problem.OpenLanes()
	return coversTheTable && r.isMostlyOnLanes(plan) && !slices.ContainsFunc(plan.Shipments, differs) && !r.isFeasible(plan)
}

func sameShipments(a, b Plan) bool {
	order := func(s, t solver.Shipment) int {
		return cmp.Or(cmp.Compare(s.Source, t.Source), cmp.Compare(s.Destination, t.Destination),
			cmp.Compare(s.LaneName, t.LaneName), s.Quantity.Cmp(t.Quantity))
	}
	sorted := func(plan Plan) []solver.Shipment { return slices.SortedFunc(slices.Values(plan.Shipments), order) }
	return slices.CompareFunc(sorted(a), sorted(b), order) == 0
}

// titleCells returns where a block's titles may be, the nearest first: at its corner and in the two rows above.
func (p page) titleCells(corner position) (cells []position) {
	for row := corner.Row; row >= corner.Row-2; row-- {
		switch {
		case p.kind(row, corner.Col+2) == worksheet.Number:
		case p.cell(row, corner.Col) != 0:
			cells = append(cells, position{Row: row, Col: corner.Col})
		default:
			cells = append(cells, position{Row: row, Col: corner.Col + 1})
		}
	}
	return cells
}

// isTitledOtherwise reports whether the nearest title that says anything, or else the sheet's name,
// speaks of costs, limits or sensitivity.
func (p page) isTitledOtherwise(corner position) bool {
	var titles []string
	for _, at := range p.titleCells(corner) {
		titles = append(titles, p.text(at.Row, at.Col))
	}
	for _, title := range append(titles, p.Name) {
		switch w := words.Of(title); {
		case w.Is(words.Price|words.Capacity) || strings.HasPrefix(title, "Sensitivity"):
			return true
		case w.Is(words.Flow | words.Quantity):
			return false
		}
	}
	return false
}

// isMargin reports whether a label that names no site stands for totals, limits or remarks.
func isMargin(label string) bool {
	w := words.Of(label)
	// A label with other words in it, such as "Total Wine", may well be a site that the problem lacks.
	if w.Is(words.Cost|words.Profit) && w.Is(words.Total) || !w.Is(words.Total) && words.IsResult(label) {
		return true
	}
	return w.Exactly(words.Aside|words.Price) || slices.Contains(marginLabels, intake.Key(label))
}

// marginLabels has the keys of the textbook's labels that the vocabulary does not take on their own.
var marginLabels = []string{"σ", "∑", "ai", "bj", "si", "dj", "u", "v", "=", "<=", ">=", "≤", "≥"}
