package view

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

// ignoredRole is the role of a column that is no part of the problem.
const ignoredRole = "ignore"

// roleNames has the roles whose own names would not do in a sentence.
var roleNames = map[string]string{
	"from": "where lanes start", "to": "where lanes end", "site": "site names", "lane-name": "lane names",
	"cost": "cost per unit", "profit": "profit per unit", "unit-cost": "a site’s cost per unit",
	"low-cost": "the low end of the cost", "likely-cost": "the most likely cost", "high-cost": "the high end of the cost", "measure": "a further measure",
}

func roleInWords(role string) string {
	return cmp.Or(roleNames[role], strings.ReplaceAll(role, "-", " "))
}

// isAboutCells reports whether an option's corrections are worded as whole phrases.
func isAboutCells(option format.Option) bool { return slices.Contains(problems.CellOptions, option) }

// correctionInWords words a correction alike where it is offered and where it is undone.
func correctionInWords(c problems.Correction, sheets []format.Sheet) string {
	switch {
	case c.Option == format.OptionIgnore:
		return "Ignore " + c.Value
	case c.Role() == ignoredRole:
		return "Ignore " + columnInWords(c.Place(), sheets)
	case c.Role() != "":
		return "Read " + columnInWords(c.Place(), sheets) + " as " + roleInWords(c.Role())
	case c.Option == format.OptionCosts, c.Option == format.OptionSupply, c.Option == format.OptionDemand:
		return "Read " + c.Value + " as the " + string(c.Option)
	}
	choices := readerChoices[c.Option]
	if at := slices.IndexFunc(choices, func(known choice) bool { return known.Value == c.Value }); at >= 0 {
		return choices[at].Label
	}
	return c.Value
}

// columnPlace matches a column's letter or a heading's cell, on any sheet.
var columnPlace = regexp.MustCompile(`^(.*!)?([A-Z]{1,2})(\d*)$`)

// columnInWords names a column by its heading, where the place gives one.
func columnInWords(place string, sheets []format.Sheet) string {
	match := columnPlace.FindStringSubmatch(place)
	if match == nil {
		return "“" + place + "”"
	}
	prefix, letters, digits := match[1], match[2], match[3]
	if digits == "" {
		return "column " + place
	}
	row, _ := strconv.Atoi(digits)
	for _, sheet := range sheets {
		isNamed := prefix == sheet.Prefix() || prefix == "" && len(sheets) == 1
		if heading := textAt(sheet, row-1, int(letters[0]-'A')); isNamed && len(letters) == 1 && heading != "" {
			return "“" + heading + "” (" + place + ")"
		}
	}
	return "the column or row of " + place
}
