package words

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// Term is what a heading stands for in a table of sites or lanes. Those that are fields of
// a site or a lane are spelt as JSON and the solver's errors spell them.
type Term string

// The terms. A heading that means nothing has the empty one.
const (
	TermName     Term = "name" // of a site or a lane; also a kind of place, such as Plant or To
	TermMode     Term = "mode"
	TermKind     Term = "kind"
	TermSupply   Term = "supply"
	TermDemand   Term = "demand"
	TermQuantity Term = "quantity" // a supply or a demand
	TermCapacity Term = "capacity"
	TermMinimum  Term = "minimum"

	TermCost         Term = "cost"
	TermProfit       Term = "profit"
	TermDistance     Term = "distance" // or another measure that can stand for cost
	TermUnitCost     Term = "unit_cost"
	TermShortageCost Term = "shortage_cost"
	TermFixedCost    Term = "fixed_cost"
	TermSingleSource Term = "single_source"

	TermLatitude  Term = "latitude"
	TermLongitude Term = "longitude"
	// TermCostPart is a column that is worked into a lane's cost. No heading stands for it.
	TermCostPart Term = "part_of_the_cost"
	// TermMeasure is a further measure of the lanes, and TermEstimate the low or the high end of their
	// costs, or a likely cost between those. No heading stands for them.
	TermMeasure  Term = "further_measure"
	TermEstimate Term = "another_estimate_of_the_cost"
	// TermSize counts sources or destinations. No heading stands for it.
	TermSize Term = "size"

	// TermOutcome is part of a plan or of the working, such as Shipped or Total cost.
	TermOutcome Term = "outcome"
	// TermUnclear speaks of money or of a limit, but not of which.
	TermUnclear Term = "unclear"
)

// IsQuantity reports whether the term may say how much a site has or wants.
func (t Term) IsQuantity() bool {
	return t == TermSupply || t == TermDemand || t == TermQuantity || t == TermCapacity
}

// NeedsNetwork reports whether a plain table has no place for the term.
func (t Term) NeedsNetwork() bool {
	return t == TermMinimum || t == TermUnitCost || t == TermShortageCost || t == TermFixedCost || t == TermSingleSource
}

// Binds reports whether the term speaks of money or of a limit, and so must not be passed over.
func (t Term) Binds() bool {
	return t.IsQuantity() || t.NeedsNetwork() || t == TermCost || t == TermProfit || t == TermUnclear
}

// hint is a set of the meanings that only [TermOf] needs.
type hint uint16

const (
	fixed hint = 1 << iota
	short
	single
	least
	atSite
	net
	mode
	charge
	surcharge
	period
	working
	throughput
	neutral
	unknown
)

var hintWords = map[hint]string{
	fixed:  `fixed fix setup opening construction installation instalacion instalacao apertura fixkosten fixe fijo fixo fisso tetap постоянные фиксированные`,
	short:  `shortage shortfall stockout unmet backorder lost penalty penalties`,
	single: `single sole`,
	least:  `min minimum minimal lower lb least moq committed minimo minima mindestmenge минимум`,
	atSite: `production prod manufacturing handling processing purchase purchasing variable produktionskosten`,
	net:    `net balance imbalance`,
	mode:   `mode carrier service via`,
	charge: `charge fee handling storage holding insurance penalty penalties fixkosten produktionskosten`,
	surcharge: `toll duty duties tax taxes surcharge rent budget discount spend spending cogs exw fob peaje pedagio peage maut zoll miete steuer loyer taxe alquiler aluguel impuesto imposto
		sewa pajak аренда налог штраф`,
	period:     `day week month year daily weekly monthly annual`,
	working:    `reduced shadow dual row column`,
	neutral:    `bound sale sourcing sourced`,
	throughput: `throughput`,
}

var hints = func() map[string]hint {
	all := map[string]hint{}
	for h, list := range hintWords {
		for word := range strings.FieldsSeq(list) {
			all[word] |= h
		}
	}
	return all
}()

// unspacedHints are for scripts that do not set words apart.
var unspacedHints = map[hint]string{
	fixed:     `固定 建设 建設 开设 고정`,
	short:     `缺货 欠品 罚`,
	least:     `最低 最少 下限 최소`,
	atSite:    `生产成本 生产费 生産費 生産コスト 생산비`,
	surcharge: `关税 関税 租金 预算 予算 过路费 관세`,
}

func hintsOf(token string) hint {
	found := hints[token] | hints[strings.TrimSuffix(token, "s")]
	if token[0] < utf8.RuneSelf {
		return found
	}
	for h, list := range unspacedHints {
		for word := range strings.FieldsSeq(list) {
			if strings.Contains(token, fold(word)) {
				found |= h
			}
		}
	}
	return found
}

// heading is a text's words, summed up.
type heading struct {
	Word
	hints hint
	// roles are those of the single words, before they are [Word.resolved].
	roles Role
}

func (h heading) has(hints hint) bool { return h.hints&hints != 0 }

