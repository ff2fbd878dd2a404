package simplex

import (
	"cmp"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// mongeOrder is an order of a table's lines in which crossing two shipments never pays: for any
// two rows and two columns, pairing first with first costs no more than the other way. Products,
// and distances along one road, have such an order. In it, the north-west corner rule is optimal
// (Hoffman, 1963), while the ties and long chains of such a table slow every other start.
type mongeOrder struct {
	// keys has the rows' and then the columns'. Lines go by rising key, and the dummy line's is 0.
	keys []int64
	// noise is the most that a sampled crossing did pay, as rounded costs may.
	noise int64
}

// findMongeOrder reports whether a sample agrees with the only order that could serve.
func findMongeOrder(t *table.Table) (mongeOrder, bool) {
	if !t.Complete() {
		return mongeOrder{}, false
	}
	// A column's key is how much dearer it is from the top row than from the bottom one, and a row's likewise.
	// Any two lines will do at first: their keys point to others that lie further out.
	const rounds = 12
	order := mongeOrder{keys: make([]int64, t.Rows+t.Cols)}
	rowKeys, colKeys := order.keys[:t.Rows], order.keys[t.Rows:]
	left, right := 0, t.Cols-1
	for round := range rounds {
		for row := range rowKeys {
			rowKeys[row] = costOrDummy(t, row, left) - costOrDummy(t, row, right)
		}
		top, bottom := extremes(rowKeys, round)
		for col := range colKeys {
			colKeys[col] = costOrDummy(t, top, col) - costOrDummy(t, bottom, col)
		}
		first, last := extremes(colKeys, round)
		if first == left && last == right {
			break
		}
		left, right = first, last
	}
	return order, order.agreesWith(t)
}

// costOrDummy takes the line beyond the last for the dummy line.
func costOrDummy(t *table.Table, row, col int) int64 {
	if row == t.Rows || col == t.Cols {
		return 0
	}
	cost, _ := t.Cost(row*t.Cols + col)
	return cost
}

// extremes returns where the keys are lowest and highest. Each round breaks ties another way.
func extremes(keys []int64, round int) (lowest, highest int) {
	luck := func(line int) int { return scatter((line+1)*(round+1), 1<<30) }
	for line, key := range keys {
		if key < keys[lowest] || key == keys[lowest] && luck(line) > luck(lowest) {
			lowest = line
		}
		if key > keys[highest] || key == keys[highest] && luck(line) > luck(highest) {
			highest = line
		}
	}
	return lowest, highest
}

// agreesWith tries crossings, some of them with the dummy line, and measures the noise.
func (o *mongeOrder) agreesWith(t *table.Table) bool {
	const samples, withDummy, tolerance = 256, 32, 1000
	surplus := t.Surplus()
	rowKeys, colKeys := slices.Concat(o.keys[:t.Rows], []int64{0}), slices.Concat(o.keys[t.Rows:], []int64{0})
	var losses float64
	for k := range samples {
		i1, i2, j1, j2 := scatter(k, t.Rows), scatter(k*k+1, t.Rows), scatter(k*k*k+2, t.Cols), scatter(3*k*k+k, t.Cols)
		if k < withDummy && surplus > 0 {
			j2 = t.Cols
		} else if k < withDummy && surplus < 0 {
			i2 = t.Rows
		}
		loss := costOrDummy(t, i1, j2) + costOrDummy(t, i2, j1) - costOrDummy(t, i1, j1) - costOrDummy(t, i2, j2)
		if sign := cmp.Compare(rowKeys[i2], rowKeys[i1]) * cmp.Compare(colKeys[j2], colKeys[j1]); sign != 0 {
			loss *= int64(sign)
		} else {
			loss = -max(loss, -loss)
		}
		losses, o.noise = losses+float64(loss), max(o.noise, -loss)
	}
	return float64(o.noise) <= losses/samples/tolerance
}

// solveFromStaircase starts from the north-west corner plan. If the order is exact, one pass proves it.
func (s *search) solveFromStaircase(order mongeOrder) error {
	var senders, receivers []int32
	for line, quantity := range slices.Concat(s.supply, s.demand) {
		if quantity > 0 && s.sends(int32(line)) {
			senders = append(senders, int32(line))
		} else if quantity > 0 {
			receivers = append(receivers, int32(line))
		}
	}
	byKey := func(a, b int32) int { return cmp.Or(cmp.Compare(order.keys[a], order.keys[b]), cmp.Compare(a, b)) }
	slices.SortFunc(senders, byKey)
	slices.SortFunc(receivers, byKey)

	// The stairs lead from both ends to the dummy line, which takes what is left.
	dummy, _ := slices.BinarySearchFunc(receivers, 0, func(line int32, key int64) int { return cmp.Compare(order.keys[line], key) })
	if s.surplus == 0 {
		dummy = len(receivers)
	}
	b := newTreeBuilder(&s.network)
	b.descend(senders, receivers[:dummy])
	slices.Reverse(senders)
	slices.Reverse(receivers[dummy:])
	b.descend(senders, receivers[dummy:])
	b.complete()
	s.liftCeilings()
	s.readDuals(s.duals)
	s.scale = order.noise + 1
	return s.converge(s.scale)
}

// descend serves each receiver from the first senders that have anything left.
func (b *treeBuilder) descend(senders, receivers []int32) {
	for len(receivers) > 0 {
		a := arc{tail: senders[0], head: receivers[0]}
		row, col := b.cell(a)
		a.cost = costOrDummy(b.table, int(row), int(col))
		b.arcs = append(b.arcs, a)
		if b.fill(int32(len(b.arcs) - 1)); b.nodes[a.head].parent == a.tail {
			receivers = receivers[1:]
		} else {
			senders = senders[1:]
		}
	}
}
