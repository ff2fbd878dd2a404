package audit

import (
	"hash/maphash"
	"iter"
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

type position = worksheet.Position

// reading is a proposal, with what its cells hold.
type reading struct {
	*proposal.Proposal
	settings intake.Settings
	pages    []*page
	// costs has the blocks of costs, and cheapest is the least of a sample of them.
	costs    []proposal.Block
	cheapest float64
	// supplies and demands have a number for each cell, so a lane list may repeat them.
	supplies, demands        quantities
	totalSupply, totalDemand float64
	// sites counts the lists and the tables that have each name, by its key, once that is needed.
	sites *worksheet.KeyIndex
	keys  *worksheet.Keys
	// bySite has each side's quantities by the keys of their sites, and values the numbers that are read.
	// Each is a sample, taken once it is needed.
	bySite map[words.Term]map[string]float64
	values map[float64][]words.Term
	// meanings saves reading a label again for each of its numbers.
	meanings map[string]meaning
}

type quantities []float64

func (q quantities) total() (sum float64) {
	for _, value := range q {
		sum += value
	}
	return sum
}

func newReading(p *proposal.Proposal, sheets []*worksheet.Sheet, settings intake.Settings) *reading {
	r := &reading{Proposal: p, settings: settings, cheapest: math.Inf(1), meanings: map[string]meaning{}}
	r.bySite = map[words.Term]map[string]float64{}
	for _, sheet := range sheets {
		page := &page{sheet: sheet, memory: settings.Memory}
		for _, use := range p.Uses {
			if use.Sheet == sheet {
				page.uses = append(page.uses, use)
			}
		}
		r.pages = append(r.pages, page)
	}
	for _, use := range p.Uses {
		switch use.As {
		case words.TermCost:
			r.costs = append(r.costs, use.Block)
			for at := range numbersIn(sampleOf(use.Block)) {
				r.cheapest = min(r.cheapest, use.Sheet.Approx(at))
			}
		case words.TermSupply:
			r.supplies = r.appendQuantities(r.supplies, use.Block)
		case words.TermDemand:
			r.demands = r.appendQuantities(r.demands, use.Block)
		default:
		}
	}
	r.totalSupply, r.totalDemand = r.supplies.total(), r.demands.total()
	return r
}

// appendQuantities appends a list's numbers, but one only for each name where lanes repeat it.
func (r *reading) appendQuantities(all quantities, list proposal.Block) quantities {
	isBesideLanes := func(u proposal.Use) bool {
		return u.As == words.TermCost && u.Sheet == list.Sheet && u.IsColumn() && list.IsColumn() && u.Rows[0] == list.Rows[0]
	}
	var names []int
	if slices.ContainsFunc(r.Uses, isBesideLanes) {
		names = r.keysOf(list)
	}
	if len(names) == 0 {
		all = slices.Grow(all, len(list.Rows)*len(list.Cols))
		for at := range numbersIn(list) {
			all = append(all, list.Sheet.Approx(at))
		}
		return all
	}
	var seen worksheet.CellSet
	var keys, numbers []worksheet.Cell
	for rows := range slices.Chunk(list.Rows, mostSampled) {
		keys, numbers = list.Sheet.Gather(keys[:0], rows, names[0]), list.Sheet.Gather(numbers[:0], rows, list.Cols[0])
		for i, name := range keys {
			if list.Sheet.Kind(numbers[i]) == worksheet.Number && (name == 0 || seen.Add(name)) {
				all = append(all, list.Sheet.Approx(position{Row: rows[i], Col: list.Cols[0]}))
			}
		}
	}
	return all
}

// keysOf returns the columns of names in which each name always has the same number in a list.
func (r *reading) keysOf(list proposal.Block) (cols []int) {
	for _, u := range r.Uses {
		if u.As != words.TermName || u.Sheet != list.Sheet || !u.IsColumn() || !u.HasRow(list.Rows[0]) {
			continue
		}
		given, agrees := map[worksheet.Cell]worksheet.Cell{}, true
		for at := range numbersIn(sampleOf(list)) {
			name, cell := list.Sheet.At(at.Row, u.Cols[0]), list.Sheet.At(at.Row, at.Col)
			agrees = agrees && (given[name] == 0 || given[name] == cell)
			given[name] = cell
		}
		if agrees {
			cols = append(cols, u.Cols[0])
		}
	}
	return cols
}

func (r *reading) pageOf(sheet *worksheet.Sheet) *page {
	return r.pages[slices.IndexFunc(r.pages, func(p *page) bool { return p.sheet == sheet })]
}

// usesAs returns the blocks that are read as a term.
func (r *reading) usesAs(term words.Term) (blocks []proposal.Block) {
	for _, use := range r.Uses {
		if use.As == term {
			blocks = append(blocks, use.Block)
		}
	}
	return blocks
}

// hasLanes reports whether a site's name stands beside or above the costs, as far as a sample shows.
func (r *reading) hasLanes(name string) bool {
	return r.mentions(name) > 1 || slices.ContainsFunc(r.usesAs(words.TermName), func(names proposal.Block) bool {
		isOfCosts := slices.ContainsFunc(r.costs, func(costs proposal.Block) bool {
			return costs.Sheet == names.Sheet && (costs.Rows[0] == names.Rows[0] || costs.Cols[0] == names.Cols[0] && names.IsRow())
		})
		return isOfCosts && (len(names.Rows)+len(names.Cols) > mostSampled || slices.Contains(textsIn(names), name))
	})
}

// shipped is how much any plan ships.
func (r *reading) shipped() float64 { return min(r.totalSupply, r.totalDemand) }

func (r *reading) isSite(text string) bool { return r.mentions(text) > 0 }

// mentions counts where a text stands as a site's name.
func (r *reading) mentions(text string) int {
	if r.sites == nil {
		r.countMentions()
	}
	return r.sites.Get(r.keys.Of(text))
}

func (r *reading) countMentions() {
	var sheets []*worksheet.Sheet
	for _, p := range r.pages {
		sheets = append(sheets, p.sheet)
	}
	r.keys = worksheet.KeysOf(sheets, r.settings.Memory)
	r.sites = r.keys.NewIndex(r.keys.Room())
	for _, names := range r.usesAs(words.TermName) {
		for cell := range names.Distinct() {
			if cell != 0 {
				key := names.Sheet.TextKey(cell)
				r.sites.Set(key, r.sites.Get(key)+1)
			}
		}
	}
}

func (r *reading) address(sheet *worksheet.Sheet, cells worksheet.Range) string {
	return sheet.Address(cells, len(r.pages) > 1)
}

func numbersIn(b proposal.Block) iter.Seq[position] {
	return func(yield func(position) bool) {
		for at := range b.Cells() {
			if kindAt(b.Sheet, at) == worksheet.Number && !yield(at) {
				return
			}
		}
	}
}

// mostSampled is how many cells of a line show what it is.
const mostSampled = 200

func sampleOf(b proposal.Block) proposal.Block {
	b.Rows, b.Cols = b.Rows[:min(len(b.Rows), mostSampled)], b.Cols[:min(len(b.Cols), mostSampled)]
	return b
}

func kindAt(sheet *worksheet.Sheet, at position) worksheet.Kind {
	return sheet.Kind(sheet.At(at.Row, at.Col))
}

func wordAt(sheet *worksheet.Sheet, at position) words.Word {
	return sheet.Word(sheet.At(at.Row, at.Col))
}

func textAt(sheet *worksheet.Sheet, at position) string { return sheet.Text(sheet.At(at.Row, at.Col)) }

// near allows for Solver's tolerance, and for totals that are shown rounded.
func near(a, b float64) bool { return math.Abs(a-b) <= 1e-5*max(math.Abs(a), math.Abs(b), 1) }

var fingerprintSeed = maphash.MakeSeed()

// Fingerprint is the same for two proposals that read the same names and numbers, in whatever places.
func Fingerprint(p *proposal.Proposal) uint64 {
	sum, seen := maphash.Comparable(fingerprintSeed, p.Maximize), map[uint64]bool{}
	for _, use := range p.Uses {
		var h maphash.Hash
		h.SetSeed(fingerprintSeed)
		maphash.WriteComparable(&h, use.As)
		for at := range use.Block.Cells() {
			if kindAt(use.Sheet, at) == worksheet.Number {
				maphash.WriteComparable(&h, use.Sheet.Approx(at))
			} else {
				maphash.WriteComparable(&h, textAt(use.Sheet, at))
			}
		}
		// The same names may stand beside the costs and in a list.
		if !seen[h.Sum64()] {
			sum, seen[h.Sum64()] = sum+h.Sum64(), true
		}
	}
	return sum
}
