package view

import (
	"net/url"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
)

// Form is what was typed into a form, and what is wrong with it.
type Form struct {
	Values url.Values
	// errors is by field name. The empty name stands for the form as a whole.
	errors map[string]string
}

// NewForm returns a form that shows these values, which may be nil.
func NewForm(values url.Values) *Form {
	if values == nil {
		values = url.Values{}
	}
	return &Form{Values: values, errors: make(map[string]string)}
}

// Get returns a field's value without the space around it.
func (f *Form) Get(name string) string { return strings.TrimSpace(f.Values.Get(name)) }

// Has reports whether a field, such as a group of checkboxes, has this value.
func (f *Form) Has(name, value string) bool { return slices.Contains(f.Values[name], value) }

// Reject puts err beside the named field, or above the form if the name is empty. It
// reports whether it did, which it does for the faults that a user can mend.
func (f *Form) Reject(name string, err error) bool {
	switch code, message := fault.Of(err); code {
	case fault.Invalid, fault.Conflict, fault.TooLarge, fault.Throttled:
		f.errors[name] = asSentence(message)
		return true
	default:
		return false
	}
}

// Rejected reports whether anything is wrong with the form.
func (f *Form) Rejected() bool { return len(f.errors) > 0 }
