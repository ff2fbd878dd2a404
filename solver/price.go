package solver

// Price checks a plan from elsewhere, and returns it as a [Feasible] result with no method. Of a
// shipment, only the lane and the quantity count. The parameters may be nil, or [CriterionParams].
func Price(p *Problem, shipments []Shipment, params Params) (*Result, error) {
	params, err := ResolveCriterion(params)
	if err != nil {
		return nil, err
	}
	w, err := p.under(params)
	if err != nil {
		return nil, err
	}
	bare := make([]Shipment, 0, len(shipments))
	for _, s := range shipments {
		if !s.Quantity.IsZero() {
			bare = append(bare, Shipment{Source: s.Source, Destination: s.Destination, LaneName: s.LaneName, Quantity: s.Quantity})
		}
	}
	result := &Result{Status: Feasible, Sense: p.Sense(), Params: params, SolverVersion: Version, Notes: w.Notes()}
	priced, _ := w.onOpenLanes(bare)
	w.addShipments(result, priced)
	asGiven := Result{Status: Feasible, Objective: result.Objective, Shipments: bare}
	if err := verify(w.Problem, &asGiven); err != nil {
		return nil, err
	}
	w.state(result)
	return result, nil
}
