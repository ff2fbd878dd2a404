package format_test

import (
	"bytes"
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/hitchcock-solver/hitchcock/internal/dev/testenv"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

var awkwardSiteNames = slices.Concat(awkwardNames, []string{
	"Site", "Hub", "Store", "Fixed cost", "Mode", "Net", "Long Beach", "yes", "Max open sites", "Problem type", "network",
})

// networkShape says what a random network may have.
type networkShape struct {
	// dense networks are direct, and large enough to be written as a matrix.
	dense, discrete bool
}

func randomSite(r *rand.Rand, role solver.Role, discrete bool) (site solver.Site) {
	number := func(low, high int) *decimal.Decimal { return new(decimal.New(int64(25*(low+r.IntN(high-low))), 2)) }
	sometimes := func(value *decimal.Decimal) *decimal.Decimal { return map[int]*decimal.Decimal{0: value}[r.IntN(3)] }
	switch role {
	case solver.Source:
		site.Supply = number(0, 120)
	case solver.Destination:
		site.Demand, site.ShortageCost, site.SingleSource = number(0, 60), sometimes(number(0, 200)), discrete && r.IntN(3) == 0
	default:
		site.Capacity = sometimes(number(0, 80))
	}
	if minimum := *number(0, 8); r.IntN(6) == 0 && (site.Limit() == nil || minimum.Cmp(*site.Limit()) <= 0) {
		site.Minimum = minimum
	}
	if r.IntN(2) == 0 {
		site.UnitCost = *number(-4, 20)
	}
	if discrete {
		site.FixedCost = sometimes(number(0, 200))
	}
	if r.IntN(4) == 0 {
		site.Place = &solver.Place{Latitude: 48.051, Longitude: -3}
	}
	return site
}

func randomLane(r *rand.Rand, from, to int, shape networkShape, extras bool) solver.Lane {
	lane := solver.Lane{Source: from, Destination: to, Cost: decimal.New(int64(r.IntN(200)-30), 1)}
	if lane.Limited = r.IntN(3) == 0; lane.Limited {
		lane.Capacity = decimal.FromInt(int64(2 + r.IntN(60)))
	}
	if extras && r.IntN(12) == 0 {
		lane.Minimum = decimal.New(int64(r.IntN(2000)), 3)
	}
	if extras && shape.discrete && r.IntN(3) == 0 {
		lane.FixedCost = decimal.FromInt(int64(r.IntN(40)))
	}
	return lane
}

// randomNetwork draws again for as long as a cycle pays without limit.
func randomNetwork(r *rand.Rand, shape networkShape) *solver.Problem {
	roles := []solver.Role{solver.Source, solver.Destination}
	if shape.dense {
		roles = slices.Repeat(roles, 21)
	}
	for i := r.IntN(6); i > 0 && !shape.dense; i-- {
		roles = append(roles, []solver.Role{solver.Source, solver.Destination, solver.Hub}[r.IntN(3)])
	}
	r.Shuffle(len(roles), func(i, j int) { roles[i], roles[j] = roles[j], roles[i] })
	names := r.Perm(len(awkwardSiteNames))
	b := solver.Builder{Name: awkwardSiteNames[names[len(roles)]], Sense: []solver.Sense{solver.Minimize, solver.Maximize}[r.IntN(2)]}
	for k, role := range roles {
		b.Sites = append(b.Sites, randomSite(r, role, shape.discrete))
		b.Sites[k].Name = awkwardSiteNames[names[k]]
	}
	if shape.discrete && r.IntN(3) == 0 {
		b.MaxOpenSites = new(r.IntN(4))
	}
	extras, named := r.IntN(3) > 0, !shape.dense && r.IntN(2) == 0
	for cell := range len(roles) * len(roles) {
		from, to := cell/len(roles), cell%len(roles)
		direct := roles[from] == solver.Source && roles[to] == solver.Destination
		if from == to || shape.dense && !direct || r.IntN(3) == 0 {
			continue
		}
		b.Add(randomLane(r, from, to, shape, extras))
		if lane := randomLane(r, from, to, shape, extras); named && r.IntN(3) == 0 {
			lane.Name = awkwardSiteNames[r.IntN(len(awkwardSiteNames))]
			b.Add(lane)
		}
	}
	if p, err := b.Build(); err == nil {
		return p
	}
	return randomNetwork(r, shape)
}

func encoded(t *testing.T, p *solver.Problem) []byte {
	t.Helper()
	var stored bytes.Buffer
	if err := p.Encode(&stored); err != nil {
		t.Fatal(err)
	}
	return stored.Bytes()
}

func TestWrittenNetworksComeBack(t *testing.T) {
	t.Parallel()
	for kind, count := range map[format.Kind]uint64{format.JSON: 200, format.CSV: 600, format.XLSX: 40, format.DIMACS: 200} {
		for seed := range count {
			p := randomNetwork(rand.New(rand.NewPCG(seed, 1)), networkShape{dense: seed%5 == 0, discrete: seed%2 == 0 && kind != format.DIMACS})
			file := written(t, kind, p)
			back, err := format.Read(t.Context(), format.Options{}, format.File{Name: "supply", Content: bytes.NewReader(file)})
			if kind == format.XLSX {
				file = written(t, format.CSV, p)
			}
			if err != nil {
				t.Fatalf("%s, seed %d: %v\n%s", kind, seed, err, file)
			}
			// The encoding has the notes too, and an empty cell of a matrix earns one.
			if describe(back) != describe(p) || back.Name() != p.Name() || back.Notes() == nil && !bytes.Equal(encoded(t, back), encoded(t, p)) {
				t.Fatalf("%s, seed %d:\n got %s\nwant %s\n%s", kind, seed, describe(back), describe(p), file)
			}
		}
	}
}

var (
	glpkObjective  = regexp.MustCompile(`Status: +(?:INTEGER )?OPTIMAL\nObjective: +(?:total = )?(\S+)`)
	statedConstant = regexp.MustCompile(`c Its total \w+ is (\S+) `)
)

// checkGLPK has GLPK solve a problem's LP or DIMACS file, and reports whether there is a plan.
func checkGLPK(t *testing.T, p *solver.Problem, kind format.Kind) (feasible bool) {
	t.Helper()
	file, folder := written(t, kind, p), t.TempDir()
	input, report := filepath.Join(folder, "problem"), filepath.Join(folder, "report")
	if err := os.WriteFile(input, file, 0o600); err != nil {
		t.Fatal(err)
	}
	flag := map[format.Kind]string{format.LP: "--lp", format.DIMACS: "--mincost"}[kind]
	if output, err := exec.CommandContext(t.Context(), testenv.Program(t, "glpsol"), flag, input, "-o", report).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s\n%s", err, output, file)
	}
	solution, err := os.ReadFile(report)
	if err != nil {
		t.Fatal(err)
	}
	var got *decimal.Decimal
	if match := glpkObjective.FindSubmatch(solution); match != nil {
		total := decimal.MustParse(string(match[1]))
		if kind == format.DIMACS && p.Sense() == solver.Maximize {
			total = total.Neg()
		}
		if constant := statedConstant.FindSubmatch(file); constant != nil {
			total = total.Add(decimal.MustParse(string(constant[1])))
		}
		got = &total
	}
	if want := optimum(t, p); (got == nil) != (want == nil) || got != nil && math.Abs(got.Sub(*want).Float64()) > 1e-4 {
		t.Fatalf("GLPK finds %v, want %v\n%s", got, want, file)
	}
	return got != nil
}

