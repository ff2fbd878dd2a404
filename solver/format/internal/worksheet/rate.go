package worksheet

import (
	"cmp"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// ReadRates gives a draft the rates that a sheet states.
func (n *Numbers) ReadRates(sheet *Sheet, d *intake.Draft) (err error) {
	if stated := sheet.Stated.Rate; stated != nil && d.Settings.Rate.Cost.IsZero() {
		if d.FileRate, err = n.readRate(sheet, stated); err != nil {
			return err
		}
	}
	if stated := sheet.Stated.NewLaneRate; stated != nil {
		rate, err := n.readRate(sheet, stated)
		if rate.Per != "" {
			d.Rate = &rate
		}
		return err
	}
	return nil
}

func (n *Numbers) readRate(sheet *Sheet, stated *Taken) (rate solver.Rate, err error) {
	rate.Per, _ = words.LengthIn(stated.Label)
	rate.Cost, err = n.ReadCell(sheet, stated.Cell, stated.At)
	// The rate may be the only number with a mark, and it is no longer in the sheet to show the format's habit.
	if err != nil && n.Mark(sheet) == "" && sheet.PointUsual && strings.Contains(sheet.Text(stated.Cell), ".") {
		if cost, valid := sheet.Spelling(stated.Cell).Under(number.Point); valid {
			rate.Cost, err = cost, nil
		}
	}
	return rate, err
}

// Distances returns what the sheet's name and headings say of the distances in it.
func (s *Sheet) Distances() (said intake.Distances) {
	heed := func(text string) {
		if !words.HeadsDistances(text) {
			return
		}
		length, other := words.LengthIn(text)
		said.Other = said.Other || other || length != "" && said.In != "" && length != said.In
		said.In = cmp.Or(said.In, length)
	}
	heed(s.Name)
	for _, cell := range s.Texts() {
		if s.Word(cell).Is(words.Distance) {
			heed(s.Text(cell))
		}
	}
	return said
}
