// Package unionfind keeps track of which lines of a table are joined.
package unionfind

// Groups has an entry for each line, which leads towards its group's first.
type Groups []int32

// New puts each line in a group of its own.
func New(lines int32) Groups {
	g := make(Groups, lines)
	for line := range lines {
		g[line] = line
	}
	return g
}

// Find returns the first line of a line's group.
func (g Groups) Find(line int32) int32 {
	for g[line] != line {
		g[line] = g[g[line]]
		line = g[line]
	}
	return line
}

// Join reports whether the lines were in different groups.
func (g Groups) Join(a, b int32) bool {
	a, b = g.Find(a), g.Find(b)
	g[max(a, b)] = min(a, b)
	return a != b
}
