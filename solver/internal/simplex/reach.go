package simplex

// Unmet marks the nodes that lack flow, or else those that have too much. The root comes last.
func (g *Graph) Unmet(lacking bool) []bool {
	marked := make([]bool, g.root+1)
	var atRoot int64
	for node := range g.root {
		unbalanced := g.Unbalanced(node)
		marked[node], atRoot = unbalanced != 0 && unbalanced < 0 == lacking, atRoot-unbalanced
	}
	marked[g.root] = atRoot != 0 && atRoot < 0 == lacking
	return marked
}

// Flood marks every node to which more could flow from a marked one on the real arcs, or
// backwards, every node from which it could flow to one.
func (g *Graph) Flood(marked []bool, backwards bool) {
	moves := make([][]int32, g.root+1)
	for id := ArcID(g.root); int(id) < len(g.arcs); id++ {
		from, flow := g.tails[id], g.Flow(id)
		to := g.arcs[id].tail + g.arcs[id].head - from
		if backwards {
			from, to = to, from
		}
		if flow < g.limits[id] {
			moves[from] = append(moves[from], to)
		}
		if flow > 0 {
			moves[to] = append(moves[to], from)
		}
	}

	var stack []int32
	for node, is := range marked {
		if is {
			stack = append(stack, int32(node))
		}
	}
	for len(stack) > 0 {
		next := moves[stack[len(stack)-1]]
		stack = stack[:len(stack)-1]
		for _, node := range next {
			if !marked[node] {
				marked[node], stack = true, append(stack, node)
			}
		}
	}
}
