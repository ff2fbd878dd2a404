package store

import (
	"crypto/rand"
	"crypto/sha256"
	"strings"
)

// newSecret returns 130 random bits as text that is safe in a URL or a header.
func newSecret() string { return strings.ToLower(rand.Text()) }

// hashSecret returns what is stored of a secret. A secret is too random to guess,
// so its hash need not be slow.
func hashSecret(secret string) []byte {
	hash := sha256.Sum256([]byte(secret))
	return hash[:]
}
