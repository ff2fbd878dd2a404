package editor

import (
	"fmt"
	"hash/fnv"
	"maps"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// Rebase carries an edit over to a later revision, cell by cell. As with [Merge], a cell that both
// changed has my value and a remark has theirs. The changes of a row whose site has gone cannot be
// kept, so a remark with no field repeats them.
func (e ListEdit) Rebase(newest Saved) (ListEdit, []Remark) {
	sites := newest.Sites()
	rebased := ListEdit{List: e.List, sites: identitiesOf(newest, sites), measures: newest.Traits().Measures}
	positionOf := finderAmong(rebased.sites)
	moved := slices.Clone(e.Rows)
	for k := range moved {
		id := &moved[k].ID
		id.From, id.To = positionOf(e.sites[id.From]), positionOf(e.sites[id.To])
	}
	rebased.Rows = moved
	rebased.lanesOfRemoved = rebased.checksumLanes(newest.Problem)
	rebased.Rows = nil

	m := listMerger{list: e.List, columns: e.List.Columns(newest.Sense(), rebased.measures)}
	saved := e.List.savedRows(newest.Problem, sites, moved)
	for k, row := range moved {
		m.at = len(rebased.Rows)
		theirs := saved[row.ID]
		switch {
		case theirs == nil && row.Remove:
			continue
		case row.ID.From == unknownSite || row.ID.To == unknownSite:
			m.remark("", "They removed or replaced a site that these changes of yours need, so they are left out: %s",
				strings.Join(e.changes(newest.Sense(), e.Rows[k:k+1]), " "))
			continue
		case theirs == nil:
			row = m.asNewLane(row, sites)
		default:
			row = m.merge(row, theirs, e.lanesOfRemoved[e.Rows[k].ID.From] != rebased.lanesOfRemoved[row.ID.From])
		}
		m.dropRemovedMeasures(e.Rows[k], e.List.Columns(newest.Sense(), e.measures), rebased.measures)
		if row.isChanged(m.columns) {
			rebased.Rows = append(rebased.Rows, row)
		}
	}
	return rebased, m.conflicts
}

type listMerger struct {
	list    List
	columns []ListColumn
	at      int
	conflictList
}

func (m *listMerger) remark(kind Kind, message string, args ...any) {
	m.conflicts = append(m.conflicts, Remark{Field: Field{Kind: kind, Row: m.at}, Message: fmt.Sprintf(message, args...)})
}

// dropRemovedMeasures repeats what was typed in the columns that are gone.
func (m *listMerger) dropRemovedMeasures(row ListRow, shown []ListColumn, kept []string) {
	for _, c := range shown {
		if text := row.Typed[c.Kind]; c.IsMeasure() && !slices.Contains(kept, c.Noun) && text != row.Saved[c.Kind] {
			m.remark("", "They removed the measure %s, so your %s for %s is left out.", c.Noun, text, m.list.Subject(row))
		}
	}
}

func (m *listMerger) asNewLane(row ListRow, sites []solver.Site) ListRow {
	if !row.New {
		m.remark(laneCost, "They closed %s, which you changed. Saving opens it again, unless you tick Close.", m.list.Subject(row))
	}
	row.New, row.Saved, row.Typed = true, nil, maps.Clone(row.Typed)
	row.Typed[laneFrom], row.Typed[laneTo] = tidyName(sites[row.ID.From].Name), tidyName(sites[row.ID.To].Name)
	return row
}

func (m *listMerger) merge(mine ListRow, theirs Cells, lanesDiffer bool) ListRow {
	merged := ListRow{ID: mine.ID, Remove: mine.Remove, Saved: theirs, Typed: maps.Clone(theirs)}
	subject, theyChanged := m.list.Subject(merged), lanesDiffer
	for _, c := range m.columns {
		if !m.list.Takes(merged, c) {
			continue
		}
		v := versions{mine.Saved[c.Kind], mine.Typed[c.Kind], theirs[c.Kind], !mine.New}
		theyChanged = theyChanged || v.theirs != v.base
		if !mine.Remove {
			merged.Typed[c.Kind] = m.value(Field{Kind: c.Kind, Row: m.at}, fmt.Sprintf("The %s of %s", c.Noun, subject), c.absent, v)
		}
	}
	switch {
	case !mine.Remove || !theyChanged:
	case m.list == SiteList:
		m.remark(siteName, "You removed %s, but they changed it or its lanes. Untick Remove to keep it.", subject)
	default:
		m.remark(laneCost, "You closed %s, which they changed. Untick Close to keep it.", subject)
	}
	return merged
}

// checksumLanes sums up the lanes of each site that the edit removes, whatever their ends are called.
func (e ListEdit) checksumLanes(p *solver.Problem) map[int]uint64 {
	sums := map[int]uint64{}
	for _, row := range e.Rows {
		if e.List == SiteList && row.Remove && row.ID.From != unknownSite {
			sums[row.ID.From] = 0
		}
	}
	if len(sums) == 0 {
		return nil
	}
	for lane := range LanesOf(p) {
		for _, end := range [...]int{lane.Source, lane.Destination} {
			if _, removed := sums[end]; removed {
				hash := fnv.New64a()
				fmt.Fprint(hash, laneOf(*lane, "", ""))
				sums[end] += hash.Sum64()
			}
		}
	}
	return sums
}
