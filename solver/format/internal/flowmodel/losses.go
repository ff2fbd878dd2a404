package flowmodel

import (
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

// Losses says in sentences what a model with one cost for each lane leaves out of a problem.
func Losses(p *solver.Problem) (losses []string) {
	traits := p.Traits()
	if traits.Uncertain {
		losses = append(losses, "This format cannot hold uncertain costs, so each is given by its default rank, the mean of its four corners.")
	}
	if traits.Measures != nil {
		losses = append(losses, "This format holds one number for each lane, so it leaves out "+phrase.Listed(traits.Measures)+".")
	}
	return losses
}
