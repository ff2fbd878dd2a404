package generate_test

import (
	"crypto/sha256"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
)

func TestEveryKindOfNetworkHasAPlan(t *testing.T) {
	kinds := []generate.Spec{
		{Hubs: 1}, {Hubs: 12, Surplus: -30}, {Hubs: 4, FixedCosts: generate.OnSites, SingleSource: true},
		{FixedCosts: generate.OnSites}, {FixedCosts: generate.OnLanes, Lanes: 12}, {SingleSource: true, Surplus: 10},
	}
	for _, family := range generate.Families() {
		for _, spec := range kinds {
			spec.Family, spec.Sources, spec.Destinations = family.ID, 3, 7
			p, err := generate.Problem(t.Context(), spec)
			if err != nil {
				t.Fatalf("%v: %v", spec, err)
			}
			want := solver.Traits{Sites: true, Hubs: spec.Hubs, FixedCosts: spec.FixedCosts != "", SingleSourcing: spec.SingleSource}
			if !reflect.DeepEqual(p.Traits(), want) || p.OpenLanes() != spec.OpenLanes() {
				t.Errorf("%v has %+v and %d lanes", spec, p.Traits(), p.OpenLanes())
			}
			if result, err := solver.Solve(t.Context(), p, solver.Options{}); err != nil || result.Status != solver.Optimal {
				t.Errorf("%v: %+v, %v", spec, result, err)
			}
		}
	}
}

func TestASeedsNetworkNeverChanges(t *testing.T) {
	hash := sha256.New()
	for _, spec := range []generate.Spec{
		{Family: "plane", Sources: 3, Hubs: 12, Destinations: 20, FixedCosts: generate.OnSites},
		{Family: "uniform", Sources: 3, Destinations: 20, FixedCosts: generate.OnLanes, SingleSource: true},
	} {
		p, err := generate.Problem(t.Context(), spec)
		if err != nil {
			t.Fatal(err)
		}
		for _, site := range p.Sites() {
			fmt.Fprintln(hash, site.Name, site.Limit(), site.UnitCost, site.FixedCost)
		}
		for lane := range p.Lanes() {
			fmt.Fprintln(hash, lane.Source, lane.Destination, lane.Cost, lane.FixedCost)
		}
	}
	if got := fmt.Sprintf("%.8x", hash.Sum(nil)); got != "071f18ee06c06342" {
		t.Errorf("the networks have changed: %s", got)
	}
}

func TestABadNetworkSpecSaysWhy(t *testing.T) {
	for want, spec := range map[string]generate.Spec{
		"the number of hubs is -1":      {Hubs: -1},
		`but not on "hubs"`:             {FixedCosts: "hubs"},
		"cannot be chosen with hubs":    {Hubs: 2, Lanes: 5},
		"needs at least as much supply": {SingleSource: true, Surplus: -10},
	} {
		spec.Family, spec.Sources, spec.Destinations = "plane", 2, 3
		if err := spec.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
