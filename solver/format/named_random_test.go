package format_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver/format"
)

// spelling writes a random problem's parts in one syntax.
type spelling struct {
	list  func(name string, labels, values []string) string
	table func(name string, rows, columns []string, cells [][]string) string
	// labelled says that a table's labels tell its way round, even if it is square.
	labelled bool
}

func joined[T any](items []T, separator string, write func(int, T) string) string {
	parts := make([]string, len(items))
	for k, item := range items {
		parts[k] = write(k, item)
	}
	return strings.Join(parts, separator)
}

func arraySpelling(opening, comma, rowBreak, closing string) spelling {
	return spelling{
		list: func(name string, _, values []string) string {
			return name + " = [" + strings.Join(values, comma) + "];\n"
		},
		table: func(name string, _, _ []string, cells [][]string) string {
			return name + " = " + opening + joined(cells, rowBreak, func(_ int, row []string) string { return strings.Join(row, comma) }) + closing + ";\n"
		},
	}
}

func keyedSpelling(statement, listEntry, tableEntry string) spelling {
	return spelling{
		labelled: true,
		list: func(name string, labels, values []string) string {
			return fmt.Sprintf(statement, name, joined(labels, "", func(k int, label string) string { return fmt.Sprintf(listEntry, label, values[k]) }))
		},
		table: func(name string, rows, columns []string, cells [][]string) string {
			return fmt.Sprintf(statement, name, joined(rows, "", func(i int, row string) string {
				return joined(columns, "", func(j int, column string) string { return fmt.Sprintf(tableEntry, row, column, cells[i][j]) })
			}))
		},
	}
}

func TestRandomNamedProblemsAreReadRightly(t *testing.T) {
	spellings := []spelling{
		arraySpelling("[[", ", ", "],\n[", "]]"), arraySpelling("[[", " ", "] [", "]]"),
		arraySpelling("[|", ", ", "\n|", "|]"), arraySpelling("[", " ", ";\n", "]"),
		keyedSpelling("param %s := %s;\n", "%s %s\n", "%s %s %s\n"), keyedSpelling("param %s := %s;\n", "%s %s ", "%s %s %s "),
		keyedSpelling("param %s := %s;\n", "[%s] %s ", "[%s,*] %s %s "), keyedSpelling("%s = {%s}\n", "%q: %s, ", "(%q, %q): %s, "),
	}
	names := [][]string{{"supply", "demand", "cost"}, {"a", "b", "c"}, {"s", "d", "C"}, {"oferta", "demanda", "custo"}, {"capacity", "need", "dist"}}
	random := rand.New(rand.NewPCG(1, 2))
	numbers := func(count, least int) (list []string) {
		for range count {
			list = append(list, fmt.Sprint(least+random.IntN(9)))
		}
		return list
	}
	side := func(prefix string) (labels, values []string, described string) {
		values = numbers(2+random.IntN(4), 1)
		for k := range values {
			labels = append(labels, fmt.Sprint(prefix, k+1))
		}
		return labels, values, joined(labels, " ", func(k int, label string) string { return label + "=" + values[k] })
	}
	for range 2000 {
		s, name, prefixes := spellings[random.IntN(len(spellings))], names[random.IntN(len(names))], []string{"S", "D"}
		if s.labelled && random.IntN(2) == 0 {
			prefixes, s.labelled = []string{"", ""}, false
		}
		sources, supply, left := side(prefixes[0])
		destinations, demand, right := side(prefixes[1])
		cells, turned := make([][]string, len(sources)), make([][]string, len(destinations))
		for i := range cells {
			cells[i] = numbers(len(destinations), -1)
			for j, cell := range cells[i] {
				turned[j] = append(turned[j], cell)
			}
		}
		parts := []string{s.list(name[0], sources, supply), s.list(name[1], destinations, demand), s.table(name[2], sources, destinations, cells)}
		if random.IntN(2) == 0 && (s.labelled || len(sources) != len(destinations)) {
			parts[2] = s.table(name[2], destinations, sources, turned)
		}
		random.Shuffle(len(parts), func(i, j int) { parts[i], parts[j] = parts[j], parts[i] })

		text := strings.Join(parts, "")
		want := left + " / " + right + " / " + joined(cells, "; ", func(_ int, row []string) string { return strings.Join(row, " ") })
		if p, err := format.Read(t.Context(), format.Options{}, files(text)...); err != nil {
			t.Fatalf("%v\n%s", err, text)
		} else if got := describe(p); got != want {
			t.Fatalf("\n got %s\nwant %s\n%s", got, want, text)
		}
	}
}
