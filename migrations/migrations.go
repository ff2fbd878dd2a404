// Package migrations holds the numbered SQL files that build Hitchcock's schema.
// A file that has been released never changes: backups name the version that they
// were taken at, and are restored by rebuilding that schema.
//
// It is a part of the hitchcock program and no library: any release may change it.
package migrations

import "embed"

// Files are the migrations, in goose's format.
//
//go:embed *.sql
var Files embed.FS
