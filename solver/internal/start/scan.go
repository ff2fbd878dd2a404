package start

import (
	"iter"
	"math"
)

// scanner is the tableau's means to find open cells.
type scanner struct {
	partnerBits uint8
	partners    [2][]line // by side: the real lines that were open when last needed
	listedAt    [2]int    // by side: the number of open lines then
	sampled     []line
	samples     []selector
	scanned     []key
	readCells   cellReader
	sorter      sorter
}

// key is a cell as one of its lines sees it: the cost above the number of its
// partner, the line that crosses there. Keys sort as a line nominates. They fit
// because table.MaxCost shrinks as lines are added.
type key int64

const (
	belowAll key = math.MinInt64
	noKey    key = math.MaxInt64
)

func (s *scanner) key(cost int64, partner line) key {
	return key(cost)<<(s.partnerBits&63) | key(partner)
}

func (s *scanner) cost(k key) int64 { return int64(k >> (s.partnerBits & 63)) }

func (s *scanner) partner(k key) line { return line(k & (1<<(s.partnerBits&63) - 1)) }

// derive gives a key the cost that the rule runs on.
func (tab *tableau) derive(l line, k key) key {
	if tab.derived == nil {
		return k
	}
	return tab.key(tab.derived.cost(crossing(l, tab.partner(k)), tab.cost(k)), tab.partner(k))
}

// openCells yields the open cells in every stride-th of a line's slots, from the
// given one on.
func (tab *tableau) openCells(l line, slot, stride int) iter.Seq[key] {
	return func(yield func(key) bool) {
		for end := tab.slots(l); slot < end && tab.spend(1); slot += stride {
			partner, lane := tab.slot(l, slot)
			if !tab.isOpen(partner) || tab.isFull(lane) {
				continue
			}
			if cost, open := tab.realCost(lane); open && !yield(tab.derive(l, tab.key(cost, partner))) {
				return
			}
		}
	}
}

// scan returns all a line's open cells, in order. They last until the next scan.
func (tab *tableau) scan(l line) []key {
	keys := tab.scanned[:0]
	if tab.table.Sparse() || l == tab.dummy {
		for k := range tab.openCells(l, 0, 1) {
			keys = append(keys, k)
		}
	} else {
		keys = tab.appendDense(keys, l)
	}
	tab.scanned = keys
	return keys
}

// appendDense spares a scan the slots of closed lines.
func (tab *tableau) appendDense(keys []key, l line) []key {
	partners := tab.everyOpen(1-tab.side(l), 1)
	if !tab.spend(len(partners)) {
		return keys
	}
	for _, partner := range partners {
		lane := tab.denseLane(crossing(l, partner))
		if cost, open := tab.table.Cost(lane); open && !tab.isFull(lane) {
			keys = append(keys, tab.key(cost, partner))
		}
	}
	if tab.meetsDummy(l) && tab.isOpen(tab.dummy) {
		keys = append(keys, tab.key(0, tab.dummy))
	}
	if tab.derived != nil {
		for i, k := range keys {
			keys[i] = tab.derive(l, k)
		}
	}
	return keys
}

// scanRows yields each open row with its open cells.
func (tab *tableau) scanRows() iter.Seq2[line, []key] {
	return func(yield func(line, []key) bool) {
		for row := line(0); row < tab.rows && tab.err == nil; row++ {
			if tab.isOpen(row) && !yield(row, tab.scan(row)) {
				return
			}
		}
	}
}

// everyOpen returns every stride-th of a side's open lines, but for the dummy.
func (tab *tableau) everyOpen(side, stride int) []line {
	if tab.partners[side] == nil {
		first, end := tab.span(side)
		tab.partners[side], tab.listedAt[side] = make([]line, end-first), -1
		for i := range tab.partners[side] {
			tab.partners[side][i] = first + line(i)
		}
	}
	lines := tab.partners[side]
	if tab.listedAt[side] != tab.openLines[side] {
		kept := 0
		for _, l := range lines {
			lines[kept] = l
			kept += count(tab.isOpen(l)) & count(l != tab.dummy)
		}
		lines = lines[:kept]
		tab.partners[side], tab.listedAt[side] = lines, tab.openLines[side]
	}
	if stride == 1 {
		return lines
	}
	tab.sampled = tab.sampled[:0]
	for i := stride / 2; i < len(lines); i += stride {
		tab.sampled = append(tab.sampled, lines[i])
	}
	return tab.sampled
}
