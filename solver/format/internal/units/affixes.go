package units

import (
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
)

// mostSampled is how many rows and columns of a block are looked at.
const mostSampled = 64

// sample adds what stands beside the digits in a block's first cells, or what their format shows there.
func (f *finder) sample(use proposal.Use, about topic) {
	sample := use.Block
	sample.Rows, sample.Cols = use.Rows[:min(len(use.Rows), mostSampled)], use.Cols[:min(len(use.Cols), mostSampled)]
	for at := range sample.Cells() {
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
