// Package editor is a problem as people edit it: typed text that can be checked,
// compared with an earlier state, and merged with someone else's edit of that state.
// A plain table is a [Grid], and a problem with sites is a [Network].
//
// A problem of any size is edited a few rows of a [List] at a time, with the same checks and sentences.
package editor

import (
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// Content is a problem as text. One of its fields is set.
type Content struct {
	Grid    *Grid
	Network *Network
}

// Of returns a problem's content, in standard form. The keys are those that [Content.Keys]
// gave when it was saved, or none if it did not come from the editor.
func Of(p *solver.Problem, keys []string) Content {
	if p.Traits().Sites {
		return Content{Network: new(networkOf(p, keys))}
	}
	return Content{Grid: new(gridOf(p, keys))}
}

// Check returns the content in its standard form, or mistakes in it.
func (c Content) Check() (Content, []Remark) {
	if c.Network != nil {
		n, mistakes := c.Network.Check()
		return Content{Network: &n}, mistakes
	}
	g, mistakes := c.Grid.Check()
	return Content{Grid: &g}, mistakes
}

// Build returns the problem of content in standard form.
func (c Content) Build() (*solver.Problem, error) {
	if c.Network != nil {
		return c.Network.Problem()
	}
	return c.Grid.Problem()
}

// Keys returns what follows the lines or the sites through renaming.
func (c Content) Keys() []string {
	if c.Network != nil {
		return c.Network.Keys()
	}
	return c.Grid.Keys()
}

// Rate returns the content's rate, or nil.
func (c Content) Rate() *solver.Rate {
	if c.Network != nil {
		return c.Network.Rate
	}
	return c.Grid.Rate
}

// Measures names the lanes' further numbers.
func (c Content) Measures() []string {
	if c.Network != nil {
		return c.Network.Measures
	}
	return c.Grid.Measures
}

// WithRate returns the content with another rate, and no cost changed.
func (c Content) WithRate(rate *solver.Rate) Content {
	if c.Network != nil {
		c.Network = new(*c.Network)
		c.Network.Rate = rate
	} else {
		c.Grid = new(*c.Grid)
		c.Grid.Rate = rate
	}
	return c
}

// Empty reports whether nothing is typed in the content.
func (c Content) Empty() bool {
	if n := c.Network; n != nil {
		sites, _ := filledRows(n.Sites, SiteColumns)
		lanes, _ := filledRows(n.Lanes, LaneColumns(n.Measures))
		return len(sites)+len(lanes) == 0 && n.MaxOpenSites == ""
	}
	rows, cols := c.Grid.blankLines()
	return !slices.Contains(rows, false) && !slices.Contains(cols, false)
}

// AsNetwork returns content in standard form as sites and lanes.
func (c Content) AsNetwork() Network {
	if c.Network != nil {
		return *c.Network
	}
	return c.Grid.Network()
}

const turnedIntoNetwork = "Turned the table into sites and lanes."

// maxChanges is how many sentences a revision's history keeps.
const maxChanges = 200

// Changes says how content in standard form differs from an earlier state, in a
// sentence for each change. Equal contents have none.
func Changes(before, after Content) []string {
	var changes []string
	switch {
	case before.Grid != nil && after.Grid != nil:
		changes = gridChanges(*before.Grid, *after.Grid)
	case before.Grid != nil:
		changes = append([]string{turnedIntoNetwork}, networkChanges(before.AsNetwork(), *after.Network)...)
	case after.Grid != nil:
		changes = append([]string{"Turned the sites and lanes into a plain table."}, networkChanges(*before.Network, after.AsNetwork())...)
	default:
		changes = networkChanges(*before.Network, *after.Network)
	}
	return shortened(changes)
}

func shortened(changes []string) []string {
	if len(changes) > maxChanges {
		return append(changes[:maxChanges-1], fmt.Sprintf("Made %s more changes.", numfmt.Int(len(changes)-maxChanges+1)))
	}
	return changes
}

// Merge combines two edits of one base, all in standard form. Where they collide, the
// result has my value and a remark has theirs; what one removed and the other changed is
// kept, with a remark. So nobody's typing is dropped unseen.
//
// The result is a network if any of the three is. It needs a [Content.Check]: two changes
// that are each sound may not be so together.
func Merge(base, mine, theirs Content) (Content, []Remark) {
	if base.Grid != nil && mine.Grid != nil && theirs.Grid != nil {
		g, conflicts := mergeGrids(*base.Grid, *mine.Grid, *theirs.Grid)
		return Content{Grid: &g}, conflicts
	}
	n, conflicts := mergeNetworks(base.AsNetwork(), mine.AsNetwork(), theirs.AsNetwork())
	return Content{Network: &n}, conflicts
}
