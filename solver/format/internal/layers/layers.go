// Package layers reads what sheets have for each lane beside its one cost: further measures such as
// CO2, and the low and high estimates of an uncertain cost.
//
// A layer is a column of a lane list, or a matrix. Its title says what it is, and the names around
// it say which lanes it is about. Measures are added to a reading that has passed its audit without
// them, so they never change a total. Only if there is no such reading, or it has passed over the
// ends of an uncertain cost, are layers set aside, for the finders to try again without them.
package layers

import (
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/layout"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// layer is one with what its titles say. It is an estimate, a measure or a price, or none of them.
type layer struct {
	layout.Layer
	title     string
	estimate  words.Estimate
	measure   string
	certainty words.Certainty
	isPrice   bool
	// asideAs is what it is read as, if it is set aside.
	asideAs words.Term
}

// Set is the layers of some sheets. A nil Set has none.
type Set struct {
	settings intake.Settings
	pages    []*layout.Page
	layers   []*layer
	// groups has the estimates that make up uncertain costs, and areJoined is set once they are read so.
	groups    []group
	areJoined bool
	// limits has the columns that are a lane's minimum and its capacity, but would do as estimates.
	limits []group
	// isMisfit is set if a measure that was set aside turned out to be about other lanes.
	isMisfit bool
}

// Find returns nil unless the pages have something to add to a cost. It sets aside the measures
// that are declared so.
func Find(pages []*layout.Page, settings intake.Settings) *Set {
	s := &Set{settings: settings, pages: pages}
	for _, found := range layout.Layers(pages) {
		if l := classify(found); !l.IsNameless || l.certainty == words.UsualMeasure || l.estimate.Level != 0 {
			s.layers = append(s.layers, l)
		}
	}
	s.findGroups()
	addsMeasure := func(l *layer) bool {
		return l.certainty == words.DeclaredMeasure || l.IsNameless && l.measure != "" || l.certainty != words.NoMeasure && len(s.layers) > 1
	}
	if s.groups == nil && s.limits == nil && !s.asksForEstimates() && !slices.ContainsFunc(s.layers, addsMeasure) {
		return nil
	}
	for _, page := range pages {
		page.Sheet().Keep()
	}
	for _, l := range s.layers {
		if l.certainty == words.DeclaredMeasure {
			l.setAside(words.TermMeasure)
		}
	}
	return s
}

// classify takes the title that says most: an estimate's, else the nearest that is a price's or a
// known measure's.
func classify(found layout.Layer) *layer {
	l := &layer{Layer: found}
	for _, title := range found.Titles {
		name, certainty := words.MeasureIn(title)
		estimate := words.EstimateIn(title)
		isSettled := l.isPrice || l.certainty >= words.UsualMeasure
		switch {
		case estimate.Level != 0 && (estimate.IsBare() || words.NamesPrice(estimate.Subject)) && l.certainty < words.UsualMeasure:
			if l.isPrice && estimate.IsBare() {
				estimate.Subject = l.title
			}
			return &layer{Layer: found, title: title, estimate: estimate}
		case certainty == words.DeclaredMeasure:
			return &layer{Layer: found, title: title, measure: name, certainty: certainty}
		case isSettled:
		case words.NamesPrice(title):
			l = &layer{Layer: found, title: title, isPrice: true}
		case certainty > l.certainty:
			l.title, l.measure, l.certainty = title, name, certainty
		case words.TermOf(title).Binds() || words.Of(title).Is(words.Flow|words.Total):
			return &layer{Layer: found, title: title} // no title further off can make a measure of it
		}
	}
	return l
}

func (l *layer) setAside(as words.Term) {
	l.asideAs = as
	l.Sheet.SetAside(l.Bounds())
}

func (l *layer) namesPrice() bool { return l.isPrice || !l.estimate.IsBare() }

func (l *layer) isDistance() bool { return words.Of(l.title).Is(words.Distance) }

// isUntitledTableau reports whether a matrix has quantities, and nothing says that it is not the costs.
func (l *layer) isUntitledTableau() bool {
	return l.certainty <= words.PossibleMeasure && l.Margins != nil && !words.Of(l.title).Is(words.Flow)
}

func (l *layer) headingRef() worksheet.Ref { return worksheet.Ref{Sheet: l.Sheet, Position: l.Heading} }

// describe returns such as `the column "Hours"`.
func (l *layer) describe() string {
	if l.List != nil {
		return "the column " + number.Quote(l.title)
	}
	return "the table " + number.Quote(strings.TrimSuffix(l.title, words.Corner))
}

func (s *Set) address(l *layer) string { return l.Sheet.Address(l.Bounds(), len(s.pages) > 1) }

// SetAside leaves the finders only the costs, as far as titles show which those are: one of each
// group of estimates, and no usual measure. It reports whether that changed anything.
func (s *Set) SetAside() (changed bool, err error) {
	if err := s.joinEstimates(); err != nil {
		return false, err
	}
	hasPrice := s.areJoined || slices.ContainsFunc(s.layers, (*layer).namesPrice)
	isRate := func(l *layer) bool { return words.IsPerDistance(l.title) }
	hasRate := slices.ContainsFunc(s.layers, isRate) || !s.settings.Rate.Cost.IsZero() ||
		slices.ContainsFunc(s.pages, func(page *layout.Page) bool { return page.Sheet().Stated.Rate != nil })
	hasCosts := hasPrice || slices.ContainsFunc(s.layers, (*layer).isUntitledTableau) || hasRate && slices.ContainsFunc(s.layers, (*layer).isDistance)
	for _, l := range s.layers {
		mayMakeCosts := !hasCosts || l.isDistance() && (hasRate || !hasPrice)
		if l.certainty == words.UsualMeasure && !l.IsNameless && !mayMakeCosts && s.isWithinChoice(l) {
			l.setAside(words.TermMeasure)
			changed = true
		}
	}
	return changed || s.areJoined, nil
}

// isWithinChoice leaves out the layers of another problem: those on a hidden sheet, and the tableaus
// on other sheets than one that the user has chosen.
func (s *Set) isWithinChoice(l *layer) bool {
	if chosen := s.settings.Sheet; chosen != "" {
		return intake.Key(chosen) == intake.Key(l.Sheet.Title()) || l.certainty >= words.UsualMeasure && !s.hasPriceOn(l.Sheet)
	}
	return !l.Sheet.Hidden
}

func (s *Set) hasPriceOn(sheet *worksheet.Sheet) bool {
	return slices.ContainsFunc(s.layers, func(l *layer) bool { return l.Sheet == sheet && l.namesPrice() })
}

// HasEstimates reports whether low and high estimates are being read as one cost.
func (s *Set) HasEstimates() bool { return s.areJoined }

// IsMisfit reports whether a layer should not have been set aside, as it has none of the lanes.
func (s *Set) IsMisfit() bool { return s.isMisfit }

// Restore leaves the sheets as they were found.
func (s *Set) Restore() {
	for _, page := range s.pages {
		if page.Sheet().Restore(); s.areJoined {
			page.Forget()
		}
	}
}

// AddUses tells a proposal of the layers that are set aside, which are read along with it.
func (s *Set) AddUses(p *proposal.Proposal) {
	if s == nil {
		return
	}
	var estimates []string
	for _, l := range s.layers {
		if l.asideAs != "" && !l.isReadBy(p) {
			l.addTo(p, l.asideAs)
		}
	}
	for i := 0; s.areJoined && i < len(s.groups); i++ {
		for _, l := range s.groups[i].layers {
			estimates = append(estimates, s.address(l))
		}
	}
	if estimates != nil {
		// No range stands for them all, and that of one would be read as exact costs.
		p.Origins.Costs, p.Ranges = intake.List(estimates, "and"), proposal.Origins{}
	}
}

func (l *layer) addTo(p *proposal.Proposal, as words.Term) {
	if p.Add(as, l.Block); l.IsNameless {
		return
	}
	names := []proposal.Block{{Rows: l.Rows, Cols: []int{l.Heading.Col}}, {Rows: []int{l.Heading.Row}, Cols: l.Cols}}
	if l.List != nil {
		names = []proposal.Block{{Rows: l.Rows, Cols: []int{l.List.Ends[0]}}, {Rows: l.Rows, Cols: []int{l.List.Ends[1]}}}
	}
	for _, block := range names {
		if block.Sheet = l.Sheet; !reads(p, block) {
			p.Add(words.TermName, block)
		}
	}
}

func (l *layer) isReadBy(p *proposal.Proposal) bool { return reads(p, l.Block) }

func reads(p *proposal.Proposal, block proposal.Block) bool {
	return slices.ContainsFunc(p.Uses, func(use proposal.Use) bool {
		sharesColumn := slices.ContainsFunc(block.Cols, func(col int) bool { _, found := slices.BinarySearch(use.Cols, col); return found })
		return use.Sheet == block.Sheet && sharesColumn && slices.ContainsFunc(block.Rows, use.HasRow)
	})
}
