package intake

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
)

// MaxName is the most characters in a name. A result repeats names for each shipment.
const MaxName = 500

// CheckName refuses a name that is too long.
func CheckName(name string) error {
	if len(name) <= MaxName || utf8.RuneCountInString(name) <= MaxName {
		return nil
	}
	return fmt.Errorf("the name %s is longer than the limit of %d characters", number.Quote(name), MaxName)
}

// Abridge cuts a text that is too long to be a name, even once an apostrophe is taken
// from its start. What is left is still too long, so no cut name is ever accepted.
func Abridge(text string) string {
	const kept = MaxName + 1
	if len(text) <= kept || utf8.RuneCountInString(text) <= kept {
		return text
	}
	return fmt.Sprintf("%.*s…", kept, text)
}

// Clean makes a text fit to be a name: valid, composed UTF-8 on one line, without
// control characters or stray spaces.
func Clean(text string) string {
	if isCleanASCII(text) {
		return text
	}
	text = strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r), r == '\ufeff', r == '\u200b', r == '\ufffe', r == '\uffff':
			return -1
		}
		return r
	}, text)
	if strings.Contains(text, "  ") {
		text = strings.Join(strings.Fields(text), " ")
	}
	return norm.NFC.String(strings.TrimSpace(text))
}

func isCleanASCII(text string) bool {
	previous := byte(' ')
	for _, c := range []byte(text) {
		if c < ' ' || c > '~' || c == ' ' && previous == ' ' {
			return false
		}
		previous = c
	}
	return previous != ' '
}

// Key returns what two spellings of one clean name have in common: it leaves out
// letter case and width, spaces and a word processor's punctuation.
func Key(name string) string { return string(appendKey(make([]byte, 0, usualKey), name)) }

func appendKey(key []byte, name string) []byte {
	for _, r := range name {
		if r >= utf8.RuneSelf {
			r = unicode.ToLower(cmp.Or(width.LookupRune(r).Folded(), r))
		}
		switch {
		case 'A' <= r && r <= 'Z':
			key = append(key, byte(r)+'a'-'A')
		case r == ' ' || r == '_':
		case r == '’' || r == '‘':
			key = append(key, '\'')
		case r == '–' || r == '—':
			key = append(key, '-')
		default:
			key = utf8.AppendRune(key, r)
		}
	}
	return key
}

// Index finds lines by name: by the exact name, or else by its [Key] if only one
// line has that.
type Index struct {
	exact NameMap[indexed]
	// loose has the keys of the first so many of the exact names. Most files never need it.
	loose KeyMap[int32]
	keyed int
}

type indexed struct {
	line       int32
	isRepeated bool
}

const shared = -1

// NewIndex indexes the lines.
func NewIndex(lines []solver.Line) *Index {
	index := &Index{}
	index.Grow(len(lines))
	for i, line := range lines {
		index.Add(line.Name, i)
	}
	return index
}

// Grow makes room for so many more names.
func (x *Index) Grow(names int) { x.exact.Grow(names) }

// Add indexes one more name.
func (x *Index) Add(name string, line int) {
	entry, isNew := x.exact.Entry([]byte(name))
	if *entry = (indexed{int32(line), !isNew}); !isNew && x.loose.Has(name) {
		keyed, _ := x.loose.Entry(name)
		*keyed = shared
	}
}

// Bytes estimates the memory that the index takes.
func (x *Index) Bytes() int { return x.exact.Bytes() }

// Find returns the line that has the name.
func (x *Index) Find(name string) (line int, found bool) {
	if entry, found := x.exact.Find([]byte(name)); found {
		return int(entry.line), true
	}
	if x.keyed == 0 {
		x.loose.Grow(x.exact.Len())
	}
	for ; x.keyed < x.exact.Len(); x.keyed++ {
		entry := x.exact.entries[x.keyed].value
		keyed, isNew := x.loose.Entry(string(x.exact.name(x.keyed)))
		if *keyed = entry.line; !isNew || entry.isRepeated {
			*keyed = shared
		}
	}
	keyed, found := x.loose.Find(name)
	return int(keyed), found && keyed != shared
}

// CheckLines refuses bad names and quantities, and settles repeated names, among one side's
// lines. It names unnamed lines, so that they cannot clash with the others.
func (d *Draft) CheckLines(side solver.Side, nameAt, quantityAt func(line int) Place) error {
	taken := &NameMap[int]{}
	taken.Grow(len(*d.Lines(side)))
	return d.checkLines(side, nameAt, quantityAt, taken)
}

// CheckDistinctLines is [Draft.CheckLines] for lines that are known to have different names.
func (d *Draft) CheckDistinctLines(side solver.Side, nameAt, quantityAt func(line int) Place) error {
	return d.checkLines(side, nameAt, quantityAt, nil)
}

func (d *Draft) checkLines(side solver.Side, nameAt, quantityAt func(line int) Place, taken *NameMap[int]) error {
	lines := *d.Lines(side)
	noun, quantity := Words(side)
	if err := d.Settings.CheckLines(Place{}, side, len(lines)); err != nil {
		return err
	}
	for i := range lines {
		line := &lines[i]
		if line.Name == "" {
			line.Name = DefaultName(side, i)
		}
		if err := CheckName(line.Name); err != nil {
			return nameAt(i).Errorf("%v", err)
		}
		if err := CheckNumber(line.Quantity); err != nil {
			return quantityAt(i).Errorf("%v", err)
		}
		if line.Quantity.Sign() < 0 {
			return quantityAt(i).Errorf("the %s of %s is %v, but cannot be negative", quantity, number.Quote(line.Name), line.Quantity)
		}
		if taken == nil {
			continue
		}
		if earlier, repeated := taken.Find([]byte(line.Name)); repeated {
			if d.Settings.Duplicates != RenameLines {
				return nameAt(i).Errorf("the %s %s is named twice, first at %s", noun, number.Quote(line.Name), nameAt(earlier).Within).
					SettledBy(OptionDuplicates, RenameLines)
			}
			d.Notef("Repeated names were numbered to keep them apart.")
			line.Name = numbered(line.Name, i, taken)
			if err := CheckName(line.Name); err != nil {
				return nameAt(i).Errorf("once it is numbered, %v", err)
			}
		}
		entry, _ := taken.Entry([]byte(line.Name))
		*entry = i
	}
	return nil
}

// numbered returns "A (2)", or else a name that has the line's own number.
func numbered(name string, line int, taken *NameMap[int]) string {
	for n := 2; ; n = max(n, line) + 1 {
		candidate := fmt.Sprintf("%s (%d)", name, n)
		if _, used := taken.Find([]byte(candidate)); !used {
			return candidate
		}
	}
}

// DefaultName returns the name of a line that was given none.
func DefaultName(side solver.Side, line int) string {
	if side == solver.Sources {
		return fmt.Sprint("S", line+1)
	}
	return fmt.Sprint("D", line+1)
}
