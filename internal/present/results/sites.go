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
	uses := make([]solver.SiteUse, len(sites))
	sources := 0
	for k, site := range sites {
		if uses[k] = (solver.SiteUse{Name: site.Name, Role: site.Role(), Limit: site.Limit()}); site.Role() == solver.Source {
			sources++
		}
	}
	for _, s := range result.Shipments {
		from, to := &uses[s.Source], &uses[sources+s.Destination]
		from.Leaves, to.Arrives = from.Leaves.Add(s.Quantity), to.Arrives.Add(s.Quantity)
		from.Volume, to.Volume = from.Leaves, to.Arrives
	}
	return uses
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
	return siteTable("Open and closed sites", note, append(open, closed...))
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
	return siteTable(title, "A volume is what a source supplies, a hub passes or a destination keeps.", n.siteRows(false, query))
}

func siteTable(title, note string, rows []siteRow) datatable.Table {
	optional := func(heading string, of func(siteRow) *decimal.Decimal) field[siteRow] {
		return figureField(heading, rows, of).unsummed().ifAny(rows)
	}
	hasCosts := slices.ContainsFunc(rows, func(r siteRow) bool {
		return !r.given.UnitCost.IsZero() || cmp.Or(r.given.ShortageCost, r.given.FixedCost) != nil
	})
	return tableOf(title, note, rows,
		textField("Site", func(r siteRow) string { return r.use.Name }),
		textField("State", siteRow.state).ifAny(rows),
		textField("Role", func(r siteRow) string { return string(r.use.Role) }),
		figureField("Volume", rows, func(r siteRow) *decimal.Decimal { return &r.use.Volume }).unsummed(),
		optional("Limit", func(r siteRow) *decimal.Decimal { return r.use.Limit }),
		numericField("Of limit", siteRow.shareOfLimit).ifAny(rows),
		optional("Minimum", func(r siteRow) *decimal.Decimal { return unlessZero(r.given.Minimum) }),
		optional("Passed on", func(r siteRow) *decimal.Decimal { return unlessZero(passedOn(*r.use)) }),
		optional("Unit cost", func(r siteRow) *decimal.Decimal { return unlessZero(r.given.UnitCost) }),
		optional("Per unit short", func(r siteRow) *decimal.Decimal { return r.given.ShortageCost }),
		optional("Fixed cost", func(r siteRow) *decimal.Decimal { return r.use.FixedCost }),
		figureField("Cost paid", rows, func(r siteRow) *decimal.Decimal { return &r.use.Cost }).shownIf(hasCosts))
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

// shareOfLimit reads 100% only at the limit itself.
func (r siteRow) shareOfLimit() datatable.Cell {
	const almostFull = 0.999
	switch limit := r.use.Limit; {
	case limit == nil || limit.IsZero():
		return datatable.Cell{Text: datatable.NoValue}
	case limit.Equal(r.use.Volume):
		return datatable.Cell{Text: "100%"}
	default:
		return datatable.Cell{Text: numfmt.Percent(min(Share(r.use.Volume, *limit), almostFull))}
	}
}
