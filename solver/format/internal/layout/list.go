package layout

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// list is a column or a row that may hold supplies or demands.
type list struct {
	strip
	table *table
	// keys are the columns, or the row, that may name its entries.
	keys   []int
	claims [2]claim
	// magnitudes is set if signs only tell the two sides apart.
	magnitudes bool
	// indexes has 1 more than the last position of each name under a key, as indexedBy numbers the names.
	indexes   map[int]*worksheet.KeyIndex
	indexedBy *worksheet.Keys
	// foundEntries is nil until [list.entries] is called.
	foundEntries *[]int
}

// The sides, as indices.
const (
	supplySide = iota
	demandSide
)

var (
	sides = [2]solver.Side{solver.Sources, solver.Destinations}
	// sideOptions are the options that give each side's range.
	sideOptions = [2]string{intake.OptionSupply, intake.OptionDemand}
)

// claim is how strongly a list is marked as one side's quantities.
type claim int

const (
	unclaimed claim = iota
	possible        // nothing speaks against it
	likely          // it holds some quantity
	implied         // it holds capacities, or is of plants or of shops
	captioned       // by its table, sheet or file
	worded          // by a label with other words in it
	labelled
	chosen // by the user
)

// maxLists bounds the lists taken from one table, where names may look like labels.
const maxLists = 50

func listsOf(t *table) []*list {
	if len(t.values) == 0 || t.caption.Exactly(words.LaneCapacity) {
		return nil
	}
	var lists []*list
	plain := filter(t.values, func(col int) bool {
		return !isKey(t.heading(col)) && !t.isIndex(col) && !t.heading(col).Is(words.Latitude|words.Longitude)
	})
	kind := slices.IndexFunc(t.labels, func(col int) bool { return t.heading(col).Exactly(words.Kind) })
	for _, col := range plain {
		heading := t.heading(col)
		if !heading.Is(words.Aside) && len(plain) > 1 && !t.isOuter(col) {
			continue
		}
		l := &list{strip: t.column(col).over(t.body), table: t, keys: t.keys(col)}
		namedQuantities := heading.Exactly(words.Quantity|words.Capacity) && len(t.labels) > 0
		sole, afterSign := len(plain) == 1 || namedQuantities, inSorted(t.signs, col-1)
		l.claim(heading, sole, afterSign)
		lists = append(lists, l.byKind(kind)...)
	}
	lists = append(lists, t.listsInRows(len(plain) > 1)...)
	lists = slices.DeleteFunc(lists, func(l *list) bool { return l.claims == [2]claim{} || !l.has(l.filled) })
	slices.SortStableFunc(lists, func(a, b *list) int { return cmp.Compare(b.strongestClaim(), a.strongestClaim()) })
	return lists[:min(len(lists), maxLists)]
}

// listsInRows returns the rows that may be lists. IsWide says that the table has several columns of plain numbers.
func (t *table) listsInRows(isWide bool) (lists []*list) {
	rows := filter(sample(t.body), t.hasNumber)
	middle, sole := t.column(t.values[len(t.values)/2]), len(rows) == 1 && isWide
	areNoLists := t.sheet.Skimmer(func(skim worksheet.Skim) bool {
		return !sole && t.hasNoLabels(skim) && !skim.Column(middle.across).Has(worksheet.Sign)
	})
	for i, row := range t.body {
		if i > 0 && areNoLists.Vouches(t.body[i-1]) && areNoLists.Vouches(row) {
			continue
		}
		label, afterSign := t.label(row), i > 0 && middle.kind(t.body[i-1]) == worksheet.Sign
		if label.Is(words.Aside) || sole || afterSign {
			l := &list{strip: t.row(row).over(t.values), table: t}
			if t.header != none {
				l.keys = []int{t.header}
			}
			if below, headings := t.row(row+1), t.headings(); !headings.over(t.values).has(headings.isText) && !below.has(below.numeric) && isKey(below.word(t.cols[0])) {
				l.keys = append(l.keys, row+1)
			}
			l.claim(label, sole, afterSign)
			lists = append(lists, l)
		}
	}
	return lists
}

func inSorted(columns []int, col int) bool {
	_, found := slices.BinarySearch(columns, col)
	return found
}

func (l *list) strongestClaim() claim { return slices.Max(l.claims[:]) }

// isIndex reports whether a first column only numbers the rows.
func (t *table) isIndex(col int) bool {
	leadsValues := col == t.cols[0] && len(t.values) > 1
	unheaded := t.header != none && !t.headings().filled(col)
	return leadsValues && unheaded && t.column(col).over(t.body[:min(len(t.body), 3)]).isNumbering()
}

// isOuter reports whether a column without a heading lies outside the names.
func (t *table) isOuter(col int) bool {
	headings := t.headings()
	if t.header == none || headings.filled(col) {
		return false
	}
	beforeNames := len(t.labels) > 0 && col < t.labels[0] && t.labels[0] < t.values[len(t.values)-1]
	return beforeNames || col > t.lastHeaded
}

// claim weighs a list's label and, if the list is all that its table is about, the
// table's caption and the name of its sheet.
func (l *list) claim(label words.Word, sole, afterSign bool) {
	switch side, labels := sideOf(label); {
	case label.Is(words.Price | words.Flow | words.Remark | words.Latitude | words.Longitude | words.LaneCapacity):
		return
	case labels && label.Exact:
		l.claims[side] = labelled
	case labels:
		l.claims[side] = worded
	case label.Is(words.Supply):
		l.claims, l.magnitudes = [2]claim{captioned, captioned}, true
	case sole && l.claimByContext(label):
	case label.Is(words.Capacity):
		l.claims = [2]claim{implied, possible}
	case label.Is(words.Quantity) || afterSign:
		l.claims = [2]claim{likely, likely}
	default:
		l.claims = [2]claim{possible, possible}
	}
	// Sums are what a plan ships far more often than what it may ship.
	if first := slices.IndexFunc(l.along, l.filled); first >= 0 && l.sheet.Model.Sums[l.position(l.along[first])] {
		for side, c := range l.claims {
			l.claims[side] = min(c/implied, possible)
		}
	}
}

