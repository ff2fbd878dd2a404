package sheets

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/audit"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// distinct leaves out the trials that read the same numbers as an earlier one, and those on hidden
// sheets if any other is left.
func distinct(trials []trial) []trial {
	if len(trials) < 2 {
		return trials
	}
	if isHidden := func(t trial) bool { return t.Sheet.Hidden }; slices.ContainsFunc(trials, func(t trial) bool { return !isHidden(t) }) {
		trials = slices.DeleteFunc(trials, isHidden)
	}
	seen := map[uint64]bool{}
	return slices.DeleteFunc(trials, func(t trial) bool {
		fingerprint := audit.Fingerprint(t.Proposal)
		isCopy := seen[fingerprint]
		seen[fingerprint] = true
		return isCopy
	})
}

// rivalsOf returns a trial, and those that fail with it only as each leaves the other's numbers.
func rivalsOf(t trial, failed []trial) []trial {
	return slices.DeleteFunc(slices.Clone(failed), func(other trial) bool {
		return other.Proposal != t.Proposal && (!t.leaves(other, audit.Unexplained) || !other.leaves(t, audit.Unexplained))
	})
}

// passedOver returns the failed trials whose costs one that passed merely ignores, unless a label says
// that its own are money. A fault in the true costs must not hand the choice to a look-alike.
func passedOver(passed trial, failed []trial) []trial {
	if passed.Subject.Is(words.Cost | words.Profit) {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(failed), func(other trial) bool {
		return !passed.leaves(other, audit.Ignored) || other.leaves(passed, audit.Unexplained) && passed.Subject.Known() || other.Subject.Is(words.Flow) || words.IsPast(other.Title)
	})
}

// leaves reports whether any of another trial's numbers have a fate in this one.
func (t trial) leaves(other trial, fate audit.Fate) bool {
	return slices.ContainsFunc(t.Marks, func(m audit.Mark) bool {
		return m.Fate == fate && slices.ContainsFunc(other.Uses, func(u proposal.Use) bool {
			isPart := u.As == words.TermCost || fate == audit.Unexplained && u.As != words.TermName
			return isPart && u.Sheet == m.Sheet && u.Contains(m.Range.First)
		})
	})
}

// question asks which reading is meant, by the first option in which they differ.
func (c *chooser) question(trials []trial) error {
	if err := checkStages(trials); err != nil {
		return err
	}
	choices := func(of func(trial) string) (all []string) {
		for _, t := range trials {
			if !slices.Contains(all, of(t)) {
				all = append(all, of(t))
			}
		}
		return all
	}
	if titles := choices(func(t trial) string { return t.Sheet.Title() }); len(titles) > 1 {
		return intake.Place{}.Errorf("%s and %s hold different problems", number.Quote(titles[0]), number.Quote(titles[1])).SettledBy(intake.OptionSheet, titles...)
	}
	option, ranges := intake.OptionCosts, choices(func(t trial) string { return t.Ranges.Costs })
	if len(ranges) == 1 {
		option, ranges = intake.OptionSupply, choices(func(t trial) string { return t.Ranges.Supply })
	}
	if len(ranges) == 1 {
		option, ranges = intake.OptionDemand, choices(func(t trial) string { return t.Ranges.Demand })
	}
	return intake.Place{File: trials[0].Sheet.File}.Errorf("%s could each be the %s", intake.List(ranges, "and"), option).SettledBy(option, ranges...)
}

// checkStages refuses readings of which one ends where another starts, as to choose would drop a stage.
func checkStages(trials []trial) error {
	for _, first := range trials {
		for _, hubs := range first.Uses {
			suppliesFromHubs := func(u proposal.Use) bool {
				return u.As == words.TermSupply && u.Sheet == hubs.Sheet && u.Bounds() == hubs.Bounds()
			}
			isNext := func(t trial) bool {
				return t.Ranges.Costs != first.Ranges.Costs && slices.ContainsFunc(t.Uses, suppliesFromHubs)
			}
			if hubs.As == words.TermDemand && slices.ContainsFunc(trials, isNext) {
				return hubs.Sheet.RangePlace(hubs.Bounds()).Errorf(`these sites seem to be hubs between two tables of costs: ` +
					`give each list of sites a header, with "Supply", "Capacity" or "Demand" over its numbers`)
			}
		}
	}
	return nil
}
