package solver

import (
	"fmt"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/globe"
)

// Units say what a problem's numbers count. Either may be empty, and neither has any effect on a solve.
type Units struct {
	// Currency is a sign or a code, such as "€" or "NOK".
	Currency string `json:"currency,omitempty"`
	// Quantity is what supply and demand are counted in, such as "t" or "pallets".
	Quantity string `json:"unit,omitempty"`
}

// Units returns what the problem's numbers count.
func (p *Problem) Units() Units { return p.header.Units }

// InUnits returns the same problem with other units, and no number converted. The two share their memory.
func (p *Problem) InUnits(units Units) *Problem {
	relabelled := *p
	relabelled.header.Units = units
	return &relabelled
}

// Rate is what it costs to carry one unit over one kilometre, or one mile.
type Rate struct {
	Cost decimal.Decimal `json:"cost"`
	Per  Length          `json:"per"`
}

// Length is a unit of distance.
type Length string

// The lengths.
const (
	Kilometre Length = "km"
	Mile      Length = "mile"
)

// Rate returns the rate from which the problem's lanes get their costs, if it has one. It is a
// record for whoever adds a site: a lane may have any cost.
func (p *Problem) Rate() (rate Rate, stated bool) {
	if p.header.Rate == nil {
		return Rate{}, false
	}
	return *p.header.Rate, true
}

// Between returns the cost of a lane along the great circle, whose length is taken to three decimal places.
func (r Rate) Between(from, to Place) decimal.Decimal {
	thousandths := globe.At(from.Latitude, from.Longitude).ThousandthsTo(globe.At(to.Latitude, to.Longitude), r.Per == Mile)
	return decimal.New(thousandths, 3).Mul(r.Cost)
}

func (r *Rate) check() error {
	if r != nil && r.Per != Kilometre && r.Per != Mile {
		return fmt.Errorf("the rate is per %q, but must be per %q or per %q", r.Per, Kilometre, Mile)
	}
	return nil
}
