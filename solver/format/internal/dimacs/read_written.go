package dimacs

import (
	"bytes"
	"cmp"
	"maps"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
)

const changedByHand = `the file no longer agrees with its "c hitchcock" comments: delete them to have it read as it stands`

// fillWrittenNetwork undoes [writeNetwork]. The sites come from the comments, so it makes sure that
// the nodes and arcs that stand for them are still as they were written.
func (r *reader) fillWrittenNetwork() error {
	var sites siteList
	for k := range r.sites {
		n := r.nodes[int32(k+1)]
		if n == nil || n.site == nil || r.unlimited == nil {
			return intake.Place{}.Errorf("%s", changedByHand)
		}
		n.site.Name, n.site.Place = n.Name, n.Place
		sites.add(r, *n.site, n.line)
	}
	if err := r.draft.SetSites(sites.sites, sites.place); err != nil {
		return err
	}
	s := newSiteArcs(sites.sites, *r.unlimited)
	if line, changed := r.differsFrom(s); changed {
		return intake.Line(line).Errorf("%s", changedByHand)
	}
	siteOf := make(map[int32]int32, len(s.exits))
	for k, exit := range s.exits {
		siteOf[int32(exit)] = int32(k)
	}
	for i := range s.arcs {
		r.lanes.Set(i, intake.Lane{Source: intake.Skipped})
	}
	r.lanes.Delete(func(lane *intake.Lane) bool { return lane.Source == intake.Skipped })
	for lane := range r.lanes.All() {
		source, leavesSite := siteOf[lane.Source]
		if !leavesSite || int(lane.Destination) > r.sites {
			return intake.Line(int(lane.Entry)).Errorf("%s", changedByHand)
		}
		lane.Source, lane.Destination = source, lane.Destination-1
		limit(lane, !lane.Capacity.Equal(*r.unlimited))
		r.orient(lane)
	}
	return r.draft.AddLanes(&r.lanes, intake.Line)
}

// differsFrom returns the first line at which the nodes' flows, or the first arcs, are not those of s.
func (r *reader) differsFrom(s *siteArcs) (line int, differs bool) {
	for k, flow := range s.flows {
		if r.nodes[int32(k+1)] == nil && !flow.IsZero() {
			return r.line, true
		}
	}
	for _, id := range slices.Sorted(maps.Keys(r.nodes)) {
		if n := r.nodes[id]; int(id) > len(s.flows) || !n.Quantity.Equal(s.flows[id-1]) {
			return n.line, true
		}
	}
	if r.lanes.Len() < len(s.arcs) {
		return r.line, true
	}
	for i, want := range s.arcs {
		lane := r.lanes.At(i)
		got := arc{int(lane.Source), int(lane.Destination), cmp.Or(lane.Extra, &intake.LaneExtra{}).Minimum, lane.Capacity, lane.Cost}
		if !bytes.Equal(got.appendTo(nil), want.appendTo(nil)) {
			return int(lane.Entry), true
		}
	}
	return 0, false
}
