// Package named makes a problem of sets and parameters, which have names where a sheet's
// numbers have places. It decides what each one is, whatever syntax it was written in.
//
// A parameter's role comes from the user's options, else from the file's own model, else from
// its name. Its shape must then fit the role. Every parameter is used, recognised or noted, and
// one that may change the answer stops the reading until an option says what it is.
package named

import (
	"fmt"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// Data is what a file states.
type Data struct {
	// Noun is what the syntax calls a parameter.
	Noun   string
	Params []*Param
	Sets   []*Set
	// Model is nil for a file that has only data.
	Model *Model
	// ProfitLine is a line whose comment or title speaks of profits or, if SaysMaximise, of
	// maximising. It is 0 if none does.
	ProfitLine   int
	SaysMaximise bool
	Notes        []string
}

// Key has a label for each index, as far as a [Param] or a [Set] has indices.
type Key [2]string

// Param is a number, a list or a table with a name.
type Param struct {
	Name string
	// Group names the list of records of which this is a field, if it is one.
	Group string
	Line  int
	// Rank counts the indices. Above 2, the entries are not kept.
	Rank    int
	Entries []Entry
	// Length is set for an index that has positions in place of labels. They count from "1".
	Length [2]int
	// Over names the set of each index, if the file does.
	Over    [2]string
	Default *Entry
	// Flaw says why the entries could not be read, as in "has rows of different lengths".
	Flaw string
}

// Entry is one value of a parameter.
type Entry struct {
	Key   Key
	Value decimal.Decimal
	// Text stands in place of a number.
	Text string
}

func (e Entry) isNumber() bool { return e.Text == "" }

// Label returns the entry as the name of a site.
func (e Entry) Label() string {
	if e.Text == "" {
		return e.Value.String()
	}
	return e.Text
}

// Set is a list of labels, or of pairs of them.
type Set struct {
	Name string
	Line int
	// Rank counts the labels in a member. Above 2, only the first two are kept.
	Rank    int
	Members []Key
}

// Model is what a file's objective and constraints say of its parameters.
type Model struct {
	Line  int
	Sense solver.Sense
	// Roles has each parameter that the model uses. A factor of Rate has the empty role.
	Roles map[string]words.Term
	// Rate multiplies the costs.
	Rate decimal.Decimal
	// Turned has the tables whose first index is the destination.
	Turned map[string]bool
	// Lanes names the set of pairs, if there is one. It is turned if Turned has its name.
	Lanes string
	// Supply and Demand say how a site's volume compares with its quantity.
	Supply, Demand Relation
	// Network says that goods may pass through any site, and Whole that shipments are integers.
	Network, Whole bool
}

// Relation is a constraint's sign.
type Relation int

// The relations. Negating one swaps the two sides.
const (
	AtMost Relation = iota - 1
	Equal
	AtLeast
)

func (r Relation) String() string { return [...]string{"<=", "=", ">="}[r-AtMost] }

// FullName returns the name by which messages and options know the parameter.
func (p *Param) FullName() string {
	if p.Group == "" {
		return p.Name
	}
	return p.Group + "." + p.Name
}

// Scalar returns the parameter's value, if it has only one and that is a number.
func (p *Param) Scalar() (decimal.Decimal, bool) {
	if e := p.sole(); e != nil && e.Text == "" {
		return e.Value, true
	}
	return decimal.Decimal{}, false
}

// sole returns the entry of a parameter without indices, or nil.
func (p *Param) sole() *Entry {
	switch {
	case p.Rank > 0:
		return nil
	case len(p.Entries) > 0:
		return &p.Entries[0]
	}
	return p.Default
}

func (p *Param) String() string { return number.Quote(p.FullName()) }

func (p *Param) errorf(format string, args ...any) *intake.Error {
	return intake.Line(p.Line).Errorf(format, args...)
}

// at returns the place of an entry.
func (p *Param) at(key Key) intake.Place {
	within := fmt.Sprintf("line %d, %s", p.Line, p.FullName())
	switch p.Rank {
	case 1:
		within += "[" + key[0] + "]"
	case 2:
		within += "[" + key[0] + ", " + key[1] + "]"
	}
	return intake.Place{Within: within}
}
