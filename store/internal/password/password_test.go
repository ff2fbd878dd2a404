package password

import (
	"context"
	"errors"
	"strings"
	"testing"
)

func TestMatches(t *testing.T) {
	hash, err := Hash(t.Context(), "caf\u00e9 au lait")
	if err != nil || !strings.HasPrefix(hash, "$argon2id$v=19$m=19456,t=2,p=1$") {
		t.Fatalf("Hash = %q, %v", hash, err)
	}
	if again, _ := Hash(t.Context(), "caf\u00e9 au lait"); again == hash {
		t.Error("two hashes of a password share their salt")
	}
	for _, c := range []struct {
		hash, password string
		want           bool
	}{
		{hash, "caf\u00e9 au lait", true},
		{hash, "cafe\u0301 au lait", true},
		{hash, "cafe au lait", false},
		{"", "", false},
		// From the reference implementation's tests, with parameters other than ours.
		{"$argon2id$v=19$m=256,t=2,p=1$c29tZXNhbHQ$nf65EOgLrQMR/uIPnA4rEsF5h7TKyQwu9U1bMCHGi/4", "password", true},
	} {
		if got, err := Matches(t.Context(), c.hash, c.password); got != c.want || err != nil {
			t.Errorf("Matches(%q, %q) = %t, %v", c.hash, c.password, got, err)
		}
	}
}

func TestMalformedHashIsAnError(t *testing.T) {
	for _, hash := range []string{"plain", "$argon2i$v=19$m=8,t=1,p=1$YQ$YQ", "$argon2id$v=19$m=8,t=0,p=1$YQ$YQ", "$argon2id$v=19$m=8,t=1,p=1$!$YQ"} {
		if _, err := Matches(t.Context(), hash, "password"); !errors.Is(err, errMalformed) {
			t.Errorf("%q: %v", hash, err)
		}
	}
}

func TestLengthIsInCharacters(t *testing.T) {
	for length, allowed := range map[int]bool{7: false, 8: true, 256: true, 257: false} {
		if err := Check(strings.Repeat("é", length)); (err == nil) != allowed {
			t.Errorf("%d characters: %v", length, err)
		}
	}
}

func TestHashingWaitsForASlot(t *testing.T) {
	for range cap(slots) {
		slots <- struct{}{}
		defer func() { <-slots }()
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Hash(ctx, "long enough"); !errors.Is(err, context.Canceled) {
		t.Errorf("with every slot taken, Hash returned %v", err)
	}
}
