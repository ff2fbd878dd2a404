package plans

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// MaxNameLength is the most characters in the name of a method from elsewhere.
const MaxNameLength = 60

// CheckName returns the name of a method from elsewhere as it is stored, on one line. It refuses one
// that could be taken for a method of ours, whatever its case, spaces and hyphens.
func CheckName(name string) (string, error) {
	name = strings.Join(strings.FieldsFunc(strings.ToValidUTF8(name, " "), isBlank), " ")
	if name == "" {
		return "", fault.New(fault.Invalid, "the plan needs a name, such as that of the method that made it")
	}
	if length := utf8.RuneCountInString(name); length > MaxNameLength {
		return "", fault.New(fault.Invalid, "the name has %d characters, but may have at most %d", length, MaxNameLength)
	}
	ours := []string{solver.FrontierMethod}
	for _, method := range solver.Methods() {
		ours = append(ours, method.ID, method.Name)
	}
	for _, taken := range ours {
		if lettersOf(name) == lettersOf(taken) {
			return "", fault.New(fault.Invalid, "“%s” is one of Hitchcock's own methods: take another name, such as “My %[1]s”", name)
		}
	}
	return name, nil
}

func isBlank(r rune) bool { return unicode.IsSpace(r) || unicode.In(r, unicode.Cc, unicode.Cf) }

// lettersOf keeps signs such as + and *, with which papers mark a method's variants.
func lettersOf(name string) string {
	return strings.Map(func(r rune) rune {
		if r == ' ' || r == '_' || unicode.Is(unicode.Pd, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, name)
}
