package simplex

import (
	"math"
	"math/bits"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/simplex/vector"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// smallSolve pivots on a small table with no list. A few rows of it are priced faster than a list
// is kept, and a subtree's potentials are shifted faster one by one than in a tour.
type smallSolve struct {
	*search
	// prices has the potentials, negated if the columns are the senders. A lane's reduced cost
	// is its cost plus its row's price less its column's. They may wrap round.
	prices []int32
	// subtrees has a set of bits for each node, of so many words: itself and all below it.
	subtrees []uint64
	words    int
}

// isSmall reports whether a table suits a [smallSolve]. It has no closed lane, capacity or line without
// quantity, and any cycle costs under half the price that marks a column as run out, so 32 bits do.
func isSmall(t *table.Table) bool {
	const mostLines, mostLanes = 1023, 1 << 17
	lines := t.Rows + t.Cols
	return lines <= mostLines && t.Open <= mostLanes && t.Complete() && t.Wide == nil &&
		countPositive(t.Supply)+countPositive(t.Demand) == lines &&
		int64(lines+1)*max(t.Highest, -t.Lowest) < math.MaxInt32/4
}

func (s *search) solveSmall() error {
	words := int(s.root)/64 + 1
	m := smallSolve{s, make([]int32, s.root+1), make([]uint64, words*int(s.root+1)), words}
	m.start()
	if err := m.pivotByRows(); err != nil {
		return err
	}
	for line := range s.root {
		if s.duals[line] = int64(m.prices[line] - m.prices[s.root]); line < s.rows {
			s.duals[line] = -s.duals[line]
		}
	}
	return nil
}

// cheapest returns the lane of some rows with the lowest reduced cost, and that cost.
func (m *smallSolve) cheapest(first, end int) (a arc, reduced int32) {
	t := m.table
	costs := t.Narrow[first*t.Cols : end*t.Cols]
	at, reduced := vector.Cheapest(costs, m.prices[first:end], m.prices[m.rows:m.root])
	row, col := uint32(at)/uint32(t.Cols), uint32(at)%uint32(t.Cols)
	return m.laneArc(int32(first)+int32(row), int32(col), int64(costs[at])), reduced
}

// start fills each row's cheapest lanes in turn. A column that has run out gets a price that keeps rows away.
func (m *smallSolve) start() {
	t, b := m.table, newTreeBuilder(&m.network)
	for row, open := int32(0), t.Cols; row < m.rows && open > 0; {
		a, _ := m.cheapest(int(row), int(row)+1)
		m.arcs = append(m.arcs, a)
		b.fill(int32(len(m.arcs) - 1))
		if m.nodes[row].parent != m.root {
			row++
		} else {
			m.prices[max(a.tail, a.head)], open = math.MinInt32/2, open-1
		}
	}
	b.hangRest()

	// Every receiver is served, so only the senders' arcs to the root count, and they are free.
	m.subtree(m.root)[m.root/64] = 1 << (m.root % 64)
	for _, line := range slices.Backward(b.hung) {
		m.arcs[line] = arc{tail: line, head: m.root}
		parent, cost := m.nodes[line].parent, int32(m.arcs[m.nodes[line].arc].cost)
		if line < m.rows {
			cost = -cost
		}
		m.prices[line] = m.prices[parent] + cost
		m.subtree(line)[line/64] = 1 << (line % 64)
	}
	for _, line := range b.hung {
		toggle(m.subtree(m.nodes[line].parent), m.subtree(line))
	}
}

// oriented turns a potential into a price, or back.
func (m *smallSolve) oriented(potential int64) int32 {
	if m.mirrored {
		return int32(-potential)
	}
	return int32(potential)
}

// pivotByRows goes round the rows block by block, and then looks at the senders' arcs to the root.
func (m *smallSolve) pivotByRows() error {
	rows := m.table.Rows
	block := max(int(3*math.Sqrt(float64(m.table.Open)))/m.table.Cols, 1)
	blocks := (rows + block - 1) / block
	for k, idle := 0, 0; idle <= blocks; k, idle = k+1, idle+1 {
		var entering, reduced int32
		if k == blocks {
			entering, reduced = m.cheapestToRoot()
			k = -1
		} else {
			var a arc
			if a, reduced = m.cheapest(k*block, min((k+1)*block, rows)); reduced < 0 {
				entering, m.arcs = int32(len(m.arcs)), append(m.arcs, a)
			}
		}
		if reduced >= 0 {
			continue
		}
		m.swapIn(entering)
		m.moveSubtree(m.oriented(m.graft.sign * int64(reduced)))
		if err := m.countPivot(); err != nil {
			return err
		}
		idle = -1
	}
	return nil
}

func (m *smallSolve) cheapestToRoot() (sender, lowest int32) {
	for line := range m.root {
		if reduced := m.oriented(int64(m.prices[line] - m.prices[m.root])); m.sends(line) && reduced < lowest {
			sender, lowest = line, reduced
		}
	}
	return sender, lowest
}

func (m *smallSolve) subtree(line int32) []uint64 {
	return m.subtrees[int(line)*m.words:][:m.words]
}

// moveSubtree follows the last graft. Its prices rise by delta; if it is the larger part of
// the tree, all others fall instead.
func (m *smallSolve) moveSubtree(delta int32) {
	g, words, subtrees, prices := &m.graft, m.words, m.subtrees, m.prices
	top := len(g.stem) - 1
	var flip uint64
	if g.size > m.root/2 {
		flip, delta = math.MaxUint64, -delta
	}
	for word, all := range m.subtree(m.root) {
		column := subtrees[word:]
		moved := column[int(g.stem[top])*words]
		for set := moved ^ flip&all; set != 0; set &= set - 1 {
			prices[64*word+bits.TrailingZeros64(set)] += delta
		}
		for _, line := range g.left {
			column[int(line)*words] ^= moved
		}
		for _, line := range g.joined {
			column[int(line)*words] ^= moved
		}
		var below uint64
		for _, line := range g.stem {
			column[int(line)*words], below = moved^below, column[int(line)*words]
		}
	}
}

func toggle(set, other []uint64) {
	for word := range set {
		set[word] ^= other[word]
	}
}
