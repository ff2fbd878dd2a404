package problems

import (
	"net/url"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format"
)

// Correction is one thing that a person tells the reader: an option's value or, where
// the option is a list, one item of it.
type Correction struct {
	Option format.Option
	Value  string
}

// ParseCorrection reads what [Correction.String] writes.
func ParseCorrection(text string) (c Correction, ok bool) {
	option, value, ok := strings.Cut(text, "=")
	return Correction{format.Option(option), value}, ok
}

// String returns such as "ignore=H2:H9".
func (c Correction) String() string { return string(c.Option) + "=" + c.Value }

// CellOptions are the options that say what a sheet's cells are.
var CellOptions = []format.Option{format.OptionCosts, format.OptionSupply, format.OptionDemand, format.OptionColumns, format.OptionIgnore}

// Corrections returns what the fields say through [CellOptions].
func Corrections(fields url.Values) []Correction {
	var all []Correction
	for _, option := range CellOptions {
		for _, value := range valuesOf(fields, option) {
			all = append(all, Correction{option, value})
		}
	}
	return all
}

// Apply sets the correction in fields. A list keeps its other items, since one answer may
// lead to another question, but loses what it said of the same place.
func (c Correction) Apply(fields url.Values) {
	var kept []string
	if isList(c.Option) {
		kept = slices.DeleteFunc(valuesOf(fields, c.Option), func(item string) bool {
			return strings.EqualFold(Correction{c.Option, item}.Place(), c.Place())
		})
	}
	setValues(fields, c.Option, append(kept, c.Value))
}

// Retract takes the correction out of fields.
func (c Correction) Retract(fields url.Values) {
	setValues(fields, c.Option, slices.DeleteFunc(valuesOf(fields, c.Option), func(item string) bool { return item == c.Value }))
}

// Place returns the range or the column that the correction is about.
func (c Correction) Place() string {
	place, _ := c.cut()
	return place
}

// Role returns the role that the correction gives a column, if it does.
func (c Correction) Role() string {
	_, role := c.cut()
	return role
}

func (c Correction) cut() (place, role string) {
	// A heading may hold an equals sign, but no role does.
	at := strings.LastIndexByte(c.Value, '=')
	if c.Option != format.OptionColumns || at < 0 {
		return c.Value, ""
	}
	return strings.TrimSpace(c.Value[:at]), strings.TrimSpace(c.Value[at+1:])
}

// optionsOf returns the reader's options. A list may come in several fields of one name.
func optionsOf(fields url.Values) (format.Options, error) {
	return format.ParseOptions(func(name string) string {
		return strings.Join(valuesOf(fields, format.Option(name)), listSeparator)
	})
}

const listSeparator = "; "

func isList(option format.Option) bool {
	return option == format.OptionColumns || option == format.OptionIgnore
}

// valuesOf returns a list's items, or any other option's one value, leaving out blanks.
func valuesOf(fields url.Values, option format.Option) []string {
	if isList(option) {
		return format.SplitList(strings.Join(fields[string(option)], listSeparator))
	}
	if value := strings.TrimSpace(fields.Get(string(option))); value != "" {
		return []string{value}
	}
	return nil
}

func setValues(fields url.Values, option format.Option, values []string) {
	fields.Set(string(option), strings.Join(values, listSeparator))
}
