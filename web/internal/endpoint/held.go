package endpoint

import (
	"context"
	"sync"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/memory"
	"github.com/hitchcock-solver/hitchcock/store"
)

// heldAnswer is the body of an answer, between its handler and its client.
type heldAnswer struct {
	ctx   context.Context
	spool memory.Spool
	// It counts among its team's unsent bytes. The team is 0 until the caller is known.
	unsent *unsentBytes
	team   store.TeamID
	// limit is the most that the team's other answers may have, for this one to grow large.
	limit int64
}

var errTooManyDownloads = fault.New(fault.Throttled, "your team has too many large downloads under way; try again when one of them is done")

func (a *heldAnswer) Write(p []byte) (int, error) {
	size := a.spool.Size()
	if size+int64(len(p)) > memory.SpoolBytes {
		// A small answer is given even so, since it may tell of a change that was made.
		if err := a.ctx.Err(); err != nil {
			return 0, err
		}
		if a.unsent.add(a.team, 0)-size > a.limit {
			return 0, errTooManyDownloads
		}
	}
	a.unsent.add(a.team, int64(len(p)))
	return a.spool.Write(p)
}

func (a *heldAnswer) close() {
	a.unsent.add(a.team, -a.spool.Size())
	a.spool.Close()
}

// unsentBytes counts what waits to be sent to each team, most of it on disk.
type unsentBytes struct {
	mu     sync.Mutex
	byTeam map[store.TeamID]int64
}

// add returns the team's new count.
func (u *unsentBytes) add(team store.TeamID, bytes int64) int64 {
	u.mu.Lock()
	defer u.mu.Unlock()
	if u.byTeam == nil {
		u.byTeam = map[store.TeamID]int64{}
	}
	u.byTeam[team] += bytes
	return u.byTeam[team]
}
