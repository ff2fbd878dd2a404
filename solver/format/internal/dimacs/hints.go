package dimacs

import (
	"encoding/json"
	"fmt"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
)

const hintPrefix = "c hitchcock {"

// hint is a comment on the whole problem or, if Node is set, on one node.
type hint struct {
	Node  int           `json:"node,omitempty"`
	Side  solver.Side   `json:"side,omitempty"`
	Name  string        `json:"name,omitempty"`
	Place *solver.Place `json:"place,omitempty"`
	Dummy bool          `json:"dummy,omitempty"`

	// Negated says that the costs are negated profits.
	Negated bool `json:"negated,omitempty"`
	// Unlimited is the capacity that stands for none.
	Unlimited *decimal.Decimal `json:"unlimited,omitempty"`
}

func (h hint) appendTo(text []byte) []byte {
	encoded, _ := json.Marshal(h) // no field can fail to encode
	return fmt.Appendf(text, "%s%s\n", hintPrefix, encoded[1:])
}

func (r *reader) readHint(text string) error {
	var h hint
	if json.Unmarshal([]byte("{"+text), &h) != nil || h.Node != 0 && h.Side != solver.Sources && h.Side != solver.Destinations {
		return r.errorf("the comment that describes the problem is damaged")
	}
	name := intake.Clean(h.Name)
	if err := intake.CheckName(name); err != nil {
		return r.errorf("%v", err)
	}
	r.draft.Settings.Memory.HoldText(len(name))
	if h.Node == 0 {
		r.draft.Name, r.unlimited = name, h.Unlimited
		if h.Negated {
			r.draft.Sense = solver.Maximize
		}
		return nil
	}
	id, n, err := r.node(strconv.Itoa(h.Node))
	if err != nil {
		return err
	}
	n.Name, n.Place = name, h.Place
	if h.Dummy {
		r.dummy = id
	}
	return r.place(strconv.Itoa(h.Node), n, h.Side)
}
