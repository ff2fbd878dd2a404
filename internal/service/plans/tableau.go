package plans

import (
	"context"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format"
	"github.com/hitchcock-solver/hitchcock/store"
)

// Tableau is a small direct problem as a table to type a plan into.
type Tableau struct {
	Sources, Destinations []Line
	problem               *solver.Problem
}

// Line is a row or a column.
type Line struct {
	solver.Line
	// Index is what a shipment calls it.
	Index int
}

// HasTableau reports whether a plan for the revision can be typed. That is so where MODI could show a table of its size.
func HasTableau(r store.Revision) bool {
	return r.Traits.Direct() && r.Sources*r.Destinations > 0 && modi().CheckTrace(r.Sources, r.Destinations) == nil
}

// Tableau loads a revision that [HasTableau].
func (s Service) Tableau(ctx context.Context, m store.Member, r store.Revision) (*Tableau, error) {
	p, err := s.Store.LoadRevision(ctx, m, r.ID)
	if err != nil {
		return nil, err
	}
	t := &Tableau{problem: p}
	if !p.Traits().Sites {
		for i, line := range p.Sources() {
			t.Sources = append(t.Sources, Line{line, i})
		}
		for j, line := range p.Destinations() {
			t.Destinations = append(t.Destinations, Line{line, j})
		}
		return t, nil
	}
	for k, site := range p.Sites() {
		if line := (Line{solver.Line{Name: site.Name, Quantity: *site.Limit()}, k}); site.Role() == solver.Source {
			t.Sources = append(t.Sources, line)
		} else {
			t.Destinations = append(t.Destinations, line)
		}
	}
	return t, nil
}

// Lane returns a cell's lane, unless it is closed.
func (t *Tableau) Lane(from, to Line) (lane solver.Lane, open bool) {
	return t.problem.Lane(from.Index, to.Index)
}

// Rule says who must be served in full.
func (t *Tableau) Rule() string { return whoIsServed(t.problem) }

// Read returns the shipments in the typed cells. It calls reject for each cell that is no quantity.
func (t *Tableau) Read(typed func(from, to Line) string, reject func(from, to Line, cause error)) (shipments []solver.Shipment) {
	for _, from := range t.Sources {
		for _, to := range t.Destinations {
			lane, _ := t.Lane(from, to)
			switch quantity, err := parseQuantity(typed(from, to)); {
			case err != nil:
				reject(from, to, fault.New(fault.Invalid, "%s to %s: %v", from.Name, to.Name, err))
			case !quantity.IsZero():
				shipments = append(shipments, solver.Shipment{Source: from.Index, Destination: to.Index, LaneName: lane.Name, Quantity: quantity})
			}
		}
	}
	return shipments
}

// parseQuantity takes a blank or a dash for 0, and so the epsilon of a degenerate plan.
func parseQuantity(text string) (decimal.Decimal, error) {
	if slices.Contains([]string{"ε", "ϵ", "e", "eps", "epsilon"}, strings.ToLower(strings.TrimSpace(text))) {
		return decimal.Decimal{}, nil
	}
	quantity, _, err := format.ParseCell(text, "")
	return quantity, err
}
