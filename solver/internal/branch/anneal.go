package branch

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/simplex"
)

// annealer looks for good plans where lanes have fixed costs, and bounds are too weak to guide the
// search. Some best plan is a basis of the simplex, so it makes random pivots: each that lowers the
// total, and one that raises it with a chance that falls as it cools (simulated annealing). Then it
// starts again from the best plan known, and cools more slowly.
type annealer struct {
	flow   flow
	random *rand.Rand
	// charges is by id in the graph, and entering lists the arcs that are tried.
	charges  []float64
	entering []simplex.ArcID

	// A run cools from heat in so many trials, of which left are to come.
	heat         float64
	trials, left int
	// total is the present plan's, roughly. unsaved says that it may be the best yet.
	total   float64
	unsaved bool
}

const (
	// A run starts at firstHeat times the mean fixed cost of the best plan's lanes, and ends at
	// lastHeat times that.
	firstHeat, lastHeat = 0.1, 0.15
	// The first run tries each arc about firstTrials times.
	firstTrials     = 100
	enteringPerNode = 9
)

func newAnnealer(ctx context.Context, m *model, scale costScale, seed uint64) *annealer {
	return &annealer{flow: flow{model: m, ctx: ctx, costScale: scale}, random: rand.New(rand.NewPCG(seed, seed))}
}

func (a *annealer) improve(best *plan, work int) *plan {
	const batch, workPerTrial = 1 << 10, 100
	for ; work > 0 && a.flow.ctx.Err() == nil; work -= batch * workPerTrial {
		if a.left <= 0 && !a.start(best) {
			break
		}
		best = a.cool(best, batch)
	}
	return best
}

// start begins a run at a plan much like the best, and reports whether it could.
func (a *annealer) start(best *plan) bool {
	f := &a.flow
	c := f.frozen(best)
	if !f.settle(c) {
		return false
	}
	f.forget()
	live, _ := f.setCosts(c)
	if feasible, _ := f.optimise(live); !feasible {
		return false
	}
	a.chooseEntering(best)

	// The best plan's lanes are free of charges, and any other is dear.
	for _, at := range f.listed {
		if arc := &f.arcs[at]; arc.charge > 0 {
			f.graph.SetCost(f.idOf[at], f.spread(arc, mul(arc.charge, float64(arc.Most))))
		}
	}
	var charges, charged float64
	for _, u := range best.used {
		if arc := &f.arcs[u.arc]; f.idOf[u.arc] != none && arc.charge > 0 {
			if f.graph.SetCost(f.idOf[u.arc], f.spread(arc, 0)); arc.lane.Row != none {
				charges, charged = charges+arc.charge, charged+1
			}
		}
	}
	if f.graph.Optimise() != nil || !f.readFlows() {
		return false
	}
	a.useRealCosts()
	a.trials = min(max(a.trials+a.trials/2, firstTrials*len(a.entering)), 1<<30)
	a.heat, a.left = mul(firstHeat, charges)/max(charged, 1), a.trials
	return len(a.entering) > 0
}

// frozen returns choices under which every flow is a plan: the single sources are a plan's, and so
// are the sites, if not all may open.
func (m *model) frozen(p *plan) choices {
	c, inUse, optional := m.firstChoices(), make([]bool, len(m.arcs)), 0
	for _, u := range p.used {
		inUse[u.arc] = true
	}
	as := map[bool]choice{true: open, false: closed}
	for _, s := range m.singles {
		for _, at := range s.lanes {
			c[m.laneChoice(at)] = as[inUse[at]]
		}
	}
	for _, s := range m.sites {
		if s.optional {
			optional++
		}
	}
	for k, s := range m.sites {
		if s.optional && optional > m.network.MaxOpen {
			c[k] = as[inUse[s.through]]
		}
	}
	return c
}

// chooseEntering keeps the best plan's arcs, and the lanes to each node that look best to the
// flow that has just been solved.
func (a *annealer) chooseEntering(best *plan) {
	f := &a.flow
	f.graph.Potentials(f.potentials)
	loss := func(at int32) float64 {
		arc := &f.arcs[at]
		return mul(float64(f.costs[at]+f.potentials[arc.Tail]-f.potentials[arc.Head]), math.Sqrt(float64(arc.Most)))
	}
	order := slices.Clone(f.listed)
	slices.SortStableFunc(order, func(x, y int32) int { return cmp.Compare(loss(x), loss(y)) })
	kept, arriving, leaving := make([]bool, len(f.arcs)), make([]int, f.root+1), make([]int, f.root+1)
	for _, u := range best.used {
		kept[u.arc] = true
	}
	a.entering = a.entering[:0]
	for _, at := range order {
		arc := &f.arcs[at]
		arriving[arc.Head]++
		leaving[arc.Tail]++
		if kept[at] || arc.lane.Row == none || min(arriving[arc.Head], leaving[arc.Tail]) <= enteringPerNode {
			a.entering = append(a.entering, f.idOf[at])
		}
	}
}

func (a *annealer) useRealCosts() {
	f := &a.flow
	a.charges, a.unsaved = cleared(a.charges, int(f.root)+len(f.listed)), true
	for _, at := range f.listed {
		arc := &f.arcs[at]
		if f.graph.SetCost(f.idOf[at], f.spread(arc, 0)); arc.Least == 0 {
			a.charges[f.idOf[at]] = arc.charge
		}
	}
	f.graph.Reprice()
	a.total, _ = f.estimate(f.used)
}

// cool makes so many trials at one temperature.
func (a *annealer) cool(best *plan, trials int) *plan {
	f := &a.flow
	temperature := mul(a.heat, lastHeat+mul(1-lastHeat, float64(a.left)/float64(a.trials)))
	for range trials {
		draw := a.random.Uint64()
		id := a.entering[(draw>>32)*uint64(len(a.entering))>>32]
		trial, possible := f.graph.Try(id, a.charges)
		rise := mul(float64(trial.Amount), float64(trial.Rate))/float64(f.factor) + trial.Charges
		if !possible || rise > mul(temperature, exponential(uint32(draw))) {
			continue
		}
		if rise > 0 {
			best = a.save(best)
		}
		f.graph.Pivot(id)
		a.total, a.unsaved = a.total+rise, a.unsaved || rise < 0
	}
	a.left -= trials
	return a.save(best)
}

func (a *annealer) save(best *plan) *plan {
	f := &a.flow
	if a.unsaved && a.total <= best.cutoff && f.graph.Feasible() && f.readFlows() {
		best = f.improvement(f.used, best)
	}
	a.unsaved = false
	return best
}

// exponential turns random bits into about -log2 of a uniform number, in the same way on every processor.
func exponential(draw uint32) float64 {
	zeros := bits.LeadingZeros32(draw)
	return float64(zeros) + mul(float64(^(draw<<zeros<<1)), 0x1p-32)
}
