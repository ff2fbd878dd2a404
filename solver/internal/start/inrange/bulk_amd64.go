package inrange

import (
	"golang.org/x/sys/cpu"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

var hasBulk = cpu.X86.HasAVX2

// markBulk is Mark for whole words.
func markBulk[C table.Cost](marks []uint64, costs []C, low, high C) {
	switch first := any(&costs[0]).(type) {
	case *int32:
		markNarrow(marks, first, int32(low), int32(high))
	case *int64:
		markWide(marks, first, int64(low), int64(high))
	}
}

// markEachBulk is MarkEach for whole words.
func markEachBulk[C table.Cost](marks []uint64, costs, lows, highs []C) {
	switch first := any(&costs[0]).(type) {
	case *int32:
		markEachNarrow(marks, first, any(&lows[0]).(*int32), any(&highs[0]).(*int32))
	case *int64:
		markEachWide(marks, first, any(&lows[0]).(*int64), any(&highs[0]).(*int64))
	}
}

//go:noescape
func markNarrow(marks []uint64, costs *int32, low, high int32)

//go:noescape
func markEachNarrow(marks []uint64, costs, lows, highs *int32)

//go:noescape
func markWide(marks []uint64, costs *int64, low, high int64)

//go:noescape
func markEachWide(marks []uint64, costs, lows, highs *int64)
