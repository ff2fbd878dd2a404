package web

import (
	"fmt"
	"net/http"
	"net/netip"
	"testing"
	"testing/synctest"
	"time"
)

func TestLocalPath(t *testing.T) {
	for path, stays := range map[string]bool{
		"/runs/1?tab=steps": true, "/": true,
		"": false, "runs": false, "//example.com": false, `/\example.com`: false,
		"/\t/example.com": false, "https://example.com/": false, "javascript:alert(1)": false,
	} {
		if got := localPath(path, "fallback"); (got == path) != stays {
			t.Errorf("localPath(%q) = %q", path, got)
		}
	}
}

func TestOnlyTrustedProxiesAreBelieved(t *testing.T) {
	s := &Server{Config: Config{TrustedProxies: []netip.Prefix{netip.MustParsePrefix("10.0.0.0/8")}}}
	for _, c := range []struct{ peer, forwardedFor, client, origin string }{
		{"192.0.2.1:1", "198.51.100.7", "192.0.2.1", "http://example.com"},
		{"10.0.0.1:1", "198.51.100.7", "198.51.100.7", "https://example.com"},
		{"[::ffff:10.0.0.1]:1", "203.0.113.9, 198.51.100.7, 10.0.0.2", "198.51.100.7", "https://example.com"},
		{"10.0.0.1:1", "unknown", "10.0.0.1", "https://example.com"},
	} {
		r := &http.Request{Host: "example.com", RemoteAddr: c.peer, Header: http.Header{
			"X-Forwarded-For": {c.forwardedFor}, "X-Forwarded-Proto": {"https"},
		}}
		if client, origin := s.clientAddress(r).String(), s.origin(r); client != c.client || origin != c.origin {
			t.Errorf("from %s for %s: client %s at %s, want %s at %s", c.peer, c.forwardedFor, client, origin, c.client, c.origin)
		}
	}
}

func TestPublicURLIsAnOrigin(t *testing.T) {
	for _, bad := range []string{"example.com", "ftp://example.com", "https://example.com/plans", "https://"} {
		if _, err := New(Config{PublicURL: bad}); err == nil {
			t.Errorf("%q was accepted", bad)
		}
	}
}

func TestThrottle(t *testing.T) {
	address := func(format string) func(int) netip.Addr {
		return func(i int) netip.Addr { return netip.MustParseAddr(fmt.Sprintf(format, i)) }
	}
	oneClient := func(int) netip.Addr { return netip.MustParseAddr("192.0.2.1") }
	oneAccount := func(i int) string { return []string{"a@example.com", " A@Example.com"}[i%2] }
	manyAccounts := func(i int) string { return fmt.Sprintf("%d@example.com", i) }
	for name, c := range map[string]struct {
		client  func(int) netip.Addr
		email   func(int) string
		allowed int
	}{
		"one client, one account":   {oneClient, oneAccount, guessesPerPair},
		"one IPv6 network":          {address("2001:db8::%x"), oneAccount, guessesPerPair},
		"one client, many accounts": {oneClient, manyAccounts, guessesPerClient},
		"many clients, one account": {address("192.0.2.%d"), oneAccount, guessesPerAccount},
	} {
		synctest.Test(t, func(t *testing.T) {
			limits := newThrottle()
			for range 2 {
				for i := range c.allowed + 1 {
					if _, err := limits.try(c.client(i), c.email(i)); (err == nil) != (i < c.allowed) {
						t.Fatalf("%s: guess %d: %v", name, i+1, err)
					}
				}
				time.Sleep(throttleWindow + time.Second) // on the test's own clock
			}
			for i := range 2 * c.allowed {
				forgive, err := limits.try(c.client(i), c.email(i))
				if err != nil {
					t.Fatalf("%s: right passwords were counted: %v", name, err)
				}
				forgive()
			}
			time.Sleep(throttleWindow + time.Second)
			if limits.sweep(time.Now()); len(limits.tallies) != 0 {
				t.Errorf("%s: %d old counts are kept", name, len(limits.tallies))
			}
		})
	}
}
