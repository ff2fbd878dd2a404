package layout

import (
	"cmp"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// finder joins the tables of some pages into candidates.
type finder struct {
	settings intake.Settings
	pages    []*Page
	// several is set if other files came with these.
	several bool
	tables  []*table
	keys    *worksheet.Keys
	// lists has the lists that may be each side's quantities.
	lists [2][]*list
}

// Propose returns a proposal for each table that could be the costs, the most promising first.
// There is at least one, unless it fails. Several says that other files came with the pages.
func Propose(pages []*Page, several bool, settings intake.Settings) ([]*proposal.Proposal, error) {
	for _, page := range pages {
		page.scan()
	}
	f := &finder{settings: settings, pages: pages, several: several}
	candidates, err := f.find()
	proposals := make([]*proposal.Proposal, len(candidates))
	for i, c := range candidates {
		proposals[i] = f.propose(c)
	}
	return proposals, err
}

// find returns the candidates that are complete, in reading order, and then the best of the others.
func (f *finder) find() ([]*candidate, error) {
	if err := f.findLists(); err != nil {
		return nil, err
	}
	all, err := f.candidates()
	if err != nil {
		return nil, err
	}
	found := slices.DeleteFunc(slices.Clone(all), func(c *candidate) bool { return !c.complete() })
	// Costs come from coordinates only if no table says that it has them.
	hasPrices := slices.ContainsFunc(all, func(c *candidate) bool { return c.word.Is(words.Price) && c.size() > 1 })
	if c := f.placesCandidate(); c != nil && len(found) == 0 && !hasPrices {
		return []*candidate{c}, nil
	}
	if others := slices.DeleteFunc(all, (*candidate).complete); len(others) > 0 {
		found = append(found, slices.MaxFunc(others, byPromise))
	}
	if len(found) == 0 {
		return nil, f.noCosts()
	}
	return found, nil
}

// byPromise orders candidates that lack a list. It only chooses which of them a refusal is about.
func byPromise(a, b *candidate) int {
	isTable := func(c *candidate) int { return min(c.size(), 2) }
	isPriced := func(c *candidate) words.Role { return min(c.word.Roles&words.Price, 1) }
	return cmp.Or(cmp.Compare(isTable(a), isTable(b)), cmp.Compare(isPriced(a), isPriced(b)), cmp.Compare(a.margins(), b.margins()), cmp.Compare(a.size(), b.size()))
}

func (f *finder) findLists() error {
	f.keys = KeysOf(f.pages, f.settings.Memory)
	for _, page := range f.pages {
		f.tables = append(f.tables, page.tables...)
	}
	if len(f.tables) > maxTables {
		return intake.Place{}.TooLarge("there are more than %d separate tables: give the problem a file of its own", maxTables)
	}
	for side, given := range [2]string{f.settings.Supply, f.settings.Demand} {
		for _, t := range f.tables {
			f.lists[side] = append(f.lists[side], t.lists...)
		}
		f.lists[side] = slices.DeleteFunc(f.lists[side], func(l *list) bool { return l.isAside() })
		if given != "" {
			l, err := f.chosenList(side, given)
			if err != nil {
				return err
			}
			f.lists[side] = []*list{l}
		}
	}
	return nil
}

func (f *finder) candidates() (candidates []*candidate, err error) {
	if f.settings.Costs != "" {
		a, err := f.areaOf(intake.OptionCosts, f.settings.Costs)
		if err != nil {
			return nil, err
		}
		if candidates = f.nearAndFar(a.table.page, func(f *finder) *candidate { return f.chosenCandidate(a) }); candidates == nil {
			return nil, a.sheet.RangePlace(a.bounds()).Errorf("the range has no costs").SettledBy(intake.OptionCosts)
		}
		return candidates, nil
	}
	pages, err := f.pagesNamed(f.settings.Sheet, intake.OptionSheet)
	for _, page := range pages {
		for _, t := range page.tables {
			candidates = append(candidates, f.nearAndFar(page, func(f *finder) *candidate { return f.candidateOf(t) })...)
		}
	}
	return candidates, err
}

// nearAndFar joins a table with the lists of its own page, and then with those of all pages. A page
// that is complete takes nothing from others, if its lists are labelled or the user has chosen it.
func (f *finder) nearAndFar(page *Page, join func(*finder) *candidate) (candidates []*candidate) {
	near := *f
	for side, lists := range f.lists {
		near.lists[side] = slices.DeleteFunc(slices.Clone(lists), func(l *list) bool { return l.sheet != page.sheet && l.claims[side] < chosen })
	}
	if c := join(&near); c != nil && c.complete() {
		if candidates = append(candidates, c); c.isLabelled() || f.settings.Sheet != "" || len(f.pages) == 1 {
			return candidates
		}
	}
	if c := join(f); c != nil && (candidates == nil || c.complete() && !c.standsAlone()) {
		candidates = append(candidates, c)
	}
	return candidates
}
