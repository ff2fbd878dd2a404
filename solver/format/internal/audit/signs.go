package audit

import (
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// bound is what a sign says of the amount that a site ships or receives.
type bound struct {
	atLeast, atMost bool
	sheet           *worksheet.Sheet
	at              position
}

// checkSigns refuses signs that state another model than ours, in which the smaller side is served
// in full and the larger is an upper limit. Signs that no plan could meet are only loose talk.
func (r *reading) checkSigns() *intake.Error {
	supply, demand := r.boundsOf(words.TermSupply), r.boundsOf(words.TermDemand)
	larger, smaller := supply, demand
	if r.totalSupply < r.totalDemand {
		larger, smaller = demand, supply
	}
	if len(supply) > 0 && len(demand) == 0 && !supply[0].atMost {
		return supply[0].sheet.Place(supply[0].at).Errorf("this sign makes a least amount of what would be the supply, so the sheet may be a general linear programme")
	}
	for _, a := range larger {
		for _, b := range smaller {
			if r.shipsOtherwise(a, b) {
				return b.sheet.Place(b.at).Errorf("the signs here and at %s state another model than ours, which serves the smaller of supply and demand exactly, and takes the larger as a limit",
					a.sheet.Place(a.at).Within)
			}
		}
	}
	return nil
}

// shipsOtherwise reports whether the best plan within two signs may ship more or less than the smaller side has.
func (r *reading) shipsOtherwise(larger, smaller bound) bool {
	isBalanced := near(r.totalSupply, r.totalDemand)
	mustExceed := larger.atLeast && !smaller.atMost && (!isBalanced || !larger.atMost)
	paysToExceed := !smaller.atMost && !isBalanced && (r.Maximize || r.cheapest < 0)
	paysToStop := !larger.atLeast && !smaller.atLeast && r.Maximize && r.cheapest < 0
	return mustExceed || paysToExceed || paysToStop
}

// boundsOf returns the different signs that stand before one side's quantities, or before a copy of them.
func (r *reading) boundsOf(side words.Term) (bounds []bound) {
	look := func(sheet *worksheet.Sheet, at position, way step) {
		b, found := boundAt(sheet, at, way)
		isKnown := slices.ContainsFunc(bounds, func(other bound) bool { return other.atLeast == b.atLeast && other.atMost == b.atMost })
		if found && !isKnown && sheet.Approx(at) >= 0 {
			bounds = append(bounds, b)
		}
	}
	for _, list := range r.usesAs(side) {
		for at := range numbersIn(sampleOf(list)) {
			if list.IsColumn() {
				look(list.Sheet, at, left)
			}
			if list.IsRow() {
				look(list.Sheet, at, up)
			}
		}
	}
	given, role, copied := r.supplies, words.Supply, copyOfSupply
	if side == words.TermDemand {
		given, role, copied = r.demands, words.Demand, copyOfDemand
	}
	for _, p := range r.pages {
		for _, l := range p.lines {
			isCopy := (l.says(role) || l.numbers[0].meaning == copied) && l.copies(given)
			for i := 0; isCopy && i < len(l.numbers); i++ {
				look(p.sheet, l.numbers[i].at, l.across)
			}
		}
	}
	return bounds
}

// boundAt reads the sign before a quantity.
func boundAt(sheet *worksheet.Sheet, quantity position, way step) (b bound, found bool) {
	b.sheet, b.at = sheet, way.from(quantity)
	if kindAt(sheet, b.at) != worksheet.Sign {
		return b, false
	}
	sign := textAt(sheet, b.at)
	b.atLeast, b.atMost = !strings.ContainsAny(sign, "<≤≦⩽"), !strings.ContainsAny(sign, ">≥≧⩾")
	return b, true
}
