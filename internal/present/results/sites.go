package results

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// What a plan does at its sites.

// SiteUses returns what a plan does at each of its problem's sites, which are as
// [solver.Problem.Sites] gives them. A plain table's result does not list that itself.
func SiteUses(result *solver.Result, sites []solver.Site) []solver.SiteUse {
	if result.Sites != nil || result.Objective == nil {
		return result.Sites
	}
	return usesOf(sites, result.Shipments, slices.IndexFunc(sites, func(site solver.Site) bool { return site.Role() == solver.Destination }))
}

// usesOf adds shipments up by site, without their costs. A shipment's destination is
// firstDestination further on among the sites than its index says.
func usesOf(sites []solver.Site, shipments []solver.Shipment, firstDestination int) []solver.SiteUse {
	uses := make([]solver.SiteUse, len(sites))
	for _, s := range shipments {
		from, to := &uses[s.Source], &uses[firstDestination+s.Destination]
		from.Leaves, to.Arrives = from.Leaves.Add(s.Quantity), to.Arrives.Add(s.Quantity)
	}
	for k, site := range sites {
		use := &uses[k]
		use.Name, use.Role, use.Limit = site.Name, site.Role(), site.Limit()
		if use.Volume = use.Arrives.Sub(passedOn(*use)); use.Role == solver.Source {
			use.Volume = use.Leaves.Sub(passedOn(*use))
		}
	}
	return uses
}

// SitesInUse counts the sources and hubs that a plan sends anything from.
func SitesInUse(result *solver.Result) int {
	used := map[int]bool{}
	for _, s := range result.Shipments {
		if result.Sites == nil || result.Sites[s.Source].Role != solver.Destination {
			used[s.Source] = true
		}
	}
	return len(used)
}

// SourceUse lists how much of its supply each source ships, for those that match the query.
// Closed names the sites that were taken out of use.
func SourceUse(style Style, uses []solver.SiteUse, closed []string, query string) datatable.Table {
	type row = solver.SiteUse
	rows := Search(uses, query, func(use row) (string, string) { return use.Name, "" })
	rows = slices.DeleteFunc(rows, func(use row) bool { return use.Role != solver.Source })
	// What a scenario closes comes first, where a short list shows it.
	isClosed := func(use row) bool { return !use.Open() && slices.Contains(closed, use.Name) }
	rows = append(slices.DeleteFunc(slices.Clone(rows), func(use row) bool { return !isClosed(use) }), slices.DeleteFunc(rows, isClosed)...)
	shipped := figureField(style.Heading("Shipped"), rows, func(use row) *decimal.Decimal { return &use.Volume })
	supply := figureField(style.Heading("Supply"), rows, func(use row) *decimal.Decimal { return use.Limit })
	share := numericField("In use", shareOfLimit)
	share.footer = shareOfLimit(row{Volume: *shipped.footer.Number, Limit: supply.footer.Number})
	return tableOf("Use of sources", "", rows,
		textField("Source", func(use row) string { return use.Name }),
		textField("State", func(use row) string {
			if isClosed(use) {
				return "Closed"
			}
			return ""
		}).ifAny(rows),
		supply, shipped, share,
		figureField(style.Heading("Unused supply"), rows, func(use row) *decimal.Decimal { return unlessZero(use.Limit.Sub(use.Volume)) }).ifAny(rows))
}

// Closed reports whether the plan saves a site's fixed cost. A site that has none is merely idle.
func Closed(use solver.SiteUse) bool { return use.FixedCost != nil && !use.Open() }

// Unmet returns what a destination lacks, and 0 for any other site.
func Unmet(use solver.SiteUse) decimal.Decimal {
	if use.Role != solver.Destination {
		return decimal.Decimal{}
	}
	return use.Limit.Sub(use.Volume)
}

// passedOn is what only travels through a source or a destination.
func passedOn(use solver.SiteUse) decimal.Decimal {
	switch use.Role {
	case solver.Source:
		return use.Arrives
	case solver.Destination:
		return use.Leaves
	default:
		return decimal.Decimal{}
	}
}

// Load says in a few words what a site carries: "30 of 40", "closed" or "5 short".
func Load(use solver.SiteUse) string {
	volume, unmet := numfmt.Number(use.Volume), Unmet(use)
	switch {
	case unmet.Sign() > 0:
		return numfmt.Number(unmet) + " short"
	case Closed(use):
		return "closed"
	case !use.Open():
		return "idle"
	case use.Limit == nil || use.Role == solver.Destination:
		return volume
	default:
		return volume + " of " + numfmt.Number(*use.Limit)
	}
}

// SiteCaption describes a site in a drawing: "Ash (source): 30 of 40, and passes on 5".
func SiteCaption(use solver.SiteUse) string {
	caption := fmt.Sprintf("%s (%s): %s", use.Name, use.Role, Load(use))
	if !Unmet(use).IsZero() {
		caption += " of " + numfmt.Number(*use.Limit)
	}
	if passed := passedOn(use); !passed.IsZero() {
		caption += ", and passes on " + numfmt.Number(passed)
	}
	return caption
}

// Share divides exactly, as quantities may lie beyond a float's range. A share of nothing is 0.
func Share(part, whole decimal.Decimal) float64 {
	if whole.IsZero() {
		return 0
	}
	share, _ := new(big.Rat).Quo(part.Rat(), whole.Rat()).Float64()
	return share
}

