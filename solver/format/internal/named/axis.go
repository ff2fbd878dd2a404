package named

import (
	"strconv"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
)

// axis is the sites that an index may run over: the sources, the destinations, or all of a network's.
type axis struct {
	labels []string
	index  *intake.Index
	// first is where these sites start among all.
	first int
	// unnamed says that the labels are only positions.
	unnamed bool
}

func newAxis(labels []string) *axis {
	a := &axis{index: intake.NewIndex(nil)}
	for _, label := range labels {
		a.add(label)
	}
	return a
}

// positions returns an axis of so many unnamed sites, numbered from base.
func positions(count, base int) *axis {
	a := newAxis(nil)
	for k := range count {
		a.add(strconv.Itoa(base + k))
	}
	a.unnamed = true
	return a
}

func (a *axis) add(label string) {
	a.index.Add(label, len(a.labels))
	a.labels = append(a.labels, label)
}

func (a *axis) has(label string) bool {
	_, found := a.index.Find(label)
	return found
}

// find returns the site that one index of an entry stands for.
func (a *axis) find(p *Param, index int, key Key) (site int, found bool) {
	if p.Length[index] == 0 {
		site, found = a.index.Find(key[index])
		return a.first + site, found
	}
	position, _ := strconv.Atoi(key[index])
	return a.first + position - 1, p.Length[index] == len(a.labels)
}

// fits reports whether one index of a parameter runs over these sites, or some of them.
func (a *axis) fits(p *Param, index int) bool {
	if p.Length[index] > 0 {
		return p.Length[index] == len(a.labels)
	}
	for _, e := range p.Entries {
		if !a.has(e.Key[index]) {
			return false
		}
	}
	return true
}

// labels returns those that one index of a parameter takes, in the order of first use.
func (p *Param) labels(index int) []string {
	var labels []string
	seen := map[string]bool{}
	for _, e := range p.Entries {
		if label := e.Key[index]; !seen[label] {
			seen[label], labels = true, append(labels, label)
		}
	}
	return labels
}

// turn swaps a table's two indices.
func (p *Param) turn() {
	p.Length, p.Over = [2]int{p.Length[1], p.Length[0]}, [2]string{p.Over[1], p.Over[0]}
	for k, e := range p.Entries {
		p.Entries[k].Key = Key{e.Key[1], e.Key[0]}
	}
}
