package results

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Sensitivity words an analysis for a planner.
type Sensitivity struct {
	// Style is for prices, as [PriceStyle] gives it for a page.
	Style Style
	Sense solver.Sense
	// Service is the plan's.
	Service Service
	// Sites are a network's, and nil for a plain table.
	Sites []solver.Site
	*solver.Sensitivity
}

// PriceStyle returns the style of a page that shows an analysis, all of whose money is for one unit.
func PriceStyle(units solver.Units, s *solver.Sensitivity) Style {
	var prices []decimal.Decimal
	for _, lane := range s.Lanes {
		prices = appendKnown(prices, &lane.Cost, lane.ToEnter)
	}
	for _, m := range slices.Concat(s.Sources, s.Hubs, s.Destinations) {
		prices = appendKnown(prices, m.More, m.Less)
	}
	return StyleFor(units, prices...)
}

// Answer says whether the plan is the only best one.
func (s Sensitivity) Answer() string {
	switch best := s.Style.Terms(s.Sense).Best; {
	case s.OtherOptima:
		return "Other plans reach the same total, so you are free to choose among them."
	case s.ChoicesHeld:
		return fmt.Sprintf("With its choices held fixed, this is the only %s plan.", best)
	default:
		return fmt.Sprintf("This is the only %s plan.", best)
	}
}

// heldChoices says what the figures take as decided.
func (s Sensitivity) heldChoices() string {
	var held []string
	if slices.ContainsFunc(s.Sites, func(site solver.Site) bool { return site.FixedCost != nil }) {
		held = append(held, "the open sites stay open and the closed ones closed")
	}
	if slices.ContainsFunc(s.Sites, func(site solver.Site) bool { return site.SingleSource }) {
		held = append(held, "each single source stays the same")
	}
	held = append(held, "no lane with a fixed cost opens or closes")
	return "Every figure holds the plan's choices fixed: " + strings.Join(held, "; ") + ". After a change, other choices may do better, so solve again to be sure."
}

// lacksSupply reports whether demand is unmet for want of supply, and not as a choice that shortage costs price.
func (s Sensitivity) lacksSupply() bool {
	return !s.Service.Unmet.IsZero() && !hasShortageCosts(s.Sites)
}

// bestMargin says where more supply, or more capacity, is worth most.
func (s Sensitivity) bestMargin(role solver.Role) string {
	margins, limit := s.marginsOf(role)
	useful := slices.DeleteFunc(slices.Clone(margins), func(m solver.Margin) bool { return s.gain(m.More).Sign() <= 0 })
	if len(useful) == 0 && role == solver.Source && s.lacksSupply() {
		return "More supply would not improve the total at any source, but it could serve more of the demand."
	}
	if len(useful) == 0 {
		return fmt.Sprintf("More %s would not improve the total at any %s.", limit, role)
	}
	best := slices.MaxFunc(useful, func(a, b solver.Margin) int { return s.gain(a.More).Cmp(s.gain(b.More)) })
	sentence := fmt.Sprintf("More %s is worth most at %s: one more unit %s.", limit, best.Name, s.effect(best.More, true))
	if best.MoreUpTo != nil {
		sentence += fmt.Sprintf(" That holds for up to %s more.", s.Style.Quantity(*best.MoreUpTo))
	}
	return sentence
}

// marginsOf returns the margins of a role's sites, and what their limit is called.
func (s Sensitivity) marginsOf(role solver.Role) (margins []solver.Margin, limit string) {
	switch role {
	case solver.Source:
		return s.Sources, "supply"
	case solver.Destination:
		return s.Destinations, "demand"
	default:
		return s.Hubs, "capacity"
	}
}

