// Package flowdiagram lays a network's plan out as a layered flow diagram, for sites that have no
// places: sources on the left, destinations on the right, and bands as wide as their quantities.
//
// It takes the steps of Sugiyama, Tagawa and Toda, a file for each: sites get layers, a large
// network is summarised, each layer is ordered for few crossings, and all is given coordinates.
package flowdiagram

import (
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Diagram is one layout, drawn twice.
type Diagram struct {
	Wide, Narrow Drawing
	// Merged says that some nodes stand for several sites.
	Merged bool
	// Omitted counts the shipments that have no band: the smallest of too many, and those within a layer.
	Omitted int
}

// Drawing is ready to draw, in a box of Width by Height.
type Drawing struct {
	Width, Height float64
	Nodes         []Node
	Bands         []Band
}

// Box is a rectangle, from its top left.
type Box struct{ X, Y, Width, Height float64 }

// Node is a site, or several.
type Node struct {
	// Role is that of its sites, or Hub if they differ.
	Role solver.Role
	// Bar is as tall as the bands on its fuller side, and Unmet lies below it. Either may have no height.
	Bar, Unmet Box
	// Idle says that nothing arrives or leaves, and that nothing is lacking.
	Idle bool
	// Name may be cut short, but Caption has it in full.
	Name, Load Label
	Caption    string
}

// Band is a shipment, or several.
type Band struct {
	// Outline is an SVG path.
	Outline string
	// Backward says that the goods travel from right to left, to close a cycle.
	Backward bool
	// Label has no text if there is no room for it.
	Label   Label
	Caption string
}

// Label is a line of text, with its baseline at Y.
type Label struct {
	Text string
	X, Y float64
	// Anchor is SVG's text-anchor.
	Anchor string
}

// New lays out a network's plan. It returns nil if nothing is shipped.
func New(result *solver.Result) *Diagram {
	if len(result.Shipments) == 0 {
		return nil
	}
	g := summarise(result, layersOf(result))
	g.addWaypoints()
	g.order()
	return &Diagram{Wide: g.draw(wideFrame), Narrow: g.draw(narrowFrame), Merged: g.merged, Omitted: g.omitted}
}

// graph is the diagram without its coordinates.
type graph struct {
	layers [][]*vertex
	links  []*link
	// unit is the largest quantity, so that shares of it are within a float's range.
	unit    decimal.Decimal
	merged  bool
	omitted int
}

// vertex is a node or, if it has no sites, a waypoint at which a band crosses a layer.
type vertex struct {
	sites []*solver.SiteUse
	// size is what passes its sites, with unmet, which is what they lack.
	size, unmet         decimal.Decimal
	name, load, caption string
	layer               int
	// left and right are the segments on its two sides.
	left, right []*segment
	// position is its index in its layer.
	position int
}

// link is a band without its coordinates.
type link struct {
	from, to  *vertex
	shipments []*solver.Shipment
	quantity  decimal.Decimal
	// segments run from left to right, whichever way the goods do.
	segments []*segment
}

// segment is the part of a link between two neighbouring layers.
type segment struct {
	left, right *vertex
	// weight is the link's quantity, as a share of the graph's unit.
	weight float64
}
