package report

import "github.com/hitchcock-solver/hitchcock/internal/study/compare"

// Digest is a report's answer and statistics, for programs. Gaps and improvements
// are fractions, and variants are named by their positions.
type Digest struct {
	Answer     Answer            `json:"answer"`
	Caveats    []string          `json:"caveats,omitempty"`
	Variants   []compare.Variant `json:"variants" doc:"All of the experiment's, shown or not, since positions refer to these."`
	Coverage   compare.Coverage  `json:"coverage"`
	Ranking    []compare.Summary `json:"ranking" doc:"Best first."`
	References []compare.Summary `json:"references" doc:"The exact methods that are not ranked."`
	Pairs      []compare.Pair    `json:"pairs,omitempty"`
	Split      compare.Split     `json:"split,omitempty"`
	Groups     []GroupDigest     `json:"groups,omitempty"`
}

// GroupDigest is the digest of one group, for the variants shown.
type GroupDigest struct {
	Name     string            `json:"name"`
	Answer   Answer            `json:"answer"`
	Coverage compare.Coverage  `json:"coverage"`
	Shown    []compare.Summary `json:"shown"`
}

// Digest returns the report's digest.
func (r *Report) Digest() Digest {
	d := Digest{
		Answer: r.Answer(), Caveats: r.Caveats(), Variants: r.Variants, Coverage: r.Coverage,
		Ranking: r.Ranking, References: r.Yardsticks, Split: r.Split,
	}
	for _, pair := range r.matchups() {
		d.Pairs = append(d.Pairs, r.Pair(pair[0], pair[1]))
	}
	for _, part := range r.Parts() {
		group := GroupDigest{Name: part.Name, Answer: part.Answer(), Coverage: part.Coverage}
		for _, v := range r.Shown {
			group.Shown = append(group.Shown, part.Summary(v))
		}
		d.Groups = append(d.Groups, group)
	}
	return d
}
