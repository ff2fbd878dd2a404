package branch

import (
	"cmp"
	"math"
	"slices"
)

// opening chooses which undecided sites the relaxation opens. Their limits must cover the required
// demand, and only so many may open. It meets each of these two rules alone, and takes the dearer choice.
type opening struct {
	options []option
	// needed is the demand to cover, in the coarse units of the options' weights.
	needed  int
	mayOpen int

	cheapest []float64 // by weight covered
	chosen   []bool    // by option and weight covered
	order    []int32
}

// option is an undecided site. Its value includes its fixed cost.
type option struct {
	part   int32
	weight int
	value  float64
	open   bool
}

// coverSteps is about the most units in which the demand to cover is counted.
const coverSteps = 400

// prepare reports whether enough can still be opened.
func (o *opening) prepare(r *relaxation) bool {
	o.options, o.mayOpen = o.options[:0], r.mayOpen
	var limits []int64
	var unit int64
	for k, p := range r.parts {
		if !p.undecided {
			continue
		}
		limit := int64(0)
		if s := r.sites[p.site]; s.covers {
			limit = min(r.arcs[s.through].Most, r.uncovered)
		}
		o.options, limits, unit = append(o.options, option{part: int32(k)}), append(limits, limit), gcd(unit, limit)
	}
	// Rounding the limits up can only let more choices pass.
	unit = max(unit, r.uncovered/coverSteps, 1)
	o.needed = int((r.uncovered + unit - 1) / unit)
	for k, limit := range limits {
		o.options[k].weight = int((limit + unit - 1) / unit)
	}

	slices.Sort(limits)
	left := r.uncovered
	for _, limit := range limits[max(len(limits)-o.mayOpen, 0):] {
		left = max(left-limit, 0)
	}
	return left == 0
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// solve opens parts by their last values, and returns what they add.
func (o *opening) solve(r *relaxation) float64 {
	for k := range o.options {
		p := &r.parts[o.options[k].part]
		o.options[k].value = p.value + r.arcs[r.sites[p.site].through].charge - p.credit
	}
	value := o.choose(o.options, o.needed, o.mayOpen)
	for _, option := range o.options {
		r.parts[option.part].open = option.open
	}
	return value
}

// forcing returns what solve would if one option were made to open or to close.
func (o *opening) forcing(k int, opened bool) float64 {
	others := slices.Delete(slices.Clone(o.options), k, k+1)
	if !opened {
		return o.choose(others, o.needed, o.mayOpen)
	}
	return o.options[k].value + o.choose(others, o.needed-o.options[k].weight, o.mayOpen-1)
}

func (o *opening) choose(options []option, needed, mayOpen int) float64 {
	value, count := o.cover(options, needed), 0
	for _, option := range options {
		if option.open {
			count++
		}
	}
	if count <= mayOpen {
		return value
	}
	o.order = o.order[:0]
	for k, option := range options {
		if option.value < 0 {
			o.order = append(o.order, int32(k))
		}
	}
	slices.SortStableFunc(o.order, func(a, b int32) int { return cmp.Compare(options[a].value, options[b].value) })
	best, limited := o.order[:min(mayOpen, len(o.order))], 0.0
	for _, k := range best {
		limited += options[k].value
	}
	if limited < value {
		return value
	}
	for k := range options {
		options[k].open = false
	}
	for _, k := range best {
		options[k].open = true
	}
	return limited
}

// cover opens the options that gain, and the cheapest others that make up the needed weight.
func (o *opening) cover(options []option, needed int) (value float64) {
	for k := range options {
		if options[k].open = options[k].value < 0; options[k].open {
			value, needed = value+options[k].value, needed-options[k].weight
		}
	}
	if needed <= 0 {
		return value
	}
	width := needed + 1
	o.cheapest, o.chosen = cleared(o.cheapest, width), cleared(o.chosen, width*len(options))
	for weight := 1; weight < width; weight++ {
		o.cheapest[weight] = math.Inf(1)
	}
	for k, option := range options {
		for weight := needed; weight > 0 && !option.open && option.value < o.cheapest[weight]; weight-- {
			if with := option.value + o.cheapest[max(weight-option.weight, 0)]; with < o.cheapest[weight] {
				o.cheapest[weight], o.chosen[k*width+weight] = with, true
			}
		}
	}
	for k, left := len(options)-1, needed; k >= 0 && left > 0; k-- {
		if o.chosen[k*width+left] {
			options[k].open, left = true, left-options[k].weight
		}
	}
	return value + o.cheapest[needed]
}
