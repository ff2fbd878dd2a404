package experiments

import (
	"cmp"
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
)

// Recipe describes a generated set, which has a problem for every combination of its lists.
// An empty list stands for the Spec's own value.
type Recipe struct {
	generate.Spec
	Sizes      []Dimensions
	CostRanges []generate.CostRange
	Surpluses  []int
	// Without Seeds, there are Count of them, from the Spec's up.
	Seeds []int64
	Count int
}

// Dimensions are a generated problem's size.
type Dimensions struct {
	Sources      int `json:"sources"`
	Destinations int `json:"destinations"`
}

func (d Dimensions) String() string { return numfmt.Size(d.Sources, d.Destinations) }

// specs returns every combination, with the seed changing fastest.
func (r Recipe) specs() ([]generate.Spec, error) {
	seeds, err := r.seeds()
	if err == nil {
		err = cmp.Or(checkLevels("sizes", r.Sizes, compare.MostLevels), checkLevels("cost ranges", r.CostRanges, compare.MostLevels),
			checkLevels("spare supplies", r.Surpluses, compare.MostLevels), checkLevels("seeds", seeds, maxGeneratedProblems))
	}
	if err != nil {
		return nil, err
	}
	sizes, ranges, surpluses := orOnly(r.Sizes, Dimensions{r.Sources, r.Destinations}), orOnly(r.CostRanges, r.Costs), orOnly(r.Surpluses, r.Surplus)
	if kinds := len(sizes) * len(ranges) * len(surpluses); kinds*len(seeds) > maxGeneratedProblems {
		return nil, fault.New(fault.Invalid, "%s with %s each make %s problems, but at most %s are generated at once",
			numfmt.Count(kinds, "combination"), numfmt.Count(len(seeds), "seed"), numfmt.Int(kinds*len(seeds)), numfmt.Int(maxGeneratedProblems))
	}
	var specs []generate.Spec
	spec := r.Spec
	for _, size := range sizes {
		spec.Sources, spec.Destinations = size.Sources, size.Destinations
		for _, spec.Costs = range ranges {
			for _, spec.Surplus = range surpluses {
				for _, spec.Seed = range seeds {
					specs = append(specs, spec)
				}
			}
		}
	}
	return specs, nil
}

func (r Recipe) seeds() ([]int64, error) {
	switch {
	case len(r.Seeds) > 0:
		return r.Seeds, nil
	case r.Count < 1 || r.Count > maxGeneratedProblems:
		return nil, fault.New(fault.Invalid, "the number of problems is %d, but must be from 1 to %s", r.Count, numfmt.Int(maxGeneratedProblems))
	case r.Seed > math.MaxInt64-int64(r.Count):
		return nil, fault.New(fault.Invalid, "the seed is too large to count up from")
	}
	seeds := make([]int64, r.Count)
	for i := range seeds {
		seeds[i] = r.Seed + int64(i)
	}
	return seeds, nil
}

func orOnly[T any](list []T, only T) []T {
	if len(list) == 0 {
		return []T{only}
	}
	return list
}

// checkLevels refuses a repeat, since the same problem would then count twice in every test.
func checkLevels[T comparable](what string, levels []T, most int) error {
	if len(levels) > most {
		return fault.New(fault.Invalid, "that is %s %s, but a set takes at most %s at once", numfmt.Int(len(levels)), what, numfmt.Int(most))
	}
	for i, level := range levels {
		if slices.Contains(levels[:i], level) {
			return fault.New(fault.Invalid, "the %s have %v twice", what, level)
		}
	}
	return nil
}

// setName keeps networks out of the set of plain tables of the same size.
func (r Recipe) setName() string {
	size := orOnly(r.Sizes, Dimensions{r.Sources, r.Destinations})[0]
	name := r.Family + " " + numfmt.NetworkSize(size.Sources, size.Destinations, r.Hubs)
	if len(r.Sizes) > 1 {
		name += " and " + numfmt.Count(len(r.Sizes)-1, "other size")
	}
	if len(r.CostRanges) == 1 {
		name += ", costs " + r.CostRanges[0].String()
	} else if len(r.CostRanges) > 1 {
		name += ", " + numfmt.Count(len(r.CostRanges), "cost range")
	}
	if len(r.Surpluses) > 1 {
		name += ", " + numfmt.Count(len(r.Surpluses), "imbalance")
	}
	if r.FixedCosts != "" {
		name += ", fixed costs on " + string(r.FixedCosts)
	}
	if r.SingleSource {
		name += ", single sourcing"
	}
	return name
}

// listItems returns the items of a typed list, which commas or semicolons part.
func listItems(text string) (items []string) {
	for item := range strings.SplitSeq(strings.ReplaceAll(text, ";", ","), ",") {
		if item = strings.TrimSpace(item); item != "" {
			items = append(items, item)
		}
	}
	return items
}

var sizeText = regexp.MustCompile(`^(\d{1,9})\s*[xX×*]\s*(\d{1,9})$`)

// ParseSizes reads a list such as "10 x 20, 50 x 100".
func ParseSizes(text string) (sizes []Dimensions, err error) {
	for _, item := range listItems(text) {
		numbers := sizeText.FindStringSubmatch(item)
		if numbers == nil {
			return nil, fault.New(fault.Invalid, "%.40q is not a size in sources and destinations, such as 10 x 1000", item)
		}
		sources, _ := strconv.Atoi(numbers[1]) // nine digits fit
		destinations, _ := strconv.Atoi(numbers[2])
		sizes = append(sizes, Dimensions{sources, destinations})
	}
	return sizes, nil
}

// ParseCostRanges reads a list such as "1 to 20, 1 to 1000".
func ParseCostRanges(text string) ([]generate.CostRange, error) {
	items := listItems(text)
	ranges := make([]generate.CostRange, len(items))
	for i, item := range items {
		if err := ranges[i].UnmarshalText([]byte(item)); err != nil {
			return nil, fault.Mark(fault.Invalid, err)
		}
	}
	return ranges, nil
}

var (
	spanWithoutStep = regexp.MustCompile(`(?i)^-?\d+\s*(\bto\b|\.\.)\s*-?\d+$`)
	// thousands is what is left of 1,000 once its comma has parted the list.
	thousands = regexp.MustCompile(`^0\d\d\b`)
)

// ParseWholeNumbers reads a list such as "-20, 0, 50", whose items may be ranges: "1 to 30", or "0 to 100 by 25".
func ParseWholeNumbers[N int | int64](text string) (numbers []N, err error) {
	items := listItems(text)
	for i, item := range items {
		if thousands.MatchString(item) {
			return nil, fault.New(fault.Invalid, "commas part this list, so write thousands without them")
		}
		if spanWithoutStep.MatchString(item) {
			items[i] += " by 1"
		}
	}
	if len(items) == 0 {
		return nil, nil
	}
	values, err := compare.Values(strings.Join(items, ","))
	if errors.Is(err, compare.ErrTooManyVariants) {
		return nil, fault.New(fault.Invalid, "that is too many numbers, since at most %s problems are generated at once", numfmt.Int(maxGeneratedProblems))
	}
	if err != nil {
		return nil, fault.Mark(fault.Invalid, err)
	}
	for _, value := range values {
		number, err := strconv.ParseInt(value, 10, 64)
		if err != nil {
			return nil, fault.New(fault.Invalid, "%.40q is not a whole number, or a range such as 1 to 30", value)
		}
		numbers = append(numbers, N(number))
	}
	return numbers, nil
}
