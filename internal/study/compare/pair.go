package compare

// Verdict is what the evidence says of one variant against another.
type Verdict string

// The verdicts.
const (
	Better  Verdict = "better"
	Worse   Verdict = "worse"
	Same    Verdict = "same" // equal totals on every problem, or equal gaps between criteria
	Unclear Verdict = "unclear"
)

// Pair sets a chosen variant against another, on the scored problems for which both
// gave a plan. Under different criteria, the smaller gap wins, and there is no improvement.
//
// A brought-in variant could leave out its worst plans. So it also loses wherever only the other
// has a plan, and after any such forfeit the verdict is not in its favour.
type Pair struct {
	Chosen   int `json:"chosen"`
	Other    int `json:"other"`
	Wins     int `json:"wins"`
	Ties     int `json:"ties"`
	Losses   int `json:"losses"`
	Forfeits int `json:"forfeits,omitempty" doc:"Those of the wins and losses in which a brought-in method had no plan"`

	MeanImprovement Figure `json:"mean_improvement" nullable:"true" doc:"The mean of (other - chosen) / other"`
	Improvements    int    `json:"improvements" doc:"Problems that mean_improvement covers"`

	Lead     Figure  `json:"lead" nullable:"true" doc:"The mean of the other's gap less the chosen one's"`
	LeadLow  Figure  `json:"lead_low" nullable:"true" doc:"The lower end of the lead's 95% confidence interval"`
	LeadHigh Figure  `json:"lead_high" nullable:"true" doc:"Its upper end"`
	P        Figure  `json:"p" nullable:"true" doc:"The two-sided p-value of Wilcoxon's signed-rank test on the gaps"`
	Verdict  Verdict `json:"verdict" enum:"better,worse,same,unclear"`
}

// Pair compares two variants.
func (s *Scores) Pair(chosen, other int) Pair {
	pair := Pair{Chosen: chosen, Other: other}
	var leads, improvements []float64
	var chosenForfeits, otherForfeits int
	for i := range s.scored {
		p := &s.scored[i]
		a, b := p.Outcomes[chosen], p.Outcomes[other]
		if !a.HasPlan() || !b.HasPlan() {
			chosenForfeits += one(b.HasPlan() && s.Variants[chosen].BroughtIn)
			otherForfeits += one(a.HasPlan() && s.Variants[other].BroughtIn)
			continue
		}
		order := p.order(chosen, other)
		pair.Wins += one(order < 0)
		pair.Ties += one(order == 0)
		pair.Losses += one(order > 0)
		if improvement := p.Improvement(chosen, other); improvement.Known() {
			improvements = append(improvements, float64(improvement))
		}
		if !p.gapless {
			leads = append(leads, p.lead(chosen, other))
		}
	}
	pair.Wins, pair.Losses, pair.Forfeits = pair.Wins+otherForfeits, pair.Losses+chosenForfeits, chosenForfeits+otherForfeits
	pair.MeanImprovement, pair.Improvements = mean(improvements), len(improvements)
	pair.Lead = mean(leads)
	pair.LeadLow, pair.LeadHigh = meanInterval(leads)

	var lean float64
	pair.P, lean = signedRank(leads)
	// The test is about the typical problem and the interval about the mean. With
	// skewed gaps they can disagree, and then neither variant is clearly better.
	significant := float64(pair.P) < s.Threshold()
	switch {
	case pair.Ties > 0 && pair.Wins+pair.Losses == 0:
		pair.Verdict = Same
	case significant && lean > 0 && pair.LeadLow > 0 && chosenForfeits == 0:
		pair.Verdict = Better
	case significant && lean < 0 && pair.LeadHigh < 0 && otherForfeits == 0:
		pair.Verdict = Worse
	default:
		pair.Verdict = Unclear
	}
	return pair
}

// Threshold returns the p-value under which a difference is clear. It is divided
// among a contender's rivals (Bonferroni's correction), or a large grid would yield
// a clear winner by chance.
func (s *Scores) Threshold() float64 { return Significance / float64(max(1, s.rivals)) }
