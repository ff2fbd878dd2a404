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
	g.eachWayWithRoom(func(from, to int32, _ int64) {
		if backwards {
			from, to = to, from
		}
		moves[from] = append(moves[from], to)
	})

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

// eachWayWithRoom visits each real arc that is not full, and the reverse of each that is not empty.
func (g *Graph) eachWayWithRoom(visit func(tail, head int32, cost int64)) {
	for id := ArcID(g.root); int(id) < len(g.arcs); id++ {
		a, flow := g.arcs[id], g.Flow(id)
		if a.tail != g.tails[id] {
			a = a.reversed()
		}
		if flow < g.limits[id] {
			visit(a.tail, a.head, a.cost)
		}
		if flow > 0 {
			visit(a.head, a.tail, -a.cost)
		}
	}
}