// Highlights picks out the figures most worth acting on.
func (s Sensitivity) Highlights() (highlights []string) {
	terms := s.Style.Terms(s.Sense)
	if s.lacksSupply() {
		highlights = append(highlights, "In this plan "+s.Style.Shortfall(s.Service)+". The total has no charge for that, so it moves with supply partly because more or less is served.")
	}
	if s.ChoicesHeld {
		highlights = append(highlights, s.heldChoices())
	}
	for _, role := range []solver.Role{solver.Source, solver.Hub} {
		if margins, _ := s.marginsOf(role); len(margins) > 0 {
			highlights = append(highlights, s.bestMargin(role))
		}
	}
	if unused := s.unused(""); len(unused) > 0 && unused[0].ToEnter != nil {
		route := s.names(unused[0]).route()
		sentence := fmt.Sprintf("The unused lane closest to being worth using is %s: it must become %s %s per unit.",
			route, s.Style.Amount(*unused[0].ToEnter), terms.Better)
		if unused[0].ToEnter.IsZero() {
			sentence = fmt.Sprintf("The unused lane from %s could be used without changing the total.", route)
		}
		highlights = append(highlights, sentence)
	}
	if slices.ContainsFunc(slices.Concat(s.Sources, s.Hubs, s.Destinations), func(m solver.Margin) bool { return m.OneSided }) {
		highlights = append(highlights, "Figures marked one-sided hold in one direction only, because the plan is degenerate there or "+
			"the totals are exactly equal: one unit less is not the opposite of one unit more.")
	}
	return highlights
}

// gain is by how much a change improves the total; 0 for a change that cannot be.
func (s Sensitivity) gain(change *decimal.Decimal) decimal.Decimal {
	switch {
	case change == nil:
		return decimal.Decimal{}
	case s.Sense == solver.Maximize:
		return *change
	default:
		return change.Neg()
	}
}

// effect words a change in the total. A lower cost is called a saving only if it is sure to be no
// loss of service, which less supply, or any change of demand, may well be.
func (s Sensitivity) effect(change *decimal.Decimal, keepsService bool) string {
	if change == nil {
		return "not possible"
	}
	amount := s.Style.Amount(change.Abs())
	switch maximising := s.Sense == solver.Maximize; {
	case change.IsZero():
		return "no change"
	case change.Sign() > 0 && maximising:
		return "earns " + amount + " more"
	case change.Sign() > 0:
		return "costs " + amount + " more"
	case maximising:
		return "earns " + amount + " less"
	case keepsService:
		return "saves " + amount
	default:
		return "costs " + amount + " less"
	}
}

// effectField is words on a page, and the signed change in a workbook.
func (s Sensitivity) effectField(heading string, keepsService bool, change func(solver.Margin) *decimal.Decimal) field[solver.Margin] {
	return numericField(heading, func(m solver.Margin) (cell datatable.Cell) {
		if d := change(m); d != nil {
			cell = s.Style.ChangeCell(*d)
		}
		cell.Text = s.effect(change(m), keepsService)
		return cell
	})
}

func (s Sensitivity) priceOr(price *decimal.Decimal, otherwise string) datatable.Cell {
	if price == nil {
		return datatable.Cell{Text: otherwise}
	}
	return s.Style.AmountCell(*price)
}

// Margins says what one unit more, and less, does at each site of a role, and for how many units that holds.
func (s Sensitivity) Margins(role solver.Role) datatable.Table {
	margins, limit := s.marginsOf(role)
	note := "The effect on the best total, per unit, if all else stays. It holds up to the allowable increase or decrease."
	if role != solver.Hub && !hasShortageCosts(s.Sites) {
		note += "\nSupply beyond the total demand stays unused, and demand beyond the total supply goes unmet."
	}
	return tableOf("One unit of "+limit, note, margins,
		textField(numfmt.Capitalised(string(role)), func(m solver.Margin) string { return m.Name }),
		s.effectField("One more", role != solver.Destination, func(m solver.Margin) *decimal.Decimal { return m.More }),
		s.effectField("One less", false, func(m solver.Margin) *decimal.Decimal { return m.Less }),
		numericField(s.Style.Heading("Allowable increase"), func(m solver.Margin) datatable.Cell { return allowance(m.More, m.MoreUpTo) }),
		numericField(s.Style.Heading("Allowable decrease"), func(m solver.Margin) datatable.Cell { return allowance(m.Less, m.LessUpTo) }),
		textField("Note", func(m solver.Margin) string {
			if m.OneSided {
				return "one-sided"
			}
			return ""
		}).ifAny(margins))
}

