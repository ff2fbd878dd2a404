package named

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// addMeasures gives the lanes the tables that are named as measures, or have that role. One that
// only seems so and does not fit stays behind, for [reader.accountForParams].
func (r *reader) addMeasures() error {
	count := 0
	for _, p := range slices.Clone(r.params) {
		name, certainty := words.MeasureIn(p.Name)
		// Beside a table that may be a rate, a distance may be part of the cost.
		seemsSo := !p.stated && certainty == words.UsualMeasure && (p.role == "" || p.role == words.TermDistance && !r.mayMatter(p))
		isAsked := p.role == words.TermMeasure
		if !isAsked && (!seemsSo || count == solver.MaxMeasures) {
			continue
		}
		cells, err := r.measureOf(p, name)
		if err != nil && isAsked {
			return err
		} else if err == nil {
			r.addMeasure(p, name, cells)
			count++
		}
	}
	return nil
}

func (r *reader) measureOf(p *param, name string) (grid, error) {
	if err := solver.CheckMeasureName(name); err != nil {
		return nil, p.errorf("%v", err)
	}
	if p.Rank != 2 || p.Flaw != "" {
		return nil, p.errorf("%v is no table with a number for each lane", p)
	}
	if err := r.orient(p); err != nil {
		return nil, err
	}
	if !r.from.fits(p.Param, 0) || !r.to.fits(p.Param, 1) {
		return nil, p.errorf("%v has an entry that is no lane between the sites", p)
	}
	return r.gridOf(p)
}

func (r *reader) addMeasure(p *param, name string, cells grid) {
	_ = r.use(p, words.TermMeasure) // it has no flaw
	for lane := range r.lanes.All() {
		e := cells[ends{int(lane.Source), int(lane.Destination)}]
		if e == nil {
			e = p.Default
		}
		if e == nil || e.Text != "" {
			continue
		}
		var extra intake.LaneExtra
		if lane.Extra != nil {
			extra = *lane.Extra
		}
		extra.Measures = extra.Measures.With(name, e.Value)
		lane.Extra = extra.Keep(r.draft.Settings.Memory)
	}
}
