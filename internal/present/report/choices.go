package report

import (
	"cmp"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
)

// Choices are what a reader decides about a report. The zero value leaves all to it.
// Variants are given by their positions.
type Choices struct {
	// Chosen is set against each other variant; 0 is the best.
	Chosen int
	// Show narrows the whole report to some variants, and the chosen one.
	Show []int
	// ShowAll gives every contender a column, for downloads.
	ShowAll bool
	Split   compare.Split
	// Group narrows the whole report to one group of the split.
	Group string
	// Map is the [Plane.ID] of the heat map.
	Map string
}

// ParseChoices reads the choices from a URL's query.
func ParseChoices(query url.Values) (Choices, error) {
	c := Choices{Split: compare.Split(query.Get("split")), Group: query.Get("group"), Map: query.Get("map")}
	var err error
	if c.Chosen, err = strconv.Atoi(cmp.Or(query.Get("chosen"), "0")); err != nil {
		return c, fault.New(fault.Invalid, "chosen is %q, but must be a method's position in the experiment", query.Get("chosen"))
	}
	for item := range strings.FieldsFuncSeq(strings.Join(query["show"], ","), func(r rune) bool { return r == ',' }) {
		variant, err := strconv.Atoi(item)
		switch {
		case item == "all":
			c.ShowAll = true
		case err != nil:
			return c, fault.New(fault.Invalid, "show has %q, but must be all, or methods' positions in the experiment", item)
		case !slices.Contains(c.Show, variant):
			c.Show = append(c.Show, variant)
		}
	}
	return c, nil
}

// Query returns what [ParseChoices] reads.
func (c Choices) Query() url.Values {
	query := url.Values{}
	set := func(key, value string) {
		if value != "" && value != "0" {
			query.Set(key, value)
		}
	}
	set("chosen", strconv.Itoa(c.Chosen))
	set("split", string(c.Split))
	set("map", c.Map)
	if c.Group != "" {
		query.Set("group", c.Group)
	}
	for _, variant := range c.Show {
		query.Add("show", strconv.Itoa(variant))
	}
	if c.ShowAll {
		query.Set("show", "all")
	}
	return query
}

// only returns the variants to which the report is narrowed, or nil.
func (c Choices) only() []int {
	if len(c.Show) == 0 || c.ShowAll {
		return nil
	}
	var variants []int
	for _, variant := range append(slices.Clone(c.Show), cmp.Or(c.Chosen, c.Show[0])) {
		if !slices.Contains(variants, variant) {
			variants = append(variants, variant)
		}
	}
	return variants
}

func (c Choices) check(variants []compare.Variant) error {
	if c.Split != "" && c.Split != compare.NoSplit && !slices.Contains(compare.Splits, c.Split) {
		return fault.New(fault.Invalid, "there is no split by %q; split by imbalance, size, costs, tag, seed or none", c.Split)
	}
	if len(c.Show) > MostShown {
		return fault.New(fault.Invalid, "choose at most %d methods to show, not %d", MostShown, len(c.Show))
	}
	for _, variant := range slices.Concat(c.Show, []int{c.Chosen}) {
		if variant < 0 || variant >= len(variants) {
			return fault.New(fault.Invalid, "the experiment has no method at position %d", variant)
		}
	}
	return nil
}
