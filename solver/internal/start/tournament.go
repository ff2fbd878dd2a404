package start

// tournament is a tournament tree: it holds at most one candidate for each line, and
// finds the best. Most new candidates lose their first match and cost nothing more.
// Matches whose winner has got worse are replayed only when the best is asked for, so
// a step in which every line nominates anew costs O(m + n).
type tournament struct {
	ties       Ties
	candidates []candidate
	// winners is a tree in heap order, with a leaf for each line from firstLeaf on.
	// An entry is a line, noLine or undecided; the last holds up to the root.
	winners   []line
	firstLeaf int
}

const (
	fanOut         = 8
	undecided line = -2
)

func newTournament(ties Ties, lines line) *tournament {
	t := &tournament{ties: ties, candidates: make([]candidate, lines), firstLeaf: int(lines)/(fanOut-1) + 1}
	t.winners = make([]line, t.firstLeaf*fanOut+1)
	for node := range t.winners {
		t.winners[node] = noLine
	}
	return t
}

// place enters a candidate, in place of its nominator's last.
func (t *tournament) place(c *candidate) {
	l := c.nominator
	node := t.firstLeaf + int(l)
	worse := t.winners[(node-1)/fanOut] == l && t.ties.beats(&t.candidates[l], c)
	t.candidates[l], t.winners[node] = *c, l
	if worse {
		t.reopen((node - 1) / fanOut)
		return
	}
	for node > 0 {
		node = (node - 1) / fanOut
		winner := t.winners[node]
		if winner == undecided {
			return // the replay will find it
		}
		if contested := winner >= 0 && winner != l; contested && !t.ties.beats(c, &t.candidates[winner]) {
			return
		}
		t.winners[node] = l
	}
}

// withdraw removes a line's candidate, if it has one.
func (t *tournament) withdraw(l line) {
	leaf := t.firstLeaf + int(l)
	t.winners[leaf] = noLine
	if parent := (leaf - 1) / fanOut; t.winners[parent] == l {
		t.reopen(parent)
	}
}

func (t *tournament) reopen(node int) {
	for ; t.winners[node] != undecided; node = (node - 1) / fanOut {
		t.winners[node] = undecided
	}
}

// best returns the winning candidate, or nil if there are no candidates.
func (t *tournament) best() *candidate {
	if t.winners[0] == undecided {
		t.replay(0)
	}
	if t.winners[0] == noLine {
		return nil
	}
	return &t.candidates[t.winners[0]]
}

func (t *tournament) replay(node int) line {
	winner, firstChild := noLine, node*fanOut+1
	for i, l := range t.winners[firstChild:][:fanOut] {
		if l == undecided {
			l = t.replay(firstChild + i)
		}
		if l != noLine && (winner == noLine || t.ties.beats(&t.candidates[l], &t.candidates[winner])) {
			winner = l
		}
	}
	t.winners[node] = winner
	return winner
}
