package units

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// goods has, for each unit, its labels. Each label is followed by the spellings that get it. One after
// a slash counts only after "per" or a number, as the "case" of "base case" is no unit.
var goods = [][]string{
	{"t: t т 吨 トン 톤", "tonnes: tonnes tonne", "tons: tons ton", "MT: mt", "t: toneladas tonelada tonnen tonnellate тонн"},
	{"kg: kg kgs kilo kilos kilogram kilograms кг"},
	{"kt: kt kilotonnes kilotons"},
	{"lb: lb lbs /pound /pounds"},
	{"cwt: cwt"},
	{"litres: litres litre l", "liters: liters liter", "litres: litros litro"},
	{"hl: hl hectolitres hectoliters"},
	{"m³: m3 m³ cbm"},
	{"gallons: gallons gallon gal"},
	{"barrels: barrels barrel bbl bbls"},
	{"bushels: bushels bushel"},
	{"kWh: kwh"}, {"MWh: mwh"}, {"GWh: gwh"}, {"TWh: twh"}, {"MW: mw"}, {"GJ: gj"}, {"MMBtu: mmbtu"},
	{"TEU: teu teus"},
	{"pallets: pallets /pallet plt plts", "Paletten: paletten", "palettes: palettes /palette", "palés: palés /palé", "paletes: paletes /palete"},
	{"cases: cases /case"},
	{"boxes: boxes /box", "cajas: cajas /caja", "caixas: caixas /caixa"},
	{"cartons: cartons /carton"},
	{"crates: crates /crate"},
	{"bags: bags /bag", "sacks: sacks /sack"},
	{"bottles: bottles /bottle"},
	{"drums: drums /drum"},
	{"parcels: parcels /parcel"},
	{"containers: containers /container"},
	{"truckloads: truckloads truckload", "trucks: trucks /truck", "loads: loads /load"},
	{"cars: cars /car"},
}

// homonyms are units only in brackets or after "per". They are also a lower bound, regions and a plant.
const homonyms = "lb mt mw gal plt"

// anyGoods are words that go with every unit.
var anyGoods = strings.Fields("unit units pcs pc piece pieces item items each ea unidad unidades unidade unité unités einheit einheiten stück")

// spelling is a word for a unit of goods. Its family is the same for all the words for that unit.
type spelling struct {
	family, label string
	needsPer      bool
}

var spellings = func() map[string]spelling {
	all := map[string]spelling{}
	for _, labels := range goods {
		for _, group := range labels {
			label, list, _ := strings.Cut(group, ":")
			for word := range strings.FieldsSeq(list) {
				word, needsPer := strings.CutPrefix(word, "/")
				all[word] = spelling{labels[0], label, needsPer}
			}
		}
	}
	for _, word := range anyGoods {
		all[word] = spelling{label: "units"}
	}
	return all
}()

func goodsOf(token string) (spelling, bool) {
	if token == "Mt" { // a megatonne, or a metric ton
		return spelling{family: token, label: token}, true
	}
	found, known := spellings[strings.ToLower(token)]
	return found, known
}

// signs has the codes that each sign of a currency may stand for.
var signs = map[string]string{
	"$": "USD CAD AUD NZD MXN SGD HKD BRL ARS CLP COP", "€": "EUR", "£": "GBP EGP", "¥": "JPY CNY RMB", "元": "CNY RMB", "円": "JPY",
	"₹": "INR", "Rs": "INR PKR LKR", "Rp": "IDR", "kr": "SEK NOK DKK", "zł": "PLN", "Kč": "CZK", "₽": "RUB", "руб": "RUB", "₺": "TRY",
	"₩": "KRW", "Tk": "BDT", "₴": "UAH", "₦": "NGN", "₱": "PHP", "฿": "THB", "₪": "ILS", "₫": "VND", "Ft": "HUF",
	"US$": "USD", "R$": "BRL", "A$": "AUD", "C$": "CAD", "NZ$": "NZD", "HK$": "HKD", "S$": "SGD",
}

var codes = func() []string {
	all := strings.Fields("CHF ZAR AED SAR MYR RON KES")
	for _, list := range signs {
		all = append(all, strings.Fields(list)...)
	}
	return all
}()

var currencyWords = map[string]string{
	"dollar": "$", "dollars": "$", "euro": "€", "euros": "€", "yen": "¥", "yuan": "元", "rupees": "Rs", "rupiah": "Rp", "reais": "R$",
	"rs": "Rs", "rp": "Rp", "руб": "руб", "рублей": "руб", "zł": "zł", "kč": "Kč",
}

// currencyOf returns the sign or the code that a token is, or "".
func currencyOf(token string) string {
	upper, first := strings.ToUpper(token), firstRune(token)
	switch {
	case token == "¢", token == "¤", token == "RS", token == "Ft":
		return "" // a part of a currency, any currency, a state of Brazil, feet
	case signs[token] != "", unicode.Is(unicode.Sc, first) && utf8.RuneCountInString(token) == 1:
		return token
	case strings.HasSuffix(token, "$"):
		return upper
	case slices.Contains(codes, upper) && (token == upper || !slices.Contains([]string{"TRY", "COP", "RON", "RUB"}, upper)):
		return upper
	}
	return currencyWords[strings.ToLower(token)]
}

// mayBeOne reports whether two signs or codes may stand for one currency.
func mayBeOne(a, b string) bool {
	codesOf := func(currency string) []string { return append(strings.Fields(signs[currency]), currency) }
	return slices.ContainsFunc(codesOf(a), func(code string) bool { return slices.Contains(codesOf(b), code) })
}

// A scale is how many of a unit the number 1 stands for. It is empty for one.
type scale string

const (
	thousand scale = "thousand"
	million  scale = "million"
	hundred  scale = "hundred"
	// otherScale has no label.
	otherScale scale = "other"
	// figure is a number beside a unit, which may be a scale or only an amount.
	figure scale = "figure"
)

var scaleWords = map[scale]string{
	thousand:   "thousand thousands 000 000s 1000 1000s tsd tausend milliers mille mil milhares migliaia ribu ribuan тыс 千",
	million:    "million millions 1000000 mio mln millionen millones milhões milioni juta млн 百万",
	hundred:    "hundred hundreds 00 00s 100s cientos centaines",
	otherScale: "billion billions bn mrd tens dozen dozens lakh lakhs crore crores 万 亿 cent cents centavos centimes pence paise ¢",
}

var scales = func() map[string]scale {
	all := map[string]scale{}
	for s, list := range scaleWords {
		for word := range strings.FieldsSeq(list) {
			all[word] = s
		}
	}
	return all
}()

// scaleLetters are scales only beside a unit, or alone in brackets.
var scaleLetters = map[string]scale{"k": thousand, "m": otherScale, "mm": otherScale, "b": otherScale, "mn": million, "ct": otherScale}

func firstRune(text string) rune {
	first, _ := utf8.DecodeRuneInString(text)
	return first
}
