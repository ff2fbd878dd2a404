package units

import (
	"iter"
	"regexp"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

var measured = regexp.MustCompile(`^(.*?\d.*?)\s*(/|\bper\b)?\s*(\pL+[3³]?)\.?$`)

// cutUnit parts a text such as "120 t" or "$4.50/t" into its number and its unit of goods.
func cutUnit(text string) (amount string, unit spelling, isPrice, found bool) {
	const longest = 50
	if len(text) > longest || !strings.ContainsAny(text, "0123456789") {
		return "", unit, false, false
	}
	match := measured.FindStringSubmatch(text)
	if match == nil {
		return "", unit, false, false
	}
	amount, isPrice = match[1], match[2] != ""
	unit, found = goodsOf(match[3])
	return amount, unit, isPrice, found && (isPrice || number.Affix(amount) == "")
}

// Amount returns the number of a text such as "120 t" or "$4.50/t", or "".
func Amount(text string) string {
	if amount, _, _, found := cutUnit(text); found {
		return amount
	}
	return ""
}

// ReadsMeasures reports whether a proposal takes the number of any cell that has a unit of goods.
func ReadsMeasures(p *proposal.Proposal) bool {
	return slices.ContainsFunc(p.Uses, func(use proposal.Use) bool {
		for range measuresIn(use) {
			return true
		}
		return false
	})
}

// measuresIn yields each distinct cell with a unit of goods whose number a use takes.
func measuresIn(use proposal.Use) iter.Seq2[position, string] {
	return func(yield func(position, string) bool) {
		if topicOf(use.As) == unknownTopic || !use.Sheet.HasMeasures() {
			return
		}
		seen := map[worksheet.Cell]bool{}
		for at := range cellsIn(use.Block) {
			if cell := use.Sheet.At(at.Row, at.Col); use.Sheet.IsMeasure(cell) && !seen[cell] {
				if seen[cell] = true; !yield(at, use.Sheet.Text(cell)) {
					return
				}
			}
		}
	}
}

// checkMeasures adds the units of the cells that have one, and refuses those that differ from any other.
// It comes after the headings.
func (f *finder) checkMeasures(use proposal.Use) error {
	for at, text := range measuresIn(use) {
		amount, unit, isPrice, _ := cutUnit(text)
		own, about := []measure{{spelling: unit}}, topicOf(use.As)
		if isPrice != (about == price) || about == lump || about == otherTopic {
			return use.Sheet.Place(at).Errorf("%s is not in a unit that a %s can have", number.Quote(text), strings.ReplaceAll(string(use.As), "_", " "))
		}
		known := slices.DeleteFunc(slices.Concat(f.counted, f.priced), func(m measure) bool { return m.family == unknownGoods })
		if other := slices.IndexFunc(known, func(m measure) bool { return !agree(own, []measure{m}) }); other >= 0 {
			return use.Sheet.Place(at).Errorf("%s is not in %s, as other numbers are, and numbers are never converted: give them all in one unit",
				number.Quote(text), known[other].describe())
		}
		if list := map[bool]*[]measure{true: &f.priced, false: &f.counted}[isPrice]; !slices.Contains(*list, own[0]) {
			*list = append(*list, own[0])
		}
		f.affix(number.Affix(amount), about)
	}
	return nil
}

func (m measure) describe() string {
	if label := labelOf([]measure{m}); label != "" {
		return label
	}
	return "the same unit"
}

// mostSampled is how many rows and columns of a block are looked at.
const mostSampled = 64

// sample adds what stands beside the digits in a block's first cells, or what their format shows there.
func (f *finder) sample(use proposal.Use, about topic) {
	sample := use.Block
	sample.Rows, sample.Cols = use.Rows[:min(len(use.Rows), mostSampled)], use.Cols[:min(len(use.Cols), mostSampled)]
	for at := range cellsIn(sample) {
		f.affix(use.Sheet.AffixAt(at), about)
	}
	if len(sample.Rows) < len(use.Rows) || len(sample.Cols) < len(use.Cols) {
		f.partlySeen[use.Sheet] = true
	}
}

// affix adds such as "€" or "t", once.
func (f *finder) affix(text string, about topic) {
	if key := (affix{text, about}); text != "" && !f.affixes[key] {
		f.affixes[key] = true
		f.heading("("+text+")", about)
	}
}

type affix struct {
	text  string
	about topic
}

func cellsIn(b proposal.Block) iter.Seq[position] {
	return func(yield func(position) bool) {
		for _, row := range b.Rows {
			for _, col := range b.Cols {
				if !yield(position{Row: row, Col: col}) {
					return
				}
			}
		}
	}
}
