package dimacs

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// fillNetwork makes a site of each node, and a lane of each arc.
func (r *reader) fillNetwork() error {
	if r.dummy != 0 {
		return intake.Line(r.nodes[r.dummy].line).Errorf("%s", changedByHand)
	}
	if err := r.checkBalance(); err != nil {
		return err
	}
	var sites siteList
	for _, id := range slices.Sorted(maps.Keys(r.nodes)) {
		n := r.nodes[id]
		site := solver.Site{Name: n.Name, Place: n.Place}
		switch n.Quantity.Sign() {
		case 1:
			site.Supply = &n.Quantity
		case -1:
			site.Demand = new(n.Quantity.Neg())
		}
		n.index = sites.add(r, site, n.line)
	}
	for lane := range r.lanes.All() {
		lane.Source, lane.Destination = int32(r.nodes[lane.Source].index), int32(r.nodes[lane.Destination].index)
		r.orient(lane)
		if err := r.bound(lane); err != nil {
			return err
		}
	}
	for lane := range r.lanes.All() {
		if lane.Source == lane.Destination {
			r.openLoop(lane, &sites)
		}
	}
	r.nameParallelLanes()
	if err := r.draft.SetSites(sites.sites, sites.place); err != nil {
		return err
	}
	return r.draft.AddLanes(&r.lanes, intake.Line)
}

// siteList has sites, each with the line that gives it.
type siteList struct {
	sites []solver.Site
	lines []int
}

// add returns the site's position.
func (l *siteList) add(r *reader, site solver.Site, line int) int {
	r.draft.Settings.Memory.HoldSite(&site)
	l.sites, l.lines = append(l.sites, site), append(l.lines, line)
	return len(l.sites) - 1
}

func (l *siteList) place(site int, _ words.Term) intake.Place { return intake.Line(l.lines[site]) }

// checkBalance refuses what has no flow in the format's own meaning, in which each node sends
// exactly what its line says. Programs differ in what else they make of it.
func (r *reader) checkBalance() error {
	var supply, demand decimal.Decimal
	for _, n := range r.nodes {
		if n.Quantity.Sign() > 0 {
			supply = supply.Add(n.Quantity)
		} else {
			demand = demand.Sub(n.Quantity)
		}
	}
	if supply.Equal(demand) {
		return nil
	}
	return intake.Place{}.Errorf("the nodes supply %v and demand %v, but in a DIMACS network the two must be equal: add a node that takes up the difference", supply, demand)
}

// bound sets a lane's limits from its arc's. A flow below zero runs the other way and earns
// the cost back, so an arc that allows one gets a second lane.
func (r *reader) bound(lane *intake.Lane) error {
	if lane.Extra == nil || lane.Extra.Minimum.Sign() >= 0 {
		limit(lane, r.unlimited == nil || !lane.Capacity.Equal(*r.unlimited))
		return nil
	}
	if lane.Capacity.Sign() < 0 {
		return intake.Line(int(lane.Entry)).Errorf("the arc's lower bound and capacity are both negative, and a negative capacity may mean none: turn the arc round, or give it a capacity of 0 or more")
	}
	r.draft.Notef("Each arc with a negative lower bound was read as two lanes, one each way.")
	back := intake.Lane{
		Source: lane.Destination, Destination: lane.Source, Entry: lane.Entry,
		Cost: lane.Cost.Neg(), Capacity: lane.Extra.Minimum.Neg(), Limited: true,
	}
	lane.Extra, lane.Limited = nil, true
	r.lanes.Add(back)
	return nil
}

// openLoop leads a lane from a site to itself through a hub of its own.
func (r *reader) openLoop(lane *intake.Lane, sites *siteList) {
	r.draft.Notef("Each arc from a node to itself was led through a hub of its own.")
	hub := sites.add(r, solver.Site{Name: fmt.Sprint("loop ", len(sites.sites)-len(r.nodes)+1)}, int(lane.Entry))
	lane.Destination = int32(hub)
	r.lanes.Add(intake.Lane{Source: lane.Destination, Destination: lane.Source, Entry: lane.Entry})
}

// nameParallelLanes numbers the lanes that join the same two sites, in the file's order.
func (r *reader) nameParallelLanes() {
	r.lanes.Sort()
	first := 0
	for i := range r.lanes.Len() {
		if !r.parallel(i-1, i) {
			first = i
		}
		if lane := r.lanes.At(i); i > first || r.parallel(i, i+1) {
			extra := *cmp.Or(lane.Extra, &intake.LaneExtra{})
			extra.Name = cmp.Or(extra.Name, fmt.Sprint("arc ", i-first+1))
			lane.Extra = extra.Keep(r.draft.Settings.Memory)
			r.lanes.Set(i, lane)
		}
	}
}
