package format_test

import (
	"encoding/binary"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"

	"github.com/hitchcock-solver/hitchcock/solver/format"
)

func TestSeparators(t *testing.T) {
	const spaced = "New York=20 Plant 2=30 / Store 1=10 Store 2=25 Bern=15 / 4 6 9; 5 3 7"
	check(t, []example{
		{"tabs", separated("\t"), "", named},
		{"semicolons", separated(";"), "", named},
		{"declared", "sep=;\r\n" + separated(";"), "", named},
		{"spaces after commas", separated(", "), "", named},
		{"spaces around commas", separated("  ,  "), "", named},
		{"tabs after commas", separated(",\t"), "", named},
		{"single spaces", separated(" "), "", named},
		{"carriage returns", strings.ReplaceAll(tableau, "\n", "\r"), "", named},
		{"quotes", `"","Rome","Ni""ce","Bern, CH","Supply"` + "\n\"Os\nlo\",\"4\",6,9,20\nDemand,10,25,15", "", `Os lo=20 / Rome=10 Ni"ce=25 Bern, CH=15 / 4 6 9`},
		{"Markdown", "```\n| | Rome | Nice | Bern | Supply |\n|---|---:|:-:|---|---|\n| Oslo | 4 | 6 | 9 | 20 |\n| Bergen | 5 | 3 | 7 | 30 |\n| Demand | 10 | 25 | 15 | |\n```", "", named},
		{"aligned", "Costs for May, 2024\n\n          Store 1  Store 2  Bern  Supply\n--------------------\nNew York        4        6     9      20\nPlant 2         5        3     7      30\nDemand         10       25    15\n", "", spaced},
		{"aligned, with a hole", "        Rome Nice Bern Supply\nOslo       4         9     20\nBergen     5    3    7     30\nDemand    10   25   15\n", "", "Oslo=20 Bergen=30 / Rome=10 Nice=25 Bern=15 / 4 - 9; 5 3 7"},
		{"roughly aligned", "Store 1  Store 2  Bern  Supply\nNew York  4  6  9  20\nPlant 2   5  3   7  30\nDemand  10  25  15\n", "", spaced},
		{"spaces and decimal commas", "4,5 6 20\n5 3,25 30\n10 40\n", "", "S1=20 S2=30 / D1=10 D2=40 / 4.5 6; 5 3.25"},
		{"endless cell", strings.Repeat("x", 200_000), "", "error: cell A1: the cell is longer"},
	})
}

func TestNumbers(t *testing.T) {
	with := func(separator string, cells ...string) string {
		return strings.Join([]string{"", "X", "Y", "Supply\nA", cells[0], cells[1], "5\nDemand", "2", "3"}, separator)
	}
	const lines = "A=5 / X=2 Y=3 / "
	check(t, []example{
		{"decimal commas", with(";", "1,234", "2,5"), "", lines + "1.234 2.5"},
		{"thousands points", with(";", "1.234", "2,5"), "", lines + "1234 2.5"},
		{"thousands commas", with(",", `"1,234"`, "2.5"), "", lines + "1234 2.5"},
		{"millions", with("\t", "1,234", "1,234,567"), "", lines + "1234 1234567"},
		{"other groups", with(";", "1\u00a0234,5", "1'000"), "", lines + "1234.5 1000"},
		{"a point between commas", with(",", "1.234", `"5,678"`), "", lines + "1.234 5678"},
		{"currency", with(",", `"$1,200.50"`, "(€ 3)"), "", lines + "1200.5 -3"},
		{"currency after", with(";", "12,50 €", "−3 kr"), "", lines + "12.5 -3"},
		{"full-width digits", with(",", "１２．５", "－３"), "", lines + "12.5 -3"},
		{"exponents", with(",", "1.5E+3", "2.500000000000000000e-01"), "", lines + "1500 0.25"},
		{"big M", with(",", "1e30", "0.1234567890123456"), "", lines + "- 0.1234567890123456 note: 1e15"},
		{"ambiguous", with(",", `"1,234"`, "2"), "", `error: cell B2: "1,234" is 1234 with a decimal point and 1.234 with a decimal comma`},
		{"ambiguous point", with(";", "1.234", "2"), "", `error: set the option "decimal" to point or comma`},
		{"a title tells nothing", "Version;1.5\n\n" + with(";", "1,234", "2"), "", "error: no other cell tells"},
		{"settled", with(",", `"1,234"`, "2"), "decimal=comma", lines + "1.234 2"},
		{"inconsistent", with(";", "1,5", "2.5"), "", `error: cell C2: "2.5" has a decimal point, but "1,5" at cell B2`},
		{"percentage", with(",", "5%", "2"), "", `error: "5%" is not a number`},
		{"date", with(";", "01.05.2024", "2"), "", "error: is not a number"},
	})
}

