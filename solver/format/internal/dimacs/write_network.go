package dimacs

import (
	"bufio"
	"fmt"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/flowmodel"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
)

// writeNetwork writes the sites as [siteArcs] states them, and then an arc for each lane.
func writeNetwork(w *bufio.Writer, p *solver.Problem) error {
	sites, unlimited := p.Sites(), beyondNetwork(p)
	s := newSiteArcs(sites, unlimited)

	text := fmt.Appendf(nil, "c A network: nodes 1 to %d are its sites.\n", len(sites))
	if p.Sense() == solver.Maximize {
		text = fmt.Appendf(text, "c Its total profit is %v less the cost of the flow.\n", s.constant.Neg())
	} else {
		text = fmt.Appendf(text, "c Its total cost is %v plus the cost of the flow.\n", s.constant)
	}
	text = fmt.Appendf(text, "p min %d %d\n", len(s.flows), len(s.arcs)+p.OpenLanes())
	text = hintOn(p, len(sites), unlimited).appendTo(text)
	for k, flow := range s.flows {
		if k < len(sites) {
			site := sites[k]
			h := hint{Node: k + 1, Name: site.Name, Place: site.Place, Site: &site}
			site.Name, site.Place = "", nil
			text = h.appendTo(text)
		}
		if !flow.IsZero() {
			text = fmt.Appendf(text, "n %d %v\n", k+1, flow)
		}
	}
	for _, a := range s.arcs {
		text = a.appendTo(text)
	}
	for lane := range p.Lanes() {
		if _, err := w.Write(text); err != nil {
			return err
		}
		if text = text[:0]; lane.Name != "" {
			text = hint{Lane: lane.Name}.appendTo(text)
		}
		if !lane.Limited {
			lane.Capacity = unlimited
		}
		text = arc{s.exits[lane.Source], lane.Destination + 1, lane.Minimum, lane.Capacity, flowmodel.Cost(p, lane)}.appendTo(text)
	}
	_, err := w.Write(text)
	return err
}

func checkIsFlow(traits solver.Traits) error {
	var choices []string
	if traits.FixedCosts {
		choices = append(choices, "fixed costs")
	}
	if traits.SingleSourcing {
		choices = append(choices, "single sourcing")
	}
	if traits.SiteLimit {
		choices = append(choices, "a limit on open sites")
	}
	if choices == nil {
		return nil
	}
	return intake.Place{}.Errorf("a DIMACS file holds only a flow, and has no place for %s: take LP, JSON, CSV or XLSX instead", intake.List(choices, "or"))
}

// beyondNetwork returns a capacity that cannot bind and that no lane has.
func beyondNetwork(p *solver.Problem) decimal.Decimal {
	most := flowmodel.MostFlow(p)
	for lane := range p.Lanes() {
		for _, bound := range [2]decimal.Decimal{lane.Capacity, lane.Minimum} {
			if bound.Cmp(most) > 0 {
				most = bound
			}
		}
	}
	return beyond(most)
}
