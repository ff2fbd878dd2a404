package audit

import (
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
	supply, demand := r.boundsOf(words.TermSupply, r.supplies), r.boundsOf(words.TermDemand, r.demands)
	larger, smaller := supply, demand
	if r.supplies.total() < r.demands.total() {
		larger, smaller = demand, supply
	}
	if len(supply) > 0 && len(demand) == 0 && !supply[0].atMost {
		return supply[0].sheet.Place(supply[0].at).Errorf("this sign makes a least amount of what would be the supply, so the sheet may be a general linear programme")
	}
	isBalanced := near(r.supplies.total(), r.demands.total())
	for _, a := range larger {
		for _, b := range smaller {
			exceeds := a.atLeast && !b.atMost && (!isBalanced || !a.atMost)
			gains := r.Maximize || r.cheapest < 0
			mayExceed := !b.atMost && gains && !isBalanced
			mayStopShort := !a.atLeast && !b.atLeast && r.Maximize && r.cheapest < 0
			if exceeds || mayExceed || mayStopShort {
				return b.sheet.Place(b.at).Errorf("the signs here and at %s state another model than ours, which serves the smaller of supply and demand exactly, and takes the larger as a limit",
					a.sheet.Place(a.at).Within)
			}
		}
	}
	return nil
}

// boundsOf returns the different signs that stand beside one side's quantities, or a copy of them.
func (r *reading) boundsOf(side words.Term, given quantities) (bounds []bound) {
	seen := map[[2]bool]bool{}
	look := func(p *page, at position, ways ...step) {
		for _, way := range ways {
			if b, found := boundAt(p.sheet, at, way); found && !seen[[2]bool{b.atLeast, b.atMost}] {
				bounds, seen[[2]bool{b.atLeast, b.atMost}] = append(bounds, b), true
			}
		}
	}
	for _, p := range r.pages {
		for _, use := range p.uses {
			for at := range numbersIn(sampleOf(use.Block)) {
				if use.As != side || p.sheet.Approx(at) < 0 {
					break
				}
				if len(use.Cols) == 1 {
					look(p, at, left)
				}
				if len(use.Rows) == 1 {
					look(p, at, up)
				}
			}
		}
		for _, l := range p.lines() {
			for _, part := range l.parts() {
				isOwn := part.says(map[words.Term]words.Role{words.TermSupply: words.Supply, words.TermDemand: words.Demand}[side]) ||
					part.numbers[0].meaning == "a copy of the "+string(side)
				for i := 0; isOwn && part.copies(given) && i < len(part.numbers); i++ {
					look(p, part.numbers[i].at, part.across)
				}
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
