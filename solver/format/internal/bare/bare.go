// Package bare proposes ways to read a sheet of numbers that have no names, as programs for
// courses and papers take them: perhaps two sizes, and then the supplies, the demands and the costs
// in some order.
//
// It tries each [form] against the lengths of the rows, the empty lines and any headings. If
// several fit, the usual one stands, unless another has equal totals or quantities that stand out.
package bare

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// Propose returns nil unless the sheet is bare numbers in a known form. Several says that other
// files came with it, so that it may be just the costs.
func Propose(sheet *worksheet.Sheet, several bool, settings intake.Settings) (proposals []*proposal.Proposal) {
	t, isBare := textOf(sheet)
	if !isBare {
		return nil
	}
	fits := t.fitsWithSizes()
	if _, isCertain := t.miscount(settings); fits == nil && !isCertain && !t.isLaidOut {
		fits = t.fitsWithoutSizes(several)
	}
	isUnasked := func(f *fit) bool {
		ranges, differs := f.ranges(), func(given, own string) bool { return given != "" && !sameRange(given, own) }
		return differs(settings.Costs, ranges.Costs) || differs(settings.Supply, ranges.Supply) || differs(settings.Demand, ranges.Demand)
	}
	fits = slices.DeleteFunc(fits, isUnasked)
	for _, f := range likeliest(fits) {
		proposals = append(proposals, f.propose(len(fits) > 1 || f.sizes == nil, settings))
	}
	return proposals
}

func sameRange(a, b string) bool {
	_, first, _ := worksheet.ParseRange(a)
	_, second, ok := worksheet.ParseRange(b)
	return ok && first == second
}

// Miscount returns the fault of a sheet that starts with sizes, but has other numbers than they need.
// Unless that is certain, the sheet may have another layout.
func Miscount(sheet *worksheet.Sheet, settings intake.Settings) (fault *intake.Error, isCertain bool) {
	t, isBare := textOf(sheet)
	if !isBare || t.fitsWithSizes() != nil {
		return nil, false
	}
	return t.miscount(settings)
}

// likeliest returns one of the fits, which are in the order of their forms, or those between which
// the user must choose.
func likeliest(fits []*fit) []*fit {
	if len(fits) < 2 {
		return fits
	}
	usual, balanced := fits[0], keep(fits, (*fit).isBalanced)
	if !usual.form.isUsual {
		// With no usual form, equal totals decide, or else quantities that stand out.
		if len(balanced) == 0 {
			balanced = keep(fits, (*fit).standsOut)
		}
		if len(balanced) == 1 {
			return balanced
		}
		return fits
	}
	// Of two rows of quantities and two of costs, either pair stands out if the other does not.
	sizesTell := !usual.standsOut() && min(usual.m, usual.n) > 2
	switch striking := keep(balanced, (*fit).standsOut); {
	case usual.isBalanced(), usual.standsOut() && len(striking) == 0:
		return []*fit{usual}
	case len(striking) == 1 && sizesTell:
		return striking
	}
	return keep(fits, func(f *fit) bool { return f == usual || f.isBalanced() || sizesTell && f.standsOut() })
}

func keep(fits []*fit, test func(*fit) bool) []*fit {
	return slices.DeleteFunc(slices.Clone(fits), func(f *fit) bool { return !test(f) })
}
