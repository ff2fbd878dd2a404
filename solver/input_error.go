package solver

import "fmt"

// InputError is why [Builder.Build] refuses a site or a lane. Its fields let a reader or an
// editor point at the place.
type InputError struct {
	// Site is a position in [Builder.Sites], or -1 if the fault is a lane's.
	Site int
	// Lane has the ends and the name of the lane at fault, if Site is -1.
	Lane Lane
	// Field is the field at fault, by its name in JSON: "minimum", say.
	Field string

	message string
}

func (e *InputError) Error() string { return e.message }

func siteError(position int, site Site, field, cause string) error {
	return &InputError{Site: position, Field: field, message: fmt.Sprintf("site %q: %s", site.Name, cause)}
}

// laneError says what is wrong with a lane, which it names.
func (p *Problem) laneError(lane Lane, field, cause string) error {
	return &InputError{
		Site: -1, Lane: Lane{Source: lane.Source, Destination: lane.Destination, Name: lane.Name},
		Field: field, message: p.describe(lane) + " " + cause,
	}
}

// describe names a lane for an error.
func (p *Problem) describe(lane Lane) string {
	from, to := p.endNames(lane.Source, lane.Destination)
	if lane.Name != "" {
		return fmt.Sprintf("the lane %q from %q to %q", lane.Name, from, to)
	}
	return fmt.Sprintf("the lane from %q to %q", from, to)
}

// route names a lane in a sentence: "Ash → Kew (rail)".
func (p *Problem) route(lane Lane) string {
	from, to := p.endNames(lane.Source, lane.Destination)
	if lane.Name != "" {
		return from + " → " + to + " (" + lane.Name + ")"
	}
	return from + " → " + to
}
