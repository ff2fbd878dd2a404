package audit

import (
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// openCosts returns the blocks of costs, unless the user has pointed at them.
func (r *reading) openCosts() []proposal.Block {
	if r.settings.Costs != "" {
		return nil
	}
	return r.costs
}

func notCosts(block proposal.Block, why string) *intake.Error {
	return block.Sheet.RangePlace(block.Bounds()).Errorf("%s", why).SettledBy(intake.OptionCosts)
}

// checkCostTitle refuses costs that are headed as other money, or as a limit.
func (r *reading) checkCostTitle() *intake.Error {
	if costs := r.openCosts(); len(costs) > 0 && words.IsExtraTitle(r.Title) && !words.MayBeLaneCost(r.Title) && !words.IsBareMin(r.Title) {
		return notCosts(costs[0], "these numbers are headed "+number.Quote(r.Title)+", and no costs for a unit were found beside them")
	}
	return nil
}

// checkCostLabels refuses a row or a column of costs that is labelled as quantities, and a site that is
// named like the costs themselves.
func (r *reading) checkCostLabels() *intake.Error {
	for _, block := range r.openCosts() {
		first, sample := block.Bounds().First, sampleOf(block)
		edge := slices.Collect(proposal.Block{Rows: []int{first.Row - 1}, Cols: sample.Cols}.Cells())
		if !block.IsColumn() {
			edge = slices.AppendSeq(edge, proposal.Block{Rows: sample.Rows, Cols: []int{first.Col - 1}}.Cells())
		}
		for _, at := range edge {
			text, w := textAt(block.Sheet, at), wordAt(block.Sheet, at)
			isSide := w.Is(words.Supply) != w.Is(words.Demand) && !w.Is(words.Price) && (w.Exact || !block.IsColumn() && !r.isSite(text))
			isPrice := w.Exactly(words.Cost|words.Profit) || w.Is(words.Cost) && at.Row < first.Row && headsLanes(block.Sheet, at.Row)
			if block.Sheet.IsSpaced() && r.isSite(text) && !number.Scan(text).Valid() && r.pageOf(block.Sheet).useAt(at) == nil {
				return block.Sheet.Place(at).Errorf("%s names a site, but is out of line with the costs: put commas or tabs between the cells", number.Quote(text))
			}
			if block.IsColumn() && words.DimensionOf(text) != "" && !w.Is(words.Price) && !r.isSite(text) {
				return notCosts(block, "these numbers would be read as costs, but are headed "+number.Quote(text))
			}
			if isSide || isPrice && r.isSite(text) {
				return block.Sheet.Place(at).Errorf("%s would be read as the name of a site, so the cells may be out of line", number.Quote(text)).SettledBy(intake.OptionCosts)
			}
		}
	}
	return nil
}

// headsLanes reports whether a row has the headings of a lane's two ends.
func headsLanes(sheet *worksheet.Sheet, row int) bool {
	var from, to bool
	for col := range min(sheet.Row(row).Len(), mostSampled) {
		w := wordAt(sheet, position{Row: row, Col: col})
		if w.Exact && kindAt(sheet, position{Row: row + 1, Col: col}) == worksheet.Text {
			from, to = from || w.Tier != 0 && w.Tier < words.Middle, to || w.Tier > words.Middle
		}
	}
	return from && to
}

// checkCostColumns refuses a column of costs that has neither a cell nor a name, and a first one that
// only numbers the sites.
func (r *reading) checkCostColumns() *intake.Error {
	for _, block := range r.openCosts() {
		for i := 0; !block.IsColumn() && len(block.Rows) < mostSampled && i < min(len(block.Cols), mostSampled); i++ {
			column := proposal.Block{Sheet: block.Sheet, Rows: block.Rows, Cols: block.Cols[i : i+1]}
			first, texts := column.Bounds().First, textsIn(column)
			if strings.Join(texts, "") == "" && kindAt(block.Sheet, up.from(first)) == worksheet.Empty {
				return notCosts(column, "these cells would be read as costs, but are empty and have no name, so the table may be out of line")
			}
			areNames := !slices.ContainsFunc(texts, func(text string) bool { return !r.isSite(text) })
			areDistinct := len(slices.Compact(slices.Sorted(slices.Values(texts)))) == len(texts)
			if i == 0 && len(texts) > 1 && areNames && areDistinct && kindAt(block.Sheet, left.from(first)) == worksheet.Empty {
				return notCosts(column, "these numbers would be read as costs, but are the names of sites")
			}
		}
	}
	return nil
}

// checkCostsSaySomething refuses costs that are all 0 or closed, where little else speaks for the reading.
func (r *reading) checkCostsSaySomething() *intake.Error {
	costs := r.openCosts()
	isDoubtful := r.Subject.Is(words.Total) || slices.ContainsFunc(r.Uses, func(u proposal.Use) bool { return r.isGuessed(r.pageOf(u.Sheet), u) })
	if len(costs) != 1 || !isDoubtful || len(costs[0].Rows)+len(costs[0].Cols) > mostSampled {
		return nil
	}
	for at := range numbersIn(costs[0]) {
		if costs[0].Sheet.Approx(at) != 0 || !r.Subject.Is(words.Total) {
			return nil
		}
	}
	return notCosts(costs[0], "these cells would be read as the costs, but none of them has one")
}

// checkSense refuses to minimise numbers whose nearest title calls them profits.
func (r *reading) checkSense() *intake.Error {
	const reach = 6
	isSettled := r.Maximize || r.settings.Sense != "" || r.Sheet.Stated.Sense != "" || r.Sheet.Model.Sense != ""
	if isSettled || r.Subject.Is(words.Cost|words.Distance) || len(r.costs) == 0 {
		return nil
	}
	p, cells := r.pageOf(r.costs[0].Sheet), r.costs[0].Bounds()
	for row := cells.First.Row - 1; row >= max(cells.First.Row-reach, 0); row-- {
		if row < cells.First.Row-1 && p.hasNumber(position{Row: row, Col: cells.First.Col}) {
			break // another table ends here
		}
		for col := max(cells.First.Col-widestGap-1, 0); col <= min(cells.Last.Col, cells.First.Col+reach); col++ {
			if at := (position{Row: row, Col: col}); r.labelAt(p.sheet, at).word.Is(words.Profit) {
				return p.sheet.Place(at).UnclearSense()
			}
		}
	}
	return nil
}

// checkRate refuses a cost for each kilometre beside a distance by which it is not multiplied.
func (r *reading) checkRate() *intake.Error {
	for _, block := range r.costs {
		p := r.pageOf(block.Sheet)
		heading, _ := r.nearest(p, block.Bounds().First, up)
		at := slices.IndexFunc(p.leftovers, func(n *leftover) bool {
			return n.subject.word.Is(words.Distance) && p.isLaneRow(n.at.Row)
		})
		if at >= 0 && heading.says() && words.IsPerDistance(heading.text) {
			return p.sheet.Place(heading.at).Errorf(`%s is a rate, not a lane's cost: multiply it by %s, in one column "Cost"`,
				number.Quote(heading.text), number.Quote(p.leftovers[at].subject.text))
		}
	}
	return nil
}

// checkCostsAreForUnits refuses a lane list's total spend, which the quantities beside it show it to be.
func (r *reading) checkCostsAreForUnits() *intake.Error {
	for _, block := range r.openCosts() {
		p := r.pageOf(block.Sheet)
		heading, _ := r.nearest(p, block.Bounds().First, up)
		at := slices.IndexFunc(p.leftovers, func(n *leftover) bool {
			return n.at.Row == block.Rows[0] && n.heading.word.Is(words.Flow|words.Quantity)
		})
		if block.IsColumn() && heading.word.Is(words.Total) && !words.IsPerUnit(heading.text) && at >= 0 {
			return p.sheet.Place(heading.at).Errorf(`%s is not the cost of a unit: divide it by %s, in a column "Cost"`,
				number.Quote(heading.text), number.Quote(p.leftovers[at].heading.text))
		}
	}
	return nil
}
