package named

import (
	"cmp"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
)

// checkModel refuses a model whose optimum, with these numbers, may differ from ours. We serve the
// side with the smaller total in full, and exceed no quantity.
func (r *reader) checkModel() error {
	model := r.data.Model
	if model == nil {
		return nil
	}
	at := intake.Line(model.Line)
	if model.Whole && !r.isWhole() {
		return at.Errorf("the model ships whole units, but some quantities are fractions, which is not supported")
	}
	c := r.census()
	supply, demand := c.total[solver.Source], c.total[solver.Destination]
	smaller, larger := model.Demand, model.Supply
	if supply.Cmp(demand) < 0 {
		smaller, larger = larger, smaller
	}
	agrees := larger == AtMost && (smaller == Equal || smaller == AtLeast && r.moreCostsMore())
	if supply.Equal(demand) {
		// One side then holds the other to its quantities, unless both may give way in one direction.
		agrees = smaller != larger || smaller == Equal
	}
	if agrees {
		return nil
	}
	return at.Errorf("the model has shipments %v supply, which totals %v, and %v demand, which totals %v. That is not our model, "+
		"in which the side with the smaller total is served exactly", model.Supply, supply, model.Demand, demand)
}

func (r *reader) isWhole() bool {
	for _, site := range r.sites {
		if limit := site.Limit(); limit != nil && limit.Places() > 0 {
			return false
		}
	}
	for lane := range r.lanes.All() {
		if lane.Capacity.Places() > 0 || lane.Extra != nil && lane.Extra.Minimum.Places() > 0 {
			return false
		}
	}
	return true
}

// moreCostsMore reports whether nothing pays for, or forces, shipping more than is asked.
func (r *reader) moreCostsMore() bool {
	if cmp.Or(r.draft.Settings.Sense, r.draft.Sense) == solver.Maximize {
		return false
	}
	for _, site := range r.sites {
		if site.UnitCost.Sign() < 0 {
			return false
		}
	}
	for lane := range r.lanes.All() {
		if lane.Cost.Sign() < 0 || lane.Extra != nil {
			return false
		}
	}
	return true
}
