package solver

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/start"
)

// registry is the one list of methods. The CLI, forms, API and experiments read it.
var registry = slices.Concat([]Method{optimalMethod}, startingMethods, []Method{modiMethod})

var optimalMethod = Method{
	ID: "optimal", Name: "Optimal", Exact: true,
	Summary: "A fast network simplex that finds the best plan and proves it.",
	Params: []Param{{
		Name: "gap", Default: "0", Min: new(decimal.Decimal), Max: new(decimal.FromInt(1)), Discrete: true,
		Help: "With fixed costs or single sourcing, the search may stop once the plan is within this fraction of the best: 0.01 is 1%.",
	}},
	run: runOptimal,
}

var startingMethods = []Method{
	{
		ID: "dso-vam", Name: "DSO-VAM", Params: dualSpreadParams, Traceable: true, run: runDualSpread,
		Summary: "Dual-Spread Opportunity VAM: penalties from two spreads of costs, adjusted for each cell's cost and quantities.",
	},
	{
		ID: "vam", Name: "VAM", Params: onlyTies, Traceable: true, run: starting(start.Vogel),
		Summary: "Vogel's approximation: the line with the largest gap between its two smallest costs ships first.",
	},
	{
		ID: "lcm", Name: "Least Cost", Params: onlyTies, Traceable: true, run: starting(start.LeastCost),
		Summary: "Fills the cheapest open cell first.",
	},
	{
		ID: "nwc", Name: "North West Corner", Params: []Param{}, Traceable: true, run: starting(start.NorthWestCorner),
		Summary: "Fills cells from the top left, whatever they cost.",
	},
	{
		ID: "revised-vam", Name: "Revised VAM", Params: onlyTies, Traceable: true, run: starting(start.RevisedVogel),
		Summary:    "VAM with the gap between the two smallest distinct costs.",
		OurReading: true,
	},
	{
		ID: "russell", Name: "Russell", Params: onlyTies, Traceable: true, run: starting(start.Russell),
		Summary:  "Fills the cell that lies furthest below the largest costs of its row and column.",
		MaxLanes: 2048 * 2048,
	},
	{
		ID: "hakim", Name: "Hakim", Params: onlyTies, Traceable: true, run: starting(start.Hakim),
		Summary:    "VAM with the gap between the largest and the smallest cost.",
		OurReading: true,
	},
	{
		ID: "soomro", Name: "Soomro", Params: onlyTies, Traceable: true, run: starting(start.Soomro),
		Summary:    "VAM, but a row's penalty is the gap between its two largest costs.",
		OurReading: true,
	},
	{
		ID: "hcdm", Name: "HCDM", Params: onlyTies, Traceable: true, run: starting(start.HighestCostDifference),
		Summary:    "Khan's Highest Cost Difference: the cheapest cell of the three lines with the largest gaps between their two largest costs.",
		OurReading: true,
	},
	{
		ID: "tocm-vam", Name: "TOCM-VAM", Params: onlyTies, Traceable: true, run: starting(start.TotalOpportunityVogel),
		Summary: "VAM on total opportunity costs: how far each cost lies above its row's and its column's smallest.",
	},
	{
		ID: "ksam", Name: "KSAM", Params: onlyTies, Traceable: true, run: starting(start.KaragulSahin),
		Summary:  "Karagul-Sahin: Least Cost on costs weighted by demand over supply and by the reverse, keeping the better plan.",
		MaxLanes: 2048 * 2048,
	},
	{
		ID: "zero-suffix", Name: "Zero Suffix", Params: onlyTies, Traceable: true, run: starting(start.ZeroSuffix),
		Summary:    "Sudhakar: reduces rows and columns, and fills the zero whose neighbours cost the most.",
		OurReading: true, MaxLanes: 512 * 512,
	},
}

var modiMethod = Method{
	ID: "modi", Name: "MODI", Exact: true, Traceable: true, MaxLanes: 1024 * 1024, run: runMODI,
	Summary: "The textbook u-v simplex: pivots from a starting method's plan to the optimum, and counts the pivots.",
	Params: []Param{{
		Name: "start", Default: "vam", Choices: idsOf(startingMethods),
		Help: "The method whose plan it begins from; that method's parameters apply too.",
	}},
}

// tieRules are in the order of start.Ties.
var tieRules = []string{"first", "cheapest", "largest"}

var onlyTies = []Param{tiesParam("first")}

func tiesParam(byDefault string) Param {
	return Param{
		Name: "ties", Default: byDefault, Choices: tieRules,
		Help: "What settles equal scores: the earliest nomination, the lower cost, or the larger shipment.",
	}
}

var dualSpreadParams = []Param{
	{
		Name: "alpha", Default: "0.6", Min: new(decimal.Decimal), Max: new(decimal.FromInt(1)),
		Help: "The weight of the gap between a line's two smallest costs; the rest goes to its whole range.",
	},
	{
		Name: "beta", Default: "0.3", Min: new(decimal.Decimal),
		Help: "The weight, in the opportunity score, of how far a cost lies below the mean.",
	},
	{
		Name: "gamma", Default: "0.1", Min: new(decimal.Decimal),
		Help: "The weight, in the opportunity score, of the supply or demand left.",
	},
	{
		Name: "opportunity", Default: "subtract", Choices: []string{"subtract", "add"},
		Help: "Whether the opportunity score is subtracted, as in the paper's arithmetic, or added, as its prose suggests.",
	},
	{
		Name: "pressure", Default: "max", Choices: []string{"max", "min"},
		Help: "Whether the larger or the smaller of the supply and demand left counts.",
	},
	tiesParam("cheapest"),
}
