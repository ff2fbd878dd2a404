package layers

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// role returns the entry of the option "columns" that gives a layer a role.
func (s *Set) role(l *layer, name string) string {
	return l.Sheet.Address(worksheet.Range{First: l.Heading, Last: l.Heading}, len(s.pages) > 1) + "=" + name
}

// answers returns the entries of the option "columns" that settle a doubtful group, either way.
func (s *Set) answers(g group) []string {
	asLimits := s.role(g.low(), "minimum") + ";" + s.role(g.high(), "capacity")
	if g.mayBeLimits {
		asLimits = s.role(g.low(), "cost") // nothing else could be
	}
	return []string{s.role(g.low(), words.LowCost), asLimits}
}

// joinEstimates has one layer of each group read as the costs, with the others' numbers in them.
func (s *Set) joinEstimates() error {
	if s.groups == nil && s.asksForEstimates() {
		fault := intake.Place{}.Errorf("an uncertain cost needs one %q and one %q, each with the lanes' names beside it, and at most two likely costs between them",
			words.LowCost, words.HighCost).SettledBy(intake.OptionColumns)
		fault.Incomplete = true
		return fault
	}
	for _, g := range s.groups {
		if g.isDoubtful {
			return g.low().headingRef().Place().Errorf("%s and %s may be the ends of an uncertain cost, but such words also head limits",
				number.Quote(g.low().title), number.Quote(g.high().title)).SettledBy(intake.OptionColumns, s.answers(g)...)
		}
		if err := g.checkMargins(); err != nil {
			return err
		}
		if err := s.join(g); err != nil {
			return err
		}
	}
	for _, g := range s.groups {
		g.leaveOneAsCosts()
	}
	for i := 0; i < len(s.pages) && s.groups != nil; i++ {
		s.pages[i].Forget()
	}
	s.areJoined = s.groups != nil
	return nil
}

// base returns the layer that the finders are to see: the one with the quantities, else a likely
// one, else any that has names.
func (g group) base() *layer {
	likely := g.layers[(len(g.layers)-1)/2]
	rank := func(l *layer) int {
		if l.IsNameless {
			return -1
		}
		return len(l.Margins)
	}
	return slices.MaxFunc(append([]*layer{likely}, g.layers...), func(a, b *layer) int { return cmp.Compare(rank(a), rank(b)) })
}

func (g group) leaveOneAsCosts() {
	base := g.base()
	for _, l := range g.layers {
		if l != base {
			l.setAside(words.TermEstimate)
		}
	}
	if base.isPrice || base.mayBeLaneCost() {
		return
	}
	heading := base.estimate.PriceHeading()
	if i := slices.IndexFunc(g.layers, func(l *layer) bool { return !l.estimate.IsBare() }); i >= 0 && base.estimate.IsBare() {
		heading = g.layers[i].estimate.PriceHeading()
	}
	if strings.ContainsAny(base.Titles[0], `\/`) && base.Titles[0] != base.title {
		heading += ` (from \ to)` // such a corner shows that numbers beside it are names
	}
	base.Sheet.Rehead(base.Heading, heading)
}

// checkMargins refuses tables that differ in their quantities too.
func (g group) checkMargins() error {
	base := g.base()
	isOfBase := func(margin proposal.Block) bool {
		return slices.ContainsFunc(base.Margins, func(own proposal.Block) bool { return math.Abs(totalOf(own)-totalOf(margin)) < 1e-6 })
	}
	for _, l := range g.layers {
		for _, margin := range l.Margins {
			if !isOfBase(margin) && len(margin.Rows)*len(margin.Cols) > 0 {
				return l.Sheet.RangePlace(margin.Bounds()).Errorf("these quantities differ from those of %s, but %s", base.describe(), number.OnlyCostsRule)
			}
		}
	}
	return nil
}

func totalOf(b proposal.Block) (sum float64) {
	for at := range b.Cells() {
		sum += b.Sheet.Approx(at)
	}
	return sum
}

