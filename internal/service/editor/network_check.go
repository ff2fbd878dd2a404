package editor

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

// Check returns the network in its standard form, or mistakes in it: all the text that
// cannot be read, or else the first thing that the solver refuses. In that form each site
// has a key, equal numbers are equal text, and blank rows are gone.
func (n Network) Check() (Network, []Remark) {
	c := networkChecker{Network: Network{Sense: n.Sense, Rate: n.Rate, Measures: n.Measures}, laneColumns: LaneColumns(n.Measures)}
	c.Sites, c.siteRows = filledRows(n.Sites, SiteColumns)
	c.Lanes, c.laneRows = filledRows(n.Lanes, c.laneColumns)
	if len(c.Sites) == 0 {
		return n, []Remark{{Field: Field{Kind: siteName}, Message: "There are no sites. Name each one, with its supply or its demand unless it is a hub."}}
	}
	// Every later message repeats names.
	if c.checkNames(); len(c.mistakes) > 0 {
		return n, c.mistakes
	}
	c.checkSites()
	c.checkLanes()
	c.checkMaxOpenSites(n.MaxOpenSites)
	if len(c.mistakes) > 0 {
		return n, c.mistakes
	}
	if !c.addLanesOfNewSites() {
		return n, []Remark{{Field: Field{Kind: siteName}, Message: "The new sites would get more lanes than the editor takes. Upload them in a file instead."}}
	}
	if _, err := c.Problem(); err != nil {
		return n, []Remark{{Field: c.fieldOf(err), Message: sentence(err.Error())}}
	}
	assignKeys(c.Sites, (*Site).identity)
	if c.Measures != nil {
		c.measured().zeroUnused()
	}
	return c.Network, nil
}

// networkChecker holds the rows that are not blank, and where each was typed.
type networkChecker struct {
	Network
	siteRows, laneRows []int
	laneColumns        []Column[Lane]
	mistakeList
}

func filledRows[Row any](typed []Row, columns []Column[Row]) (filled []Row, typedAt []int) {
	for at, row := range typed {
		if !isBlank(row, columns) {
			filled, typedAt = append(filled, row), append(typedAt, at)
		}
	}
	return filled, typedAt
}

func (c *networkChecker) checkNames() {
	tidyNames(&c.mistakeList, "site", c.Sites, c.siteRows, SiteColumns)
	tidyNames(&c.mistakeList, "lane", c.Lanes, c.laneRows, c.laneColumns)
	for k, site := range c.Sites {
		if site.Name == "" {
			c.fail(Field{Kind: siteName, Row: c.siteRows[k]}, "Site %d has no name.", c.siteRows[k]+1)
		}
	}
}

func tidyNames[Row any](list *mistakeList, noun string, rows []Row, typedAt []int, columns []Column[Row]) {
	for k := range rows {
		for _, column := range columns {
			if column.holds != holdsName {
				continue
			}
			name := tidyName(column.Text(&rows[k]))
			column.Set(&rows[k], name)
			if err := format.CheckName(name); err != nil {
				list.fail(Field{Kind: column.Kind, Row: typedAt[k]}, "In %s %d, %v.", noun, typedAt[k]+1, err)
			}
		}
	}
}

func (c *networkChecker) checkSites() {
	keys := map[string]bool{}
	for k, row := range c.siteRows {
		site := &c.Sites[k]
		if site.Key = tidyName(site.Key); keys[site.Key] || format.CheckName(site.Key) != nil {
			site.Key = ""
		}
		keys[site.Key] = true
		standardize(c, site, row, "of "+site.Name, SiteColumns)
		switch {
		case site.Latitude == "" && site.Longitude != "":
			c.fail(Field{Kind: siteLatitude, Row: row}, "%s has a longitude, but no latitude.", site.Name)
		case site.Latitude != "" && site.Longitude == "":
			c.fail(Field{Kind: siteLongitude, Row: row}, "%s has a latitude, but no longitude.", site.Name)
		}
	}
}

func (c *networkChecker) checkLanes() {
	sites := c.Positions()
	checkEnd := func(field Field, name, verb string) {
		if _, known := sites[name]; name == "" {
			c.fail(field, "Lane %d does not say which site it %s.", field.Row+1, verb)
		} else if !known {
			c.fail(field, "Lane %d %s “%s”, but no site has that name.", field.Row+1, verb, name)
		}
	}
	for k, row := range c.laneRows {
		lane := &c.Lanes[k]
		checkEnd(Field{Kind: laneFrom, Row: row}, lane.From, "leaves")
		checkEnd(Field{Kind: laneTo, Row: row}, lane.To, "reaches")
		which := "of lane " + strconv.Itoa(row+1)
		if lane.From != "" && lane.To != "" {
			which = "of the lane " + lane.Route()
		}
		if standardize(c, lane, row, which, c.laneColumns); lane.Cost == "" {
			c.fail(Field{Kind: laneCost, Row: row}, "The %s %s is missing. To close the lane, remove it.", costWord(c.Sense), which)
		}
	}
}

func (c *networkChecker) checkMaxOpenSites(text string) {
	if text = strings.TrimSpace(text); text == "" {
		return
	}
	most, err := strconv.ParseUint(text, 10, strconv.IntSize-1)
	if err != nil {
		c.fail(Field{Kind: MaxOpenSites}, "The most open sites is %.20q, but must be a whole number, or empty for no limit.", text)
	}
	c.MaxOpenSites = strconv.FormatUint(most, 10)
}