// sideOf returns the side whose quantity a word names, if it names just one.
func sideOf(w words.Word) (side int, found bool) {
	if w.Is(words.Demand) {
		side = demandSide
	}
	return side, w.Is(words.Supply) != w.Is(words.Demand)
}

// sideOfTier returns the side that a kind of place is on, unless it may be on either.
func sideOfTier(w words.Word) (side int, found bool) {
	if w.Tier > words.Middle {
		side = demandSide
	}
	return side, w.Tier != 0 && w.Tier != words.Middle
}

// claimByContext reports whether what surrounds a list settles its claims.
func (l *list) claimByContext(label words.Word) bool {
	t := l.table
	context := []words.Word{t.caption, t.page.context}
	for _, w := range context {
		if side, found := sideOf(w); found {
			l.claims[side] = captioned
			return true
		}
	}
	// A list under the name of costs or shipments is neither side's, unless its label says so.
	const perLane = words.Price | words.Flow
	sheetIsPerLane := t.page.context.Exactly(perLane) && len(t.page.tables) == 1
	if !label.Is(words.Amount) && (t.caption.Is(perLane) || sheetIsPerLane || words.IsExtra(t.title) || words.IsExtra(t.headings().name(t.cols[0]))) {
		return true
	}
	if title := words.Of(t.title); title.Exact {
		context = append(context, title)
	}
	if tiered := filter(l.keys, func(key int) bool {
		return l.down && t.heading(key).Tier != 0 && !strings.ContainsAny(t.headings().name(key), `/\`)
	}); len(tiered) == 1 {
		context = append(context, t.heading(tiered[0]))
	}
	for _, w := range context {
		if side, found := sideOfTier(w); found || w.Exactly(words.Capacity) && !w.Is(words.LaneCapacity) {
			l.claims[side] = implied
			return true
		}
	}
	return false
}

// byKind divides a list by a column that says which rows are sources and which
// destinations, if the table has one. Kind is its position among the labels, or negative.
func (l *list) byKind(kind int) []*list {
	t := l.table
	if kind < 0 || l.strongestClaim() >= worded || l.claims == [2]claim{} {
		return []*list{l}
	}
	kinds := l.beside(t.labels[kind])
	tier := func(row int) words.Tier {
		if side, found := sideOf(kinds.word(row)); found {
			return [2]words.Tier{words.From, words.To}[side]
		}
		return kinds.word(row).Tier
	}
	rows := filter(l.along, l.filled)
	tiers := map[words.Tier]bool{}
	for _, row := range rows {
		tiers[tier(row)] = true
	}
	if len(tiers) != 2 || tiers[0] {
		return []*list{l}
	}
	var halves []*list
	for side, wanted := range slices.Sorted(maps.Keys(tiers)) {
		half := &list{strip: l.over(filter(l.along, func(row int) bool { return tier(row) == wanted })), table: t, keys: l.keys, magnitudes: side == demandSide}
		half.claims[side] = labelled
		halves = append(halves, half)
	}
	return halves
}

// entries returns the positions from the first quantity to the last, without totals
// and rows that have only text.
func (l *list) entries() []int {
	if l.foundEntries == nil {
		l.foundEntries = new(l.findEntries())
	}
	return *l.foundEntries
}

func (l *list) findEntries() []int {
	along := l.along
	for _, key := range l.keys {
		names := l.beside(key)
		along = names.over(along).keep(func(g worksheet.Glance) bool { return !g.HasExact }, func(at int) bool { return !names.word(at).Exactly(words.Total | words.Amount | words.Flow) })
	}
	for len(along) > 0 && !l.filled(along[0]) {
		along = along[1:]
	}
	isBlank := func(at int) bool {
		return !l.filled(at) || l.isText(at) && len(l.keys) > 0 && !slices.ContainsFunc(l.keys, func(key int) bool { return l.beside(key).filled(at) })
	}
	for len(along) > 0 && isBlank(along[len(along)-1]) {
		along = along[:len(along)-1]
	}
	return along
}

// matches returns the key that has the most of some names, and how many it has.
func (l *list) matches(names []string, keys []int) (best, found int) {
	best = none
	for _, key := range keys {
		n := 0
		for _, name := range names {
			if _, has := l.find(key, name); has {
				n++
			}
		}
		if n > found {
			best, found = key, n
		}
	}
	return best, found
}

// find returns the last position of a name in a column or a row beside the list.
func (l *list) find(key int, name string) (at int, found bool) {
	keys := l.sheet.Keys()
	if l.indexedBy != keys {
		l.indexes, l.indexedBy = map[int]*worksheet.KeyIndex{}, keys
	}
	if l.indexes[key] == nil {
		index, names := keys.NewIndex(len(l.along)), l.beside(key)
		for _, at := range l.along {
			index.Set(l.sheet.Key(names.cell(at)), at+1)
		}
		l.indexes[key] = index
	}
	at = l.indexes[key].Get(keys.Of(name)) - 1
	return at, at >= 0
}

// sameAs reports whether two lists have the same numbers.
func (l *list) sameAs(other *list) bool {
	return slices.EqualFunc(l.entries(), other.entries(), func(a, b int) bool { return l.approx(a) == other.approx(b) })
}

// distinctNames returns a sample of a strip's names.
func distinctNames(s strip) []string {
	var names []string
	for _, at := range sample(s.along) {
		if name := s.name(at); name != "" && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}
