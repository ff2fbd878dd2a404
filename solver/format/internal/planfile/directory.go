package planfile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// directory finds a problem's sites and lanes by name.
type directory struct {
	problem *solver.Problem
	// origins and targets share their names in a network, where a lane may join any two sites.
	origins, targets *side
	// lanes has the names of the named lanes between two sites, and laneKeys the keys of them all.
	lanes    map[[2]int][]string
	laneKeys map[string]bool
	// places is the most decimal places of a supply or a demand.
	places int
}

// side has the sites that one end of a lane may be.
type side struct {
	noun  string
	names []string
	index *intake.Index
	// lines are the rows or the columns of a table without names.
	lines []line
}

// line is a source with its supply, or a destination with its demand.
type line struct {
	index int
	limit decimal.Decimal
}

func newDirectory(p *solver.Problem) *directory {
	d := &directory{problem: p, lanes: map[[2]int][]string{}, laneKeys: map[string]bool{}}
	if p.Traits().Sites {
		d.addNetwork()
	} else {
		d.origins, d.targets = sideOf("source", p.Sources()), sideOf("destination", p.Destinations())
	}
	for _, l := range slices.Concat(d.origins.lines, d.targets.lines) {
		d.places = max(d.places, l.limit.Places())
	}
	return d
}

func sideOf(noun string, lines []solver.Line) *side {
	s := &side{noun: noun, index: intake.NewIndex(lines)}
	for i, l := range lines {
		s.names, s.lines = append(s.names, l.Name), append(s.lines, line{i, l.Quantity})
	}
	return s
}

func (d *directory) addNetwork() {
	all := side{noun: "site", index: intake.NewIndex(nil)}
	var sources, destinations []line
	for k, site := range d.problem.Sites() {
		all.names = append(all.names, site.Name)
		all.index.Add(site.Name, k)
		if site.Supply != nil {
			sources = append(sources, line{k, *site.Supply})
		} else if site.Demand != nil {
			destinations = append(destinations, line{k, *site.Demand})
		}
	}
	d.origins, d.targets = new(all), new(all)
	d.origins.lines, d.targets.lines = sources, destinations
	for lane := range d.problem.Lanes() {
		if ends := [2]int{lane.Source, lane.Destination}; lane.Name != "" {
			d.lanes[ends], d.laneKeys[intake.Key(lane.Name)] = append(d.lanes[ends], lane.Name), true
		}
	}
}

func (d *directory) bytes() int {
	const bytesPerPair = 120
	return d.origins.index.Bytes() + d.targets.index.Bytes() + bytesPerPair*len(d.lanes)
}

func (d *directory) other(s *side) *side {
	if s == d.origins {
		return d.targets
	}
	return d.origins
}

// find takes a name as it stands, or without the apostrophe that guards it in our own files.
func (s *side) find(name string) (index int, found bool) {
	if name == "" {
		return 0, false
	}
	if index, found = s.index.Find(name); found || name[0] != '\'' {
		return index, found
	}
	return s.index.Find(words.Unescape(name))
}

// findWithLane also takes a site with a lane's name, as in "Kew (rail)".
func (d *directory) findWithLane(s *side, name string) (index int, lane string, found bool) {
	if index, found = s.find(name); found || !strings.HasSuffix(name, ")") {
		return index, "", found
	}
	opening := strings.LastIndex(name, "(")
	if opening < 0 {
		return 0, "", false
	}
	lane = name[opening+1 : len(name)-1]
	index, found = s.find(strings.TrimSpace(name[:opening]))
	return index, lane, found && d.laneKeys[intake.Key(lane)]
}

func (d *directory) has(s *side, name string) bool {
	_, _, found := d.findWithLane(s, name)
	return found
}

// whyUnknown says what a name is not, and what may have been meant.
func (d *directory) whyUnknown(s *side, name string) string {
	cause := fmt.Sprintf("the problem has no %s %s", s.noun, number.Quote(name))
	if other := d.other(s); d.has(other, name) {
		return fmt.Sprintf("%s is a %s, but stands where a %s should", number.Quote(name), other.noun, s.noun)
	}
	if near, found := nearest(s.names, name); found {
		return fmt.Sprintf("%s (did you mean %s?)", cause, number.Quote(near))
	}
	return fmt.Sprintf("%s (it has %s)", cause, quotedList(s.names, "and"))
}

// laneName returns the problem's name for the lane that a file means. A name is of no account
// where the only lane has none, as a ledger may well say how the goods went.
func (d *directory) laneName(from, to int, given string) (string, error) {
	names := d.lanes[[2]int{from, to}]
	if len(names) == 0 {
		return "", nil
	}
	isSpeltAlike := func(name string) bool { return intake.Key(name) == intake.Key(words.Unescape(given)) }
	if slices.Contains(names, given) {
		return given, nil
	}
	if i := slices.IndexFunc(names, isSpeltAlike); i >= 0 && !slices.ContainsFunc(names[i+1:], isSpeltAlike) {
		return names[i], nil
	}
	route := fmt.Sprintf("from %s to %s", number.Quote(d.origins.names[from]), number.Quote(d.targets.names[to]))
	if given != "" {
		return "", fmt.Errorf("there is no lane %s %s, but there is %s", number.Quote(given), route, quotedList(names, "and"))
	}
	// The first of parallel lanes is the one without a name, if there is one.
	if first, _ := d.problem.Lane(from, to); first.Name == "" || len(names) == 1 {
		return first.Name, nil
	}
	return "", fmt.Errorf("several lanes run %s, so the shipment needs its lane name: %s", route, quotedList(names, "or"))
}

func quotedList(names []string, conjunction string) string {
	quoted := slices.Clone(names)
	for i := range min(len(quoted), 8) { // the list shows no more
		quoted[i] = number.Quote(quoted[i])
	}
	return intake.List(quoted, conjunction)
}