func TestEncodings(t *testing.T) {
	const text, want = ",Köln,Supply\nJosé,4,5\nDemand,5\n", "José=5 / Köln=5 / 4"
	utf16 := func(order binary.AppendByteOrder, text string) string {
		var encoded []byte
		for _, letter := range text {
			encoded = order.AppendUint16(encoded, uint16(letter))
		}
		return string(encoded)
	}
	western, _ := charmap.Windows1252.NewEncoder().String(text)
	cyrillic, _ := charmap.Windows1251.NewEncoder().String(";Москва;Запасы\nОмск;4;5\nСпрос;5\n")
	polish, _ := charmap.Windows1250.NewEncoder().String(strings.ReplaceAll(text, "Köln", "Łódź"))
	check(t, []example{
		{"byte-order mark", "\ufeff" + text, "", want},
		{"UTF-16", utf16(binary.LittleEndian, "\ufeff"+text), "", want},
		{"UTF-16 without a mark", utf16(binary.BigEndian, text), "", want},
		{"Western", western, "", want + " note: windows-1252"},
		{"Cyrillic", cyrillic, "", "Омск=5 / Москва=5 / 4 note: windows-1251"},
		{"chosen", polish, "encoding=windows-1250", "José=5 / Łódź=5 / 4"},
		{"unknown", text, "encoding=klingon", "error: is not known"},
		{"a stray byte", strings.Replace(text, "é", "\xe9", 1), "", want},
		{"separate accents and NUL", strings.Replace(text, "é", "e\u0301\x00", 1), "", want},
		{"binary", strings.Repeat("\x01\x02\x03\x00a", 20), "", "error: neither text nor a workbook"},
	})
}

func TestCodePagesAreToldApart(t *testing.T) {
	var examples []example
	for _, c := range [][4]string{
		{"gbk", "天津工厂", "北京", "上海"},
		{"gbk", "甲", "乙", "B仓库"},
		{"shift_jis", "千葉工場", "東京", "ソウル"},
		{"euc-jp", "千葉工場", "東京", "さいたま"},
		{"euc-kr", "인천공장", "서울", "부산"},
		{"big5", "桃園工廠", "台北", "高雄"},
		{"windows-1251", "ОМСК", "МОСКВА", "ТУЛА"},
		{"windows-1251", "ПОЛТАВА№", "МИКОЛАЇВ", "ЧЕРКАСИ"},
		{"windows-1252", "Ann’s", "AÇÃO", "5°C to 9°F"},
	} {
		page, err := htmlindex.Get(c[0])
		if err != nil {
			t.Fatal(err)
		}
		text, err := page.NewEncoder().String(fmt.Sprintf(",%s,%s,Supply\n%s,4,6,5\nDemand,2,3\n", c[2], c[3], c[1]))
		if err != nil {
			t.Fatal(err)
		}
		want := fmt.Sprintf("%s=5 / %s=2 %s=3 / 4 6 note: read as %s", c[1], c[2], c[3], c[0])
		examples = append(examples, example{c[0], text, "", want}, example{c[0] + " before a long end", text + strings.Repeat("\n", 20_000), "", want})
	}
	check(t, append(examples, example{"UTF-8 with a stray byte", ",北京,Jos\xe9,Supply\n天津,4,6,5\nDemand,2,3\n", "", "天津=5 / 北京=2 José=3 / 4 6"}))
}

func TestFractions(t *testing.T) {
	with := func(first, second, corner string) string {
		return ",X,Y,Supply\nA," + first + "," + second + ",7\nDemand,2,6," + corner + "\n"
	}
	const lines = "A=7 / X=2 Y=6 / "
	check(t, []example{
		{"quarters", with("1/4", "3/4", ""), "", lines + "0.25 0.75"},
		{"mixed", with("2 1/2", "-3/16", ""), "", lines + "2.5 -0.1875"},
		{"dates", with("1/4", "1/15", ""), "", `error: cell B2: "1/4" is not read as a fraction, because "1/15" at cell C2 may be a date`},
		{"dates, the other way round", with("1/15", "1/4", ""), "", `error: cell B2: "1/15" is not a number: it may be a date`},
		{"thirds", with("4", "1/3", ""), "", "error: write a fraction as a decimal"},
		{"costs with shipments", with("1/2", "5/4", ""), "", "error: is not read as a fraction"},
		{"totals in the corner", with("4", "6", "20/30"), "", lines + "4 6"},
		{"totals that could be a fraction", with("4", "6", "15/16"), "", "A=7 / X=2 Y=6 / 4 6"},
		{"a name", ",1/2,Y,Supply\n3/4,4,6,7\nDemand,2,6\n", "", "3/4=7 / 1/2=2 Y=6 / 4 6"},
		{"dates as names", ",1/1,1/2,Supply\nA,4,6,7\nDemand,2,6\n", "", "A=7 / 1/1=2 1/2=6 / 4 6"},
		{"only fractions as names", ",1/2,1/4,Supply\nA,4,6,7\nDemand,2,6\n", "", "A=7 / 1/2=2 1/4=6 / 4 6"},
	})
}

func TestParseCell(t *testing.T) {
	for text, want := range map[string]string{
		" 1.234 ": "1.234", "2,5": "2.5", "$1,200.50": "1200.5", "12,34,567": "1234567", "Rp 5": "5", "": "empty", "M": "empty",
		"1,234": "error", "1,23,4": "error", "RS1": "error", "--5": "error", "1 2": "error", "$": "error", "1e999": "error",
		"1/4": "0.25", "1 3/8": "1.375", "1/3": "error", "2/4": "error", "5/4": "error", "$1/4": "error",
	} {
		value, filled, err := format.ParseCell(text, "")
		got := value.String()
		if err != nil {
			got = "error"
		} else if !filled {
			got = "empty"
		}
		if got != want {
			t.Errorf("%q is %s, want %s", text, got, want)
		}
	}
}