// siteRow is a site as it was given, with what the plan does there.
type siteRow struct {
	given *solver.Site
	use   *solver.SiteUse
}

// siteRows returns the sites that have a fixed cost, or the others, by role.
func (n Network) siteRows(withFixedCost bool, query string) (rows []siteRow) {
	for _, role := range []solver.Role{solver.Source, solver.Hub, solver.Destination} {
		for k := range n.Result.Sites {
			if use := &n.Result.Sites[k]; use.Role == role && (use.FixedCost != nil) == withFixedCost {
				rows = append(rows, siteRow{&n.Sites[k], use})
			}
		}
	}
	return Search(rows, query, func(r siteRow) (string, string) { return r.use.Name, "" })
}

// Candidates counts the sites that have a fixed cost, and so may open or close.
func (n Network) Candidates() (count int) {
	for k := range n.Sites {
		if n.Sites[k].FixedCost != nil {
			count++
		}
	}
	return count
}

// OpenAndClosed lists the sites that have a fixed cost and match the query, the open ones first.
func (n Network) OpenAndClosed(query string) datatable.Table {
	var open, closed []siteRow
	for _, row := range n.siteRows(true, query) {
		if row.use.Open() {
			open = append(open, row)
		} else {
			closed = append(closed, row)
		}
	}
	note := strings.TrimSpace(siteList("Open", open) + siteList("Closed", closed))
	return siteTable(n.Style, "Open and closed sites", note, append(open, closed...))
}

// siteList gives a sentence such as "Open: Ash, Elm and 3 more. ", or nothing for no sites.
func siteList(state string, rows []siteRow) string {
	if len(rows) == 0 {
		return ""
	}
	names := make([]string, len(rows))
	for k, row := range rows {
		names[k] = row.use.Name
	}
	return state + ": " + nameSome(names) + ". "
}

// OtherSites lists the sites that have no fixed cost and match the query.
func (n Network) OtherSites(query string) datatable.Table {
	title := "Sites"
	if n.Candidates() > 0 {
		title = "Other sites"
	}
	return siteTable(n.Style, title, "A volume is what a source supplies, a hub passes or a destination keeps.", n.siteRows(false, query))
}

func siteTable(style Style, title, note string, rows []siteRow) datatable.Table {
	optional := func(heading string, of func(siteRow) *decimal.Decimal) field[siteRow] {
		return figureField(style.Heading(heading), rows, of).unsummed().ifAny(rows)
	}
	var unitCosts []decimal.Decimal
	for _, r := range rows {
		unitCosts = appendKnown(unitCosts, &r.given.UnitCost, r.given.ShortageCost)
	}
	price := func(heading string, of func(siteRow) *decimal.Decimal) field[siteRow] {
		return moneyField(style.ForPrices(unitCosts...), heading, rows, of).unsummed().ifAny(rows)
	}
	hasCosts := slices.ContainsFunc(rows, func(r siteRow) bool {
		return !r.given.UnitCost.IsZero() || cmp.Or(r.given.ShortageCost, r.given.FixedCost) != nil
	})
	return tableOf(title, note, rows,
		textField("Site", func(r siteRow) string { return r.use.Name }),
		textField("State", siteRow.state).ifAny(rows),
		textField("Role", func(r siteRow) string { return string(r.use.Role) }),
		figureField(style.Heading("Volume"), rows, func(r siteRow) *decimal.Decimal { return &r.use.Volume }).unsummed(),
		optional("Limit", func(r siteRow) *decimal.Decimal { return r.use.Limit }),
		numericField("Of limit", func(r siteRow) datatable.Cell { return shareOfLimit(*r.use) }).ifAny(rows),
		optional("Minimum", func(r siteRow) *decimal.Decimal { return unlessZero(r.given.Minimum) }),
		optional("Passed on", func(r siteRow) *decimal.Decimal { return unlessZero(passedOn(*r.use)) }),
		price("Unit cost", func(r siteRow) *decimal.Decimal { return unlessZero(r.given.UnitCost) }),
		price("Per unit short", func(r siteRow) *decimal.Decimal { return r.given.ShortageCost }),
		moneyField(style, "Fixed cost", rows, func(r siteRow) *decimal.Decimal { return r.use.FixedCost }).unsummed().ifAny(rows),
		moneyField(style, "Cost paid", rows, func(r siteRow) *decimal.Decimal { return &r.use.Cost }).shownIf(hasCosts))
}

func (r siteRow) state() string {
	switch {
	case r.use.FixedCost == nil:
		return ""
	case r.use.Open():
		return "Open"
	default:
		return "Closed"
	}
}

func shareOfLimit(use solver.SiteUse) datatable.Cell {
	if use.Limit == nil {
		return datatable.Cell{Text: datatable.NoValue}
	}
	return ShareCell(use.Volume, *use.Limit)
}

// ShareCell gives a part of a whole as a percentage, which reads 100% only for all of it.
func ShareCell(part, whole decimal.Decimal) datatable.Cell {
	const almostAll = 0.999
	share, exists := PerUnit(part, whole)
	if !exists {
		return datatable.Cell{Text: datatable.NoValue}
	}
	cell := datatable.Cell{Text: "100%", Number: &share, Format: datatable.PercentFormat}
	if !part.Equal(whole) {
		cell.Text = numfmt.Percent(min(Share(part, whole), almostAll))
	}
	return cell
}
