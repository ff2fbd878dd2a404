package layout

import (
	"cmp"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// placesCandidate takes each side's best list, for costs to come from distances.
func (f *finder) placesCandidate() *candidate {
	at := slices.IndexFunc(f.tables, (*table).hasPlaces)
	if at < 0 {
		return nil
	}
	c := &candidate{table: f.tables[at]}
	for side := range sides {
		c.joins[side] = bestJoin(f.lists[side], side, func(l *list) join {
			if !l.down || l.claims[side] < implied || l == c.joins[supplySide].list {
				return join{}
			}
			j := join{list: l, link: byOrder, key: none, rank: 2 * int(l.claims[side])}
			if len(l.keys) > 0 {
				// A name comes before its region.
				texts := filter(l.keys, func(key int) bool { return slices.Contains(l.table.labels, key) })
				j.link, j.key = byName, slices.Min(append(texts, slices.Max(l.keys)))
			}
			if l.table.hasPlaces() {
				j.rank++
			}
			return j
		})
	}
	return c
}

// coordinates returns a table's columns of latitude and longitude, if it has one of each.
func (t *table) coordinates() (latitude, longitude int, found bool) {
	with := func(role words.Role) []int {
		return filter(t.values, func(col int) bool { return t.heading(col).Is(role) })
	}
	latitudes, longitudes := with(words.Latitude), with(words.Longitude)
	if len(latitudes) != 1 || len(longitudes) != 1 || latitudes[0] == longitudes[0] {
		return none, none, false
	}
	return latitudes[0], longitudes[0], true
}

func (t *table) hasPlaces() bool {
	_, _, found := t.coordinates()
	return found
}

// readPlaces reads the lines from lists of places.
func (b *builder) readPlaces(c *candidate) error {
	for side, j := range c.joins {
		entries, err := b.placeEntries(c, side)
		if err != nil {
			return err
		}
		qualify(j, entries)
		if err := b.setLines(j, side, entries, nil); err != nil {
			return err
		}
	}
	if err := b.attachPlaces(c); err != nil {
		return err
	}
	for side, j := range c.joins {
		if line := slices.IndexFunc(*b.Lines(sides[side]), func(line solver.Line) bool { return line.Place == nil }); line >= 0 {
			return j.list.sheet.RowPlace(b.entries[side][line]).Errorf("%s has no latitude and longitude", number.Quote((*b.Lines(sides[side]))[line].Name))
		}
	}
	return nil
}

func (b *builder) placeEntries(c *candidate, side int) ([]entry, error) {
	j := c.joins[side]
	if j.link == byName {
		return b.entriesOf(c, side, namesOf(strip{}))
	}
	var entries []entry
	for _, at := range filter(j.list.entries(), j.list.filled) {
		quantity, err := b.quantity(j.list, side, at)
		if err != nil {
			return nil, err
		}
		entries = append(entries, entry{Line: solver.Line{Quantity: quantity}, at: at})
	}
	return entries, nil
}

// qualify tells places of one name apart by the next column of text: Springfield, Ohio.
func qualify(j join, entries []entry) {
	next := slices.Index(j.list.table.labels, j.key) + 1
	if next == 0 || next == len(j.list.table.labels) || !slices.Contains(j.list.keys, j.list.table.labels[next]) {
		return
	}
	uses := map[string]int{}
	for _, e := range entries {
		uses[e.Name]++
	}
	for i, e := range entries {
		if region := j.list.beside(j.list.table.labels[next]).name(e.at); uses[e.Name] > 1 && region != "" {
			entries[i].Name += ", " + region
		}
	}
}

// attachPlaces gives the lines their coordinates: from their own rows, or else by name.
func (b *builder) attachPlaces(c *candidate) error {
	for side, j := range c.joins {
		if j.list.table.hasPlaces() && j.list.down && (c.lanes == nil || j.list.table != c.table) {
			for line, row := range b.entries[side] {
				if err := b.attachPlace(j.list.table, row, side, line); err != nil {
					return err
				}
			}
			continue
		}
		for _, t := range b.tables {
			if err := b.attachByName(t, side); err != nil {
				return err
			}
		}
	}
	return nil
}

func (b *builder) attachByName(t *table, side int) error {
	if !t.hasPlaces() {
		return nil
	}
	index, keys := intake.NewIndex(*b.Lines(sides[side])), t.keys(t.cols[0])
	if len(keys) == 0 {
		return nil
	}
	knows := func(key int) int {
		return count(sample(t.body), func(row int) bool { _, found := index.Find(t.column(key).name(row)); return found })
	}
	key := slices.MaxFunc(keys, func(a, b int) int { return cmp.Compare(knows(a), knows(b)) })
	if of, marked := sideOfTier(t.heading(key)); marked && of != side {
		return nil
	}
	for _, row := range t.body {
		if line, found := index.Find(t.column(key).name(row)); found {
			if err := b.attachPlace(t, row, side, line); err != nil {
				return err
			}
		}
	}
	return nil
}

func (b *builder) attachPlace(t *table, row, side, line int) error {
	latitudes, longitudes, _ := t.coordinates()
	cells := t.row(row)
	if !cells.filled(latitudes) && !cells.filled(longitudes) {
		return nil
	}
	latitude, latitudeErr := b.numbers.Degrees(t.sheet, cells.position(latitudes))
	longitude, longitudeErr := b.numbers.Degrees(t.sheet, cells.position(longitudes))
	if err := cmp.Or(latitudeErr, longitudeErr); err != nil {
		return err
	}
	place, err := intake.NewPlace(latitude, longitude, cells.place(latitudes))
	target := &(*b.Lines(sides[side]))[line]
	if err == nil && target.Place != nil && *target.Place != *place {
		return cells.place(latitudes).Errorf("%s is given two places", number.Quote(target.Name))
	}
	target.Place = place
	if !slices.Contains(b.placed, t) {
		b.placed = append(b.placed, t)
	}
	return err
}
