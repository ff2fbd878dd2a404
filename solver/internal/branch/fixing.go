package branch

import "math"

// maxForced is the most undecided sites for which the choice of sites is solved again, one by one.
const maxForced = 256

// fix decides each site and lane whose other choice would lift the relaxation's value, under its
// last prices, over a cutoff. It counts them.
func (r *relaxation) fix(c choices, prices []float64, value, cutoff float64) (fixed int) {
	o := &r.opening
	var chosen, gains float64
	for _, option := range o.options {
		if gains += min(option.value, 0); option.open {
			chosen += option.value
		}
	}
	ifOpen := make([]float64, len(r.parts))
	for k := range ifOpen {
		ifOpen[k] = value
	}
	for k, option := range o.options {
		// Without the two rules on sites, each stands alone.
		forced := gains - min(option.value, 0)
		if !option.open {
			forced += option.value
		}
		if value-chosen+forced <= cutoff && len(o.options) <= maxForced {
			forced = o.forcing(k, !option.open)
		}
		otherwise, site := max(value-chosen+forced, value), r.parts[option.part].site
		if !option.open {
			ifOpen[option.part] = otherwise
		}
		switch {
		case otherwise <= cutoff:
		case option.open:
			c[site], fixed = open, fixed+1
		default:
			c[site], fixed = closed, fixed+1
		}
	}
	for k := range r.parts {
		if p := &r.parts[k]; r.laneChoices && c[p.site] != closed {
			// A lane's other choice is priced against the split knapsack, which is that much lower.
			ifSplit := ifOpen[k] - (p.value - p.splitValue)
			fixed += r.fixLanes(c, p, prices, cutoff-ifSplit)
		}
	}
	return fixed
}

// fixLanes decides the lanes of a part whose other choice would add more than slack to its split value.
func (r *relaxation) fixLanes(c choices, p *part, prices []float64, slack float64) (fixed int) {
	if math.IsInf(slack, 1) {
		return 0
	}
	throughputRate := r.throughputRate(p, prices) + p.roomPrice
	for _, it := range r.items[p.items.first:p.items.end] {
		choice := &c[r.laneChoice(it.arc)]
		if *choice != undecided {
			continue
		}
		a := &r.arcs[it.arc]
		full := mul(it.rate+throughputRate-prices[it.head], it.room)
		opened := full
		if !a.whole {
			opened = min(full, a.charge)
		}
		switch now := min(full, 0); {
		case opened-now > slack:
			*choice, fixed = closed, fixed+1
		case -now > slack && !p.undecided:
			*choice, fixed = open, fixed+1
		}
	}
	return fixed
}
