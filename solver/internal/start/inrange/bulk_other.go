//go:build !amd64

package inrange

import "github.com/hitchcock-solver/hitchcock/solver/internal/table"

func markBulk[C table.Cost]([]uint64, []C, C, C) int { return 0 }

func markEachBulk[C table.Cost]([]uint64, []C, []C, []C) int { return 0 }
