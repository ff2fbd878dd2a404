package modi

// cycleGuard notices when degenerate pivots return to an earlier basis. It knows a
// basis by a hash of how it differs from the one at the last improvement: a repeat
// is never missed, and a false alarm only brings in Bland's rule early.
type cycleGuard struct {
	cycling bool
	basis   uint64
	seen    map[uint64]bool
}

func (g *cycleGuard) note(m move) {
	if m.quantity > 0 {
		*g = cycleGuard{}
		return
	}
	if g.seen == nil {
		g.seen = map[uint64]bool{}
	}
	g.seen[g.basis] = true
	g.basis ^= hashLane(m.entering) ^ hashLane(m.leaving)
	g.cycling = g.cycling || g.seen[g.basis]
}

// hashLane spreads a lane's number over 64 bits, as SplitMix64 does.
func hashLane(lane int32) uint64 {
	x := (uint64(lane) + 1) * 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
