package compare

import (
	"fmt"
	"regexp"
	"strconv"
)

// generatorFacts are what a generated problem's name says of it. The name is their one record
// because it goes with the problem into files, so that the command line has them too.
type generatorFacts struct {
	// draws is the family and the size. With the seed, they fix the random numbers.
	draws string
	seed  int64
	// costs are the ends of the cost range, and zero for the family's own.
	costs   [2]int64
	surplus int64
}

var generatedName = regexp.MustCompile(`^(\w+ \d+ x \d+)(?:, costs (\d+) to (\d+))?.*?(?:, (\d+)% more (supply|demand))?, seed (-?\d+)$`)

func (p Problem) generatorFacts() (facts generatorFacts, generated bool) {
	parts := generatedName.FindStringSubmatch(p.Name)
	if parts == nil {
		return facts, false
	}
	number := func(at int) int64 {
		n, _ := strconv.ParseInt(parts[at], 10, 64) // a part that is left out is 0
		return n
	}
	facts = generatorFacts{draws: parts[1], costs: [2]int64{number(2), number(3)}, surplus: number(4), seed: number(6)}
	if parts[5] == "demand" {
		facts.surplus = -facts.surplus
	}
	return facts, true
}

// Draws identifies the random numbers of a generated problem by its name, and is empty for any other.
// Problems that have the same are twins: they differ only in such things as the cost range and the imbalance.
func Draws(name string) string {
	facts, generated := Problem{Name: name}.generatorFacts()
	if !generated {
		return ""
	}
	return fmt.Sprint(facts.draws, ", seed ", facts.seed)
}

// SharedDraws counts the scored problems that have the same [Draws] as another. They are not
// independent, as the tests assume.
func (s *Scores) SharedDraws() (problems int) {
	counts := map[string]int{}
	for i := range s.scored {
		if draws := Draws(s.scored[i].Name); draws != "" {
			counts[draws]++
		}
	}
	for _, count := range counts {
		if count > 1 {
			problems += count
		}
	}
	return problems
}
