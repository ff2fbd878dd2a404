package editor

import (
	"slices"
	"strings"
)

// Column is one field of each of a network's sites, or of each of its lanes. Checking,
// comparing, merging and the pages all go by the two lists of them.
type Column[Row any] struct {
	// Kind is "site-" or "lane-", and then the field's name in JSON.
	Kind Kind
	// Noun is what a sentence calls it.
	Noun string
	// Text finds it in a row.
	Text func(*Row) *string

	holds holding
	// absent is what a sentence says of an empty one, if not "none".
	absent string
}

// holding is what a column takes.
type holding int

const (
	holdsName    holding = iota
	holdsNumber          // 0 is not the same as none
	holdsAmount          // 0 is the same as none
	holdsLimit           // a mark such as ∞ is the same as none
	holdsDegrees         // a number that is kept as a float
	holdsYesOrNo
)

// The kinds of a network's fields that remarks are about, beside those found through a column.
const (
	MaxOpenSites Kind = "max-open-sites"

	siteName      Kind = "site-name"
	siteSupply    Kind = "site-supply"
	siteDemand    Kind = "site-demand"
	siteCapacity  Kind = "site-capacity"
	siteLatitude  Kind = "site-latitude"
	siteLongitude Kind = "site-longitude"
	laneFrom      Kind = "lane-from"
	laneTo        Kind = "lane-to"
	laneCost      Kind = "lane-cost"
)

// SiteColumns are a site's fields, in the order in which they are shown.
var SiteColumns = []Column[Site]{
	{siteName, "name", func(s *Site) *string { return &s.Name }, holdsName, ""},
	{siteSupply, "supply", func(s *Site) *string { return &s.Supply }, holdsNumber, ""},
	{siteDemand, "demand", func(s *Site) *string { return &s.Demand }, holdsNumber, ""},
	{siteCapacity, "capacity", func(s *Site) *string { return &s.Capacity }, holdsLimit, "unlimited"},
	{"site-minimum", "minimum", func(s *Site) *string { return &s.Minimum }, holdsAmount, ""},
	{"site-unit_cost", "unit cost", func(s *Site) *string { return &s.UnitCost }, holdsAmount, ""},
	{"site-shortage_cost", "shortage cost", func(s *Site) *string { return &s.ShortageCost }, holdsNumber, ""},
	{"site-fixed_cost", "fixed cost", func(s *Site) *string { return &s.FixedCost }, holdsNumber, ""},
	{"site-single_source", "single source", func(s *Site) *string { return &s.SingleSource }, holdsYesOrNo, "no"},
	{siteLatitude, "latitude", func(s *Site) *string { return &s.Latitude }, holdsDegrees, ""},
	{siteLongitude, "longitude", func(s *Site) *string { return &s.Longitude }, holdsDegrees, ""},
}

// LaneColumns are a lane's fields, in the order in which they are shown.
var LaneColumns = []Column[Lane]{
	{laneFrom, "from", func(l *Lane) *string { return &l.From }, holdsName, ""},
	{laneTo, "to", func(l *Lane) *string { return &l.To }, holdsName, ""},
	{"lane-name", "name", func(l *Lane) *string { return &l.Name }, holdsName, ""},
	{laneCost, "cost", func(l *Lane) *string { return &l.Cost }, holdsNumber, ""},
	{"lane-capacity", "capacity", func(l *Lane) *string { return &l.Capacity }, holdsLimit, "unlimited"},
	{"lane-minimum", "minimum", func(l *Lane) *string { return &l.Minimum }, holdsAmount, ""},
	{"lane-fixed_cost", "fixed cost", func(l *Lane) *string { return &l.FixedCost }, holdsAmount, ""},
}

// Field returns the column's name in JSON.
func (c Column[Row]) Field() string {
	_, field, _ := strings.Cut(string(c.Kind), "-")
	return field
}

// Numeric reports whether the column holds numbers.
func (c Column[Row]) Numeric() bool { return c.holds != holdsName && c.holds != holdsYesOrNo }

// UsedBy reports whether any of the rows has something in the column.
func (c Column[Row]) UsedBy(rows []Row) bool {
	return slices.ContainsFunc(rows, func(row Row) bool { return *c.Text(&row) != "" })
}

// NounIn is Noun, but calls a lane's cost its profit if the network maximises.
func (c Column[Row]) NounIn(n Network) string {
	if c.Kind == laneCost {
		return costWord(n.Sense)
	}
	return c.Noun
}

// words returns a field's text as a sentence has it.
func (c Column[Row]) words(text string) string {
	switch {
	case text != "":
		return text
	case c.absent != "":
		return c.absent
	default:
		return "none"
	}
}
