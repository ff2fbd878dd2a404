package layout

import (
	"cmp"
	"context"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// builder reads the cells of one candidate into a draft: first its lines, and then, if the
// proposal is taken, its lanes.
type builder struct {
	*finder
	intake.Draft
	numbers *worksheet.Numbers
	// rate turns the table's distances into costs, if multiplies is set.
	rate       decimal.Decimal
	multiplies bool
	// entries has each line's position in its list, and taken that of each quantity that was read.
	entries, taken [2][]int
	// paired is the matrix, cut down to the lines that have quantities.
	paired, capacities *matrix
	lanes              laneList
	ends               [2]*laneEnd
	fields             []field
	// firstDestination is the index that lanes give to it.
	firstDestination int
	// placed has the tables that gave coordinates.
	placed []*table
}

func (f *finder) newBuilder(c *candidate) *builder {
	b := &builder{finder: f, Draft: intake.Draft{Settings: f.settings}}
	var used []strip
	if c.matrix != nil {
		if used, b.capacities = c.matrix.strips(), f.capacitiesFor(c); b.capacities != nil {
			used = append(used, b.capacities.strips()...)
		}
	}
	if c.lanes != nil {
		b.lanes, used = *c.lanes, append(used, c.table.column(c.lanes.cost), c.table.column(c.lanes.capacity))
	}
	used = append(used, c.joins[supplySide].list.strip, c.joins[demandSide].list.strip)
	for _, t := range f.tables {
		if latitude, longitude, found := t.coordinates(); found {
			used = append(used, t.column(latitude), t.column(longitude))
		}
	}
	b.numbers = numbersIn(used, f.settings.Mark)
	return b
}

// readLines reads all but the lanes.
func (b *builder) readLines(c *candidate) (err error) {
	if err := b.readSettings(c); err != nil {
		return err
	}
	for side, j := range c.joins {
		if _, quantity := intake.Words(sides[side]); j.list.claims[side] < implied {
			b.Notef("The %s was read from %s, which is not labelled so.", quantity, b.address(j.list.over(j.list.entries())))
		}
	}
	switch {
	case c.matrix != nil:
		b.paired, err = b.pairLines(c)
	case c.lanes != nil:
		err = b.readEnds(c)
	default:
		return b.readPlaces(c)
	}
	if err != nil {
		return err
	}
	b.findFields(c)
	return b.attachPlaces(c)
}

// finish reads the lanes.
func (b *builder) finish(ctx context.Context, c *candidate) (problem *solver.Problem, mark number.Mark, err error) {
	switch {
	case c.matrix != nil:
		err = b.readMatrix(ctx, c)
	case c.lanes != nil:
		err = b.readLanes(ctx, c.table)
	default:
		err = b.AddDistances(ctx)
	}
	if err == nil {
		problem, err = b.Finish()
	}
	return problem, b.numbers.Mark(c.table.sheet), err
}

// readSettings takes the name, the sense and the rate.
func (b *builder) readSettings(c *candidate) error {
	isStated := false
	for _, page := range b.pages {
		if page != c.table.page && slices.ContainsFunc(page.tables, (*table).hasMarginRow) {
			continue // they are about another problem
		}
		stated := page.sheet.Stated
		b.Name, b.Sense, isStated = cmp.Or(b.Name, stated.Name), cmp.Or(b.Sense, stated.Sense), isStated || stated.Rate != nil
		if err := b.numbers.ReadRates(page.sheet, &b.Draft); err != nil {
			return err
		}
	}
	b.rate = b.RateInUse().Cost
	switch hasCosts := c.matrix != nil || c.lanes != nil; {
	case b.rate.IsZero() || !hasCosts:
	case c.word.Is(words.Distance) || isStated && !c.word.Is(words.Price) && !c.showsMoney():
		b.multiplies = true
		if err := b.ApplyRate(c.table.sheet.Distances(), c.table.sheet.RangePlace(c.costs())); err != nil {
			return err
		}
	default:
		b.SkipRate()
	}
	return b.inferSense(c)
}

// inferSense maximises only if all that speaks of the sense speaks for that.
func (b *builder) inferSense(c *candidate) error {
	if b.Sense != "" || b.Settings.Sense != "" {
		return nil
	}
	senseWords, model := c.table.page.senseWords, c.table.sheet.Model.Sense
	certain := senseWords&words.Maximize != 0 || model == solver.Maximize || c.word.Exactly(words.Profit)
	against := senseWords&words.Minimize != 0 || model == solver.Minimize || c.word.Is(words.Cost|words.Distance)
	switch {
	case certain && !against:
		b.Sense = solver.Maximize
		b.Notef("The numbers were read as profits, to be maximised.")
	case certain || c.word.Is(words.Profit) && !against:
		return intake.Place{File: c.table.sheet.File}.UnclearSense()
	}
	return nil
}
