package sitetables

import (
	"cmp"
	"context"
	"iter"
	"maps"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// reader reads a network's cells into a draft.
type reader struct {
	*Network
	intake.Draft
	ctx     context.Context
	numbers *worksheet.Numbers
	// literal is set if a sheet says that it is a network, as those that we write do. A quantity
	// of 0, or a hub that lanes only reach or only leave, is then meant as it stands.
	literal bool
	rate    decimal.Decimal
	sites   *directory
}

// Propose returns the one way to read the network.
func (n *Network) Propose() *proposal.Proposal {
	r := &reader{Network: n, Draft: intake.Draft{Settings: n.settings}}
	r.numbers = worksheet.NewNumbers(n.settings.Mark, n.sheets, n.numberCells)
	p := &proposal.Proposal{Layout: n.sheets[0].Format + " sites and lanes", Sheet: n.sheets[0], Flaw: r.checkComplete(), Read: r.read}
	if p.Whole = p.Flaw == nil; p.Whole {
		p.Flaw = r.readSettings()
	}
	p.Maximize = cmp.Or(n.settings.Sense, r.Sense) == solver.Maximize
	p.Links = n.hasLinks()
	if n.addUses(p); p.Subject.Is(words.Distance) {
		p.Rate = r.rate.Float64()
	}
	return p
}

func (r *reader) read(ctx context.Context) (problem *solver.Problem, mark number.Mark, err error) {
	r.ctx = ctx
	if err = r.readSites(); err == nil {
		err = r.readCosts()
	}
	if err == nil {
		problem, err = r.Finish()
	}
	return problem, r.numbers.Mark(r.sheets[0]), err
}

func (r *reader) checkComplete() error {
	hasPlaces := slices.ContainsFunc(r.lists, func(l *siteList) bool { return l.has(words.TermLatitude) })
	switch {
	case !slices.ContainsFunc(r.lists, (*siteList).hasQuantities):
		return &intake.Error{Incomplete: true, Cause: `no table of sites was found: it has a column of names, and the headings "Supply" and "Demand"`}
	case !r.hasLanes() && !hasPlaces:
		return &intake.Error{Incomplete: true, Cause: `no lanes were found: give a table with the headings "From", "To" and "Cost", or a matrix of costs with the sites' names around it`}
	}
	return nil
}

func (r *reader) readSettings() error {
	for _, sheet := range r.sheets {
		stated := sheet.Stated
		if r.Sense != "" && stated.Sense != "" && r.Sense != stated.Sense && r.Settings.Sense == "" {
			return intake.Place{File: sheet.File}.Errorf("the sense is given as both min and max").SettledBy(intake.OptionSense, "min", "max")
		}
		r.Name, r.Sense, r.literal = cmp.Or(r.Name, stated.Name), cmp.Or(r.Sense, stated.Sense), r.literal || stated.Network
		if err := cmp.Or(r.numbers.ReadRates(sheet, &r.Draft), r.readMaxOpenSites(sheet)); err != nil {
			return err
		}
	}
	r.rate = r.RateInUse().Cost
	return r.inferSense()
}

func (r *reader) readMaxOpenSites(sheet *worksheet.Sheet) error {
	given := sheet.Stated.MaxOpenSites
	if given == nil {
		return nil
	}
	if r.MaxOpenSites != nil {
		return sheet.Place(given.At).Errorf("%q is given twice", words.MaxOpenSites)
	}
	most, err := r.numbers.ReadCell(sheet, given.Cell, given.At)
	if err != nil {
		return err
	}
	return r.SetMaxOpenSites(most, sheet.Place(given.At))
}

// inferSense maximises if all the lanes are headed as profits, and no title speaks against that.
func (r *reader) inferSense() error {
	var said words.Role
	for _, l := range r.laneLists {
		said |= l.priceWord().Roles | l.title.Roles&(words.Maximize|words.Minimize)
	}
	for _, m := range r.matrices {
		if m.holdsCosts() {
			said |= m.word.Roles | m.title.Roles&(words.Maximize|words.Minimize)
		}
	}
	profits, costs := said&(words.Profit|words.Maximize) != 0, said&(words.Cost|words.Distance|words.Minimize) != 0
	switch {
	case said&words.Profit != 0 && said&words.Cost != 0:
		return intake.Place{}.Errorf("some lanes have costs and others profits: state them all in one way, with a cost as a negative profit")
	case r.Sense != "" || r.Settings.Sense != "" || !profits:
	case costs:
		return intake.Place{}.UnclearSense()
	default:
		r.Sense = solver.Maximize
		r.Notef("The numbers were read as profits, to be maximised.")
	}
	return nil
}

func (r *reader) readCosts() error {
	if !r.hasLanes() {
		return r.AddDistances(r.ctx)
	}
	if err := r.readLaneLists(); err != nil {
		return err
	}
	return r.readMatrices()
}

// cost reads a cell that may close its lane. The word is what is said of it.
func (r *reader) cost(sheet *worksheet.Sheet, at worksheet.Position, word words.Word) (cost intake.Cost, open bool, err error) {
	at = sheet.Spanning(at)
	cell := sheet.At(at.Row, at.Col)
	if kind := sheet.Kind(cell); kind == worksheet.Empty || kind == worksheet.Marker {
		r.NoteClosed(sheet.Text(cell), func() intake.Place { return sheet.Place(at) })
		return cost, false, nil
	}
	if cost, err = r.numbers.Cost(sheet, at); word.Is(words.Distance) && !r.rate.IsZero() {
		cost = cost.Times(r.rate)
	}
	return cost, err == nil, err
}

// settleRate says what becomes of the rate, for a sheet's costs of which the word is said.
func (r *reader) settleRate(sheet *worksheet.Sheet, word words.Word) error {
	switch {
	case r.rate.IsZero():
	case word.Is(words.Distance):
		return r.ApplyRate(sheet.Distances(), intake.Place{File: sheet.File})
	default:
		r.SkipRate()
	}
	return nil
}

// optional reads a cell that may be empty, or have a dash for that.
func (r *reader) optional(sheet *worksheet.Sheet, at worksheet.Position) (value decimal.Decimal, filled bool, err error) {
	if isBlank(sheet, at) {
		return value, false, nil
	}
	value, err = r.numbers.Read(sheet, at)
	return value, err == nil, err
}

// numberCells yields the cells of a sheet that tell its decimal mark.
func (n *Network) numberCells(sheet *worksheet.Sheet) iter.Seq[worksheet.Position] {
	var parts []iter.Seq[worksheet.Position]
	for _, l := range n.lists {
		for _, f := range l.fields {
			if l.sheet == sheet && (f.term.Binds() && f.term != words.TermUnclear || f.term == words.TermLatitude) {
				parts = append(parts, l.cells(f))
			}
		}
	}
	for _, l := range n.laneLists {
		if l.sheet == sheet {
			parts = append(parts, crossings(l.rows(), slices.Collect(maps.Values(l.numbers))))
		}
	}
	for _, m := range n.matrices {
		if m.sheet == sheet {
			parts = append(parts, crossings(slices.Values(m.rows), m.cols))
		}
	}
	return func(yield func(worksheet.Position) bool) {
		for _, part := range parts {
			for at := range part {
				if !yield(at) {
					return
				}
			}
		}
	}
}

func crossings(rows iter.Seq[int], cols []int) iter.Seq[worksheet.Position] {
	return func(yield func(worksheet.Position) bool) {
		for row := range rows {
			for _, col := range cols {
				if !yield(worksheet.Position{Row: row, Col: col}) {
					return
				}
			}
		}
	}
}
