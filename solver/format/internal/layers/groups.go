package layers

import (
	"cmp"
	"fmt"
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
	// mayBeLimits is set for a bare "Lower" and "Upper", or the like, with nothing between them.
	mayBeLimits bool
	// isDoubtful is set if the user must say whether they are limits.
	isDoubtful bool
	// isLettered is set for columns that are only headed a, b, c and d.
	isLettered bool
}

func (g group) low() *layer  { return g.layers[0] }
func (g group) high() *layer { return g.layers[len(g.layers)-1] }

// asksForEstimates reports whether the user has given a column the role of an uncertain cost's end.
func (s *Set) asksForEstimates() bool {
	roles := strings.ToLower(s.settings.Columns)
	return strings.Contains(roles, words.LowCost) || strings.Contains(roles, words.HighCost)
}

// Overrules reports whether the costs are uncertain, although a reading with exact ones has passed.
// That reading stands if the user has said which the costs are.
func (s *Set) Overrules(exact *proposal.Proposal) bool {
	if s.asksForEstimates() {
		return true
	}
	return s.settings.Costs == "" && slices.ContainsFunc(s.groups, func(g group) bool {
		isChosen := slices.ContainsFunc(g.layers, func(l *layer) bool { return l.Sheet.IsWritten(l.Heading) })
		gaveCosts := slices.ContainsFunc(g.layers, func(l *layer) bool { return reads(costsOf(exact), l.Block) })
		return !isChosen && !g.isLettered && (gaveCosts || !g.mayBeLimits) && (g.isDoubtful || !g.missesCost())
	})
}

// missesCost reports whether a bare "Low" and "High" are the ends of something else than the cost in
// their list, as most lanes' costs do not lie between them.
func (g group) missesCost() bool {
	cost := g.layers[1]
	isOneList := cost.List != nil && cost.List == g.low().List && cost.List == g.high().List
	return isOneList && cost.estimate.Level == 0 && g.low().estimate.IsBare() && 2*g.countFalls() > len(cost.Rows)
}

// costsOf returns a reading with only its uses for costs.
func costsOf(p *proposal.Proposal) *proposal.Proposal {
	return &proposal.Proposal{Uses: slices.DeleteFunc(slices.Clone(p.Uses), func(use proposal.Use) bool { return use.As != words.TermCost })}
}

// findGroups takes the columns of each list that has both ends, or else all the layers together.
func (s *Set) findGroups() {
	all := slices.DeleteFunc(slices.Clone(s.layers), func(l *layer) bool { return !s.isWithinChoice(l) })
	for i, l := range all {
		if l.List == nil || i > 0 && all[i-1].List == l.List {
			continue
		}
		columns := slices.DeleteFunc(slices.Clone(all), func(other *layer) bool { return other.List != l.List })
		if g, found := s.groupOf(columns); found {
			s.groups = append(s.groups, g)
		} else if g.layers != nil && !g.low().isAllZero() && g.rises() {
			s.limits = append(s.limits, g)
		} else if g, found := letteredGroup(columns); found && !slices.ContainsFunc(s.layers, (*layer).namesPrice) {
			s.groups = append(s.groups, g)
		}
	}
	if g, found := s.groupOf(all); found && s.groups == nil {
		s.groups = []group{g}
	}
}

// cornerHeadings are what papers call the corners of a trapezoid. A triangle has the first three.
var cornerHeadings = [][]string{{"a", "b", "c", "d"}, {"a1", "a2", "a3", "a4"}, {"c1", "c2", "c3", "c4"}}

// letteredGroup finds such columns of a list. As letters may stand for anything, each lane's numbers must rise.
func letteredGroup(columns []*layer) (g group, found bool) {
	for _, headings := range cornerHeadings {
		first := slices.IndexFunc(columns, func(l *layer) bool { return l.Titles[0] == headings[0] })
		g = group{isLettered: true}
		for i := 0; first >= 0 && i < len(headings) && first+i < len(columns) && columns[first+i].Titles[0] == headings[i]; i++ {
			g.layers = append(g.layers, columns[first+i])
		}
		if len(g.layers) > 2 && g.rises() {
			for _, l := range g.layers {
				*l = layer{Layer: l.Layer, title: l.Titles[0]}
			}
			return g, true
		}
	}
	return group{}, false
}

