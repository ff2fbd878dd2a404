package problems

import (
	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/service/editor"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

// The most rows that the editor saves as sites and lanes: those of its largest table.
const (
	MaxEditedSites = 2 * store.SmallSide
	MaxEditedLanes = store.SmallCells
)

var (
	errTableTooLarge = fault.New(fault.TooLarge,
		"the editor takes up to %s cells and %d lines a side; a larger problem is changed in its lists of sites and lanes",
		numfmt.Int(store.SmallCells), store.SmallSide)
	errNetworkTooLarge = fault.New(fault.TooLarge,
		"this network is too large for the editor; a large problem is changed in its lists of sites and lanes")
)

// CheckEditable refuses a revision that the editor does not open.
func CheckEditable(s store.Summary) error {
	switch {
	case s.Small():
		return nil
	case s.Traits.Sites:
		return errNetworkTooLarge
	default:
		return errTableTooLarge
	}
}

// CheckGridSize refuses a size of table that the editor does not take.
func CheckGridSize(sources, destinations int) error {
	return CheckEditable(store.Summary{Sources: sources, Destinations: destinations})
}

// CheckNetworkSize refuses a size of network that the editor does not take.
func CheckNetworkSize(sites, lanes int) error {
	if sites > MaxEditedSites || lanes > MaxEditedLanes {
		return errNetworkTooLarge
	}
	return nil
}

// AsNetwork returns the edit as sites and lanes. It returns an [EditError] if it has mistakes,
// since a source whose supply is missing would become a hub.
func (e Edit) AsNetwork() (Edit, error) {
	if e.Grid != nil && e.Empty() {
		e.Content = editor.Content{Network: new(editor.BlankNetwork(e.Grid.Sense))}
		return e, nil
	}
	checked, err := e.checked()
	if err != nil {
		return Edit{}, err
	}
	e.Content = editor.Content{Network: new(checked.AsNetwork())}
	return e, nil
}

// AsTable returns the edit as a plain table, unless something would be lost. It returns an
// [EditError] if it has mistakes.
func (e Edit) AsTable() (Edit, error) {
	if e.Network != nil && e.Empty() {
		e.Content = BlankTable(e.Network.Sense)
		return e, nil
	}
	checked, err := e.checked()
	if err != nil {
		return Edit{}, err
	}
	e.Content, err = tableOf(checked)
	return e, err
}

// BlankTable returns what the editor starts with.
func BlankTable(sense solver.Sense) editor.Content {
	g := editor.Blank(3, 4)
	g.Sense = sense
	return editor.Content{Grid: &g}
}

// tableOf returns content in standard form as a plain table that the editor takes, or else
// as it is, with the reason.
func tableOf(c editor.Content) (editor.Content, error) {
	if c.Grid != nil {
		return c, nil
	}
	g, err := c.Network.Grid()
	if err != nil {
		return c, fault.Mark(fault.Invalid, err)
	}
	if err := CheckGridSize(len(g.Sources), len(g.Destinations)); err != nil {
		return c, err
	}
	return editor.Content{Grid: &g}, nil
}

// simplest returns content in standard form as a plain table, if it can be one.
func simplest(c editor.Content) editor.Content {
	c, _ = tableOf(c)
	return c
}
