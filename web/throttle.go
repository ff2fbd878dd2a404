package web

import (
	"crypto/sha256"
	"maps"
	"math"
	"net/netip"
	"strings"
	"sync"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
)

// Wrong passwords are counted three ways within a window. The tightest count is of
// one client on one account, so a stranger cannot easily lock the owner out.
const (
	throttleWindow    = 10 * time.Minute
	guessesPerPair    = 8
	guessesPerClient  = 50
	guessesPerAccount = 100
)

// throttle limits the guessing of passwords. Each web process counts for itself.
type throttle struct {
	mu      sync.Mutex
	tallies map[guesser]*tally
	swept   time.Time
}

// guesser is a client, an account or both. The account is a hash of its email
// address, so that a long one takes no more room.
type guesser struct {
	client  netip.Addr
	account [sha256.Size]byte
}

type tally struct {
	guesses int
	expires time.Time
}

func newThrottle() *throttle { return &throttle{tallies: make(map[guesser]*tally)} }

// try counts a guess, or refuses it. The caller calls forgive unless the guess
// proves wrong: counting first keeps parallel guesses within the limit.
func (t *throttle) try(client netip.Addr, email string) (forgive func(), err error) {
	if network, err := client.Prefix(64); err == nil {
		// An IPv6 client has a whole /64 to itself.
		client = network.Addr()
	}
	account := sha256.Sum256([]byte(strings.ToLower(strings.TrimSpace(email))))
	limits := map[guesser]int{
		{client, account}:  guessesPerPair,
		{client: client}:   guessesPerClient,
		{account: account}: guessesPerAccount,
	}

	t.mu.Lock()
	defer t.mu.Unlock()
	now := time.Now()
	t.sweep(now)
	var wait time.Duration
	for who, limit := range limits {
		if count := t.tallies[who]; count != nil && count.guesses >= limit {
			wait = max(wait, count.expires.Sub(now))
		}
	}
	if wait > 0 {
		return nil, fault.New(fault.Throttled, "too many wrong passwords; try again in %s", numfmt.Count(int(math.Ceil(wait.Minutes())), "minute"))
	}

	var counted []*tally
	for who := range limits {
		if count := t.tallies[who]; count == nil || !count.expires.After(now) {
			t.tallies[who] = &tally{expires: now.Add(throttleWindow)}
		}
		t.tallies[who].guesses++
		counted = append(counted, t.tallies[who])
	}
	return func() {
		t.mu.Lock()
		defer t.mu.Unlock()
		for _, count := range counted {
			count.guesses--
		}
	}, nil
}

func (t *throttle) sweep(now time.Time) {
	if now.Sub(t.swept) > time.Minute {
		maps.DeleteFunc(t.tallies, func(_ guesser, count *tally) bool { return count.expires.Before(now) })
		t.swept = now
	}
}
