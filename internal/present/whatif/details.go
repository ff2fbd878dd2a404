package whatif

import (
	"cmp"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/present/results"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// These tables have a column for each plan, and need the cases' results. The sites keep their
// positions in every scenario.

// sideBySide returns a table whose rows begin with a text for each of the headings.
func sideBySide(title string, plans []Case, headings ...string) datatable.Table {
	table := datatable.Table{Title: title}
	for _, heading := range headings {
		table.Columns = append(table.Columns, datatable.Column{Heading: heading})
	}
	for _, plan := range plans {
		table.Columns = append(table.Columns, datatable.Column{Heading: plan.Name, Numeric: true})
	}
	return table
}

func rowOf(plans []Case, cell func(k int) datatable.Cell, texts ...string) []datatable.Cell {
	var row []datatable.Cell
	for _, text := range texts {
		row = append(row, datatable.Cell{Text: text})
	}
	for k := range plans {
		row = append(row, cell(k))
	}
	return row
}

// unmetRow belongs under any row of totals.
func unmetRow(style results.Style, plans []Case) []datatable.Cell {
	var unmet quantities
	for _, plan := range plans {
		unmet.add(plan.Outcome.Unmet)
	}
	return rowOf(plans, func(k int) datatable.Cell {
		cell := unmet.cell(plans[k].Outcome.Unmet)
		cell.Warning = !cell.Number.IsZero()
		return cell
	}, style.Heading("Unmet demand"))
}

// Parts splits each total, with signs that add up to it. It has no rows if the lanes are all there is.
func (c Comparison) Parts() datatable.Table {
	style, plans := c.Style(), c.planned()
	var rows [][]datatable.Cell
	add := func(name string, part func(*solver.Breakdown) decimal.Decimal) {
		row := rowOf(plans, func(k int) datatable.Cell {
			// The first release's results have no breakdown, and only lanes.
			return style.AmountCell(part(cmp.Or(plans[k].Result.Breakdown, &solver.Breakdown{Lanes: plans[k].Outcome.Total})))
		}, name)
		if rows == nil || slices.ContainsFunc(row[1:], func(cell datatable.Cell) bool { return !cell.Number.IsZero() }) {
			rows = append(rows, row)
		}
	}
	add("Shipping "+c.noun()+"s", func(b *solver.Breakdown) decimal.Decimal { return b.Lanes })
	add("Unit costs at sites", func(b *solver.Breakdown) decimal.Decimal { return results.InTotal(c.Sense, b.Sites) })
	add("Shortage costs", func(b *solver.Breakdown) decimal.Decimal { return results.InTotal(c.Sense, b.Shortage) })
	add("Fixed costs", func(b *solver.Breakdown) decimal.Decimal { return results.InTotal(c.Sense, b.Fixed) })

	table := sideBySide("The total in parts", plans, "Part")
	if table.Name = "parts"; len(rows) > 1 {
		table.Len, table.Row = len(rows), func(k int) []datatable.Cell { return rows[k] }
		totals := rowOf(plans, func(k int) datatable.Cell { return style.AmountCell(plans[k].Outcome.Total) }, "Total")
		table.Footer = [][]datatable.Cell{totals, unmetRow(style, plans)}
	}
	return table
}

// siteRow is what each plan does at one site.
type siteRow struct {
	uses []solver.SiteUse
	// weight orders the rows.
	weight decimal.Decimal
}

// siteRows returns the sites that weigh picks and that match the query, the heaviest first.
func siteRows(plans []Case, query string, weigh func(uses []solver.SiteUse) (_ decimal.Decimal, picked bool)) (rows []siteRow) {
	if len(plans) == 0 {
		return nil
	}
	byPlan := make([][]solver.SiteUse, len(plans))
	for k, plan := range plans {
		byPlan[k] = results.SiteUses(plan.Result, plan.Sites)
	}
	for site := range byPlan[0] {
		uses := make([]solver.SiteUse, len(plans))
		for k := range plans {
			uses[k] = byPlan[k][site]
		}
		if weight, picked := weigh(uses); picked {
			rows = append(rows, siteRow{uses, weight})
		}
	}
	slices.SortStableFunc(rows, func(a, b siteRow) int { return b.weight.Cmp(a.weight) })
	return results.Search(rows, query, func(row siteRow) (string, string) { return row.uses[0].Name, "" })
}

// SiteUse gives what each source supplies and each hub passes, first those where that differs most.
func (c Comparison) SiteUse(query string) datatable.Table {
	plans := c.planned()
	var volumes quantities
	rows := siteRows(plans, query, func(uses []solver.SiteUse) (spread decimal.Decimal, picked bool) {
		if uses[0].Role == solver.Destination {
			return spread, false
		}
		for _, use := range uses {
			volumes.add(use.Volume)
			spread = spread.Add(use.Volume.Sub(uses[0].Volume).Abs())
		}
		return spread, true
	})
	table := sideBySide(c.Style().Heading("Use of each site"), plans, "Site")
	table.Name, table.Note = "use of sites", "What each source supplies and each hub passes, and its share of the site’s limit. The largest differences come first."
	table.Len, table.Row = len(rows), func(at int) []datatable.Cell {
		uses := rows[at].uses
		return rowOf(plans, func(k int) datatable.Cell {
			use := uses[k]
			cell := volumes.cell(use.Volume)
			switch {
			case slices.Contains(plans[k].Closed, use.Name):
				return datatable.Cell{Text: "closed"}
			case results.Closed(use):
				return datatable.Cell{Text: "not opened"}
			case use.Limit != nil && !use.Limit.IsZero():
				cell.Text += " · " + shareOfLimit(use)
			}
			return cell
		}, uses[0].Name)
	}
	return table
}

// shareOfLimit reads 100% only at the limit itself, and 0% only for nothing.
func shareOfLimit(use solver.SiteUse) string {
	percent := int(100*results.Share(use.Volume, *use.Limit) + 0.5)
	if !use.Volume.IsZero() && !use.Volume.Equal(*use.Limit) {
		percent = min(max(percent, 1), 99)
	}
	return numfmt.Int(percent) + "%"
}

// Unmet gives what each destination lacks, in the plans that leave any short.
func (c Comparison) Unmet(query string) datatable.Table {
	style, plans := c.Style(), slices.DeleteFunc(c.planned(), func(each Case) bool { return !leavesUnmet(each) })
	var lacks quantities
	rows := siteRows(plans, query, func(uses []solver.SiteUse) (total decimal.Decimal, picked bool) {
		for _, use := range uses {
			lacks.add(results.Unmet(use))
			total = total.Add(results.Unmet(use))
		}
		return total, !total.IsZero()
	})
	table := sideBySide(style.Heading("Who goes short"), plans, "Destination")
	table.Name, table.Footer = "unmet demand", [][]datatable.Cell{unmetRow(style, plans)}
	table.Len, table.Row = len(rows), func(at int) []datatable.Cell {
		uses := rows[at].uses
		return rowOf(plans, func(k int) datatable.Cell {
			lacking := results.Unmet(uses[k])
			if lacking.IsZero() {
				return noValue
			}
			cell := lacks.cell(lacking)
			if cell.Warning = true; uses[k].Volume.IsZero() {
				cell.Text = "all " + cell.Text
			} else {
				cell.Text += " of " + numfmt.Number(*uses[k].Limit)
			}
			return cell
		}, uses[0].Name)
	}
	return table
}

// Shipments gives each plan's quantity on every lane that any of them uses.
func (c Comparison) Shipments() datatable.Table {
	type lane struct {
		from, to int
		name     string
	}
	plans := c.planned()
	var lanes []lane
	var shipped quantities
	onLane := map[lane][]decimal.Decimal{}
	for k, plan := range plans {
		firstDestination := 0
		if plan.Result.Sites == nil {
			firstDestination = slices.IndexFunc(plan.Sites, func(site solver.Site) bool { return site.Role() == solver.Destination })
		}
		for _, s := range plan.Result.Shipments {
			key := lane{s.Source, firstDestination + s.Destination, s.LaneName}
			if onLane[key] == nil {
				lanes, onLane[key] = append(lanes, key), make([]decimal.Decimal, len(plans))
			}
			onLane[key][k] = s.Quantity
			shipped.add(s.Quantity)
		}
	}
	slices.SortFunc(lanes, func(a, b lane) int { return cmp.Or(a.from-b.from, a.to-b.to, cmp.Compare(a.name, b.name)) })
	headings := []string{"From", "To"}
	if slices.ContainsFunc(lanes, func(l lane) bool { return l.name != "" }) {
		headings = append(headings, "Lane")
	}
	table := sideBySide(c.Style().Heading("Shipments"), plans, headings...)
	table.Name, table.Len, table.Row = "shipments", len(lanes), func(at int) []datatable.Cell {
		l, sites := lanes[at], plans[0].Sites
		return rowOf(plans, func(k int) datatable.Cell {
			if quantity := onLane[l][k]; !quantity.IsZero() {
				return shipped.cell(quantity)
			}
			return noValue
		}, []string{sites[l.from].Name, sites[l.to].Name, l.name}[:len(headings)]...)
	}
	return table
}
