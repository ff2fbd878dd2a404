package layers

import (
	"cmp"
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// group is the two to four layers of one uncertain cost, from low to high.
type group struct {
	layers []*layer
	// isDoubtful is set for a bare "Min" and "Max", which may as well be limits.
	isDoubtful bool
}

func (g group) low() *layer  { return g.layers[0] }
func (g group) high() *layer { return g.layers[len(g.layers)-1] }

// AsksForEstimates reports whether the user has given a column the role of an uncertain cost's end.
func (s *Set) AsksForEstimates() bool {
	roles := strings.ToLower(s.settings.Columns)
	return strings.Contains(roles, words.LowCost) || strings.Contains(roles, words.HighCost)
}

// findGroups takes the columns of each list that has both ends, or else all the layers together.
func (s *Set) findGroups() (groups []group) {
	all := slices.DeleteFunc(slices.Clone(s.layers), func(l *layer) bool { return !s.isWithinChoice(l) })
	for i, l := range all {
		if l.List == nil || i > 0 && all[i-1].List == l.List {
			continue
		}
		columns := slices.DeleteFunc(slices.Clone(all), func(other *layer) bool { return other.List != l.List })
		if g, found := s.groupOf(columns); found {
			groups = append(groups, g)
		}
	}
	if g, found := s.groupOf(all); found && groups == nil {
		return []group{g}
	}
	return groups
}

func (s *Set) groupOf(layers []*layer) (g group, found bool) {
	var byLevel [words.High + 1][]*layer
	var prices []*layer
	for _, l := range layers {
		if level := s.levelOf(l); level != 0 {
			byLevel[level] = append(byLevel[level], l)
		} else if l.isPrice {
			prices = append(prices, l)
		}
	}
	for level, rivals := range byLevel {
		if len(rivals) > 1 { // beside "Low cost", a "Min" is a minimum
			byLevel[level] = slices.DeleteFunc(rivals, (*layer).mayBeLimit)
		}
	}
	likely := byLevel[words.Likely]
	if len(byLevel[words.Low]) != 1 || len(byLevel[words.High]) != 1 || len(likely) > 2 {
		return g, false
	}
	// A "Mode" is the most likely cost only between the two ends. Elsewhere it names the lanes.
	likely = slices.DeleteFunc(likely, func(l *layer) bool {
		isBetween := byLevel[words.Low][0].Cols[0] < l.Cols[0] && l.Cols[0] < byLevel[words.High][0].Cols[0]
		return l.List != nil && l.List.LaneNames == l.Cols[0] && !isBetween
	})
	if len(likely) == 0 && len(prices) == 1 {
		likely = prices
	}
	g.layers = slices.Concat(byLevel[words.Low], likely, byLevel[words.High])
	low, high := g.low().estimate, g.high().estimate
	if words.IsPerDistance(low.Subject) != words.IsPerDistance(high.Subject) || g.low().isProfit() != g.high().isProfit() {
		return g, false
	}
	if !low.IsBare() || !high.IsBare() || !low.IsLimitWord && !high.IsLimitWord {
		return g, true
	}
	// "Min" and "Max" are a lane's minimum and its capacity, if anything else may be its cost.
	g.isDoubtful = len(likely) == 0 && (strings.HasPrefix(strings.ToLower(g.low().title), "min") || strings.HasPrefix(strings.ToLower(g.high().title), "max"))
	return g, !slices.ContainsFunc(s.layers, func(l *layer) bool { return l.mayBeOnlyCost(len(likely) > 0) })
}

func (l *layer) mayBeLimit() bool { return l.estimate.IsLimitWord && l.estimate.IsBare() }

// mayBeOnlyCost reports whether a layer could be a cost by itself. Beside a most likely value, only a price could.
func (l *layer) mayBeOnlyCost(hasLikely bool) bool {
	if l.namesPrice() {
		return true
	}
	isUnknown := l.estimate.Level == 0 && l.certainty < words.UsualMeasure && !words.Of(l.title).Is(words.Aside)
	return !hasLikely && (isUnknown || l.certainty == words.UsualMeasure && words.Of(l.title).Is(words.Price))
}

func (l *layer) isProfit() bool { return words.Of(l.estimate.Subject).Is(words.Profit) }

// levelOf turns "optimistic" and "pessimistic" round where more is better.
func (s *Set) levelOf(l *layer) words.Level {
	isGain := l.isProfit() || cmp.Or(s.settings.Sense, l.Sheet.Stated.Sense) == solver.Maximize
	if l.estimate.IsOutcome && isGain {
		return words.Low + words.High - l.estimate.Level
	}
	return l.estimate.Level
}

// role returns the entry of the option "columns" that gives a layer a role.
func (s *Set) role(l *layer, name string) string {
	return l.Sheet.Address(worksheet.Range{First: l.Heading, Last: l.Heading}, len(s.pages) > 1) + "=" + name
}

// joinEstimates has one layer of each group read as the costs, with the others' numbers in them.
func (s *Set) joinEstimates() error {
	if s.groups == nil && s.AsksForEstimates() {
		fault := intake.Place{}.Errorf("an uncertain cost needs one %q and one %q, each with the lanes' names beside it, and at most two likely costs between them",
			words.LowCost, words.HighCost).SettledBy(intake.OptionColumns)
		fault.Incomplete = true
		return fault
	}
	for _, g := range s.groups {
		if g.isDoubtful {
			return g.low().headingRef().Place().Errorf("%s and %s may be the ends of an uncertain cost, but such words also head limits",
				number.Quote(g.low().title), number.Quote(g.high().title)).SettledBy(intake.OptionColumns, s.role(g.low(), words.LowCost), s.role(g.low(), "cost"))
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

// base returns the layer that the finders are to see: the one with the quantities, else a likely one.
func (g group) base() *layer {
	likely := g.layers[(len(g.layers)-1)/2]
	return slices.MaxFunc(append([]*layer{likely}, g.layers...), func(a, b *layer) int { return cmp.Compare(len(a.Margins), len(b.Margins)) })
}

func (g group) leaveOneAsCosts() {
	base := g.base()
	for _, l := range g.layers {
		if l != base {
			l.setAside(words.TermEstimate)
		}
	}
	if base.isPrice {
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
		if l != base && (l.List == nil || l.List != base.List) {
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
	for _, row := range c.rows {
		if !isBlank(l.Sheet, worksheet.Position{Row: row, Col: l.Cols[0]}) {
			count++
		}
	}
	for at := range l.Cells() {
		if c.rows == nil && !isBlank(l.Sheet, at) {
			count++
		}
	}
	return count
}

// offerEstimates says how to get the uncertain costs that a reading has passed over.
func (s *Set) offerEstimates(p *proposal.Proposal) (notes []string) {
	if s.areJoined || s.groups == nil {
		return nil
	}
	var roles []string
	for _, g := range s.groups {
		roles = append(roles, s.role(g.low(), words.LowCost), s.role(g.high(), words.HighCost))
	}
	p.EstimateRoles = strings.Join(roles, ";")
	return []string{fmt.Sprintf("%s and %s were not read as the ends of an uncertain cost. If they are, set the option %q to %s.",
		number.Quote(s.groups[0].low().title), number.Quote(s.groups[0].high().title), intake.OptionColumns, p.EstimateRoles)}
}
