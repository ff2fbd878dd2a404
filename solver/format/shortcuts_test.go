package format_test

import (
	"bytes"
	"crypto/sha256"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver/format"
)

var longFiles = flag.Int("long-files", 50, "how many long files to read with and without shortcuts")

// Long files are split on all cores, skimmed by pages and read in bulk. Whatever lies deep in one,
// it must be read or refused just as it is row by row.
func TestShortcutsChangeNothing(t *testing.T) {
	t.Parallel()
	read := 0
	for seed := range *longFiles {
		r := rand.New(rand.NewPCG(uint64(seed), 18))
		style, rows := randomLongFile(r)
		for range r.IntN(3) {
			rows = anyOf(r, oddities...)(r, rows, r.IntN(len(rows)))
		}
		if compareShortcuts(t, fmt.Sprint("seed ", seed), randomLongOptions(r), style.text(rows)) {
			read++
		}
	}
	if read < *longFiles/3 {
		t.Errorf("only %d of %d files were read, which leaves little to compare", read, *longFiles)
	}
}

// A file that says its size is read into one array, where its costs then stay.
func TestLargeTableauIsReadInPlace(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(1, 18))
	style := longStyle{source: "S%d", destination: "D%d", lineEnd: "\r\n"}
	rows := style.tableau(r, 1100, 1200)
	rows[3][7], rows[700][1], rows[900][1200], rows[1000][5] = "M", "", "2.5", "40000000"
	for _, last := range []string{"7", "€ 7"} { // the second is read cell by cell
		if rows[1100][1200] = last; !compareShortcuts(t, last, format.Options{}, style.text(rows)) {
			t.Errorf("the tableau that ends in %q was refused", last)
		}
	}
}

// compareShortcuts reports whether the file has a problem.
func compareShortcuts(t *testing.T, name string, options format.Options, text []byte) (isRead bool) {
	t.Helper()
	account := func(options format.Options) string {
		reading := format.Inspect(t.Context(), options, format.File{Name: "long.csv", Content: bytes.NewReader(text)})
		encoding := sha256.New()
		if isRead = reading.Problem != nil; isRead {
			if err := reading.Problem.Encode(encoding); err != nil {
				t.Fatal(err)
			}
		}
		reading.Problem = nil
		return fmt.Sprintf("%x %#v\n%+v", encoding.Sum(nil), reading.Err, reading)
	}
	if got, want := account(options), account(format.WithoutShortcuts(options)); got != want {
		t.Errorf("%s: with shortcuts\n%s\nbut without\n%s", name, got, want)
	}
	return isRead
}

func anyOf[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

func randomLongFile(r *rand.Rand) (longStyle, [][]string) {
	style := longStyle{separator: anyOf(r, ",", ",", ";", "\t", "|", ", "), lineEnd: anyOf(r, "\n", "\r\n"), hasBOM: r.IntN(4) == 0, places: anyOf(r, 0, 0, 2, 3, 7)}
	names := anyOf(r, [2]string{"S%d", "D%d"}, [2]string{"%d", ""}, [2]string{"Werk Köln %d", "Склад №%d"},
		[2]string{"Long Beach Supply Co %d (west)", "Store %d" + strings.Repeat(" on the high street", r.IntN(25))})
	style.source, style.destination = names[0], names[1]
	style.quotes, style.decimalComma = r.IntN(3) == 0, style.separator == ";" && r.IntN(3) > 0
	if r.IntN(5) == 0 {
		rows := style.tableau(r, 1+r.IntN(900), anyOf(r, 2, 9, 30))
		if r.IntN(3) == 0 {
			rows[0][len(rows[0])-1], rows[len(rows)-1][0] = "Demand", "Supply"
		}
		return style, rows
	}
	list := longList{
		longStyle: style, sources: anyOf(r, 30, 30, 600), destinations: anyOf(r, 40, 40, 600), lanesPerSource: 30,
		quantities: quantitiesIn(r.IntN(3)), shuffled: r.IntN(2) == 0,
	}
	if list.sources > 100 {
		list.lanesPerSource = 2
	} else if r.IntN(3) == 0 {
		list.hubs = 20
	}
	for _, heading := range []string{"Capacity", "Carrier", "CO2", "Distance", "Minimum", "Comment"} {
		if r.IntN(6) == 0 {
			list.further = append(list.further, heading)
		}
	}
	return style, list.rows(r)
}

func randomLongOptions(r *rand.Rand) format.Options {
	option := anyOf(r, "duplicates=first", "duplicates=last", "duplicates=sum", "unknown-names=skip", "unknown-names=zero",
		"sense=max", "decimal=comma", "ignore=C400:C410", "columns=D=ignore", "rate-per-km=2", "", "", "", "", "", "", "", "")
	name, value, _ := strings.Cut(option, "=")
	options, _ := format.ParseOptions(func(asked string) string { return map[string]string{name: value}[asked] })
	return options
}

// An oddity changes a file at one of its rows.
type oddity func(r *rand.Rand, rows [][]string, at int) [][]string

var oddities = []oddity{insertOddRows, insertOddRows, changeCell, changeCell, changeCell, changeRow, repeatRow}

func insertOddRows(r *rand.Rand, rows [][]string, at int) [][]string {
	odd := anyOf(r,
		[][]string{{"Total", "", "123456"}},
		[][]string{{"Subtotal north", "", "99"}, nil},
		[][]string{{"", "", "5000"}},
		[][]string{nil},
		[][]string{{"Checked by Anna"}},
		[][]string{{"Budget", "5000"}},
		[][]string{{"Supply: 20", "30", "40"}},
		[][]string{{"Demand", "4", "5"}},
		[][]string{{"", "<=", "<="}},
		[][]string{{"---", "---", "---"}},
		[][]string{{"Currency", "EUR"}},
		[][]string{{`"a note`}, rows[at], {`on three lines"`}},
		[][]string{rows[0]},
		[][]string{nil, rows[0]},
		[][]string{nil, {"Year", "Trucks"}, {"2024", "12"}, {"2025", "14"}, nil},
		[][]string{nil, {"Fixed cost"}, {"S1", "100"}, {"S2", "200"}, nil},
	)
	return slices.Insert(rows, at, odd...)
}

func changeCell(r *rand.Rand, rows [][]string, at int) [][]string {
	if row := slices.Clone(rows[at]); len(row) > 0 {
		col := r.IntN(len(row))
		row[col], rows[at] = anyOf(r,
			"", "", "M", "-", "n/a", "-inf", "0", "-3", "007", "1e16", "2.5", `"2,5"`, `"1,234"`, "1.234", "12x", "$4", "8%", "120 t", "3/4", "5/3",
			"123456789012", "0.12345678901234567891", "[3, 5]", "(2,5)", "#REF!", "Total", "Supply", "Nowhere", "'Total", "caf\xe9", "a\rb",
			strings.ToLower(row[col]), " "+row[col]+" ", `"`+row[col]+`" `, `"`+row[col], `"say ""`+row[col]+`"""`,
		), row
	}
	return rows
}

func changeRow(r *rand.Rand, rows [][]string, at int) [][]string {
	row := slices.Clip(rows[at])
	rows[at] = anyOf(r, row[:len(row)/2], row[:max(len(row)-1, 0)], append(row, "17"), append(row, "", ""), append(row, "", "see above"), append([]string{""}, row...))
	return rows
}

func repeatRow(r *rand.Rand, rows [][]string, at int) [][]string {
	return slices.Insert(rows, anyOf(r, at, max(at-r.IntN(400), 0)), rows[at])
}
