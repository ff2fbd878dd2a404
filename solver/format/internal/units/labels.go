package units

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// topic is what some numbers count.
type topic uint8

const (
	unknownTopic topic = iota
	// price is money for each unit of goods, and lump is money that is paid once.
	price
	lump
	quantity
	otherTopic
)

// measure is a unit of goods. Without a family it goes with any unit of its scale.
type measure struct {
	spelling
	scale scale
}

// unknownGoods is the family of a word that stands where a unit would, but is none that we know.
const unknownGoods = "?"

// said is what some texts say of units.
type said struct {
	currencies []string
	// scalesMoney is set if any money is in thousands, cents or the like.
	scalesMoney bool
	// counted has what quantities are in, and priced what prices are for.
	counted, priced []measure
}

// heading adds what is said right above or beside some numbers.
func (s *said) heading(text string, about topic) {
	for i, c := range clausesOf(text) {
		head, divisors := c.cutAtPer()
		if about == quantity {
			s.count(head, i > 0, func(int) bool { return true })
			if _, _, isKnown := head.goods(nil); i > 0 && !isKnown && head.hasUnknownWord() {
				s.counted = append(s.counted, measure{spelling: spelling{family: unknownGoods}})
			}
		} else {
			s.money(head, divisors, i > 0, about)
		}
	}
}

// title adds what a text says that may be about anything. Each clause goes on with the topic of the last.
func (s *said) title(text string) {
	about := unknownTopic
	for i, c := range clausesOf(text) {
		for _, part := range c.statements() {
			head, divisors := part.cutAtPer()
			about = cmp.Or(head.topic(), about)
			isOnlyPer := len(head) == 0 && len(divisors) > 0 && isUnit(divisors[0].at(0)) // as in "per kg"
			if about == price || about == unknownTopic && (head.scale(i > 0) != "" || isOnlyPer) {
				s.money(head, divisors, i > 0, price)
			}
			if about == quantity || about == unknownTopic {
				s.count(head, i > 0, func(at int) bool {
					return at == 0 && i > 0 || isAny(head.at(at-1), "in en em metric short") || head[:at].scale(false) != ""
				})
			}
		}
	}
}

// statements parts such as "costs in EUR and demand in tons".
func (c clause) statements() []clause {
	at := slices.IndexFunc(c, func(token string) bool { return isAny(token, "and with") })
	if at < 0 || !slices.ContainsFunc(c[:at], isUnit) {
		return []clause{c}
	}
	return append([]clause{c[:at]}, c[at+1:].statements()...)
}

func (c clause) topic() topic {
	w := words.Of(c.String())
	switch {
	case w.Is(words.Cost|words.Profit) || len(c.currencies()) > 0:
		return price
	case w.Is(words.Amount):
		return quantity
	case w.Is(words.Distance | words.Effort):
		return otherTopic
	}
	return unknownTopic
}

// NamesCurrency reports whether a text is such as "$" or "EUR/t".
func NamesCurrency(text string) bool {
	var s said
	s.heading(text, price)
	return len(s.currencies) > 0
}

// currencies passes over such as "Euro pallets" and "Family Dollar".
func (c clause) currencies() (found []string) {
	for i, token := range c {
		currency, next := currencyOf(token), c.at(i+1)
		isSign := strings.ContainsFunc(token, func(r rune) bool { return unicode.Is(unicode.Sc, r) })
		endsPhrase := next == "" || isNumeral(next) || c[i+1:i+2].scale(true) != "" || words.Of(next).Is(words.Cost|words.Profit)
		isInName := isAny(token, "dollar euro yen yuan") && i > 0 && !isAny(c[i-1], "in en em us") && !words.Of(c[i-1]).Known()
		if currency != "" && (isSign || endsPhrase && !isInName) {
			found = append(found, currency)
		}
	}
	return found
}

func (s *said) money(head clause, divisors []clause, isAside bool, about topic) {
	s.currencies = append(s.currencies, head.currencies()...)
	s.scalesMoney = s.scalesMoney || head.scale(isAside) != ""
	for _, divisor := range divisors {
		s.currencies = append(s.currencies, divisor.currencies()...) // as in "cost per ton in EUR"
		unit, several, isKnown := divisor.goods(nil)
		m := measure{unit, divisor.scale(true)}
		s.scalesMoney = s.scalesMoney || about == lump && m.scale != ""
		if isOtherWord := !isKnown && divisor[:min(len(divisor), 1)].hasUnknownWord(); several || isOtherWord {
			m.spelling = spelling{family: unknownGoods}
		}
		if m != (measure{}) && about == price {
			s.priced = append(s.priced, m)
		}
	}
}

// count adds the unit of a quantity, if it stands where one may.
func (s *said) count(head clause, isAside bool, mayStand func(at int) bool) {
	unit, several, _ := head.goods(func(at int, unit spelling) bool {
		isLetter := utf8.RuneCountInString(head[at]) == 1 && head[at][0] < utf8.RuneSelf
		isLoneLetter := at == len(head)-1 && (head[at] == "t" || at == 0)
		return mayStand(at) && !unit.needsPer && (!isLetter || isLoneLetter) && (isAside || !isAny(head[at], homonyms))
	})
	if several {
		unit = spelling{family: unknownGoods}
	}
	if m := (measure{unit, head.scale(isAside)}); m != (measure{}) {
		s.counted = append(s.counted, m)
	}
}

// goods returns the unit that a clause names, of those that pass a test, if there is one.
func (c clause) goods(passes func(at int, unit spelling) bool) (found spelling, several, isKnown bool) {
	for at, token := range c {
		unit, isGoods := goodsOf(token)
		if !isGoods || passes != nil && !passes(at, unit) {
			continue
		}
		several = several || unit.family != "" && found.family != "" && unit.family != found.family
		if isKnown = true; found.family == "" {
			found = unit
		}
	}
	return found, several, isKnown
}

func (c clause) hasUnknownWord() bool {
	return slices.ContainsFunc(c, func(token string) bool {
		return !isNumeral(token) && !words.Of(token).Exact && !isAny(token, "mi wk yr mo") && clause{token}.scale(true) == ""
	})
}

// agree reports whether all the measures may be one.
func agree(measures ...[]measure) bool {
	all, family := slices.Concat(measures...), ""
	for _, m := range all {
		if family = cmp.Or(family, m.family); m.scale != all[0].scale || m.family != "" && m.family != family {
			return false
		}
	}
	return true
}

func isScaled(measures []measure) bool {
	return slices.ContainsFunc(measures, func(m measure) bool { return m.scale != "" })
}

// labelOf returns what measures that agree are called, or "".
func labelOf(measures []measure) string {
	var best measure
	for _, m := range measures {
		if best.family == "" && (m.family != "" || m.label != "") {
			best = m
		}
	}
	switch {
	case !agree(measures) || best.label == "" || best.scale == otherScale || best.scale == figure:
		return ""
	case best.scale != "":
		return string(best.scale) + " " + best.label
	case best.family == "":
		return "" // "units" says nothing
	}
	return best.label
}

// clash returns two currencies that cannot be one, if there are such.
func clash(currencies []string) (a, b string, found bool) {
	distinct := slices.Compact(slices.Sorted(slices.Values(currencies)))
	for i, a := range distinct {
		if at := slices.IndexFunc(distinct[:i], func(b string) bool { return !mayBeOne(a, b) }); at >= 0 {
			return distinct[at], a, true
		}
	}
	return "", "", false
}
