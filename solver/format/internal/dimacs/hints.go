package dimacs

import (
	"cmp"
	"encoding/json"
	"fmt"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
)

const hintPrefix = "c hitchcock {"

// hint is a comment on the whole problem or, if Node or Lane is set, on one node or on the next arc.
type hint struct {
	Node  int           `json:"node,omitempty"`
	Side  solver.Side   `json:"side,omitempty"`
	Name  string        `json:"name,omitempty"`
	Place *solver.Place `json:"place,omitempty"`
	Dummy bool          `json:"dummy,omitempty"`
	// Site is without its name and its place.
	Site *solver.Site `json:"site,omitempty"`
	Lane string       `json:"lane,omitempty"`

	// Sites is the number of a network's sites.
	Sites int `json:"sites,omitempty"`
	// Negated says that the costs are negated profits.
	Negated bool `json:"negated,omitempty"`
	// Unlimited is the capacity that stands for none.
	Unlimited *decimal.Decimal `json:"unlimited,omitempty"`
	solver.Units
	Rate *solver.Rate `json:"rate,omitempty"`
}

// hintOn returns the comment on a whole problem, which has so many sites if it is a network.
func hintOn(p *solver.Problem, sites int, unlimited decimal.Decimal) hint {
	h := hint{Name: p.Name(), Sites: sites, Negated: p.Sense() == solver.Maximize, Unlimited: &unlimited, Units: p.Units()}
	if rate, stated := p.Rate(); stated {
		h.Rate = &rate
	}
	return h
}

func (h hint) appendTo(text []byte) []byte {
	encoded, _ := json.Marshal(h) // no field can fail to encode
	return fmt.Appendf(text, "%s%s\n", hintPrefix, encoded[1:])
}

func (r *reader) readHint(text string) error {
	var h hint
	err := json.Unmarshal([]byte("{"+text), &h)
	hasRole := h.Side == solver.Sources || h.Side == solver.Destinations || h.Site != nil
	if err != nil || h.Node != 0 && !hasRole || h.Sites < 0 || h.Sites > r.nodeCount {
		return r.errorf("the comment that describes the problem is damaged")
	}
	name := intake.Clean(cmp.Or(h.Lane, h.Name))
	if err := intake.CheckName(name); err != nil {
		return r.errorf("%v", err)
	}
	r.draft.Settings.Memory.HoldText(len(name))
	if h.Lane != "" {
		r.laneName = name
		return nil
	}
	if h.Node == 0 {
		r.draft.Name, r.unlimited, r.sites = name, h.Unlimited, h.Sites
		r.draft.Units, r.draft.Rate = solver.Units{Currency: intake.Clean(h.Currency), Quantity: intake.Clean(h.Quantity)}, h.Rate
		if h.Negated {
			r.draft.Sense = solver.Maximize
		}
		return nil
	}
	id, n, err := r.node(strconv.Itoa(h.Node))
	if err != nil {
		return err
	}
	n.Name, n.Place, n.site = name, h.Place, h.Site
	if h.Site != nil {
		r.draft.Settings.Memory.HoldSite(h.Site)
	}
	if h.Dummy {
		r.dummy = id
	}
	n.sends, n.receives = n.sends || h.Side == solver.Sources, n.receives || h.Side == solver.Destinations
	return nil
}
