package compare

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Split is a way to group problems.
type Split string

// The splits.
const (
	ByImbalance Split = "imbalance"
	BySize      Split = "size"
	ByCostRange Split = "costs"
	ByTag       Split = "tag"
	BySeed      Split = "seed"
)

// NoSplit keeps the problems together. It has no groups.
const NoSplit Split = "none"

// Splits lists all that have groups.
var Splits = []Split{ByImbalance, BySize, ByCostRange, ByTag, BySeed}

// Noun names what the split goes by, as in "mean gap by cost range".
func (s Split) Noun() string {
	if s == ByCostRange {
		return "cost range"
	}
	return string(s)
}

// MostLevels is the most sizes or imbalances of generated problems that get a group each.
const MostLevels = 20

// Group is the part of the data that has something in common.
type Group struct {
	Name string
	Data
}

// label names a group, and gives its place among the others.
type label struct {
	order [2]int64
	name  string
}

// Groups splits the data. It leaves out empty groups, and puts a problem with several
// tags in the group of each.
func (d Data) Groups(split Split) []Group {
	var labels func(Problem) []label
	switch split {
	case ByImbalance:
		labels = d.imbalanceLevels()
	case BySize:
		labels = d.sizeBands()
	case ByCostRange:
		labels = costRangeLabel
	case BySeed:
		labels = seedLabel
	case ByTag:
		labels = tagLabels
	default:
		return nil
	}
	return d.groupedBy(labels)
}

// Group returns one group of a split. The two bands of imbalance are found even where the split has finer groups.
func (d Data) Group(split Split, name string) (Data, bool) {
	groups := d.Groups(split)
	if split == ByImbalance {
		groups = append(groups, d.groupedBy(imbalanceBand)...)
	}
	if at := slices.IndexFunc(groups, func(g Group) bool { return g.Name == name }); at >= 0 {
		return groups[at].Data, true
	}
	return Data{}, false
}

func (d Data) groupedBy(labels func(Problem) []label) []Group {
	members := map[label][]Problem{}
	for _, p := range d.Problems {
		for _, l := range labels(p) {
			members[l] = append(members[l], p)
		}
	}
	var groups []Group
	for _, l := range slices.SortedFunc(maps.Keys(members), func(a, b label) int {
		return cmp.Or(slices.Compare(a.order[:], b.order[:]), cmp.Compare(paddedNumbers(a.name), paddedNumbers(b.name)), cmp.Compare(a.name, b.name))
	}) {
		groups = append(groups, Group{l.name, Data{d.Variants, members[l]}})
	}
	return groups
}

func labelled(name string, order int64) []label { return []label{{[2]int64{order}, name}} }

// last is the place of the problems that lack what a split goes by.
const last = math.MaxInt64

var digits = regexp.MustCompile(`\d+`)

// paddedNumbers makes "n 5" sort before "n 10".
func paddedNumbers(name string) string {
	return digits.ReplaceAllStringFunc(name, func(number string) string { return fmt.Sprintf("%020s", number) })
}

// imbalanceLevels labels generated problems by the imbalance that was asked for, if they have several.
// Any other problems fall into two bands.
func (d Data) imbalanceLevels() func(Problem) []label {
	levels := map[int64]bool{}
	for _, p := range d.Problems {
		facts, generated := p.generatorFacts()
		if !generated || p.Supply.Cmp(p.Demand) != cmp.Compare(facts.surplus, 0) {
			return imbalanceBand
		}
		levels[facts.surplus] = true
	}
	if len(levels) < 2 || len(levels) > MostLevels {
		return imbalanceBand
	}
	return func(p Problem) []label {
		switch facts, _ := p.generatorFacts(); {
		case facts.surplus < 0:
			return labelled(numfmt.Int(-facts.surplus)+"% more demand", facts.surplus)
		case facts.surplus > 0:
			return labelled(numfmt.Int(facts.surplus)+"% more supply", facts.surplus)
		default:
			return labelled("Balanced", 0)
		}
	}
}

// largeDummy is the dummy line's share of the larger total from which starting
// methods behave differently: its free lanes come to dominate their penalties.
var largeDummy = decimal.New(3, 1)

func imbalanceBand(p Problem) []label {
	dummy, total := p.Supply.Sub(p.Demand).Abs(), p.Supply
	if p.Demand.Cmp(total) > 0 {
		total = p.Demand
	}
	if dummy.IsZero() || dummy.Cmp(total.Mul(largeDummy)) < 0 {
		return labelled("Imbalance under 30%", 0)
	}
	return labelled("Imbalance of 30% or more", 1)
}

// sizeBands labels problems by their size or, if there are many sizes, by the
// number of cells to the next power of ten. A hub adds both a row and a column.
func (d Data) sizeBands() func(Problem) []label {
	sizes, mostSizes := map[[3]int]bool{}, MostLevels
	for _, p := range d.Problems {
		sizes[[3]int{p.Sources, p.Destinations, p.Traits.Hubs}] = true
		if _, generated := p.generatorFacts(); !generated {
			mostSizes = 8
		}
	}
	return func(p Problem) []label {
		cells := (p.Sources + p.Traits.Hubs) * (p.Destinations + p.Traits.Hubs)
		if len(sizes) <= mostSizes {
			return labelled(p.Size(), int64(cells))
		}
		from, to := 1, 10
		for cells > to {
			from, to = to+1, to*10
		}
		return labelled(numfmt.Int(from)+" to "+numfmt.Count(to, "cell"), int64(to))
	}
}

func costRangeLabel(p Problem) []label {
	facts, _ := p.generatorFacts()
	low, high := facts.costs[0], facts.costs[1]
	if high == 0 {
		return labelled("(no cost range)", last)
	}
	return []label{{[2]int64{high, low}, "Costs " + numfmt.Int(low) + " to " + numfmt.Int(high)}}
}

func seedLabel(p Problem) []label {
	facts, generated := p.generatorFacts()
	if !generated {
		return labelled("(no seed)", last)
	}
	return labelled(fmt.Sprint("Seed ", facts.seed), facts.seed)
}

func tagLabels(p Problem) []label {
	if len(p.Tags) == 0 {
		return labelled("(no tag)", last)
	}
	labels := make([]label, len(p.Tags))
	for i, tag := range p.Tags {
		labels[i].name = tag
	}
	return labels
}