// lanes yields a layer's cells with their lanes, whose ends it numbers and adds to a directory.
func (l *layer) lanes(sites *directory) iter.Seq2[worksheet.Position, lane] {
	numbers := [2]map[string]int{{}, {}}
	laneOf := func(names ...string) (own lane) {
		for side, name := range names {
			if _, known := numbers[side][name]; !known {
				sites.sides[side].Add(name, len(numbers[side]))
				numbers[side][name] = len(numbers[side])
			}
			own.ends[side] = numbers[side][name]
		}
		return own
	}
	return func(yield func(worksheet.Position, lane) bool) {
		if l.List == nil {
			for at := range l.Cells() {
				if !yield(at, laneOf(l.nameAt(at.Row, l.Heading.Col), l.nameAt(l.Heading.Row, at.Col))) {
					return
				}
			}
			return
		}
		for row, cells := range l.endCells(l.List.Ends) {
			own := laneOf(l.nameAt(cells[0].Row, cells[0].Col), l.nameAt(cells[1].Row, cells[1].Col))
			if own.name = l.nameAt(row, l.List.LaneNames); !yield(worksheet.Position{Row: row, Col: l.Cols[0]}, own) {
				return
			}
		}
	}
}

// join tells the sheet of a group's base which cells make up each of its costs.
func (s *Set) join(g group) error {
	base, sites := g.base(), newDirectory()
	lanes := base.lanes(sites)
	for _, own := range lanes {
		sites.hasLaneNames = sites.hasLaneNames || own.name != ""
	}
	locators, err := s.locateOthers(g, sites)
	if err != nil {
		return err
	}
	joined := make([]int, len(g.layers))
	for at, own := range lanes {
		var cells []worksheet.Ref
		var lacking *layer
		for i, l := range g.layers {
			cell, found := worksheet.Position{Row: at.Row, Col: at.Col + l.Cols[0] - base.Cols[0]}, true
			if locators[i] != nil {
				cell, found = locators[i].find(l, own)
			}
			if found && !isBlank(l.Sheet, cell) {
				cells, joined[i] = append(cells, worksheet.Ref{Sheet: l.Sheet, Position: cell}), joined[i]+1
			} else {
				lacking = l
			}
		}
		isOnlyLikely := len(cells) == 1 && !isBlank(base.Sheet, at) && base != g.low() && base != g.high()
		switch {
		case lacking == nil:
			base.Sheet.SetEstimates(at, cells)
		case cells != nil && !isOnlyLikely:
			return cells[0].Place().Errorf("this lane has no number in %s, but its uncertain cost needs one in each", lacking.describe())
		}
	}
	for i, l := range g.layers {
		if c := locators[i]; c != nil && joined[i] < c.countNumbers(l) {
			return l.Sheet.RangePlace(l.Bounds()).Errorf("%s has lanes that %s lacks, but an uncertain cost needs a number in each", l.describe(), base.describe())
		}
	}
	return nil
}

// locateOthers returns a locator for each of a group's layers, or nil for one in the rows of its base.
func (s *Set) locateOthers(g group, sites *directory) ([]*locator, error) {
	base, locators := g.base(), make([]*locator, len(g.layers))
	for i, l := range g.layers {
		if l.IsNameless {
			locators[i] = s.locate(base, sites).movedTo(base.Block, l.Block)
		} else if l != base && (l.List == nil || l.List != base.List) {
			locators[i] = s.locate(l, sites)
			if err := cmp.Or(locators[i].stray, locators[i].repeat); err != nil {
				return nil, err
			}
		}
	}
	return locators, nil
}

// countNumbers counts the cells that a layer has for lanes.
func (c *locator) countNumbers(l *layer) (count int) {
	if c.rows == nil {
		for at := range l.Cells() {
			if !isBlank(l.Sheet, at) {
				count++
			}
		}
		return count
	}
	for first, end := range c.rows.Runs() {
		if !isBlank(l.Sheet, worksheet.Position{Row: c.rowAmong(first, end), Col: l.Cols[0]}) {
			count++
		}
	}
	return count
}
