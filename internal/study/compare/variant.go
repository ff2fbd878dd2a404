package compare

import "github.com/hitchcock-solver/hitchcock/solver"

// Reference is the position of the first reference: the variant that finds each problem's
// optimum, or searches for it. A comparison has a further one for each further criterion.
const Reference = 0

// Variant is a method with all its parameters. Experiments store these.
type Variant struct {
	Name string `json:"name"`
	// Method is the id of one of ours, or the sender's name for one that is BroughtIn.
	Method string        `json:"method"`
	Params solver.Params `json:"params"`
	Exact  bool          `json:"exact,omitempty"`
	// BroughtIn marks a method whose plans come from elsewhere. Its times are its sender's
	// or, on the command line, those of a whole program.
	BroughtIn bool `json:"brought_in,omitempty"`
	// Reference is the position of the variant that finds the optimum under this one's
	// criterion. A reference has its own position.
	Reference int `json:"reference,omitempty"`
	// Single says that it was asked for by itself, whether or not a grid has it too.
	Single bool `json:"single,omitempty"`
	// Swept names the parameters that vary in the grid that it belongs to.
	Swept []string `json:"swept,omitempty"`
	// Finisher is the position of the variant that runs MODI from this one's plan,
	// or 0 if there is none.
	Finisher int `json:"finisher,omitempty"`
	// Auxiliary marks a variant that runs only as another's finisher.
	Auxiliary bool `json:"auxiliary,omitempty"`
	// From is the position of the brought-in variant whose plan this finisher begins from, or 0.
	From int `json:"from,omitempty"`
}

// IsReference reports whether the variant is the reference of its criterion.
func (v Variant) IsReference() bool { return v.Method == solver.DefaultMethod }
