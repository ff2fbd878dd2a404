package units

import (
	"iter"
	"regexp"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// Cells such as "120 t" give their numbers only if nothing in the file speaks of another unit.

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
	if text == amount+"L" { // litres, or lakhs
		return "", unit, false, false
	}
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

// ReadsAmounts reports whether a proposal takes the number of any cell that has a unit of goods.
func ReadsAmounts(p *proposal.Proposal) bool {
	return slices.ContainsFunc(p.Uses, func(use proposal.Use) bool {
		for range amountsIn(use) {
			return true
		}
		return false
	})
}

// amountsIn yields each distinct cell with a unit of goods whose number a use takes.
func amountsIn(use proposal.Use) iter.Seq2[position, string] {
	return func(yield func(position, string) bool) {
		if topicOf(use.As) == unknownTopic || !use.Sheet.HasAmounts() {
			return
		}
		seen := map[worksheet.Cell]bool{}
		for at := range use.Block.Cells() {
			if cell := use.Sheet.At(at.Row, at.Col); use.Sheet.IsAmount(cell) && !seen[cell] {
				if seen[cell] = true; !yield(at, use.Sheet.Text(cell)) {
					return
				}
			}
		}
	}
}

// checkAmounts adds the units of the cells that have one, and refuses those that differ from any other.
// It comes after the headings and the settings.
func (f *finder) checkAmounts() error {
	// A block with a unit in every cell vouches for that unit in the others, so it goes first.
	for _, isMixed := range []bool{false, true} {
		for _, use := range f.Uses {
			if !use.Sheet.HasAmounts() || hasBareNumber(use.Block) != isMixed {
				continue
			}
			for at, text := range amountsIn(use) {
				if objection := f.addAmount(text, use.As, isMixed); objection != "" {
					return use.Sheet.Place(at).Errorf("%s %s", number.Quote(text), objection)
				}
			}
		}
	}
	return nil
}

// hasBareNumber reports whether a block has a number without a unit of goods. Zero needs none.
func hasBareNumber(b proposal.Block) bool {
	for at := range b.Cells() {
		if cell := b.Sheet.At(at.Row, at.Col); b.Sheet.Kind(cell) == worksheet.Number && !b.Sheet.IsAmount(cell) && b.Sheet.Approx(at) != 0 {
			return true
		}
	}
	return false
}

// addAmount takes the unit and the currency of one cell, or returns the end of a sentence that says why not.
func (f *finder) addAmount(text string, term words.Term, isAmongBare bool) (objection string) {
	const unconverted = ", as other numbers are, and numbers are never converted: give them all in one unit"
	amount, unit, isPrice, _ := cutUnit(text)
	about := topicOf(term)
	if isPrice != (about == price) || about == lump || about == otherTopic {
		return "is not in a unit that a " + strings.ReplaceAll(string(term), "_", " ") + " can have"
	}
	if !isPrice && unit.family == "" {
		unit.family = unit.label // a price "per unit" goes with pallets, but "1,500 units" are no pallets
	}
	own := measure{spelling: unit}
	known := slices.Concat(f.counted, f.priced, f.setting.counted, f.doubts.counted, f.doubts.priced)
	known = slices.DeleteFunc(known, func(m measure) bool { return m.family == unknownGoods })
	if other := slices.IndexFunc(known, func(m measure) bool { return !agree([]measure{own, m}) }); other >= 0 {
		return "is not in " + known[other].describe() + unconverted
	}
	// Whoever writes a unit in only some cells may mean that those differ from the rest.
	if isAmongBare && own.family != "" && !slices.ContainsFunc(known, func(m measure) bool { return m.family == own.family }) {
		return "has a unit, but the numbers beside it have none, and may be in another: give it to all of them, or in their heading"
	}
	list := &f.counted
	if isPrice {
		list = &f.priced
	}
	if !slices.Contains(*list, own) {
		*list = append(*list, own)
	}
	f.affix(number.Affix(amount), about)
	if a, b, clashes := clash(f.moneySigns()); isPrice && clashes {
		return "is one of prices in both " + a + " and " + b + ", and numbers are never converted: give them all in one currency"
	}
	return ""
}

func (m measure) describe() string {
	if label := labelOf([]measure{m}); label != "" {
		return label
	}
	return "the same unit"
}
