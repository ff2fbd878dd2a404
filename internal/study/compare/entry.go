package compare

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// MaxNameLength is the most characters in an entry's name.
const MaxNameLength = 120

// Entry is a method with some of its parameters. Where a parameter has several
// values (see [Values]), the entry is a grid of all their combinations.
type Entry struct {
	// Name, if set, stands for the method and its fixed parameters, as a preset's does.
	Name   string        `json:"name,omitempty"`
	Method string        `json:"method" doc:"A method's id, or the name under which plans were brought in."`
	Params solver.Params `json:"params,omitempty" doc:"A value may be a list or a range, as in \"0, 0.3\" or \"0 to 1 by 0.1\". A list of weights has | between its items."`
	// BroughtIn says that Method names plans from elsewhere. Params are then only their criterion.
	BroughtIn bool `json:"brought_in,omitempty" doc:"The method's plans were brought in. A request need not say so."`
}

// SetsReference reports whether the entry gives only the references' own parameters, as
// "optimal gap=0.01" does, and so is nothing further to compare.
func (e Entry) SetsReference() bool {
	method, err := solver.FindMethod(e.Method)
	return err == nil && method.ID == solver.DefaultMethod && len(e.Params) > 0 && len(e.Criteria()) == 0
}

var assignment = regexp.MustCompile(`\s+([\w-]+)\s*=\s*`)

// cutName parts an entry's name from its setting. Both may have colons of their own, so the
// name ends at the last one that a method's id follows, or else at the last before any parameter.
func cutName(text string) (name, setting string) {
	for at := strings.LastIndex(text, ":"); at >= 0; at = strings.LastIndex(text[:at], ":") {
		if words := strings.Fields(text[at+1:]); len(words) > 0 {
			if _, err := solver.FindMethod(words[0]); err == nil {
				return text[:at], text[at+1:]
			}
		}
	}
	if at := strings.LastIndex(assignment.Split(text, 2)[0], ":"); at >= 0 {
		return text[:at], text[at+1:]
	}
	return "", text
}

// cutBrought finds the longest of some names that is all of a text, or all before a parameter.
// Such a name may have spaces, colons and equals signs.
func cutBrought(text string, names []string) (method, params string, found bool) {
	ends := append(assignment.FindAllStringIndex(text, -1), []int{len(text)})
	for _, end := range slices.Backward(ends) {
		if at := slices.IndexFunc(names, func(name string) bool { return SameName(name, text[:end[0]]) }); at >= 0 {
			return names[at], text[end[0]:], true
		}
	}
	return "", "", false
}

// ParseEntry reads an entry as people type it: an optional name and a colon, a
// method's id, and its parameters, as in "Mine: dso-vam alpha=0 to 1 by 0.1 beta=0".
// It may instead begin with one of the given names of brought-in methods.
func ParseEntry(text string, brought ...string) (e Entry, err error) {
	text = strings.TrimSpace(text)
	var params string
	if e.Method, params, e.BroughtIn = cutBrought(text, brought); !e.BroughtIn {
		name, setting := cutName(text)
		setting = strings.TrimSpace(setting)
		e.Name, e.Method = strings.TrimSpace(name), assignment.Split(setting, 2)[0]
		if params = setting[len(e.Method):]; e.Method == "" || strings.ContainsAny(e.Method, " \t=") {
			return e, malformed(text, brought)
		}
	}
	values := assignment.Split(params, -1)
	for i, match := range assignment.FindAllStringSubmatch(params, -1) {
		if _, twice := e.Params[match[1]]; twice {
			return e, fmt.Errorf("%q sets %s twice; put %q between its values", text, match[1], separatorOf(match[1]))
		}
		if e.Params == nil {
			e.Params = solver.Params{}
		}
		e.Params[match[1]] = values[i+1]
	}
	return e, nil
}

func malformed(text string, brought []string) error {
	err := fmt.Errorf("%q must be a method's id and then its parameters, as in dso-vam alpha=0.5 beta=0", text)
	if len(brought) > 0 {
		return fmt.Errorf("%w; a brought-in method goes by its name, as in %s ranking=low", err, brought[0])
	}
	return err
}

// String returns what [ParseEntry] reads.
func (e Entry) String() string {
	text := strings.TrimSpace(e.Method + " " + e.Params.String())
	if e.Name != "" {
		return e.Name + ": " + text
	}
	return text
}

// Variants returns the entry's settings, which know nothing yet of a comparison's other variants.
func (e Entry) Variants() ([]Variant, error) {
	method, err := e.method()
	if err != nil {
		return nil, err
	}
	if utf8.RuneCountInString(e.Name) > MaxNameLength {
		return nil, fmt.Errorf("the name of method %s is longer than %d characters", method.ID, MaxNameLength)
	}
	settings, swept, err := grid(e.Params)
	if err != nil {
		return nil, fmt.Errorf("method %s: %w", method.ID, err)
	}
	variants := make([]Variant, len(settings))
	for i, setting := range settings {
		params, err := method.Resolve(setting)
		if err != nil {
			return nil, err
		}
		variants[i] = Variant{
			Name: e.nameOf(method, params, swept), Method: method.ID, Params: params,
			Exact: method.Exact, BroughtIn: e.BroughtIn, Single: swept == nil, Swept: swept,
		}
	}
	return variants, nil
}

// method describes a brought-in one as having no parameters of its own.
func (e Entry) method() (solver.Method, error) {
	ours, err := solver.FindMethod(e.Method)
	switch {
	case !e.BroughtIn:
		return ours, err
	case err == nil:
		return ours, fmt.Errorf("method %s is one of ours, and is not brought in", ours.ID)
	case e.Name != "":
		return ours, fmt.Errorf("method %s is brought in, and goes by that name alone", e.Method)
	}
	return solver.Method{ID: e.Method, Name: e.Method}, nil
}

// nameOf tells a setting by its swept parameters, and by those that are not the
// defaults unless the entry's own name stands for them.
func (e Entry) nameOf(method solver.Method, params solver.Params, swept []string) string {
	words := []string{cmp.Or(e.Name, method.Name)}
	given := solver.Params{}
	if start, err := solver.FindMethod(params["start"]); params["start"] != "" && err == nil {
		given["start"] = start.ID
		if e.Name == "" || slices.Contains(swept, "start") {
			words = append(words, "from", start.Name)
		}
	}
	defaults, _ := method.Resolve(given)
	for _, param := range method.Params {
		if param.Discrete {
			defaults[param.Name] = param.Default
		}
	}
	shown := solver.Params{}
	for name, value := range params {
		if e.Name == "" && value != defaults[name] {
			shown[name] = value
		}
	}
	for _, name := range swept {
		shown[name] = Variant{Params: params}.Value(name)
	}
	if shown[leanParam] != "" {
		delete(shown, rankingParam) // a lean implies it
	}
	for _, name := range slices.Sorted(maps.Keys(shown)) {
		if name != "start" && shown[name] != "" {
			words = append(words, cmp.Or(symbols[name], name)+"="+shown[name])
		}
	}
	return strings.Join(words, " ")
}

// symbols keep the names in a grid short enough for a column's heading.
var symbols = map[string]string{"alpha": "α", "beta": "β", "gamma": "γ"}