func TestGLPKAgreesOnNetworks(t *testing.T) {
	for name, c := range map[string]struct {
		kind     format.Kind
		discrete bool
	}{"flows as LP": {format.LP, false}, "flows as DIMACS": {format.DIMACS, false}, "choices as LP": {format.LP, true}} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			const seeds = 100
			feasible := 0
			for seed := range uint64(seeds) {
				shape := networkShape{dense: seed%25 == 0 && !c.discrete, discrete: c.discrete}
				if checkGLPK(t, randomNetwork(rand.New(rand.NewPCG(seed, 2)), shape), c.kind) {
					feasible++
				}
			}
			if feasible < seeds/3 {
				t.Errorf("only %d of the networks have a plan", feasible)
			}
		})
	}
}

func TestANetworksResultShowsItsSites(t *testing.T) {
	p := mustRead(t, strings.ReplaceAll(strings.Replace(dairyJSON, `"rail"`, `"=rail"`, 1), "50", "500"))
	result, err := solver.Solve(t.Context(), p, solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var table, book bytes.Buffer
	if err := errors.Join(format.WriteResult(&table, format.CSV, result), format.WriteResult(&book, format.XLSX, result)); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		"Total cost,Lane name,Fixed cost\nAsh,Hub,20,1,20,,25\nHub,Kew,20,2,40,'=rail,\n", "\nHub,hub,yes,20,20,20,40,,10\n",
		"Total cost,1175\nLane costs,60\nSite costs,190\nShortage costs,0\nFixed costs,925\nBound,1175\nOpen site,Ash\n",
	} {
		if !strings.Contains(table.String(), want) {
			t.Errorf("%q is not in\n%s", want, &table)
		}
	}
	opened, err := excelize.OpenReader(&book)
	if err != nil {
		t.Fatal(err)
	}
	if rows, _ := opened.GetRows("Sites"); len(rows) != 4 || strings.Join(rows[1], " ") != "Ash source yes 0 20 20 60 900 1080" {
		t.Errorf("the sites are %q", rows)
	}
}
