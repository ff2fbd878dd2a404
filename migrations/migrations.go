// Package migrations holds the numbered SQL files that build Hitchcock's schema.
// A file that has been released never changes: backups name the version that they
// were taken at, and are restored by rebuilding that schema.
package migrations

import "embed"

// Files are the migrations, in goose's format.
//
//go:embed *.sql
var Files embed.FS