// standardize puts a row's values in standard form, and leaves those that it cannot read.
func standardize[Row any](c *networkChecker, row *Row, typedAt int, which string, columns []Column[Row]) {
	for _, column := range columns {
		if standard, err := column.holds.standard(column.Text(row)); err != nil {
			c.fail(Field{Kind: column.Kind, Row: typedAt}, "The %s %s: %v.", column.NounIn(c.Network), which, err)
		} else {
			column.Set(row, standard)
		}
	}
}

func (h holding) standard(text string) (string, error) {
	text = strings.TrimSpace(text)
	switch {
	case h == holdsName:
		return text, nil
	case strings.Trim(text, "-–—") == "":
		return "", nil
	case h == holdsYesOrNo:
		return standardAnswer(text)
	case h == holdsCost:
		// A mark that would close a table's lane is refused below.
		if cost, err := standardCost(text); cost != "" || err != nil {
			return cost, err
		}
	}
	value, filled, err := format.ParseCell(text, "")
	switch {
	case err != nil:
		return "", err
	case !filled && h == holdsLimit:
		return "", nil
	case !filled:
		// To read a supply of ∞ as none would make a hub of the source.
		return "", fmt.Errorf("%.20q is not a number", text)
	case h == holdsAmount:
		return unlessZero(value), nil
	case h == holdsDegrees:
		degrees, err := strconv.ParseFloat(value.String(), 64)
		if err != nil {
			return "", fmt.Errorf("%.20q is not on the globe", text)
		}
		return degreesText(degrees), nil
	default:
		return value.String(), nil
	}
}

func standardAnswer(text string) (string, error) {
	switch strings.ToLower(text) {
	case yes, "y", "true", "1":
		return yes, nil
	case "no", "n", "false", "0":
		return "", nil
	default:
		return "", fmt.Errorf("%.20q is neither yes nor no", text)
	}
}

// fieldOf returns where the fault that the solver found was typed.
func (c *networkChecker) fieldOf(err error) Field {
	fault, placed := errors.AsType[*solver.InputError](err)
	if !placed {
		return Field{Kind: siteName, Row: c.siteRows[0]}
	}
	if fault.Site >= 0 {
		return Field{Kind: Kind("site-" + fault.Field), Row: c.siteRows[fault.Site]}
	}
	field := Field{Kind: Kind("lane-" + fault.Field)}
	from, to := c.Sites[fault.Lane.Source].Name, c.Sites[fault.Lane.Destination].Name
	// Of a lane that is given twice, the later is the mistake.
	for k, lane := range slices.Backward(c.Lanes[:len(c.laneRows)]) {
		if lane.From == from && lane.To == to && lane.Name == fault.Lane.Name {
			field.Row = c.laneRows[k]
			break
		}
	}
	return field
}

func sentence(message string) string {
	return numfmt.Capitalised(message) + "."
}

// Problem builds the problem of a network in standard form.
func (n Network) Problem() (*solver.Problem, error) {
	var numbers numberReader
	b := solver.Builder{Sense: n.Sense, Rate: n.Rate}
	for _, s := range n.Sites {
		b.Sites = append(b.Sites, numbers.site(s))
	}
	positions := n.Positions()
	for _, l := range n.Lanes {
		b.Add(numbers.lane(positions[l.From], positions[l.To], l, n.Measures))
	}
	if n.MaxOpenSites != "" {
		most, err := strconv.Atoi(n.MaxOpenSites)
		b.MaxOpenSites, numbers.err = &most, cmp.Or(numbers.err, err)
	}
	if numbers.err != nil {
		return nil, numbers.err
	}
	return b.Build()
}

// numberReader reads numbers in standard form, and keeps its first error.
type numberReader struct{ err error }

func (r *numberReader) orZero(text string) decimal.Decimal {
	value, err := decimal.Parse(cmp.Or(text, "0"))
	r.err = cmp.Or(r.err, err)
	return value
}

func (r *numberReader) lane(source, destination int, l Lane, measures []string) solver.Lane {
	lane := solver.Lane{
		Source: source, Destination: destination, Name: l.Name, Measures: r.measures(measures, l.Measures),
		Capacity: r.orZero(l.Capacity), Limited: l.Capacity != "", Minimum: r.orZero(l.Minimum), FixedCost: r.orZero(l.FixedCost),
	}
	r.cost(&lane, l.Cost)
	return lane
}

func (r *numberReader) site(s Site) solver.Site {
	return solver.Site{
		Name: s.Name, Supply: r.optional(s.Supply), Demand: r.optional(s.Demand), Capacity: r.optional(s.Capacity),
		Minimum: r.orZero(s.Minimum), UnitCost: r.orZero(s.UnitCost),
		ShortageCost: r.optional(s.ShortageCost), FixedCost: r.optional(s.FixedCost),
		SingleSource: s.SingleSource == yes, Place: s.place(),
	}
}

func (r *numberReader) optional(text string) *decimal.Decimal {
	if text == "" {
		return nil
	}
	return new(r.orZero(text))
}
