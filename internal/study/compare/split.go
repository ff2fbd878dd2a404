package compare

import (
	"cmp"
	"maps"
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
	ByTag       Split = "tag"
)

// Splits lists them all.
var Splits = []Split{ByImbalance, BySize, ByTag}

// Group is the part of the data that has something in common.
type Group struct {
	Name string
	Data
}

// label names a group, and gives its place among the others.
type label struct {
	order int
	name  string
}

// Groups splits the data. It leaves out empty groups, and puts a problem with several
// tags in the group of each.
func (d Data) Groups(split Split) []Group {
	var labels func(Problem) []label
	switch split {
	case ByImbalance:
		labels = imbalanceBand
	case BySize:
		labels = d.sizeBands()
	case ByTag:
		labels = tagLabels
	default:
		return nil
	}
	members := map[label][]Problem{}
	for _, p := range d.Problems {
		for _, l := range labels(p) {
			members[l] = append(members[l], p)
		}
	}
	var groups []Group
	for _, l := range slices.SortedFunc(maps.Keys(members), func(a, b label) int {
		return cmp.Or(cmp.Compare(a.order, b.order), cmp.Compare(a.name, b.name))
	}) {
		groups = append(groups, Group{l.name, Data{d.Variants, members[l]}})
	}
	return groups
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
		return []label{{0, "Imbalance under 30%"}}
	}
	return []label{{1, "Imbalance of 30% or more"}}
}

// sizeBands labels problems by their size or, if there are many sizes, by the
// number of cells to the next power of ten. A hub adds both a row and a column.
func (d Data) sizeBands() func(Problem) []label {
	const mostSizes = 8
	sizes := map[[3]int]bool{}
	for _, p := range d.Problems {
		sizes[[3]int{p.Sources, p.Destinations, p.Traits.Hubs}] = true
	}
	return func(p Problem) []label {
		cells := (p.Sources + p.Traits.Hubs) * (p.Destinations + p.Traits.Hubs)
		if len(sizes) <= mostSizes {
			return []label{{cells, p.Size()}}
		}
		from, to := 1, 10
		for cells > to {
			from, to = to+1, to*10
		}
		return []label{{to, numfmt.Int(from) + " to " + numfmt.Count(to, "cell")}}
	}
}

func tagLabels(p Problem) []label {
	if len(p.Tags) == 0 {
		return []label{{1, "(no tag)"}}
	}
	labels := make([]label, len(p.Tags))
	for i, tag := range p.Tags {
		labels[i].name = tag
	}
	return labels
}
