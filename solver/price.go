package solver

// Price checks a plan from elsewhere, and returns it as a [Feasible] result with no method. Of a
// shipment, only the lane and the quantity count. The parameters may be nil, or [CriterionParams].
// If the plan is infeasible, the error is a [*PlanError].
func Price(p *Problem, shipments []Shipment, params Params) (*Result, error) {
	params, err := ResolveCriterion(params)
	if err != nil {
		return nil, err
	}
	w, err := p.weighBy(params)
	if err != nil {
		return nil, err
	}
	priced, err := w.checked(shipments)
	if err != nil {
		return nil, err
	}
	result := &Result{Status: Feasible, Sense: p.Sense(), Params: params, SolverVersion: Version, Notes: w.Notes()}
	w.addShipments(result, priced)
	w.complete(result)
	return result, nil
}

// checked returns a feasible plan's used lanes, at p's prices and in a result's order.
func (p *Problem) checked(shipments []Shipment) ([]Shipment, error) {
	bare := make([]Shipment, 0, len(shipments))
	for _, s := range shipments {
		if !s.Quantity.IsZero() {
			bare = append(bare, Shipment{Source: s.Source, Destination: s.Destination, LaneName: s.LaneName, Quantity: s.Quantity})
		}
	}
	if _, err := auditShipments(p, bare); err != nil {
		return nil, err
	}
	priced, _ := p.onOpenLanes(bare)
	return priced, nil
}