func allowance(effect, upTo *decimal.Decimal) datatable.Cell {
	if effect == nil {
		return datatable.Cell{Text: datatable.NoValue}
	}
	if upTo == nil {
		return datatable.Cell{Text: "no limit"}
	}
	return number(*upTo)
}

// laneTable names each lane, and then gives its figures.
func (s Sensitivity) laneTable(title, note string, lanes []solver.CostRange, figures ...field[solver.CostRange]) datatable.Table {
	return tableOf(title, note, lanes, append([]field[solver.CostRange]{
		textField("From", func(l solver.CostRange) string { return s.names(l).from }),
		textField("To", func(l solver.CostRange) string { return s.names(l).to }),
		textField("Lane", func(l solver.CostRange) string { return l.LaneName }).ifAny(lanes),
	}, figures...)...)
}

// UsedLanes gives the cost range of each used lane that matches the query.
func (s Sensitivity) UsedLanes(query string) datatable.Table {
	noun := s.Style.Terms(s.Sense).Noun
	used := slices.DeleteFunc(searchLanes(s.Lanes, query, s.names), func(lane solver.CostRange) bool { return lane.Quantity.IsZero() })
	note := fmt.Sprintf("The plan stays optimal while one lane's %s moves within its range.", noun)
	if s.ChoicesHeld {
		note = fmt.Sprintf("The plan stays the best with these choices while one lane's %s moves within its range.", noun)
	}
	return s.laneTable("Lanes in use", note, used,
		numericField(s.Style.Heading("Quantity"), func(l solver.CostRange) datatable.Cell { return number(l.Quantity) }),
		numericField("Unit "+noun, func(l solver.CostRange) datatable.Cell { return s.Style.AmountCell(l.Cost) }),
		numericField("Down to", func(l solver.CostRange) datatable.Cell { return s.priceOr(l.Low, "no limit") }),
		numericField("Up to", func(l solver.CostRange) datatable.Cell { return s.priceOr(l.High, "no limit") }))
}

// UnusedLanes says how far each unused lane that matches the query is from entering.
func (s Sensitivity) UnusedLanes(query string) datatable.Table {
	terms, never := s.Style.Terms(s.Sense), "no plan can use it"
	if s.ChoicesHeld {
		never = "not with these choices"
	}
	note := fmt.Sprintf("How much %s each must become before it is worth using, nearest first.", terms.Better)
	return s.laneTable("Unused lanes", note, s.unused(query),
		numericField("Unit "+terms.Noun, func(l solver.CostRange) datatable.Cell { return s.Style.AmountCell(l.Cost) }),
		numericField("Must be "+terms.Better+" by", func(l solver.CostRange) datatable.Cell { return s.priceOr(l.ToEnter, never) }),
		numericField("Enters at", func(l solver.CostRange) datatable.Cell {
			if s.Sense == solver.Maximize {
				return s.priceOr(l.High, datatable.NoValue)
			}
			return s.priceOr(l.Low, datatable.NoValue)
		}))
}

// unused returns the matching unused lanes, those closest to entering first.
func (s Sensitivity) unused(query string) []solver.CostRange {
	var usable, never []solver.CostRange
	for _, lane := range searchLanes(s.Lanes, query, s.names) {
		if lane.ToEnter != nil {
			usable = append(usable, lane)
		} else if lane.Quantity.IsZero() {
			never = append(never, lane)
		}
	}
	slices.SortStableFunc(usable, func(a, b solver.CostRange) int { return a.ToEnter.Cmp(*b.ToEnter) })
	return append(usable, never...)
}

func (s Sensitivity) names(lane solver.CostRange) laneNames {
	if s.Sites != nil {
		return laneNames{s.Sites[lane.Source].Name, s.Sites[lane.Destination].Name, lane.LaneName}
	}
	return laneNames{from: s.Sources[lane.Source].Name, to: s.Destinations[lane.Destination].Name}
}
