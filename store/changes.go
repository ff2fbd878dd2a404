package store

import (
	"cmp"
	"context"
	"log/slog"
	"strconv"
	"sync"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/hitchcock-solver/hitchcock/internal/fair"
)

const (
	// relistenDelay is the pause before another try at a lost connection.
	relistenDelay = 250 * time.Millisecond
	// listenSilence is how long a connection may be quiet before it is checked.
	listenSilence = 10 * time.Second
)

// Changes tells subscribers when any process has changed a team's queued work.
// It carries no details: a subscriber reads again what it cares about.
type Changes struct {
	store *Store
	log   *slog.Logger

	mu          sync.Mutex
	subscribers map[chan struct{}]TeamID
}

// NewChanges returns a feed that is silent until [Changes.Listen] is called.
func NewChanges(s *Store, log *slog.Logger) *Changes {
	return &Changes{store: s, log: log, subscribers: map[chan struct{}]TeamID{}}
}

// Subscribe returns a channel that receives after each change to the team's work,
// until ctx ends. Changes that the subscriber is too slow for become one. Subscribe
// before the first read, and nothing is missed.
func (c *Changes) Subscribe(ctx context.Context, team TeamID) <-chan struct{} {
	changed := make(chan struct{}, 1)
	c.mu.Lock()
	defer c.mu.Unlock()
	c.subscribers[changed] = team
	context.AfterFunc(ctx, func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		delete(c.subscribers, changed)
	})
	return changed
}

// AwaitRun returns a run once it is finished, or ctx's error. A request holds no turn
// while it waits.
func (c *Changes) AwaitRun(ctx context.Context, m Member, id RunID) (Run, error) {
	ctx, unsubscribe := context.WithCancel(ctx)
	defer unsubscribe()
	changed := c.Subscribe(ctx, m.TeamID)
	for {
		state, err := c.store.runState(ctx, m, id)
		if err != nil {
			return Run{}, err
		}
		if state.Finished() {
			return c.store.Run(ctx, m, id)
		}
		err = fair.Aside(ctx, func() {
			select {
			case <-changed:
			case <-ctx.Done():
			}
		})
		if err := cmp.Or(ctx.Err(), err); err != nil {
			return Run{}, err
		}
	}
}

// Listen feeds the subscribers from a connection of its own until ctx ends. It
// outlasts any outage.
func (c *Changes) Listen(ctx context.Context) {
	for {
		conn, err := c.store.connectOutsidePool(ctx)
		if err == nil {
			err = c.relay(ctx, conn)
			_ = conn.Close(ctx)
			if ctx.Err() == nil {
				c.log.Warn("live updates are interrupted", "error", err)
			}
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(relistenDelay):
		}
	}
}

func (c *Changes) relay(ctx context.Context, conn *pgx.Conn) error {
	if _, err := conn.Exec(ctx, `LISTEN hitchcock_changes`); err != nil {
		return err
	}
	// Postgres does not replay what was sent while nobody listened.
	c.wake(func(TeamID) bool { return true })
	for {
		waiting, stop := context.WithTimeout(ctx, listenSilence)
		notification, err := conn.WaitForNotification(waiting)
		stop()
		if err == nil {
			changed, _ := strconv.ParseInt(notification.Payload, 10, 64)
			c.wake(func(team TeamID) bool { return team == TeamID(changed) })
			continue
		}
		checking, stop := context.WithTimeout(ctx, listenSilence)
		alive := conn.Ping(checking) == nil
		stop()
		if !alive {
			return err
		}
	}
}

func (c *Changes) wake(concerns func(TeamID) bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for changed, team := range c.subscribers {
		if concerns(team) {
			select {
			case changed <- struct{}{}:
			default:
			}
		}
	}
}
