package e2e_test

import "testing"

// BenchmarkReport times the report of a 20,000-run experiment, over HTTP, for a team with
// 1,000,000 runs. The target is a second. It takes HISTORY_DATA_DIR as [BenchmarkHistory] does.
//
//	go test ./internal/dev/e2e -run '^$' -bench Report -benchtime 10x
func BenchmarkReport(b *testing.B) {
	u := teamWithLongHistory(b)
	b.Run("report", func(b *testing.B) { timePages(b, u, "/experiments/2", "/experiments/25?split=size", "/experiments/50") })
	b.Run("table", func(b *testing.B) { timePages(b, u, "/experiments/25/tables?table=costs") })
	b.Run("list", func(b *testing.B) { timePages(b, u, "/experiments", "/experiments?problem=1&method=vam") })
	b.Run("count", func(b *testing.B) { timePages(b, u, "/experiments/new?set=5&sweep=dso-vam") })
}