func (g group) rises() bool { return g.countFalls() == 0 }

// countFalls counts the rows in which a group's columns fall from one to the next.
func (g group) countFalls() (count int) {
	for _, row := range g.low().Rows {
		numberOf := func(l *layer) float64 { return l.Sheet.Approx(worksheet.Position{Row: row, Col: l.Cols[0]}) }
		hasEnds := !isBlank(g.high().Sheet, worksheet.Position{Row: row, Col: g.high().Cols[0]})
		if hasEnds && !slices.IsSortedFunc(g.layers, func(a, b *layer) int { return cmp.Compare(numberOf(a), numberOf(b)) }) {
			count++
		}
	}
	return count
}

// groupOf returns a group's layers even if it is not found, where they are more likely limits.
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
	hasLimitWord := byLevel[words.Low][0].estimate.IsLimitWord || byLevel[words.High][0].estimate.IsLimitWord
	if prices == nil && !hasLimitWord && byLevel[words.Low][0].estimate.IsBare() {
		prices = slices.DeleteFunc(slices.Clone(layers), func(l *layer) bool { return !l.mayBeLaneCost() })
	}
	if len(likely) == 0 && len(prices) == 1 {
		likely = prices
	}
	g.layers = slices.Concat(byLevel[words.Low], likely, byLevel[words.High])
	low, high := g.low().estimate, g.high().estimate
	isOfOneKind := words.IsPerDistance(low.Subject) == words.IsPerDistance(high.Subject) && g.low().isProfit() == g.high().isProfit()
	switch {
	case !isOfOneKind || !g.hasNames():
		return group{}, false
	case !low.IsBare() || !high.IsBare():
		return g, true
	case !hasLimitWord:
		g.isDoubtful = len(prices) > 0 && g.low().isAllZero() // as flows' lower bounds are
		return g, true
	}
	g.mayBeLimits = len(likely) == 0
	// "Min" and "Max" are a lane's minimum and its capacity, if anything else may be its cost.
	g.isDoubtful = g.mayBeLimits && (strings.HasPrefix(strings.ToLower(g.low().title), "min") || strings.HasPrefix(strings.ToLower(g.high().title), "max"))
	return g, !slices.ContainsFunc(s.layers, func(l *layer) bool { return l.mayBeOnlyCost(len(likely) > 0) })
}

// hasNames reports whether a layer has the sites' names, and any that has none is of that one's shape.
func (g group) hasNames() bool {
	base := g.base()
	return !base.IsNameless && !slices.ContainsFunc(g.layers, func(l *layer) bool { return l.IsNameless && !l.isShapedAs(base.Block) })
}

func (l *layer) isAllZero() bool {
	for at := range l.Cells() {
		if l.Sheet.Approx(at) != 0 {
			return false
		}
	}
	return true
}

// mayBeLaneCost reports whether a column has a heading such as "Trucking cost".
func (l *layer) mayBeLaneCost() bool {
	return l.List != nil && l.estimate.Level == 0 && words.MayBeLaneCost(l.Titles[0]) && !words.IsExtra(l.Titles[0]) && !words.IsPast(l.Titles[0])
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

// offerEstimates says how to get the uncertain costs that a reading has passed over.
func (s *Set) offerEstimates(p *proposal.Proposal) (notes []string) {
	groups := slices.DeleteFunc(slices.Concat(s.groups, s.limits), func(g group) bool { return g.isLettered || g.low().IsNameless || g.high().IsNameless })
	if s.areJoined || len(groups) == 0 {
		return nil
	}
	var roles []string
	for _, g := range groups {
		roles = append(roles, s.role(g.low(), words.LowCost), s.role(g.high(), words.HighCost))
	}
	p.EstimateRoles = strings.Join(roles, ";")
	return []string{fmt.Sprintf("%s and %s were not read as the ends of an uncertain cost. If they are, set the option %q to %s.",
		number.Quote(groups[0].low().title), number.Quote(groups[0].high().title), intake.OptionColumns, p.EstimateRoles)}
}
