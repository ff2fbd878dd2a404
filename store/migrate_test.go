package store_test

import (
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/storetest"
	"github.com/hitchcock-solver/hitchcock/store"
)

func TestOpenRefusesNewerSchema(t *testing.T) {
	t.Parallel()
	for name, upgrade := range map[string]string{
		"tables": `INSERT INTO goose_db_version (version_id, is_applied) VALUES (9999, true)`,
		"queue":  `INSERT INTO river_migration (line, version) VALUES ('main', 9999)`,
	} {
		t.Run(name, func(t *testing.T) {
			url := storetest.URL(t)
			if _, err := storetest.Open(t, url).Pool().Exec(t.Context(), upgrade); err != nil {
				t.Fatal(err)
			}
			if _, err := store.Open(t.Context(), url); err == nil || !strings.Contains(err.Error(), "upgrade Hitchcock") {
				t.Errorf("Open = %v, want a refusal", err)
			}
		})
	}
}
