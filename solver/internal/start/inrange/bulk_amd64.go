package inrange

import (
	"golang.org/x/sys/cpu"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// markBulk does the whole words of Mark that AVX2 can, and counts them.
func markBulk[C table.Cost](marks []uint64, costs []C, low, high C) int {
	narrow, isNarrow := any(costs).([]int32)
	if !isNarrow || !cpu.X86.HasAVX2 || len(costs) < Word {
		return 0
	}
	markAVX2(marks[:len(costs)/Word], &narrow[0], int32(low), int32(high))
	return len(costs) / Word
}

// markEachBulk does the same for MarkEach.
func markEachBulk[C table.Cost](marks []uint64, costs, lows, highs []C) int {
	narrow, isNarrow := any(costs).([]int32)
	if !isNarrow || !cpu.X86.HasAVX2 || len(costs) < Word {
		return 0
	}
	markEachAVX2(marks[:len(costs)/Word], &narrow[0], any(&lows[0]).(*int32), any(&highs[0]).(*int32))
	return len(costs) / Word
}

//go:noescape
func markAVX2(marks []uint64, costs *int32, low, high int32)

//go:noescape
func markEachAVX2(marks []uint64, costs, lows, highs *int32)
