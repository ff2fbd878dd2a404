package bare

import (
	"cmp"
	"context"
	"iter"
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// block returns the cells around some lines. A line that is short has no others in its row.
func (f *fit) block(lines []line) proposal.Block {
	block := proposal.Block{Sheet: f.sheet}
	first, last := math.MaxInt, 0
	for _, l := range lines {
		block.Rows, first, last = append(block.Rows, l.row), min(first, l.cols[0]), max(last, l.cols[len(l.cols)-1])
	}
	for col := first; col <= last; col++ {
		block.Cols = append(block.Cols, col)
	}
	return block
}

func (f *fit) address(p part) string { return f.sheet.Address(f.block(f.cells[p]).Bounds(), false) }

func (f *fit) ranges() proposal.Origins {
	return proposal.Origins{Costs: f.address(costs), Supply: f.address(supplies), Demand: f.address(demands)}
}

// propose notes which line was taken for what if there was any doubt of that, as there is in a square.
func (f *fit) propose(inDoubt bool, settings intake.Settings) *proposal.Proposal {
	p := &proposal.Proposal{Layout: "Sizes, supplies, demands and costs", Sheet: f.sheet, Ranges: f.ranges(), Origins: f.ranges(), Whole: true}
	if f.sizes == nil {
		p.Layout = f.sheet.Format + " tableau"
	}
	for part, as := range []words.Term{words.TermSupply, words.TermDemand, words.TermCost} {
		p.Add(as, f.block(f.cells[part]))
	}
	p.Add(words.TermSize, f.block(f.sizes))
	p.Read = func(ctx context.Context) (*solver.Problem, number.Mark, error) {
		r := &reader{fit: f, Draft: intake.Draft{Settings: settings}}
		r.numbers = worksheet.NewNumbers(settings.Mark, []*worksheet.Sheet{f.sheet}, func(*worksheet.Sheet) iter.Seq[worksheet.Position] {
			return positions(slices.Concat(f.cells[:]...))
		})
		if r.Name, r.Sense = f.sheet.Stated.Name, f.sheet.Stated.Sense; inDoubt || f.m == f.n {
			r.Notef("The supply was read from %s and the demand from %s, which are not labelled so.", p.Ranges.Supply, p.Ranges.Demand)
		}
		problem, err := r.read(ctx)
		return problem, r.numbers.Mark(f.sheet), err
	}
	return p
}

func positions(lines []line) iter.Seq[worksheet.Position] {
	return func(yield func(worksheet.Position) bool) {
		for _, l := range lines {
			for _, col := range l.cols {
				if !yield(worksheet.Position{Row: l.row, Col: col}) {
					return
				}
			}
		}
	}
}

type reader struct {
	*fit
	intake.Draft
	numbers *worksheet.Numbers
}

func (r *reader) read(ctx context.Context) (*solver.Problem, error) {
	if err := r.Settings.CheckTable(r.sheet.RowPlace(r.cells[costs][0].row), r.m, r.n); err != nil {
		return nil, err
	}
	if err := cmp.Or(r.readLines(solver.Sources, supplies), r.readLines(solver.Destinations, demands)); err != nil {
		return nil, err
	}
	source, destination := 0, 0
	for _, l := range r.cells[costs] {
		row, mark := r.sheet.Row(l.row), r.numbers.Mark(r.sheet)
		for _, col := range l.cols {
			if cost, isPlain := row.At(col).Value(mark); isPlain {
				r.Builder.AddLane(source, destination, cost) // a plain number needs none of the draft's checks
			} else if err := r.readCost(source, destination, worksheet.Position{Row: l.row, Col: col}); err != nil {
				return nil, err
			}
			if destination++; destination == r.n {
				source, destination = source+1, 0
			}
		}
		if r.sheet.Release(l.row); ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return r.Finish()
}

func (r *reader) readLines(side solver.Side, p part) error {
	cells := slices.Collect(positions(r.cells[p]))
	for _, at := range cells {
		quantity, err := r.numbers.Read(r.sheet, at)
		if err != nil {
			return err
		}
		*r.Lines(side) = append(*r.Lines(side), solver.Line{Quantity: quantity})
	}
	placeOf := func(line int) intake.Place { return r.sheet.Place(cells[line]) }
	return r.CheckLines(side, placeOf, placeOf)
}

func (r *reader) readCost(source, destination int, at worksheet.Position) error {
	if cell := r.sheet.At(at.Row, at.Col); r.sheet.Kind(cell) == worksheet.Marker {
		r.NoteClosed(r.sheet.Text(cell), func() intake.Place { return r.sheet.Place(at) })
		return nil
	}
	cost, err := r.numbers.Cost(r.sheet, at)
	if err == nil {
		r.AddCost(source, destination, cost)
	}
	return err
}
