// Package mincost solves a network as a minimum-cost flow, leaving its fixed costs and other
// choices of yes or no aside.
//
// Every arc first carries its least, which leaves the nodes with supplies to send on. The
// simplex then works on a list of lanes. A sparse network's are all listed. In a dense one, each
// pass over the table adds the best lane of every row and column, until none improves the plan
// (listing.go), so memory follows the sites and not the lanes.
package mincost

import (
	"context"
	"errors"

	"github.com/hitchcock-solver/hitchcock/solver/internal/simplex"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// Solve returns an Optimal or Infeasible plan. If ctx ends first it returns ctx's error, and
// after a deadline also the Feasible plan that it has reached, if any.
func Solve(ctx context.Context, n *table.Network, report table.Report) (plan table.Plan, err error) {
	report(table.Preparing, 0)
	s := newSolve(ctx, n, report)
	err = s.optimise()
	switch feasible := s.graph.Feasible(); {
	case feasible && errors.Is(err, context.DeadlineExceeded):
		plan = table.Plan{Status: table.Feasible, Flows: s.flows()}
	case err != nil:
	case feasible:
		plan = table.Plan{Status: table.Optimal, Flows: s.flows(), Prices: s.prices()}
	default:
		plan.Status = table.Infeasible
		plan.Cut, err = s.cut()
	}
	plan.Pivots = s.graph.Pivots()
	return plan, err
}

type solve struct {
	*table.Network
	ctx   context.Context
	graph *simplex.Graph
	// nodeOf has the graph's node for each of the network's. The two nodes of a hub with no
	// costs or limits are one there.
	nodeOf     []int32
	potentials []int64
	listing
}

const noArc simplex.ArcID = -1

func newSolve(ctx context.Context, n *table.Network, report table.Report) *solve {
	s := &solve{Network: n, ctx: ctx}
	root := s.numberNodes()
	s.potentials = make([]int64, root+1)

	supplies, dearest := make([]int64, root+1), max(n.Table.Highest, -n.Table.Lowest)
	carryLeast := func(a table.Arc) {
		supplies[s.nodeOf[a.Tail]] -= a.Least
		supplies[s.nodeOf[a.Head]] += a.Least
		dearest = max(dearest, a.Cost, -a.Cost)
	}
	for k := range n.Sites {
		carryLeast(n.SiteArc(k))
	}
	if n.Minimum != nil {
		for lane := range n.Lanes() {
			carryLeast(n.LaneArc(lane))
		}
	}

	s.listing = newListing(n.Table)
	s.graph = simplex.NewGraph(ctx, report, supplies[:root], dearest*int64(root), len(n.Sites)+cap(s.listed))
	for k := range n.Sites {
		s.addArc(n.SiteArc(k))
	}
	return s
}

// numberNodes sets nodeOf, and returns the root's number.
func (s *solve) numberNodes() (root int32) {
	s.nodeOf, root = make([]int32, s.Root+1), int32(len(s.Sites))
	for k, site := range s.Sites {
		s.nodeOf[k], s.nodeOf[site.Out] = int32(k), int32(k)
		if site.Role == table.Hub && (site.Minimum > 0 || site.Limit != table.Unlimited || site.UnitCost != 0) {
			s.nodeOf[site.Out] = root
			root++
		}
	}
	s.nodeOf[s.Root] = root
	return root
}

// addArc gives the graph the part of an arc above its least.
func (s *solve) addArc(a table.Arc) simplex.ArcID {
	tail, head := s.nodeOf[a.Tail], s.nodeOf[a.Head]
	if tail == head || a.Least == a.Most {
		return noArc
	}
	return s.graph.AddArc(tail, head, a.Cost, a.Room())
}

func (s *solve) optimise() error {
	if s.complete {
		s.listAll()
		return s.graph.Solve()
	}
	if err := s.listCheapest(); err != nil {
		return err
	}
	for {
		if err := s.graph.Optimise(); err != nil {
			return err
		}
		s.graph.Potentials(s.potentials)
		if added, err := s.listBest(0); err != nil || added == 0 {
			return err
		}
	}
}

// flows returns the lanes in use.
func (s *solve) flows() []table.Flow {
	var flows []table.Flow
	add := func(lane table.Lane, quantity int64) {
		if s.Minimum != nil {
			quantity += s.Minimum[lane.Index]
		}
		if quantity > 0 {
			flows = append(flows, table.Flow{Row: lane.Row, Col: lane.Col, Quantity: quantity})
		}
	}
	for k, lane := range s.listed {
		add(lane, s.graph.Flow(s.firstLaneArc+simplex.ArcID(k)))
	}
	if s.Minimum != nil {
		for lane := range s.Lanes() {
			if !s.isListed(lane.Index) {
				add(lane, 0)
			}
		}
	}
	return flows
}

// prices returns the price of each of the network's nodes.
func (s *solve) prices() []int64 {
	s.graph.Prices(s.potentials, s.unlisted)
	prices := make([]int64, len(s.nodeOf))
	for k, node := range s.nodeOf {
		prices[k] = s.potentials[node]
	}
	return prices
}
