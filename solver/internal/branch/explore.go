package branch

import (
	"context"
	"math"
	"slices"
)

// node is a part of the search: all plans that keep to some choices.
type node struct {
	choices choices
	// No plan in it has a total below bound.
	bound float64
	depth int
	// prices and stepScale are where its ascent starts. Prices is nil where the flow's duals serve.
	prices    []float64
	stepScale float64
	// regions have their prices after the nodes'. They are found at the root, in up to regionRounds rounds.
	regions []region
	rounds  int
}

// explorer works through a part of the search, depth first. What it finds depends only on what it
// is given, and not on what it did before.
type explorer struct {
	*model
	ctx    context.Context
	ascent ascent
	flow   flow
	prices []float64

	best  *plan
	stack []*node
	// work counts the arcs looked at, which stands in for time.
	work   int
	visits int64
}

func newExplorer(ctx context.Context, m *model, scale costScale) *explorer {
	return &explorer{
		model: m, ctx: ctx, ascent: ascent{relaxation: &relaxation{model: m}, ctx: ctx}, flow: flow{model: m, ctx: ctx, costScale: scale},
	}
}

// explore goes on from a node until it has done so much work or ctx ends. It returns the best
// plan, and the nodes that are left.
func (e *explorer) explore(from *node, best *plan, work int) (*plan, []*node) {
	e.best, e.stack, e.work = best, []*node{from}, 0
	defer e.flow.forget()
	for len(e.stack) > 0 && e.work < work && e.ctx.Err() == nil {
		n := e.stack[len(e.stack)-1]
		e.stack = e.stack[:len(e.stack)-1]
		if err := e.visit(n); err != nil {
			e.stack = append(e.stack, n)
		}
	}
	return e.best, e.stack
}

// visit bounds a node, and unless that rules it out, leaves it or its children on the stack.
func (e *explorer) visit(n *node) error {
	e.work, e.visits = e.work+4*len(e.arcs)+200, e.visits+1
	if n.bound > e.best.cutoff || !e.prepare(n) {
		return nil
	}
	// While sites are undecided, a flow is a weak bound and slow to solve. It then serves only for
	// the first prices, and to show that a node has no plan.
	if len(e.ascent.opening.options) == 0 || e.best == noPlan || n.prices == nil {
		if settled, err := e.boundByFlow(n); settled || err != nil {
			return err
		}
	}
	return e.ascend(n)
}

func (e *explorer) prepare(n *node) (possible bool) {
	if possible = e.settle(n.choices) && e.ascent.prepare(n.choices); possible {
		e.ascent.prepareRegions(n.regions)
	}
	return possible
}

// boundByFlow bounds a node under the duals of its flow. It reports whether that ends the visit,
// or an ascent is to follow.
func (e *explorer) boundByFlow(n *node) (settled bool, err error) {
	feasible, err := e.solveFlow(n.choices)
	if !feasible {
		return true, err
	}
	split := e.splitOfFlow(n.choices)
	if split.choice == none {
		return true, nil
	}
	e.prices = cleared(e.prices, int(e.root)+1+len(n.regions))
	e.flow.readPrices(e.prices)
	ascends := e.ascent.beatsFlow()
	if !ascends {
		n.prices = nil
	} else if n.prices == nil {
		n.prices, n.stepScale = slices.Clone(e.prices), firstStepScale
	}

	switch fixed := e.tighten(n, e.prices); {
	case n.bound > e.best.cutoff || n.choices[split.choice] != undecided:
		e.revisit(n)
	case !ascends:
		e.branch(n, split)
	default:
		return fixed > 0 && !e.prepare(n), nil
	}
	return true, nil
}

// solveFlow also takes the flow as a plan, if it is one.
func (e *explorer) solveFlow(c choices) (feasible bool, err error) {
	before := e.flow.allPivots()
	if feasible, err = e.flow.solve(c); feasible {
		e.best = e.improvement(e.flow.used, e.best)
	}
	e.work += e.flow.workSince(before)
	return feasible, err
}

// tighten bounds a node under some prices, and counts the choices that this decides.
func (e *explorer) tighten(n *node, prices []float64) (fixed int) {
	r := e.ascent.relaxation
	value, margin := r.solve(prices), r.margin(prices)
	if n.bound = max(n.bound, value-margin); n.bound > e.best.cutoff {
		return 0
	}
	return r.fix(n.choices, prices, value, e.best.cutoff+2*margin)
}

func (e *explorer) revisit(n *node) {
	if n.bound <= e.best.cutoff {
		e.stack = append(e.stack, n)
	}
}

// effort is how long an ascent is, and what share of the gap it must close to be repeated.
type effort struct {
	steps      int
	worthwhile float64
}

// What the root gains, every node has.
var atRoot, belowRoot = effort{150, 0.02}, effort{40, 0.25}

// maxAscentWork shortens the ascents of a large problem, so that it can be stopped and watched.
const maxAscentWork = 30_000_000

// ascend raises a node's bound, and tries the plan that the ascent points to. While that closes a
// good part of the gap, the node is kept whole.
func (e *explorer) ascend(n *node) error {
	a, before, target, effort := &e.ascent, n.bound, e.best.cutoff, belowRoot
	if e.best == noPlan {
		target = n.bound + math.Abs(n.bound)/10 + 1
	}
	if n.depth == 0 {
		effort = atRoot
	}
	steps := min(effort.steps, 10+maxAscentWork/(len(a.items)+1))
	taken := a.run(n.prices, &n.stepScale, steps, target, e.best.cutoff)
	e.work += (taken + 2) * (2*len(a.items) + 100*len(a.parts) + 10*len(n.prices))

	if e.tighten(n, n.prices); n.bound > e.best.cutoff {
		return nil
	}
	if err := e.tryAverage(n); err != nil {
		return err
	}
	worthwhile := mul(effort.worthwhile*float64(steps)/float64(effort.steps), e.best.cutoff-before)
	if split := e.splitOfAverage(n.choices); split.choice == none || n.bound-before > worthwhile || e.addRegions(n) {
		e.revisit(n)
	} else {
		e.branch(n, split)
	}
	return nil
}

const regionRounds = 30

// addRegions gives the root the regions that its last ascent breaks, in place of those with no
// price, and reports whether there are any.
func (e *explorer) addRegions(n *node) bool {
	if n.depth > 0 || n.rounds == regionRounds {
		return false
	}
	found := e.ascent.findRegions()
	prices, regions := slices.Clone(n.prices[:e.root+1]), []region(nil)
	for k, price := range e.ascent.regionPrices(n.prices) {
		if price > 0 {
			prices, regions = append(prices, price), append(regions, n.regions[k])
		}
	}
	n.prices, n.regions = slices.Concat(prices, make([]float64, len(found))), slices.Concat(regions, found)
	n.rounds, n.stepScale = n.rounds+1, max(n.stepScale, firstStepScale)
	return found != nil
}

// branch puts a node's two halves on the stack, with the likelier on top.
func (e *explorer) branch(n *node, split branching) {
	n.depth++
	n.stepScale = max(n.stepScale, firstStepScale)
	other := &node{choices: slices.Clone(n.choices), bound: n.bound, depth: n.depth, prices: slices.Clone(n.prices), stepScale: n.stepScale, regions: n.regions}
	n.choices[split.choice], other.choices[split.choice] = closed, open
	if split.openFirst {
		n, other = other, n
	}
	e.stack = append(e.stack, other, n)
}
