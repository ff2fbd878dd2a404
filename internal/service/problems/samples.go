package problems

import (
	"context"
	"embed"
	"fmt"

	"github.com/hitchcock-solver/hitchcock/solver/format"
	"github.com/hitchcock-solver/hitchcock/store"
)

//go:embed samples
var sampleFiles embed.FS

// samples lists the files in the order in which a team sees them.
var samples = []struct{ file, name, tag, origin string }{
	{"example-1.csv", "DSO-VAM paper, Example 1", "textbook",
		"From Rashid & Mondal, “A Dual-Spread Opportunity VAM for Transportation Problems under Deterministic Cost Environments”, Open Journal of Optimization 15(2), 2026."},
	{"dairies.json", "Dairies to depots", "planning",
		"An invented week of pallets, with more supply than demand, closed lanes and capacities."},
	{"orchards.json", "Orchards to markets", "planning",
		"An invented harvest that cannot fill every market, with profits to maximise."},
	{"ports.json", "European ports to cities", "planning",
		"Invented containers between real places, at €0.05 per km. Its results have a map."},
	{"mills.json", "Flour through depots", "planning",
		"Invented tonnes that pass through hubs, with production and handling costs, rail beside road, and a customer who may go short."},
	{"warehouses.json", "Which warehouses to keep", "planning",
		"Invented pallets between real places. Each warehouse has a fixed cost, and each city is served from one of them."},
	{"timber.csv", "Timber by road or rail", "planning",
		"Invented tonnes whose lanes also have CO2 and hours. Its frontier shows what less CO2 would cost."},
	{"gravel.csv", "Gravel at uncertain costs", "textbook",
		"An invented case whose costs are triangular fuzzy numbers. The plan that is best at the low costs is not the best at the high ones."},
	{"spare-supply.csv", "Much spare supply", "textbook",
		"An invented case with more than twice the supply that is needed, where starting methods differ widely."},
	{"bottleneck.json", "A bottleneck", "textbook",
		"An invented case with enough supply in all, but no plan. Solve it to see why."},
}

// AddSamples gives a team a few problems to try.
func AddSamples(ctx context.Context, db *store.Store, m store.Member) error {
	var problems []store.NewProblem
	for _, sample := range samples {
		content, err := sampleFiles.Open("samples/" + sample.file)
		if err != nil {
			return err
		}
		p, err := format.Read(ctx, format.Options{}, format.File{Name: sample.file, Content: content})
		if err != nil {
			return fmt.Errorf("reading a sample: %w", err)
		}
		problems = append(problems, store.NewProblem{
			NewRevision: store.NewRevision{Problem: p.Named(sample.name), Changes: []string{sample.origin}},
			Tags:        []string{"sample", sample.tag},
		})
	}
	_, err := db.CreateProblems(ctx, m, problems)
	return err
}
