package branch

// region is a rule that every plan keeps and the relaxation may not: some destinations need a whole
// number of the sites near them, or else goods from further away.
//
//	Σ weight of each of its sites that is open + what others bring its destinations ≥ required
//
// It is the mixed-integer rounding of "the sites' limits and the others' goods cover the demand". The
// relaxation drops it at a price, as it does the balance of goods, but this price cannot be negative.
type region struct {
	// destinations has nodes, and sites has indices in the model's.
	destinations, sites []int32
	weights             []float64
	required            float64
	// unit is the limit in multiples of which the demand was rounded.
	unit float64
}

// newRegion rounds up, to multiples of a unit, the demand that some sites are to cover.
func (m *model) newRegion(sites, destinations []int32, demand, unit int64) region {
	rest := demand % unit
	g := region{destinations: destinations, sites: sites, required: float64(rest * (demand/unit + 1)), unit: float64(unit)}
	for _, k := range sites {
		limit := min(m.arcs[m.sites[k].through].Most, demand)
		g.weights = append(g.weights, float64(rest*(limit/unit)+min(limit%unit, rest)))
	}
	return g
}

// regionTerms is a region under some choices.
type regionTerms struct {
	*region
	// lacking is what the open sites leave of the requirement.
	lacking float64
	// parts has its undecided sites, with their weights.
	parts       []int32
	partWeights []float64
	// inner has the items from its sites to its destinations.
	inner []int32
}

// prepareRegions follows prepare. A problem with regions has no lane with a minimum or a choice.
func (r *relaxation) prepareRegions(regions []region) {
	r.regions = r.regions[:0]
	if regions == nil {
		return
	}
	partOf, inside := make([]int32, len(r.sites)), make([]bool, r.root+1)
	for k, p := range r.parts {
		partOf[p.site] = int32(k) + 1
	}
	for g := range regions {
		terms := regionTerms{region: &regions[g], lacking: regions[g].required}
		for _, node := range terms.destinations {
			inside[node] = true
		}
		for i, site := range terms.sites {
			if k := partOf[site] - 1; k != none {
				terms.add(r, k, terms.weights[i], inside)
				r.quantity += terms.weights[i]
			}
		}
		for _, node := range terms.destinations {
			inside[node] = false
		}
		r.regions, r.quantity = append(r.regions, terms), r.quantity+terms.required
	}
	r.taken = cleared(r.taken, len(r.items))
}

func (t *regionTerms) add(r *relaxation, part int32, weight float64, inside []bool) {
	p := &r.parts[part]
	if p.undecided {
		t.parts, t.partWeights = append(t.parts, part), append(t.partWeights, weight)
	} else {
		t.lacking -= weight
	}
	for at := p.items.first; at < p.items.end; at++ {
		if inside[r.items[at].head] {
			t.inner = append(t.inner, at)
		}
	}
}

// regionPrices returns the part of some prices, or of any list like them, that belongs to the regions.
func (r *relaxation) regionPrices(prices []float64) []float64 {
	return prices[r.root+1:][:len(r.regions)]
}

// priceRegions returns what the regions add to the value, and the prices that the lanes then earn.
// Each lane to a region's destination earns the region's price too, which its own sites' lanes pay back.
func (r *relaxation) priceRegions(prices []float64) (value float64, earned []float64) {
	if len(r.regions) == 0 {
		return 0, prices
	}
	r.earned = append(r.earned[:0], prices...)
	for _, g := range r.regions {
		for _, k := range g.parts {
			r.parts[k].credit = 0
		}
		for _, at := range g.inner {
			r.items[at].rate = float64(r.arcs[r.items[at].arc].Cost)
		}
	}
	for k, price := range r.regionPrices(prices) {
		g := &r.regions[k]
		if price == 0 {
			continue
		}
		value += mul(price, g.lacking)
		for _, node := range g.destinations {
			r.earned[node] += price
		}
		for i, part := range g.parts {
			r.parts[part].credit += mul(price, g.partWeights[i])
		}
		for _, at := range g.inner {
			r.items[at].rate += price
		}
	}
	return value, r.earned
}

// regionShortfalls writes by how much the last solution falls short of each region's rule.
func (r *relaxation) regionShortfalls(into []float64) {
	if len(r.regions) == 0 {
		return
	}
	r.brought = cleared(r.brought, int(r.root)+1)
	for t := range r.openTakes {
		r.taken[t.item] = t.amount
		r.brought[r.items[t.item].head] += t.amount
	}
	for k, g := range r.regions {
		into[k] = g.lacking
		for i, part := range g.parts {
			if r.parts[part].open {
				into[k] -= g.partWeights[i]
			}
		}
		for _, node := range g.destinations {
			into[k] -= r.brought[node]
		}
		for _, at := range g.inner {
			into[k] += r.taken[at]
		}
	}
	for t := range r.openTakes {
		r.taken[t.item] = 0
	}
}

// openTakes yields what the open parts take in the last solution.
func (r *relaxation) openTakes(yield func(take) bool) {
	for _, p := range r.parts {
		for at := p.takes.first; at < p.takes.end && p.open; at++ {
			if !yield(r.takes[at]) {
				return
			}
		}
	}
}
