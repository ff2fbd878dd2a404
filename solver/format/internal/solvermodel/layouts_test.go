package solvermodel

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// page is a sheet being written.
type page map[worksheet.Position]string

func at(row, col int) worksheet.Position { return worksheet.Position{Row: row, Col: col} }

func span(first, last worksheet.Position) string {
	return worksheet.Range{First: first, Last: last}.String()
}

func siteName(site int) string { return "Site " + strconv.Itoa(site) }

func (p page) String() string {
	var lines [][]string
	for _, c := range slices.SortedFunc(maps.Keys(p), func(a, b worksheet.Position) int { return cmp.Or(a.Row-b.Row, a.Col-b.Col) }) {
		lines = append(lines, make([][]string, c.Row+1-len(lines))...)
		lines[c.Row] = append(append(lines[c.Row], make([]string, c.Col-len(lines[c.Row]))...), p[c])
	}
	text := ""
	for _, line := range lines {
		text += "\n" + strings.Join(line, "|")
	}
	return text
}

// layout writes the lanes from the given row on. It returns their changing cells, their total
// price, and a way to write what leaves a site (end 0) or reaches it (end 1), given its name's cell.
type layout func(m *randomModel, p page, top int) (cells []worksheet.Position, price string, flow func(site, end int, name string) string)

func matrixLayout(turned bool) layout {
	return func(m *randomModel, p page, top int) (cells []worksheet.Position, price string, flow func(int, int, string) string) {
		in := func(table, from, to int) worksheet.Position {
			if turned {
				from, to = to, from
			}
			return at(top+1+table*(m.sites+2)+from, 1+to)
		}
		for site := range m.sites {
			p[in(1, site, -1)], p[in(1, -1, site)] = siteName(site), siteName(site)
		}
		for i, l := range m.lanes {
			p[in(0, l[0], l[1])], cells = strconv.Itoa(m.prices[i]), append(cells, in(1, l[0], l[1]))
		}
		last := m.sites - 1
		price = fmt.Sprintf("SUMPRODUCT(%s,%s)", span(in(0, 0, 0), in(0, last, last)), span(in(1, 0, 0), in(1, last, last)))
		return cells, price, func(site, end int, _ string) string {
			return "SUM(" + []string{span(in(1, site, 0), in(1, site, last)), span(in(1, 0, site), in(1, last, site))}[end] + ")"
		}
	}
}

func listLayout(sum string) layout {
	return func(m *randomModel, p page, top int) (cells []worksheet.Position, price string, flow func(int, int, string) string) {
		column := func(col int) string { return span(at(top, col), at(top+len(m.lanes)-1, col)) }
		for i, l := range m.lanes {
			row := top + i
			p[at(row, 0)], p[at(row, 1)], p[at(row, 2)] = siteName(l[0]), siteName(l[1]), strconv.Itoa(m.prices[i])
			p[at(row, 4)], cells = fmt.Sprintf("=%v*%v", at(row, 2), at(row, 3)), append(cells, at(row, 3))
		}
		return cells, "SUM(" + column(4) + ")", func(_, end int, name string) string { return fmt.Sprintf(sum, column(end), name, column(3)) }
	}
}

func flatLayout(m *randomModel, p page, top int) (cells []worksheet.Position, price string, flow func(int, int, string) string) {
	weigh := func(row int, weights []int) string {
		for i, weight := range weights[:len(m.lanes)] {
			p[at(row, i)] = strconv.Itoa(weight)
		}
		return fmt.Sprintf("SUMPRODUCT(%s*%s)", span(at(row, 0), at(row, len(m.lanes)-1)), span(cells[0], cells[len(cells)-1]))
	}
	for i := range m.lanes {
		cells = append(cells, at(top, i))
	}
	return cells, weigh(top+1, m.prices), func(site, end int, _ string) string {
		return weigh(top+2+2*site+end, m.touching(site, 1-end, end))
	}
}

// write lays a model out, with its constraints in any order and either way round.
func (m *randomModel) write(r *rand.Rand) (text, model string) {
	p, top := page{}, len(m.constraints)+3
	cells, price, flow := pick(r, matrixLayout(false), matrixLayout(true), flatLayout,
		listLayout("SUMIF(%s,%s,%s)"), listLayout("SUMIFS(%[3]s,%[1]s,%[2]s)"), listLayout("SUMPRODUCT(--(%s=%s),%s)"))(m, p, top)
	var parts, changing []string
	for i := len(m.lanes); i < len(m.prices); i++ {
		cells, price = append(cells, at(0, i)), fmt.Sprintf("%s+%d*%v", price, m.prices[i], at(0, i))
		parts = append(parts, at(0, i).String()+" bin")
	}
	for i, c := range m.constraints {
		name, formula := at(1+i, 0), "0"
		for v, weight := range c.weights {
			if weight != 0 {
				formula += fmt.Sprintf("%+d*%v", weight, cells[v])
			}
		}
		if i < m.sites {
			p[name], formula = siteName(i), flow(i, 0, name.String())+"-"+flow(i, 1, name.String())
			if !slices.Equal(c.weights, m.touching(i, 1, -1)) {
				formula = "-(" + formula + ")"
			}
		}
		left, right := at(1+i, 1), at(1+i, 2)
		p[left], p[right] = "="+formula, strconv.Itoa(c.limit)
		turned := strings.NewReplacer("<", ">", ">", "<").Replace(c.sign)
		parts = append(parts, pick(r, fmt.Sprintf("%v %s %v", left, c.sign, right), fmt.Sprintf("%v %s %v", right, turned, left)))
	}
	r.Shuffle(len(parts), func(i, j int) { parts[i], parts[j] = parts[j], parts[i] })
	for _, c := range cells {
		changing = append(changing, c.String())
	}
	p[at(0, 0)] = "=" + price
	goal := map[bool]string{false: "min", true: "max"}[m.maximise]
	return p.String(), goal + " A1 by " + strings.Join(changing, ",") + "; " + strings.Join(parts, "; ")
}
