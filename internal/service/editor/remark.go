package editor

import "fmt"

// Remark is something that the person editing must look at before saving.
type Remark struct {
	Field   Field
	Message string
	// Theirs is what someone else saved in the field, if the remark is about that.
	Theirs *string
}

// Field is one place where text is typed. An index that does not apply to its kind is 0.
type Field struct {
	Kind     Kind
	Row, Col int
}

// Place returns the field of the coordinates that go with a line's name.
func (f Field) Place() Field {
	f.Kind += "-place"
	return f
}

// Kind is what a field holds.
type Kind string

// The kinds in a grid. A network's are those of its columns.
const (
	SourceName      Kind = "source"
	DestinationName Kind = "destination"
	Supply          Kind = "supply"
	Demand          Kind = "demand"
	Cost            Kind = "cost"
	Capacity        Kind = "capacity"
)

// mistakeList collects the remarks of a check.
type mistakeList struct{ mistakes []Remark }

func (l *mistakeList) fail(field Field, message string, args ...any) {
	l.mistakes = append(l.mistakes, Remark{Field: field, Message: fmt.Sprintf(message, args...)})
}
