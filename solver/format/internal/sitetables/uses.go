package sitetables

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// addUses tells a proposal which cells would be read.
func (n *Network) addUses(p *proposal.Proposal) {
	for _, l := range n.laneLists {
		column := func(col int) proposal.Block { return proposal.Block{Sheet: l.sheet, Rows: l.lanes, Cols: []int{col}} }
		for _, term := range []words.Term{words.TermCost, words.TermMinimum, words.TermCapacity, words.TermFixedCost} {
			if col, found := l.numbers[term]; found {
				p.Add(term, column(col))
			}
		}
		for _, col := range l.parts.Columns() {
			p.Add(words.TermCostPart, column(col))
		}
		for _, col := range []int{l.from, l.to, l.names} {
			p.Add(words.TermName, column(col))
		}
		p.Subject = l.priceWord()
	}
	costs, others := n.sortMatrices()
	for i, m := range slices.Concat(costs, others) {
		as := m.term
		if i < len(costs) {
			as, p.Subject = words.TermCost, m.word
		}
		p.Add(as, proposal.Block{Sheet: m.sheet, Rows: m.rows, Cols: m.cols})
		p.Add(words.TermName, proposal.Block{Sheet: m.sheet, Rows: m.rows, Cols: []int{m.names}})
		p.Add(words.TermName, proposal.Block{Sheet: m.sheet, Rows: []int{m.top}, Cols: m.cols})
	}
	if len(p.Uses) > 0 {
		p.Sheet = p.Uses[0].Sheet
	}
	for _, l := range n.lists {
		fields, _ := l.usedFields() // reading reports the error
		for _, f := range fields {
			p.Add(n.useOf(l, f), l.block(f.at))
		}
		if len(fields) > 0 {
			p.Add(words.TermName, l.block(l.names))
		}
	}
	p.Origins = proposal.Origins{Costs: n.addressOf(p, words.TermCost), Supply: n.addressOf(p, words.TermSupply), Demand: n.addressOf(p, words.TermDemand)}
}

// useOf returns a field's term, but says whose quantity a capacity is where the whole list shows that.
func (n *Network) useOf(l *siteList, f field) words.Term {
	isReached := func(record int) bool { return n.names.at(l, record).arrives }
	switch role := l.role(); {
	case l.isSigned() && f.term.IsQuantity() && f.term != words.TermCapacity:
		return words.TermQuantity
	case f.term != words.TermCapacity && f.term != words.TermQuantity || l.hasOwnColumn(role) || l.has(words.TermSupply):
		return f.term
	case role == solver.Destination:
		return words.TermDemand
	case role == solver.Source || l.startsLanes && n.names.sharesNames() || !slices.ContainsFunc(l.records, isReached):
		return words.TermSupply
	}
	return f.term
}

func (l *siteList) block(across int) proposal.Block {
	records := l.records
	if l.inLanes {
		records = l.filled
	}
	if l.down {
		return proposal.Block{Sheet: l.sheet, Rows: records, Cols: []int{across}}
	}
	return proposal.Block{Sheet: l.sheet, Rows: []int{across}, Cols: records}
}

// addressOf lists the ranges that are read as a term.
func (n *Network) addressOf(p *proposal.Proposal, term words.Term) string {
	var ranges []string
	for _, use := range p.Uses {
		if use.As == term || use.As == words.TermQuantity && term != words.TermCost {
			ranges = append(ranges, use.Sheet.Address(use.Bounds(), len(n.sheets) > 1))
		}
	}
	return intake.List(ranges, "and")
}
