package results

import (
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Sensitivity words an analysis for a planner.
type Sensitivity struct {
	Sense solver.Sense
	*solver.Sensitivity
}

// Answer says whether the plan is the only best one.
func (s Sensitivity) Answer() string {
	if s.OtherOptima {
		return "Other plans reach the same total, so you are free to choose among them."
	}
	return fmt.Sprintf("This is the only %s plan.", TermsOf(s.Sense).Best)
}

// Highlights picks out the figures most worth acting on.
func (s Sensitivity) Highlights() []string {
	terms := TermsOf(s.Sense)
	highlights := []string{"More supply would not improve the total at any source."}
	if useful := slices.DeleteFunc(slices.Clone(s.Sources), func(m solver.Margin) bool { return s.gain(m.More).Sign() <= 0 }); len(useful) > 0 {
		best := slices.MaxFunc(useful, func(a, b solver.Margin) int { return s.gain(a.More).Cmp(s.gain(b.More)) })
		highlights[0] = fmt.Sprintf("More supply is worth most at %s: one more unit %s.", best.Name, s.effect(best.More))
	}
	if unused := s.unused(""); len(unused) > 0 && unused[0].ToEnter != nil {
		source, destination := s.names(unused[0])
		sentence := fmt.Sprintf("The unused lane closest to being worth using is %s to %s: it must become %s %s per unit.",
			source, destination, numfmt.Number(*unused[0].ToEnter), terms.Better)
		if unused[0].ToEnter.IsZero() {
			sentence = fmt.Sprintf("The unused lane from %s to %s could be used without changing the total.", source, destination)
		}
		highlights = append(highlights, sentence)
	}
	if slices.ContainsFunc(slices.Concat(s.Sources, s.Destinations), func(m solver.Margin) bool { return m.OneSided }) {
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

func (s Sensitivity) effect(change *decimal.Decimal) string {
	if change == nil {
		return "not possible"
	}
	amount := numfmt.Number(change.Abs())
	switch maximising := s.Sense == solver.Maximize; {
	case change.IsZero():
		return "no change"
	case change.Sign() > 0 && maximising:
		return "earns " + amount + " more"
	case change.Sign() > 0:
		return "costs " + amount + " more"
	case maximising:
		return "earns " + amount + " less"
	default:
		return "saves " + amount
	}
}

// Margins says what one unit more, and less, does at each line of a side.
func (s Sensitivity) Margins(side solver.Side) datatable.Table {
	margins, line, quantity := s.Sources, "Source", "supply"
	if side == solver.Destinations {
		margins, line, quantity = s.Destinations, "Destination", "demand"
	}
	return datatable.Table{
		Title: "One unit of " + quantity,
		Note: "The effect on the best total, per unit of a small change, if all else stays.\n" +
			"Supply beyond the total demand stays unused, and demand beyond the total supply goes unmet.",
		Columns: append(columns([]string{line}, "One more", "One less"), datatable.Column{Heading: "Note"}),
		Len:     len(margins),
		Row: func(k int) []datatable.Cell {
			m := margins[k]
			row := []datatable.Cell{{Text: m.Name}, {Text: s.effect(m.More)}, {Text: s.effect(m.Less)}, {}}
			if m.OneSided {
				row[3].Text = "one-sided"
			}
			return row
		},
	}
}

// UsedLanes gives the cost range of each used lane that matches the query.
func (s Sensitivity) UsedLanes(query string) datatable.Table {
	noun := TermsOf(s.Sense).Noun
	used := slices.DeleteFunc(Search(s.Lanes, query, s.names), func(lane solver.CostRange) bool { return lane.Quantity.IsZero() })
	return datatable.Table{
		Title:   "Lanes in use",
		Note:    fmt.Sprintf("The plan stays optimal while one lane's %s moves within its range.", noun),
		Columns: columns([]string{"From", "To"}, "Quantity", "Unit "+noun, "Down to", "Up to"),
		Len:     len(used),
		Row: func(k int) []datatable.Cell {
			lane := used[k]
			source, destination := s.names(lane)
			return []datatable.Cell{
				{Text: source}, {Text: destination}, number(lane.Quantity), number(lane.Cost),
				numberOr(lane.Low, "no limit"), numberOr(lane.High, "no limit"),
			}
		},
	}
}

// UnusedLanes says how far each unused lane that matches the query is from entering.
func (s Sensitivity) UnusedLanes(query string) datatable.Table {
	terms, unused := TermsOf(s.Sense), s.unused(query)
	return datatable.Table{
		Title:   "Unused lanes",
		Note:    fmt.Sprintf("How much %s each must become before it is worth using, nearest first.", terms.Better),
		Columns: columns([]string{"From", "To"}, "Unit "+terms.Noun, "Must be "+terms.Better+" by", "Enters at"),
		Len:     len(unused),
		Row: func(k int) []datatable.Cell {
			lane := unused[k]
			source, destination := s.names(lane)
			threshold := lane.Low
			if s.Sense == solver.Maximize {
				threshold = lane.High
			}
			return []datatable.Cell{
				{Text: source}, {Text: destination}, number(lane.Cost),
				numberOr(lane.ToEnter, "no plan can use it"), numberOr(threshold, datatable.NoValue),
			}
		},
	}
}

// unused returns the matching unused lanes, those closest to entering first.
func (s Sensitivity) unused(query string) []solver.CostRange {
	var usable, never []solver.CostRange
	for _, lane := range Search(s.Lanes, query, s.names) {
		if lane.ToEnter != nil {
			usable = append(usable, lane)
		} else if lane.Quantity.IsZero() {
			never = append(never, lane)
		}
	}
	slices.SortStableFunc(usable, func(a, b solver.CostRange) int { return a.ToEnter.Cmp(*b.ToEnter) })
	return append(usable, never...)
}

func (s Sensitivity) names(lane solver.CostRange) (source, destination string) {
	return s.Sources[lane.Source].Name, s.Destinations[lane.Destination].Name
}

func numberOr(d *decimal.Decimal, otherwise string) datatable.Cell {
	if d == nil {
		return datatable.Cell{Text: otherwise}
	}
	return number(*d)
}
