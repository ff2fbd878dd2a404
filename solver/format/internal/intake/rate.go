package intake

import (
	"cmp"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// TwoRates is the cause of refusing a rate per km beside one per mile.
const TwoRates = "there is both a rate per km and a rate per mile: give one of them"

// RateOption returns the option for a rate per a length, which may be unknown.
func RateOption(per solver.Length) string {
	if per == solver.Mile {
		return OptionRatePerMile
	}
	return OptionRatePerKm
}

// RateInUse returns the settings' rate, or else the file's. Its cost is 0 if there is neither.
func (d *Draft) RateInUse() solver.Rate {
	if d.Settings.Rate.Cost.IsZero() {
		return d.FileRate
	}
	return d.Settings.Rate
}

// Distances is what a sheet's headings say of the distances in it.
type Distances struct {
	// In is empty if they name no length.
	In solver.Length
	// Other is set if they name two, or another than the kilometre and the mile.
	Other bool
}

// ApplyRate records that a table's distances are multiplied by the rate, and refuses a rate for another length.
func (d *Draft) ApplyRate(table Distances, at Place) error {
	rate := d.RateInUse()
	d.Notef("Each cost is the table's distance times %v.", rate.Cost)
	switch {
	case table.Other || rate.Per == "":
		return nil
	case table.In == "" || table.In == rate.Per:
	case rate.Per == solver.Kilometre && !d.Settings.Rate.Cost.IsZero():
		// Programs give this option for tables in miles too, as it was once the only one.
		rate.Per = solver.Mile
		d.Notef("The distances are in miles, so the rate was taken as one per mile.")
	default:
		return at.Errorf("the rate is per %s, but the distances need one per %s, and numbers are never converted", rate.Per, table.In).
			SettledBy(RateOption(table.In))
	}
	d.tableRate = &rate
	return nil
}

// SkipRate notes that the rate was not needed.
func (d *Draft) SkipRate() {
	d.Notef("The rate per %s was not used, as the table has costs.", cmp.Or(d.RateInUse().Per, "unit of distance"))
}
