package named

import (
	"regexp"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// Programmers shorten words and run them together, as no heading does. These patterns add to
// package words for a name in lower case, without its underscores.
var (
	supplyName = whole(`(sup|supp|sply|prod|producao|produção|produccion|producción|produzione|ofer|off|dispo|disp)(ly)?(i|s|vec|vector|arr|array|values?)?|` +
		`(supply|supplies|oferta)(vec|vector|arr|array|values?|dict|max|qty)`)
	demandName = whole(`(dem|dmd|req|necessidade|necesidad|consumo|consumption)(j|s|vec|vector|arr|array|values?)?|` +
		`(demands?|demanda)(vec|vector|arr|array|values?|dict|qty)`)
	// A table under one of these names can only be the costs, if no other table is.
	costsName = whole(`([cdtwma]|dist)(ij|mat|matrix)?|mat|matrix|matriz|matrice|matrica|grid|table|tabla|tabela|tableau|data|weights|shipping|transport|` +
		`(c|t|u|tr|tra?ns|transp|ship|var|variable|arc|link|edge|unit|supply|mat|matrix|matriz|matrice|tabla|tabela)?(de)?` +
		`(cost|coste|costo|costi|custo|cout|coût|kosten|tarif|tarifa)s?(de)?` +
		`(ij|m|mat|matrix|matriz|arr|array|dict|grid|values?|tra?ns|transp|transporte?|trasporto|envio|unit|unitarios?)?`)
	balanceName = whole(`[bdsr]|rhs|supdem|(net|node)?(flow|balance|supply|supplies|demands?)|net`)
	planName    = whole(`x|xij|(initial|expected|best|opt|optimal)?(sol|solution|plan|allocations?|result|answer)`)
	lanesName   = whole(`[ael]|(valid|allowed|open)?(arc|arco|arista|aresta|link|route|ruta|rota|lane|edge|connection|enlace)s?|archi|kanten`)
	sizeName    = whole(`[mnij]|(n|nb|nr|no|num|number|numero|qtd|cant|anz)(of|de)?[a-z]?|(rows|cols|columns|size|nodes|vertices)|.*count|` +
		`(n|nb|nr|no|num|number|numero|qtd|cant|anz)(of|de)?(node|arc|edge|row|col|suppl|demand|ofert|orig|dest|source|plant|ware|cust|cli|fac|store).*`)
	fixedName     = whole(`(f|fix|open|establish|establishment|build|building)costs?|(cout|custo|costo)s?(de)?(installation|ouverture|instalacao|instalacion|apertura)`)
	bigMName      = whole(`m|big|bigm|large|huge|inf|infinity|infty`)
	sourceName    = whole(`s|source(node)?`)
	sinkName      = whole(`t|(sink|target)(node)?`)
	amountName    = whole(`(required|requested|target|total|desired)?(flow|amount)(value|amount|required)?`)
	switchName    = whole(`(is)?(active|enabled|allowed|available)`)
	namesName     = whole(`.*(names?|labels?)`)
	programmeName = whole(`constraints|restri[cç]+(ion|õ|o)es|coefficients`)
	notSizeName   = whole(`.*(open|max|min).*`)
	pluralName    = whole(`(source|origin|destination|sink)s`)
	harmlessName  = whole(`\$schema|id|order|format|seed|version|tol|tolerance|eps|epsilon|(max)?iter(ation)?s?|` +
		`description|comments?|notes?|tags|meta|metadata|label|name|city|address|colou?r|author|date|units?|currency|method`)

	// typePrefix is the p of pDemand.
	typePrefix   = regexp.MustCompile(`^p(\p{Lu}\p{Ll})`)
	moneyStem    = regexp.MustCompile(`cost|cust[oi]s?($|[^m])|kost|cout|coût|price|prec[io]|preç|profit|lucro|tarif|fre[it][ge]|(^|[^ef])fix|fij|penal|toll|charge|rate$`)
	limitStem    = regexp.MustCompile(`max|min|limit|bound|lower|upper|cap(ac|s?$|[^eitr])|closed|forbid|prohib|proib|suppl|demand|ofert|dispo|budget|open`)
	severalStem  = regexp.MustCompile(`^(n|nb|num|number)?(of)?(prods?$|products?$|produ[ck]?t[oe]s?$|commodit|period|month|week|mes(es)?$|horizon|scenario)`)
	notStageStem = regexp.MustCompile(`fix|fij|setup|open|penal|short|hold|toll|max|min|limit|cap|^f`)
	rateStem     = regexp.MustCompile(`freight|frete|flete|rate$|per(km|mile)|perunitdist`)
	costStem     = regexp.MustCompile(`cost|custo|kost|cout|coût`)
)

func whole(pattern string) *regexp.Regexp { return regexp.MustCompile(`^(?:` + pattern + `)$`) }

// is reports whether a name has a pattern.
func is(name string, pattern *regexp.Regexp) bool { return pattern.MatchString(intake.Key(name)) }

// Binds reports whether a name speaks of money or of a limit.
func Binds(name string) bool {
	term := words.TermOf(name)
	return term.Binds() || !is(name, harmlessName) && (is(name, limitStem) || is(name, moneyStem) && term != words.TermOutcome)
}

// IsSize reports whether a name is that of a count or a total.
func IsSize(name string) bool { return is(name, sizeName) || words.Of(name).Is(words.Total) }

// IsLanes reports whether a name is that of a list of lanes, and more than a letter.
func IsLanes(name string) bool { return len(name) > 1 && is(name, lanesName) }

// IsAside reports whether a name is that of a remark or of a solution.
func IsAside(name string) bool { return is(name, harmlessName) || TermOf(name) == words.TermOutcome }

// IsAbsent reports whether a text stands for no lane, or for no limit.
func IsAbsent(text string) bool {
	return number.ClosesLane(text) || text == "nothing" || text == "missing" || text == "nil"
}

// Lists reports whether an option's list, separated by semicolons or commas, has a name.
func Lists(option, name string) bool {
	return slices.Contains(items(option), name)
}

func items(option string) []string {
	list := strings.FieldsFunc(option, func(r rune) bool { return r == ';' || r == ',' })
	for i := range list {
		list[i] = strings.TrimSpace(list[i])
	}
	return list
}

// TermOf returns what a parameter's name says that it is.
func TermOf(name string) words.Term {
	switch name = typePrefix.ReplaceAllString(name, "$1"); {
	case is(name, fixedName):
		return words.TermFixedCost
	case is(name, supplyName):
		return words.TermSupply
	case is(name, demandName):
		return words.TermDemand
	case is(name, planName):
		return words.TermOutcome
	}
	return words.TermOf(name)
}

// termOf also asks a field's list, as in "supply": [{"name": "Ash", "amount": 30}].
func termOf(p *Param) words.Term {
	term := TermOf(p.Name)
	vague := term == words.TermQuantity || strings.EqualFold(p.Name, "value")
	if p.Group == "" || !vague && term != words.TermCapacity {
		return term
	}
	switch list, tier := TermOf(p.Group), words.Of(p.Group).Tier; {
	case vague && list.Binds():
		return list
	case p.Rank == 1 && (tier == words.From || tier == words.Maker):
		return words.TermSupply
	case p.Rank == 1 && tier >= words.Buyer:
		return words.TermDemand
	}
	return term
}

// letter returns a name such as "a" or "D_j" as its one letter, or else 0.
func letter(name string) byte {
	key := intake.Key(name)
	if len(key) == 1 || len(key) == 2 && (key[1] == 'i' || key[1] == 'j') {
		return key[0]
	}
	return 0
}