func headingOf(text string) heading {
	const longest = 200
	if strings.HasPrefix(text, MeasurePrefix) {
		return heading{Word: Of(text)}
	}
	if text == "" || text[0] == '\'' || len(text) > longest {
		return heading{}
	}
	h := heading{Word: Of(text)}
	tokens := split(text)
	if isFirstObjective(text, tokens) {
		return h
	}
	for i, token := range tokens {
		word, known := lookUp(token)
		isUnit := slices.ContainsFunc(tokens[:i], isPer) || i+1 < len(tokens) && i > 0 && isPer(tokens[i+1]) && h.roles&Amount != 0
		own := hintsOf(token)
		if !known && own == 0 && !isUnit {
			own = unknown
		}
		h.hints, h.roles = h.hints|own, h.roles|word.Roles
	}
	return h
}

func isPer(token string) bool {
	return token == "per" || token == "por" || token == "par" || token == "pro"
}

// TermOf returns what a heading stands for. It takes a heading for a field only if it knows
// every word of it.
func TermOf(text string) Term {
	h := headingOf(text)
	switch {
	case h.Named:
		return ""
	case h.Is(Latitude) && !h.has(unknown):
		return TermLatitude
	case h.Is(Longitude) && !h.has(unknown):
		return TermLongitude
	case h.has(working) && !h.Is(Supply|Demand), h.Is(Total) && !h.Is(Amount) && !h.has(fixed):
		return TermOutcome
	case h.Is(Cost|Profit) || h.has(charge|surcharge|fixed):
		return h.moneyTerm()
	case h.has(single) && !h.has(unknown):
		return TermSingleSource
	case h.has(least) && (h.has(unknown) || h.Is(Distance|Effort) || h.roles&bound != 0):
		return TermUnclear
	case h.has(least):
		return TermMinimum
	case h.hints == throughput && h.roles == 0:
		return TermCapacity
	}
	return h.plainTerm()
}

func (h heading) moneyTerm() Term {
	const special = fixed | short | atSite
	switch {
	case h.hints&(special|surcharge|least) == fixed && h.has(unknown) && h.roles&^filler&^Name == Cost:
		return TermFixedCost
	case h.has(unknown|surcharge|least) || h.roles&(Distance|Effort|bound) != 0:
		return TermUnclear
	case h.hints&special == fixed && h.roles&(Amount|Profit) == 0:
		return TermFixedCost
	case h.has(period|fixed) || h.Is(Profit) && (h.Is(Cost) || h.has(special)):
		return TermUnclear
	case h.hints&special == short:
		return TermShortageCost
	case h.hints&special == atSite:
		return TermUnitCost
	case h.has(special|charge) || h.roles&Amount != 0:
		return TermUnclear
	case h.Is(Profit):
		return TermProfit
	}
	return TermCost
}

// plainTerm is for a heading that speaks neither of money nor of a minimum.
func (h heading) plainTerm() Term {
	known, limits := !h.has(unknown), h.Is(Amount) || h.roles&bound != 0
	switch {
	case known && h.Is(Supply) != h.Is(Demand):
		return map[bool]Term{true: TermSupply, false: TermDemand}[h.Is(Supply)]
	case known && (h.Is(Supply) || h.has(net) && !h.Is(Price)):
		return TermQuantity
	case known && limits && !h.Is(Price) && (h.Is(Capacity) || h.roles&bound != 0):
		return TermCapacity
	case known && h.Is(Quantity):
		return TermQuantity
	case limits:
		return TermUnclear
	case h.Is(Flow):
		return TermOutcome
	case h.Is(Distance | Effort):
		return TermDistance
	case known && (h.has(mode) || h.roles&lane != 0 && h.Tier == 0):
		return TermMode
	case known && h.Is(Kind):
		return TermKind
	case known && (h.Is(Name) || h.Tier != 0):
		return TermName
	}
	return ""
}

// IsExtra reports whether a heading speaks of what a plain table has no place for: a network's
// field, another minimum, or money that is paid beside a cost, such as a toll.
func IsExtra(text string) bool {
	h, term := headingOf(text), TermOf(text)
	return term.NeedsNetwork() || term == TermUnclear && (h.has(surcharge|charge|fixed|short|atSite) || h.has(least) && !h.Is(Price))
}

// MayBeLaneCost reports whether a heading such as "Road cost" or "Variable cost" can be a lane's cost
// for a unit, where no other is.
func MayBeLaneCost(text string) bool {
	h := headingOf(text)
	other := h.has(surcharge|fixed|short|working) || h.roles&(Distance|Effort|Total|bound) != 0
	return h.Is(Cost|Profit) && !other && (!h.has(atSite) || strings.Contains(fold(text), "variable"))
}

// Corner ends the corner cell of a matrix that has only sites' names around it, whatever they look like.
const Corner = `: from \ to`

// LaneCapacities heads the matrix of capacities that we write.
const LaneCapacities = "Lane capacities"
