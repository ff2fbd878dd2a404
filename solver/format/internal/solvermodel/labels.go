package solvermodel

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// direction is a step from a cell towards its label.
type direction struct{ rows, cols int }

var leftwards, upwards = direction{0, -1}, direction{-1, 0}

// reach is how many cells are searched for a label.
const reach = 400

func (c cell) step(d direction) cell {
	c.Row, c.Col = c.Row+d.rows, c.Col+d.cols
	return c
}

func (c cell) word() words.Word { return c.sheet.Word(c.content()) }

// isLabel reports whether a cell has words, rather than a number, a sign or a rule of dashes.
func (c cell) isLabel() bool {
	kind := c.kind()
	return kind == worksheet.Text || kind == worksheet.Marker && strings.ContainsFunc(c.text(), unicode.IsLetter)
}

// isName reports whether a label may be a site's, unlike "Total" or "From".
func (c cell) isName() bool {
	word := c.word()
	heading := word.Exactly(^words.Dummy) || word.Exact && (word.Tier == words.From || word.Tier == words.To)
	return c.isLabel() && !heading && intake.CheckName(c.text()) == nil
}

// name labels each node by the first way that finds a cell which it finds for no other node.
func (n *network) name(b *book) {
	for _, find := range []func(*node) cell{
		(*node).keyLabel,
		func(k *node) cell { return n.lineLabel(b, k) },
		func(k *node) cell { return b.labelFrom(k, k.at, leftwards, false) },
		func(k *node) cell { return b.labelFrom(k, k.at, upwards, false) },
	} {
		found, claims := make([]cell, len(n.nodes)), map[cell]int{}
		for i, k := range n.nodes {
			found[i] = find(k)
			claims[found[i]]++
		}
		for i, k := range n.nodes {
			if claims[found[i]] == 1 {
				k.label = cmp.Or(k.label, found[i])
			}
		}
	}
}

// keyLabel returns the cell by which a node's lanes are picked, or the name beside it if that is a number.
func (k *node) keyLabel() cell {
	if k.key.sheet == nil || k.key.kind() == worksheet.Empty {
		return cell{}
	}
	if beside := k.key.step(direction{0, 1}); k.key.kind() == worksheet.Number && beside.isName() {
		return beside
	}
	return k.key
}

// lineLabel returns the heading of the row or the column that has all of a node's variables.
func (n *network) lineLabel(b *book, k *node) cell {
	first := n.variables[k.terms[0].variable].at
	inRow, inColumn := true, true
	for _, t := range k.terms {
		at := n.variables[t.variable].at
		inRow, inColumn = inRow && at.Row == first.Row, inColumn && at.Col == first.Col
	}
	switch {
	case inRow == inColumn:
		return cell{}
	case inRow:
		return b.labelFrom(k, first, leftwards, true)
	}
	return b.labelFrom(k, first, upwards, true)
}

// labelFrom returns the nearest label in a direction, if it is a name. In a line of the plan,
// a number that the model does not use serves too.
func (b *book) labelFrom(k *node, at cell, d direction, inPlan bool) (number cell) {
	for range reach {
		at = at.step(d)
		_, used := b.reached[at]
		variable, changes := b.variables[at]
		switch {
		case at.Row < 0 || at.Col < 0 || !b.spend(1), changes && !k.has(variable):
			return number
		case changes:
		case at.isName() && (number.sheet == nil || !at.word().Exact): // "Plant" heads the plants' numbers
			return at
		case at.isLabel(), number.sheet != nil:
			return number
		case inPlan && !used && at.kind() == worksheet.Number:
			number = at
		}
	}
	return number
}

func (r *row) has(variable int) bool {
	_, found := slices.BinarySearchFunc(r.terms, variable, func(t term, wanted int) int { return t.variable - wanted })
	return found
}

// orient turns each component the way that its labels read: by words such as Supply beside
// the quantities, or else by which end each lane's row names first.
func (n *network) orient(b *book) {
	seen := map[*trace]bool{}
	for _, component := range n.components {
		byWords, byOrder := 0, 0
		for _, k := range component {
			if cells := slices.DeleteFunc(k.from.cells(seen), cell.lacksNumber); len(cells) > 0 {
				byWords += k.leaning() * (b.supplyWord(cells[0], leftwards) + b.supplyWord(cells[0], upwards))
			}
			if len(k.out) > 0 {
				byOrder += k.out[0].order(b)
			}
		}
		if cmp.Or(byWords, byOrder) < 0 {
			reverse(component)
		}
	}
}

// leaning is 1 if a node's quantity is one that it sends, and -1 if one that it receives.
func (k *node) leaning() int { return cmp.Or(k.net.high, k.net.low, zero).Sign() }

// supplyWord is 1 if the nearest label in a direction says supply, and -1 if it says demand.
func (b *book) supplyWord(at cell, d direction) int {
	for i := 0; i < reach && !at.isLabel() && at.Row >= 0 && at.Col >= 0 && b.spend(1); i++ {
		at = at.step(d)
	}
	return map[words.Role]int{words.Supply: 1, words.Demand: -1}[at.word().Roles&(words.Supply|words.Demand)]
}

// order is 1 if a lane's row names its start first, and -1 if its end.
func (l *lane) order(b *book) int {
	const beyond = 8 // a list may have its plan before its names
	at := l.at
	for at.Col = max(at.Col-reach, 0); at.Col <= l.at.Col+beyond && b.spend(1); at.Col++ {
		switch {
		case b.changes(at) || at.kind() == worksheet.Empty:
		case l.from.namedBy(at):
			return 1
		case l.to.namedBy(at):
			return -1
		}
	}
	return 0
}

func (k *node) namedBy(c cell) bool {
	return c == k.label ||
		k.label.sheet != nil && c.isLabel() && strings.EqualFold(k.label.text(), c.text()) ||
		k.key.sheet != nil && k.key.text() == c.text()
}
