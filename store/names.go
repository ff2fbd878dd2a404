package store

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// The limits on a problem's labels, in characters and tags.
const (
	MaxProblemName = 200
	maxTagLength   = 40
	maxTags        = 20
	maxUnitLength  = 24
)

// oneLine makes text storable, with single spaces between its words.
func oneLine(text string) string { return strings.Join(strings.Fields(storable(text)), " ") }

// fitName makes a problem's name of whatever a file or a generator called it.
func fitName(name string) string {
	letters := []rune(cmp.Or(oneLine(name), "Untitled problem"))
	if len(letters) > MaxProblemName {
		letters = append(letters[:MaxProblemName-1], '…')
	}
	return string(letters)
}

// fitUnits leaves out a unit that is too long to be one.
func fitUnits(units solver.Units) solver.Units {
	fit := func(unit string) string {
		if unit = oneLine(unit); utf8.RuneCountInString(unit) > maxUnitLength {
			return ""
		}
		return unit
	}
	return solver.Units{Currency: fit(units.Currency), Quantity: fit(units.Quantity)}
}

// tidyUnit checks a currency or a unit that someone may have typed.
func tidyUnit(what string, unit *string) (*string, error) {
	if unit != nil {
		if unit = new(oneLine(*unit)); utf8.RuneCountInString(*unit) > maxUnitLength {
			return nil, fault.New(fault.Invalid, "%s may have at most %d characters", what, maxUnitLength)
		}
	}
	return unit, nil
}

// CopyName returns the name for a copy of a problem.
func CopyName(original string) string { return fitName("Copy of " + original) }

// TidyProblemName checks a name that someone typed, and returns it as it is stored.
func TidyProblemName(name string) (string, error) {
	return tidyName(name, MaxProblemName, "a problem needs a name")
}

// tidyTitle does the same for a set, a preset, an experiment or a tuning.
func tidyTitle(name string) (string, error) {
	return tidyName(name, compare.MaxNameLength, "a name is needed")
}

func tidyName(name string, longest int, ifEmpty string) (string, error) {
	name = oneLine(name)
	switch length := utf8.RuneCountInString(name); {
	case length == 0:
		return "", fault.New(fault.Invalid, "%s", ifEmpty)
	case length > longest:
		return "", fault.New(fault.Invalid, "the name has %d characters, but may have at most %d", length, longest)
	}
	return name, nil
}

// TidyTags checks tags and returns them as they are stored: split at commas, in
// lower case, sorted and without repeats.
func TidyTags(given []string) ([]string, error) {
	tags := []string{}
	for tag := range strings.SplitSeq(strings.Join(given, ","), ",") {
		tag = strings.ToLower(oneLine(tag))
		if utf8.RuneCountInString(tag) > maxTagLength {
			return nil, fault.New(fault.Invalid, "the tag “%.*s…” is too long: a tag may have at most %d characters", maxTagLength, tag, maxTagLength)
		}
		if tag != "" {
			tags = append(tags, tag)
		}
	}
	slices.Sort(tags)
	if tags = slices.Compact(tags); len(tags) > maxTags {
		return nil, fault.New(fault.Invalid, "that is %d tags, but a problem may have at most %d", len(tags), maxTags)
	}
	return tags, nil
}

// tidyLabel puts a short name on one line. What says in an error whose name it is.
func tidyLabel(what, label string) (string, error) {
	const longest = 100
	if label = oneLine(label); label == "" || utf8.RuneCountInString(label) > longest {
		return "", fault.New(fault.Invalid, "%s must have 1 to %d characters", what, longest)
	}
	return label, nil
}
