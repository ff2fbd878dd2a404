//go:build !amd64

package inrange

import "github.com/hitchcock-solver/hitchcock/solver/internal/table"

const hasBulk = false

func markBulk[C table.Cost]([]uint64, []C, C, C) {}

func markEachBulk[C table.Cost]([]uint64, []C, []C, []C) {}
