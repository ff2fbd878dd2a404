package format_test

import (
	"bytes"
	"encoding/csv"
	"io"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/hitchcock-solver/hitchcock/solver/format"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
)

// BenchmarkRead gives megabytes a second, and the speed-up over encoding/csv, which
// only splits the same problem's CSV into strings.
func BenchmarkRead(b *testing.B) {
	for name, spec := range map[string]generate.Spec{
		"table": {Family: "uniform", Sources: 3000, Destinations: 3000},
		"lanes": {Family: "uniform", Sources: 50_000, Destinations: 50_000, Lanes: 1_000_000},
	} {
		p, err := generate.Problem(b.Context(), spec)
		if err != nil {
			b.Fatal(err)
		}
		splitting := timeToSplit(b, written(b, format.CSV, p))
		for _, kind := range []format.Kind{format.CSV, format.JSON} {
			file := written(b, kind, p)
			b.Run(name+"/"+string(kind), func(b *testing.B) {
				measureRead(b, file)
				b.ReportMetric(splitting.Seconds()*float64(b.N)/b.Elapsed().Seconds(), "x-encoding/csv")
			})
		}
	}
}

// BenchmarkReadLaneLists reads half a million lanes between 40,000 sites, as people and their programs write them.
func BenchmarkReadLaneLists(b *testing.B) {
	ids := longStyle{source: "S%d", destination: "D%d"}
	names := longStyle{source: "Springfield Plant %d", destination: "Zürich, Store no. %d", quotes: true, hasBOM: true, lineEnd: "\r\n", places: 2}
	german := longStyle{source: "Werk %d", destination: "Kunde %d", separator: ";", decimalComma: true, places: 2}
	for _, c := range []struct {
		name string
		longList
	}{
		{"sorted", longList{longStyle: ids}},
		{"shuffled", longList{longStyle: ids, shuffled: true}},
		{"numbers-as-names", longList{longStyle: longStyle{source: "%d"}, shuffled: true}},
		{"quantities-in-columns", longList{longStyle: ids, quantities: inColumns}},
		{"long-names", longList{longStyle: names, quantities: inSitesTable, further: []string{"Capacity"}, shuffled: true}},
		{"decimal-commas", longList{longStyle: german, further: []string{"Capacity"}}},
		{"measures", longList{longStyle: longStyle{source: "S%d", destination: "D%d", separator: "\t"}, further: []string{"CO2", "Time"}}},
		{"hubs", longList{longStyle: ids, quantities: inSitesTable, sources: 100, hubs: 1000, destinations: 40_000, lanesPerSource: 400}},
	} {
		b.Run(c.name, func(b *testing.B) {
			if c.hubs == 0 {
				c.sources, c.destinations, c.lanesPerSource = 20_000, 20_000, 25
			}
			measureRead(b, c.text(c.rows(rand.New(rand.NewPCG(1, 1)))))
		})
	}
}

func measureRead(b *testing.B, file []byte) {
	b.Helper()
	b.SetBytes(int64(len(file)))
	b.ReportAllocs()
	for b.Loop() {
		if _, err := format.Read(b.Context(), format.Options{}, format.File{Content: bytes.NewBuffer(file)}); err != nil {
			b.Fatal(err)
		}
	}
}

func timeToSplit(b *testing.B, file []byte) time.Duration {
	b.Helper()
	reader := csv.NewReader(bytes.NewReader(file))
	reader.ReuseRecord, reader.FieldsPerRecord = true, -1
	for started := time.Now(); ; {
		if _, err := reader.Read(); err == io.EOF {
			return time.Since(started)
		} else if err != nil {
			b.Fatal(err)
		}
	}
}
