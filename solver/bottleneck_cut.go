package solver

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// bottleneckOfCut measures and words the cut that makes a network infeasible.
func (p *Problem) bottleneckOfCut(cut *table.Cut) *Bottleneck {
	n := p.flowNetwork()
	b := &Bottleneck{Side: Sources, Lines: []int{}}
	if cut.NeedsMore {
		b.Side = Destinations
	}
	var account cutAccount
	// An arc that crosses the cut forces its least one way, or allows its most the other.
	cross := func(a table.Arc) (forces, allows bool) {
		crosses := cut.Inside[a.Tail] != cut.Inside[a.Head]
		return crosses && cut.Inside[a.Tail] == cut.NeedsMore, crosses && cut.Inside[a.Tail] != cut.NeedsMore
	}
	for k, site := range p.network.Sites {
		a, isHub := n.SiteArc(k), site.Role() == Hub
		if cut.Inside[k] && cut.Inside[n.Sites[k].Out] {
			b.Lines = append(b.Lines, k)
		}
		switch forces, allows := cross(a); {
		case forces && isHub:
			b.MinimumHubs = append(b.MinimumHubs, k)
			account.siteMinimums.addPositive(site.Name, site.Minimum)
		case forces && n.Sites[k].InFull:
			account.inFull.addPositive(site.Name, p.quantity(a.Least))
		case forces:
			account.siteMinimums.addPositive(site.Name, site.Minimum)
		case allows && isHub:
			b.FullHubs = append(b.FullHubs, k)
			account.hubs.add(site.Name, p.quantity(a.Most))
		case allows:
			account.partners.add(site.Name, p.quantity(a.Most))
		}
	}
	for lane := range n.Lanes() {
		a := n.LaneArc(lane)
		route := func() string { return p.route(p.endsOf(cell{int(lane.Row), int(lane.Col)})) }
		if forces, allows := cross(a); forces && a.Least > 0 {
			account.laneMinimums.add(route(), p.quantity(a.Least))
		} else if allows {
			account.lanes.add(route(), p.quantity(a.Most))
		}
	}

	b.Required = account.inFull.sum.Add(account.siteMinimums.sum).Add(account.laneMinimums.sum)
	b.Available = account.partners.sum.Add(account.hubs.sum).Add(account.lanes.sum)
	b.Shortfall = b.Required.Sub(b.Available)
	b.Explanation = account.explain(b)
	return b
}

// cutAccount lists what a cut requires, in its first three groups, and what it has available.
type cutAccount struct {
	inFull, siteMinimums, laneMinimums group
	partners, hubs, lanes              group
}

// group is some sites or lanes of one kind, with the sum of their quantities.
type group struct {
	names []string
	sum   decimal.Decimal
}

func (g *group) add(name string, quantity decimal.Decimal) {
	g.names, g.sum = append(g.names, name), g.sum.Add(quantity)
}

func (g *group) addPositive(name string, quantity decimal.Decimal) {
	if quantity.Sign() > 0 {
		g.add(name, quantity)
	}
}

// clause words a group by one of two patterns, which take its names and its sum.
func (g *group) clause(one, many string) []string {
	if len(g.names) == 0 {
		return nil
	}
	return []string{fmt.Sprintf(phrase.Numbered(len(g.names), one, many), phrase.Listed(g.names), g.sum)}
}

// explain gives sentences such as "Kew and Lee need 40. But only 30 can get there: the hub Ash
// passes at most 25, and the lane Elm → Kew carries at most 5."
func (a *cutAccount) explain(b *Bottleneck) string {
	inFull, partners := a.inFull.clause("%s needs %v", "%s need %v"), a.partners.clause("%s has %v", "%s have %v")
	only, nothing := "can get there", "But no open lane leads there from a source."
	if b.Side == Sources {
		inFull, partners = a.inFull.clause("%s must ship %v", "%s must ship %v"), a.partners.clause("%s takes %v", "%s take %v")
		only, nothing = "of it has somewhere to go", "But no open lane leads from there to a destination."
	}
	required := slices.Concat(inFull,
		a.siteMinimums.clause("%s has a minimum of %v", "%s have minimums that add up to %v"),
		a.laneMinimums.clause("the lane %s must carry %v", "the lanes %s must carry %v"))
	available := slices.Concat(partners,
		a.hubs.clause("the hub %s passes at most %v", "the hubs %s pass at most %v"),
		a.lanes.clause("the lane %s carries at most %v", "the lanes %s carry at most %v"))

	need := joinClauses(required)
	if len(required) > 1 {
		need += fmt.Sprintf(", which makes %v", b.Required)
	}
	if len(a.inFull.names)+len(a.siteMinimums.names) == 0 {
		need = "The" + strings.TrimPrefix(need, "the")
	}
	if available == nil {
		return need + ". " + nothing
	}
	return fmt.Sprintf("%s. But only %v %s: %s.", need, b.Available, only, joinClauses(available))
}

// joinClauses puts a comma before "and", since the clauses have lists of their own.
func joinClauses(clauses []string) string {
	last := len(clauses) - 1
	if last < 1 {
		return strings.Join(clauses, "")
	}
	return strings.Join(clauses[:last], ", ") + ", and " + clauses[last]
}
