package start

import "iter"

// dependents has a list for each line, of the lines that have one of its cells in
// their front, and so must be refreshed when it closes. A list may also hold lines
// that have since moved on.
type dependents struct {
	first []int32 // by line; like all links, 0 ends a list
	nodes []dependent
	free  int32
}

type dependent struct {
	line line
	next int32
}

func newDependents(lines line, cellsEach int) *dependents {
	return &dependents{first: make([]int32, lines), nodes: make([]dependent, 1, 1+int(lines)*cellsEach)}
}

func (d *dependents) add(on, by line) {
	if d.free == 0 {
		d.free, d.nodes = int32(len(d.nodes)), append(d.nodes, dependent{})
	}
	at := d.free
	d.free = d.nodes[at].next
	d.nodes[at], d.first[on] = dependent{line: by, next: d.first[on]}, at
}

// of yields a line's dependents that have quantity left, and forgets the others. If
// the line itself has none left, it forgets them all.
func (d *dependents) of(on line, left []int64) iter.Seq[line] {
	return func(yield func(line) bool) {
		for link := &d.first[on]; *link != 0; {
			at := *link
			node := &d.nodes[at]
			if left[node.line] > 0 && !yield(node.line) {
				return
			}
			if left[node.line] > 0 && left[on] > 0 {
				link = &node.next
			} else {
				*link, node.next, d.free = node.next, d.free, at
			}
		}
	}
}
