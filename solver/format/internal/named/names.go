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
// package words, for a name in lower case and without its underscores.
const (
	container = `vec|vector|arr|array|dict|values?`
	numberOf  = `(n|nb|nr|no|num|number|numero|qtd|cant|anz)(of|de)?`
)

// The names of a problem's parts.
var (
	supplyName = whole(`(sup|supp|sply|prod|producao|produção|produccion|producción|produzione|ofer|off|dispo|disp)(i|s|`+container+`)?`,
		`(supply|supplies|oferta)(max|qty|`+container+`)`)
	demandName = whole(`(dem|dmd|req|necessidade|necesidad|consumo|consumption)(j|s|`+container+`)?`,
		`(demands?|demanda)(qty|`+container+`)`)
	balanceName = whole(`[bdsr]|rhs|supdem|net`, `(net|node)?(flow|balance|supply|supplies|demands?)`)
	// costsName can only be the costs, if no other table is.
	costsName = whole(`([cdtwma]|dist)(ij|mat|matrix)?`,
		`mat|matrix|matriz|matrice|matrica|grid|table|tabla|tabela|tableau|data|weights|shipping|transport`,
		`(c|t|u|tr|tra?ns|transp|ship|var|variable|arc|link|edge|unit|supply|mat|matrix|matriz|matrice|tabla|tabela)?(de)?`+
			`(cost|coste|costo|costi|custo|cout|coût|kosten|tarif|tarifa)s?(de)?`+
			`(ij|m|mat|matrix|matriz|grid|tra?ns|transp|transporte?|trasporto|envio|unit|unitarios?|`+container+`)?`)
	fixedName = whole(`(f|fix|open|establish|establishment|build|building)costs?`,
		`(cout|custo|costo)s?(de)?(installation|ouverture|instalacao|instalacion|apertura)`)
	lanesName = whole(`[ael]|archi|kanten`, `(valid|allowed|open)?(arc|arco|arista|aresta|link|route|ruta|rota|lane|edge|connection|enlace)s?`)
	// sideName lists sites, where "from" lists lanes' ends.
	sideName = whole(`(source|origin|destination|sink)s`)

	sourceName = whole(`s|source(node)?`)
	sinkName   = whole(`t|(sink|target)(node)?`)
	amountName = whole(`(required|requested|target|total|desired)?(flow|amount)(value|amount|required)?`)
)

// The names of what stands beside a problem.
var (
	planName = whole(`x|xij|expected`, `(initial|expected|best|opt|optimal)?(sol|solution|plan|allocations?|result|answer)`)
	sizeName = whole(`[mnij]|rows|cols|columns|size|nodes|vertices|.*count`, numberOf+`[a-z]?`,
		numberOf+`(node|arc|edge|row|col|suppl|demand|ofert|orig|dest|source|plant|ware|cust|cli|fac|store).*`)
	notSizeName  = whole(`.*(open|max|min).*`)
	bigMName     = whole(`m|big|bigm|large|huge|inf|infinity|infty`)
	switchName   = whole(`(is)?(active|enabled|allowed|available)`)
	namesName    = whole(`.*(names?|labels?)`)
	harmlessName = whole(`\$schema|id|order|format|seed|version|tol|tolerance|eps|epsilon|(max)?iter(ation)?s?|method`,
		`description|comments?|notes?|tags|meta|metadata|label|name|city|address|colou?r|author|date|units?|currency`)
)

// The names of what only other models have.
var (
	programmeName = whole(`constraints|restri[cç]+(ion|õ|o)es|coefficients`)
	severalName   = whole(`(` + numberOf + `)?(prods?|products?|produ[ck]?t[oe]s?|mes|meses|(commodit|period|month|week|horizon|scenario).*)`)
)

// These may be anywhere in a name.
var (
	costStem     = regexp.MustCompile(`cost|cust[oi]s?($|[^m])|kost|cout|coût`)
	moneyStem    = regexp.MustCompile(costStem.String() + `|price|prec[io]|preç|profit|lucro|tarif|fre[it][ge]|(^|[^ef])fix|fij|penal|toll|charge|rate$`)
	limitStem    = regexp.MustCompile(`max|min|limit|bound|lower|upper|cap(ac|s?$|[^eitr])|closed|open|forbid|prohib|proib|budget|suppl|demand|ofert|dispo`)
	rateStem     = regexp.MustCompile(`freight|frete|flete|rate$|per(km|mile|unitdist)`)
	notStageStem = regexp.MustCompile(`fix|fij|setup|open|penal|short|hold|toll|max|min|limit|cap|^f`)
)

// typePrefix is the p of pDemand.
var typePrefix = regexp.MustCompile(`^p(\p{Lu}\p{Ll})`)

// whole matches a name that is all of one of the patterns.
func whole(patterns ...string) *regexp.Regexp {
	return regexp.MustCompile(`^(?:` + strings.Join(patterns, "|") + `)$`)
}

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
