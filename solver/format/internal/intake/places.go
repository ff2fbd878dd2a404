package intake

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/internal/globe"
)

// NewPlace checks coordinates in degrees.
func NewPlace(latitude, longitude decimal.Decimal, at Place) (*solver.Place, error) {
	place := &solver.Place{Latitude: latitude.Float64(), Longitude: longitude.Float64()}
	if math.Abs(place.Latitude) > 90 || math.Abs(place.Longitude) > 180 {
		return nil, at.Errorf("latitude %v, longitude %v is not on the globe", latitude, longitude)
	}
	return place, nil
}

// AddDistances opens every lane at the rate times its great-circle distance.
func (d *Draft) AddDistances(ctx context.Context) error {
	sources, destinations := d.Ends(solver.Sources), d.Ends(solver.Destinations)
	if len(sources)+len(destinations) < len(d.Sites) {
		return &Error{Cause: "there are hubs but no lanes, and distances give only the lanes from sources to destinations", Incomplete: true}
	}
	if err := d.Settings.CheckTable(Place{}, len(sources), len(destinations)); err != nil {
		return err
	}
	from, sourceErr := d.points(solver.Sources, sources)
	to, destinationErr := d.points(solver.Destinations, destinations)
	if err := cmp.Or(sourceErr, destinationErr); err != nil {
		return err
	}
	rate := d.RateInUse()
	if rate.Cost.IsZero() || rate.Per == "" {
		err := Place{}.Errorf("there are places but no costs, so a rate per km or per mile is needed").SettledBy(OptionRatePerKm)
		err.Incomplete = true
		return err
	}
	inMiles := rate.Per == solver.Mile
	for i, a := range from {
		if err := ctx.Err(); err != nil {
			return err
		}
		for j, b := range to {
			d.AddLane(sources[i], destinations[j], decimal.New(a.ThousandthsTo(b, inMiles), 3).Mul(rate.Cost))
		}
	}
	d.Rate = &rate
	precision := map[solver.Length]string{solver.Kilometre: "the metre", solver.Mile: "a thousandth of a mile"}[rate.Per]
	d.Notef("Each cost is the great-circle distance, to %s, at %v per %s.", precision, rate.Cost, rate.Per)
	return nil
}

func (d *Draft) hasPlaces() bool {
	isPlaced := func(line solver.Line) bool { return line.Place != nil }
	return slices.ContainsFunc(d.Sources, isPlaced) || slices.ContainsFunc(d.Destinations, isPlaced) ||
		slices.ContainsFunc(d.Sites, func(site solver.Site) bool { return site.Place != nil })
}

func (d *Draft) points(side solver.Side, ends []int) ([]globe.Point, error) {
	points := make([]globe.Point, len(ends))
	for i, end := range ends {
		line := d.lineAt(side, end)
		if line.Place == nil {
			return nil, Place{}.Errorf("%s has no latitude and longitude", number.Quote(line.Name))
		}
		points[i] = globe.At(line.Place.Latitude, line.Place.Longitude)
	}
	return points, nil
}
