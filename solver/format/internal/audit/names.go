package audit

import (
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// checkOverlap refuses a number that is read as two things. Only a 0 may be both sides' quantity.
func (r *reading) checkOverlap() *intake.Error {
	for i, a := range r.Uses {
		for _, b := range r.Uses[:i] {
			if a.Sheet != b.Sheet || a.As == b.As || len(shared(a.Cols, b.Cols)) == 0 {
				continue
			}
			option, areQuantities := intake.OptionCosts, a.As.IsQuantity() && b.As.IsQuantity()
			if areQuantities {
				option = intake.OptionSupply
			}
			for at := range numbersIn(proposal.Block{Sheet: a.Sheet, Rows: shared(a.Rows, b.Rows), Cols: shared(a.Cols, b.Cols)}) {
				if !areQuantities || a.Sheet.Approx(at) != 0 {
					return a.Sheet.Place(at).Errorf("this number would be read as both the %s and the %s", nounOf(b.As), nounOf(a.As)).SettledBy(option)
				}
			}
		}
	}
	return nil
}

func nounOf(term words.Term) string { return strings.ReplaceAll(string(term), "_", " ") }

// checkNames refuses names that are, or that end in, a column of the problem's numbers.
func (r *reading) checkNames() *intake.Error {
	for _, names := range r.usesAs(words.TermName) {
		if !names.IsColumn() || names.IsRow() {
			continue
		}
		names, first := sampleOf(names), names.Bounds().First
		heading := words.Of(textAt(names.Sheet, up.from(first)))
		isHeadedAsSide := heading.Exact && heading.Is(words.Supply) != heading.Is(words.Demand) && !r.pageOf(names.Sheet).isSideRow(first.Row-1)
		if isHeadedAsSide && len(slices.Collect(numbersIn(names))) == len(names.Rows) {
			return names.Sheet.Place(first).Errorf("these numbers would be read as names, but are headed as quantities").SettledBy(intake.OptionSupply)
		}
		if names.Sheet.IsSpaced() && endInColumn(names) {
			return names.Sheet.Place(first).Errorf("each name ends in a number, as %s does, which may be a column of its own: put commas or tabs between the cells",
				number.Quote(textAt(names.Sheet, first)))
		}
	}
	return nil
}

// endInColumn reports whether each name ends in a number of several digits, and differs without it.
func endInColumn(names proposal.Block) bool {
	stems := map[string]bool{}
	for at := range names.Cells() {
		text := textAt(names.Sheet, at)
		cut := strings.LastIndexByte(text, ' ')
		if ending := text[cut+1:]; cut > 0 && len(ending) > 1 && number.Scan(ending).Valid() {
			stems[text[:cut]] = true
		}
	}
	return len(stems) == len(names.Rows)
}

// checkListsEnd refuses a last name in a list that speaks of money or of a limit, and has no lanes or stands apart.
func (r *reading) checkListsEnd() *intake.Error {
	for _, names := range r.usesAs(words.TermName) {
		last := names.Bounds().Last
		if r.pageOf(names.Sheet).hasNumber(last) && names.IsColumn() && kindAt(names.Sheet, left.from(last)) == worksheet.Text {
			last = left.from(last) // its number has slipped among the names
		}
		text := textAt(names.Sheet, last)
		isListed := r.pageOf(names.Sheet).isReadRow(last.Row) && !names.IsRow()
		standsApart := names.IsColumn() && !names.HasRow(last.Row-1)
		if words.IsParameter(text) && isListed && len(r.costs) > 0 && !r.isDownload() && (standsApart || !r.hasLanes(text)) {
			return names.Sheet.Place(last).Errorf("%s would be read as a site, but %s", number.Quote(text), speaksOfMoney).
				SettledBy(intake.OptionIgnore, r.address(names.Sheet, worksheet.Range{First: last, Last: right.from(last)}))
		}
	}
	return nil
}

// isDownload reports whether a sheet states the problem's type, as those that we write do where a name may mislead.
func (r *reading) isDownload() bool {
	return slices.ContainsFunc(r.pages, func(p *page) bool { return p.sheet.Stated.Network || p.sheet.Stated.Table })
}

// checkNamesBeside refuses to take a row of quantities in the order of the costs, while a row near it
// has the same sites in another order.
func (r *reading) checkNamesBeside() *intake.Error {
	const reach = 2
	for _, use := range r.Uses {
		for row := use.Rows[0] - reach; isSide(use.As) && use.IsRow() && len(use.Cols) > 1 && row <= use.Rows[0]+reach; row++ {
			beside := sampleOf(proposal.Block{Sheet: use.Sheet, Rows: []int{row}, Cols: use.Cols})
			if r.pageOf(use.Sheet).useAt(beside.Bounds().First) == nil && r.reordersNames(textsIn(beside)) {
				return use.Sheet.RangePlace(beside.Bounds()).Errorf("these names stand beside the %s, in another order than those of the costs: put them in the first row of its table", use.As)
			}
		}
	}
	return nil
}

func (r *reading) reordersNames(texts []string) bool {
	const code = 4 // shorter numbers may be anything
	if number.Scan(texts[0]).Valid() && len(texts[0]) < code {
		return false
	}
	sorted, reorders := slices.Sorted(slices.Values(texts)), false
	for _, names := range r.usesAs(words.TermName) {
		ours := textsIn(sampleOf(names))
		if slices.Equal(ours, texts) {
			return false
		}
		reorders = reorders || slices.Equal(slices.Sorted(slices.Values(ours)), sorted)
	}
	return reorders
}

func textsIn(block proposal.Block) (texts []string) {
	for at := range block.Cells() {
		texts = append(texts, textAt(block.Sheet, at))
	}
	return texts
}
