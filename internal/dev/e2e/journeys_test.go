package e2e_test

import (
	"bytes"
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"
	"github.com/xuri/excelize/v2"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/internal/dev/testenv"
	"github.com/hitchcock-solver/hitchcock/store"
)

func plannersWorkbook(t *testing.T) string {
	book := excelize.NewFile()
	for cell, row := range map[string][]any{
		"B1": {"Freight per pallet, spring"},
		"B3": {"From / to", "Oslo", "Bergen", "Tromsø", "Bodø", "Supply"},
		"B4": {"Moss", 10, 2, 20, 11, 150},
		"B5": {"Stavanger", 12, 7, 9, 20, 250},
		"B6": {"Trondheim", 4, 14, 16, 18, 150},
		"B7": {"Demand", 50, 150, 150, 150},
	} {
		if err := book.SetSheetRow("Sheet1", cell, &row); err != nil {
			t.Fatal(err)
		}
	}
	path := filepath.Join(t.TempDir(), "Spring freight.xlsx")
	if err := book.SaveAs(path); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestAPlannerClosesALaneAndExportsThePlan(t *testing.T) {
	t.Parallel()
	b := apptest.Start(t).NewUser("Acme", store.Editor).Browser()
	b.Open("/problems/new")
	b.Upload("css=[type=file]", plannersWorkbook(t))
	b.Click("Preview")
	b.See("Check before saving", "Trondheim")
	b.Click("Save the problem")
	b.See("Parameters and time limit")
	b.Click("Solve")
	b.See("The cheapest plan costs 4,350.")
	b.Click("Open the best plan")
	b.See("Moss Bodø 100 11 1,100", "Trondheim 150 100 66.7% 50")
	b.Check("planner-plan")

	b.Click("Close lane Moss to Bodø")
	b.See("The total cost rises by 300 (6.9%), from 4,350 to 4,650", "Moss Bodø No longer used 100 0 -100")
	b.Check("planner-what-if")

	b.Click("Open the plan")
	b.Click("Download")
	_, content := b.Download("Excel workbook")
	book, err := excelize.OpenReader(bytes.NewReader(content))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := book.GetRows("Shipments")
	if !slices.ContainsFunc(rows, func(row []string) bool { return strings.HasPrefix(strings.Join(row, " "), "Moss Bergen 150") }) {
		t.Errorf("the workbook has the shipments %q, %v", rows, err)
	}
	b.Click("Close site Stavanger")
	b.See("Lane from Moss to Bodø closed; Stavanger closed", "of demand is unmet")
	b.Click("Spring freight")
	b.See("The cheapest plan costs 4,350.", "Revision 1 of 1")
}

// The exercise is Table 2 of Amaliah, Fatichah and Suryani (2022), doi 10.1016/j.jksuci.2020.07.007.
func TestAStudentFollowsVAMAndThenMODI(t *testing.T) {
	t.Parallel()
	b := apptest.Start(t).NewUser("Acme", store.Editor).Browser()
	b.Open("/problems/type")
	b.Press("10 2 20 11 15 12 7 9 20 25 4 14 16 18 10 5 15 15 15")
	b.Click("Save the problem")
	b.Click("Solve")
	b.See("VAM 475 9.2% Done", "The cheapest plan costs 435.")
	b.Click("css=#runs tbody a") // the newest run, VAM's
	b.Click("Steps")
	b.See("VAM reaches a total of 475 in 5 moves.", "Step 1 of 6", "6 5 7 7")
	b.Press(strings.Repeat(kb.ArrowRight, 5))
	b.See("Step 6 of 6")

	b.Click("Continue with MODI")
	b.See("MODI from VAM reaches a total of 435 in 5 moves and 1 pivot.", "Step 7 of", "most negative reduced cost")
	b.Check("student-modi")
	b.Press(strings.Repeat(kb.ArrowRight, 5))
	b.See("the plan is optimal, with a total cost of 435")
}

func TestAnInvitedViewerOpensASharedComparison(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t)
	owner := site.NewUser("Acme", store.Owner)
	shared := fmt.Sprintf("/compare?run=%d&run=%d", finishedRun(owner, paperExample, "lcm"), finishedRun(owner, paperExample, "dso-vam"))
	inviting := owner.Browser()
	inviting.Open("/team")
	inviting.Click("css=[name=role][value=viewer]")
	inviting.Click("Create invitation link")

	viewer := site.Visitor().Browser()
	viewer.Open(inviting.Value("New link"))
	viewer.Fill("Email address", "viewer@example.com")
	viewer.Fill("Password", apptest.Password)
	viewer.Click("Create account and join")
	viewer.See("You have joined Acme.")
	viewer.Open(shared)
	viewer.See("The total cost falls by 5 (1.0%), from 490 to 485")
	viewer.Click("Open the new plan")
	viewer.See("The plan from DSO-VAM costs 485")
	viewer.SeeNo("Close lane")
}

// TestTheManualsCommandsRun runs the shell examples of three pages as they stand.
func TestTheManualsCommandsRun(t *testing.T) {
	t.Parallel()
	testenv.Program(t, "curl")
	testenv.Program(t, "jq")
	manual := testenv.Manual(t, "api.md")
	script := strings.Join(testenv.Examples(manual+testenv.Manual(t, "experiments.md")+testenv.Manual(t, "scenarios.md"), "sh"), "")

	site := apptest.Start(t)
	u := site.NewUser("Acme", store.Editor)
	shell := exec.CommandContext(t.Context(), testenv.Program(t, "bash"), "-eo", "pipefail", "-c", script)
	shell.Dir = t.TempDir()
	shell.Env = []string{"TOKEN=" + u.Token, "HITCHCOCK=" + site.URL, "PATH=" + filepath.Dir(apptest.Binary(t)) + ":" + os.Getenv("PATH")}
	var remarks strings.Builder
	shell.Stderr = &remarks
	output, err := shell.Output()
	if err != nil || !bytes.HasPrefix(output, []byte("[\"done\",9]\nVerified")) || !bytes.HasSuffix(output, []byte("[14,9,3]\n")) {
		t.Fatalf("the script ended with %v:\n%.200s\n…\n%s", err, output, &remarks)
	}

	var document struct{ Paths map[string]map[string]any }
	u.Get("/api/v1/openapi.json").Expect(http.StatusOK).Decode(&document)
	for path := range document.Paths {
		if !strings.Contains(manual, "`"+strings.TrimPrefix(path, "/api/v1")+"`") {
			t.Errorf("the manual does not list %s", path)
		}
	}
}
