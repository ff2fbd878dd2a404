// Package password hashes passwords with argon2id.
package password

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"encoding/base64"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/crypto/argon2"
	"golang.org/x/text/unicode/norm"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
)

// The bounds on a password's length, in characters.
const (
	MinLength = 8
	maxLength = 256
)

// cost is argon2id's parameters. Each hash records its own, so they can be raised.
type cost struct {
	memoryKiB, passes uint32
	threads           uint8
}

const costFormat = "m=%d,t=%d,p=%d"

// currentCost is the least that OWASP recommends.
var currentCost = cost{memoryKiB: 19 << 10, passes: 2, threads: 1}

// slots bounds the hashes in progress, and with them the memory and the cores that
// a flood of sign-ins can take.
var slots = make(chan struct{}, 2)

var errMalformed = errors.New("the stored password hash is malformed")

// Check returns a fault if a password may not be chosen.
func Check(password string) error {
	switch length := utf8.RuneCountInString(password); {
	case length < MinLength:
		return fault.New(fault.Invalid, "a password needs at least %d characters", MinLength)
	case length > maxLength:
		return fault.New(fault.Invalid, "a password may have at most %d characters", maxLength)
	}
	return nil
}

// Hash checks a new password and returns its salted hash in the PHC string format.
func Hash(ctx context.Context, password string) (string, error) {
	if err := Check(password); err != nil {
		return "", err
	}
	salt := make([]byte, 16)
	rand.Read(salt)
	c := currentCost
	key, err := c.derive(ctx, password, salt)
	if err != nil {
		return "", err
	}
	encode := base64.RawStdEncoding.EncodeToString
	return fmt.Sprintf("$argon2id$v=19$"+costFormat+"$%s$%s", c.memoryKiB, c.passes, c.threads, encode(salt), encode(key)), nil
}

// Matches reports whether the hash is of this password. An empty hash matches
// nothing but takes as long, so that time does not tell which accounts exist.
func Matches(ctx context.Context, hash, password string) (bool, error) {
	c, salt, want := currentCost, []byte(nil), []byte(nil)
	if hash != "" {
		var err error
		if c, salt, want, err = parse(hash); err != nil {
			return false, err
		}
	}
	key, err := c.derive(ctx, password, salt)
	return err == nil && subtle.ConstantTimeCompare(key, want) == 1, err
}

func parse(hash string) (c cost, salt, key []byte, err error) {
	rest, ok := strings.CutPrefix(hash, "$argon2id$v=19$")
	fields := strings.Split(rest, "$")
	if !ok || len(fields) != 3 {
		return c, nil, nil, errMalformed
	}
	_, costErr := fmt.Sscanf(fields[0], costFormat, &c.memoryKiB, &c.passes, &c.threads)
	salt, saltErr := base64.RawStdEncoding.DecodeString(fields[1])
	key, keyErr := base64.RawStdEncoding.DecodeString(fields[2])
	if errors.Join(costErr, saltErr, keyErr) != nil || c.passes == 0 || c.threads == 0 {
		return c, nil, nil, errMalformed
	}
	return c, salt, key, nil
}

func (c cost) derive(ctx context.Context, password string, salt []byte) ([]byte, error) {
	select {
	case slots <- struct{}{}:
		defer func() { <-slots }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	// Keyboards differ in how they compose an accented letter.
	return argon2.IDKey(norm.NFC.Bytes([]byte(password)), salt, c.passes, c.memoryKiB, c.threads, 32), nil
}
