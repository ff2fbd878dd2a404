package editor

import (
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
)

// Column is one field of each of a network's sites, or of each of its lanes. Checking,
// comparing, merging and the pages all go by the two lists of them.
type Column[Row any] struct {
	// Kind is "site-" or "lane-", and then the field's name in JSON, or a [MeasureKind].
	Kind Kind
	// Noun is what a sentence calls it.
	Noun string
	// Text reads it in a row, and Set writes it.
	Text func(*Row) string
	Set  func(*Row, string)

	holds holding
	// absent is what a sentence says of an empty one, if not "none".
	absent string
}

func newColumn[Row any](kind Kind, noun string, text func(*Row) *string, holds holding, absent string) Column[Row] {
	return Column[Row]{
		Kind: kind, Noun: noun, holds: holds, absent: absent,
		Text: func(row *Row) string { return *text(row) },
		Set:  func(row *Row, to string) { *text(row) = to },
	}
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
	holdsCost    // a number that may be uncertain
	holdsMeasure // a number that counts as 0 if it is left out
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
	newColumn(siteName, "name", func(s *Site) *string { return &s.Name }, holdsName, ""),
	newColumn(siteSupply, "supply", func(s *Site) *string { return &s.Supply }, holdsNumber, ""),
	newColumn(siteDemand, "demand", func(s *Site) *string { return &s.Demand }, holdsNumber, ""),
	newColumn(siteCapacity, "capacity", func(s *Site) *string { return &s.Capacity }, holdsLimit, "unlimited"),
	newColumn("site-minimum", "minimum", func(s *Site) *string { return &s.Minimum }, holdsAmount, ""),
	newColumn("site-unit_cost", "unit cost", func(s *Site) *string { return &s.UnitCost }, holdsAmount, ""),
	newColumn("site-shortage_cost", "shortage cost", func(s *Site) *string { return &s.ShortageCost }, holdsNumber, ""),
	newColumn("site-fixed_cost", "fixed cost", func(s *Site) *string { return &s.FixedCost }, holdsNumber, ""),
	newColumn("site-single_source", "single source", func(s *Site) *string { return &s.SingleSource }, holdsYesOrNo, "no"),
	newColumn(siteLatitude, "latitude", func(s *Site) *string { return &s.Latitude }, holdsDegrees, ""),
	newColumn(siteLongitude, "longitude", func(s *Site) *string { return &s.Longitude }, holdsDegrees, ""),
}

// laneColumns are the fields that any problem's lanes may have.
var laneColumns = []Column[Lane]{
	newColumn(laneFrom, "from", func(l *Lane) *string { return &l.From }, holdsName, ""),
	newColumn(laneTo, "to", func(l *Lane) *string { return &l.To }, holdsName, ""),
	newColumn("lane-name", "name", func(l *Lane) *string { return &l.Name }, holdsName, ""),
	newColumn(laneCost, "cost", func(l *Lane) *string { return &l.Cost }, holdsCost, ""),
	newColumn("lane-capacity", "capacity", func(l *Lane) *string { return &l.Capacity }, holdsLimit, "unlimited"),
	newColumn("lane-minimum", "minimum", func(l *Lane) *string { return &l.Minimum }, holdsAmount, ""),
	newColumn("lane-fixed_cost", "fixed cost", func(l *Lane) *string { return &l.FixedCost }, holdsAmount, ""),
}

// LaneColumns returns the fields of lanes that have some measures, in the order in which they are shown.
func LaneColumns(measures []string) []Column[Lane] {
	columns := make([]Column[Lane], len(measures))
	for k, name := range measures {
		columns[k] = Column[Lane]{
			Kind: "lane-" + MeasureKind(name), Noun: name, holds: holdsMeasure, absent: "0",
			Text: func(l *Lane) string { return l.Measures.Of(name) },
			Set:  func(l *Lane, to string) { l.Measures = l.Measures.With(name, to) },
		}
	}
	afterCost := 1 + slices.IndexFunc(laneColumns, func(c Column[Lane]) bool { return c.Kind == laneCost })
	return slices.Concat(laneColumns[:afterCost], columns, laneColumns[afterCost:])
}

// Heading is [Column.NounIn] above a column. A measure keeps the spelling of its name.
func (c Column[Row]) Heading(n Network) string {
	if c.holds == holdsMeasure {
		return c.Noun
	}
	return numfmt.Capitalised(c.NounIn(n))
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
	return slices.ContainsFunc(rows, func(row Row) bool { return c.Text(&row) != "" })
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
