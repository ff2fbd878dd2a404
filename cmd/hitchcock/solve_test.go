package main

import (
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const (
	surplusJSON = `{"sources": ["Mill", "Depot"], "destinations": ["Oslo", "Bergen"],
		"supply": [5, 4], "demand": [3, 3], "costs": [[2, 4], [null, 1]], "capacities": [[null, 2], [null, null]]}`
	starvedJSON = `{"supply": [5, 5], "demand": [3, 3, 4], "costs": [[1, 2, 3], [null, null, 1]]}`
)

// expect runs a command line in this process, and checks its status and that its
// output holds each text. It returns the standard output.
func expect(t *testing.T, input, commandLine string, status int, texts ...string) string {
	t.Helper()
	var out, errs strings.Builder
	got := run(t.Context(), strings.Fields(commandLine), console{strings.NewReader(input), &out, &errs})
	all := out.String() + errs.String()
	if got != status {
		t.Errorf("%s: the status is %d, want %d\n%s", commandLine, got, status, all)
	}
	for _, text := range texts {
		if !strings.Contains(strings.Join(strings.Fields(all), " "), text) {
			t.Errorf("%s: the output lacks %q:\n%s", commandLine, text, all)
		}
	}
	return out.String()
}

func TestSolvePrintsATable(t *testing.T) {
	expect(t, surplusJSON, "solve -", 0, "The cheapest plan costs 9.", "Mill Oslo 3 2 6", "Unused supply Source Quantity Mill 2 Depot 1")
	expect(t, surplusJSON, "solve - --sensitivity", 0, "This is the only cheapest plan.", "Oslo costs 2 more costs 2 less 2 3", "Mill Bergen 4 3 1")
	expect(t, surplusJSON, "solve - --sense max --sensitivity", 0, "most profitable plan earns 15.", "earns 1 more")
	expect(t, surplusJSON, "solve - --method modi --param start=nwc --steps", 0, "Step 1, North West Corner", "MODI from North West Corner", "Shipment: min(supply left, demand left)", "= 0 (to start with)")
	expect(t, surplusJSON, "solve - --progress", 0, "reading")
	expect(t, starvedJSON, "solve -", exitInfeasible, "D1 and D2 need 6, but the only source that reaches them (S1) has 5.")
	expect(t, "", "methods", 0, "dso-vam: DSO-VAM", "alpha=0.6 (0 to 1)", "Our reading")
}

func TestSolvePrintsTheContractsJSON(t *testing.T) {
	var got struct {
		Status    string
		Objective json.Number
		Seconds   *float64 `json:"solve_seconds"`
		Shipments []struct{ Source, Destination, Quantity int }
		Duals     struct{ Sources, Destinations []int }
	}
	if err := json.Unmarshal([]byte(expect(t, surplusJSON, "solve - --json", 0)), &got); err != nil || got.Seconds == nil {
		t.Fatalf("got %+v, %v", got, err)
	}
	got.Seconds = nil
	const want = `{"Status":"optimal","Objective":9,"solve_seconds":null,"Shipments":[{"Source":0,"Destination":0,"Quantity":3},` +
		`{"Source":1,"Destination":1,"Quantity":3}],"Duals":{"Sources":[0,0],"Destinations":[2,1]}}`
	if text, _ := json.Marshal(got); string(text) != want {
		t.Errorf("got %s", text)
	}
	expect(t, starvedJSON, "solve - --json", exitInfeasible, `"status": "infeasible"`, `"shortfall": 1`)
	expect(t, surplusJSON, "solve - --json --sensitivity", 0, `"objective": 9`, `"other_optima": false`)
}

func TestSolveTakesListsOfCorrections(t *testing.T) {
	const sheet = ",Oslo,Bergen,Supply,Toll\nMill,2,4,5,100\nDepot,3,1,4,200\nDemand,3,3\n\nRate,7\nTax,8\n"
	expect(t, sheet, "solve -", exitError, "(--columns)")
	expect(t, sheet, "solve - --columns E=fixed-cost --ignore A6:B6 --ignore A7:B7", 0, "costs 309", "A6:B6", "A7:B7")
}

func TestCommandsSayWhatTheyRead(t *testing.T) {
	const data = "supply = [5, 4];\ndemand = [3, 3];\ncost = [[2, 4], [3, 1]];\n"
	summary, plan, _ := strings.Cut(expect(t, data, "solve -", 0), "\n")
	if !strings.Contains(summary, "total 9") || !strings.HasPrefix(plan, "The cheapest plan costs 9.") {
		t.Errorf("got %q and then %q", summary, plan)
	}
	for _, commandLine := range []string{"solve - --json", "convert -"} {
		if printed := expect(t, data, commandLine, 0, summary); !json.Valid([]byte(printed)) {
			t.Errorf("%s prints more than JSON: %s", commandLine, printed)
		}
	}
}

func TestMistakesNameTheirPlaceAndCause(t *testing.T) {
	for commandLine, want := range map[string]string{
		"solve - --method vogel":                                      `no method "vogel"`,
		"solve - --param alpha":                                       "KEY=VALUE",
		"solve - --method vam --param alpha=1":                        `no parameter "alpha"`,
		"solve - --method vam --sensitivity":                          "needs an optimal plan",
		"solve - --steps":                                             "does not show its steps",
		"solve - --decimal dot":                                       "(--decimal)",
		"solve - -o plan.pdf":                                         "must end in .json, .csv or .xlsx",
		"solve - --max-lanes 2":                                       "limit",
		"solve missing.csv":                                           "missing.csv: no such file",
		"generate --family x --sources 1 --destinations 1":            `no family "x"`,
		"generate --family tied --sources 46341 --destinations 46341": "over the limit",
	} {
		expect(t, surplusJSON, commandLine, exitError, want)
	}
	expect(t, "", "solve -", exitError, "standard input", "empty")
	for _, commandLine := range []string{"", "solve", "solve - --fast", "verify one.json", "generate --family tied"} {
		expect(t, "", commandLine, exitUsage, "--help")
	}
}

func TestFilesGoRoundAndAreVerified(t *testing.T) {
	t.Chdir(t.TempDir())
	expect(t, "", "generate --family plane --sources 6 --destinations 9 --surplus 20 --seed 3 -o made.csv", 0)
	result := expect(t, "", "solve made.csv --json -o result.json", 0)
	expect(t, "", "convert made.csv -o same.json", 0)
	expect(t, "", "verify same.json result.json", 0, "its duals prove it optimal")
	expect(t, `{"state": "done", "result": `+result+`}`, "verify same.json -", 0, "Verified")
	expect(t, strings.Replace(result, `"objective": `, `"objective": 1`, 1), "verify same.json -", exitError, "the shipments add up to")
	expect(t, "{\n\"status\": optimal}", "verify same.json -", exitError, "standard input, line 2")
	expect(t, "", "verify same.json same.json", exitError, "not a result")

	expect(t, starvedJSON, "convert - -o starved.json", 0)
	expect(t, expect(t, "", "solve starved.json --json", exitInfeasible), "verify starved.json -", 0, "no plan exists")
}

func TestAFailedWriteKeepsTheOldFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "kept.json")
	if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	err := console{}.create(path, func(w io.Writer) error {
		_, _ = io.WriteString(w, "half")
		return io.ErrShortWrite
	})
	kept, _ := os.ReadFile(path)
	if files, _ := os.ReadDir(filepath.Dir(path)); err == nil || string(kept) != "old" || len(files) != 1 {
		t.Errorf("got %v, the content %q and the files %v", err, kept, files)
	}
}
