package store_test

import (
	"context"
	"io"
	"testing"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/dev/storetest"
	"github.com/hitchcock-solver/hitchcock/store"
)

func TestUnavailable(t *testing.T) {
	t.Parallel()
	db := storetest.New(t)
	failure := func(ctx context.Context, sql string) error {
		_, err := db.Pool().Exec(ctx, sql)
		return err
	}
	brief, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	_, nobodyThere := store.Connect(t.Context(), "postgres:///x?host="+t.TempDir())

	for name, c := range map[string]struct {
		err  error
		want bool
	}{
		"a query that takes too long": {failure(brief, `SELECT pg_sleep(60)`), false},
		"a wrong query":               {failure(t.Context(), `SELECT 1 / 0`), false},
		"an upload that breaks off":   {io.ErrUnexpectedEOF, false},
		"a session that is ended":     {failure(t.Context(), `SELECT pg_terminate_backend(pg_backend_pid()), pg_sleep(60)`), true},
		"no server":                   {nobodyThere, true},
	} {
		if got := store.Unavailable(c.err); c.err == nil || got != c.want {
			t.Errorf("%s: Unavailable(%v) = %v, want %v", name, c.err, got, c.want)
		}
	}
}
