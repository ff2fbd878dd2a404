package scenario

import (
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// Words says the changes in a line: "demand × 1.1 everywhere; Reno closed".
func (cs Changes) Words(sense solver.Sense) string {
	if len(cs) == 0 {
		return "no change"
	}
	words := make([]string, len(cs))
	for k, c := range cs {
		words[k] = c.Words(sense)
	}
	return strings.Join(words, "; ")
}

// Words says a change that has passed [Changes.Check].
func (c Change) Words(sense solver.Sense) string {
	switch {
	case c.Field == Open && c.Cost != nil:
		return c.Subject(sense) + " opened at " + numfmt.Number(*c.Cost)
	case c.Field == Open && c.flag():
		return c.Subject(sense) + " not closed"
	case c.Field == Open:
		return c.Subject(sense) + " closed"
	case c.Field == SingleSource && c.flag():
		return c.Subject(sense)
	case c.Field == SingleSource, c.Set != nil && *c.Set == Value{}:
		return "no " + c.Subject(sense)
	}
	return strings.TrimSpace(c.Field.Noun(sense) + " " + c.operation() + " " + c.where())
}

// Subject says what the change is about, without its amount: "demand at Reno".
func (c Change) Subject(sense solver.Sense) string {
	switch {
	case c.Field != Open:
		return strings.TrimSpace(c.Field.Noun(sense) + " " + c.where())
	case c.Site != "":
		return c.Site
	case c.From != "" && c.To != "":
		return "lane " + c.where()
	default:
		return "every lane " + c.where()
	}
}

func (c Change) operation() string {
	switch {
	case c.Times != nil:
		return "× " + numfmt.Number(*c.Times)
	case c.Plus != nil && c.Plus.Sign() < 0:
		return "− " + numfmt.Number(c.Plus.Neg())
	case c.Plus != nil:
		return "+ " + numfmt.Number(*c.Plus)
	case c.setsUncertain():
		return "set to " + c.Set.Uncertain.String()
	default:
		return "set to " + numfmt.Number(*c.Set.Number)
	}
}

func (c Change) where() string {
	switch {
	case c.Site != "":
		return "at " + c.Site
	case c.Field == MaxOpenSites:
		return ""
	case c.everywhere() && c.On == Sites:
		return "at sites"
	case c.everywhere() && c.On == Lanes:
		return "on lanes"
	case c.everywhere():
		return "everywhere"
	}
	var words []string
	if c.From != "" {
		words = append(words, "from "+c.From)
	}
	if c.To != "" {
		words = append(words, "to "+c.To)
	}
	if c.LaneName != nil && *c.LaneName != "" {
		words = append(words, "by "+*c.LaneName)
	}
	if c.LaneName != nil && *c.LaneName == "" {
		words = append(words, "with no name")
	}
	return strings.Join(words, " ")
}
