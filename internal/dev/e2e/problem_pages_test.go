package e2e_test

import (
	"fmt"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/internal/dev/testenv"
	"github.com/hitchcock-solver/hitchcock/store"
)

func TestKeepingProblemsInTheBrowser(t *testing.T) {
	t.Parallel()
	b := apptest.Start(t).NewUser("Acme", store.Editor).Browser()
	b.Open("/problems")
	b.Click("Add the samples")
	b.Click("Tick A bottleneck")
	b.See("1 ticked")
	b.Check("problems")
	b.Click("Archive")
	b.See("Archived 1 problem.", "9 problems")
	b.Fill("Search", "dairies planning")
	b.Click("Filter")
	b.SeeNo("Orchards")

	b.Click("Dairies to depots")
	b.See("Spare supply 130", "5 closed, with capacities")
	b.WaitFor(`(document.querySelector(".cost-table tbody td").click(), true)`)
	b.Check("problem")
	problem := b.Path()
	b.Click("What if it closes?")
	b.See("from Carlisle to Glasgow closed")
	b.Open(problem)
	b.Click("Lanes")
	b.Click("Close the lane from Carlisle to Glasgow")
	b.Click("Save the changes")
	b.See("Saved revision 2. Closed the lane from Carlisle to Glasgow, with a cost of 14.5.", "6 closed")
	b.Click("Overview")

	b.Click("More")
	b.Click("Rename, tag")
	b.Fill("Name", "Dairies <b>\"2\"")
	b.Click("Save")
	b.Click("Download")
	if name, content := b.Download("CSV"); name != "Dairies-b-2.csv" || !strings.Contains(string(content), "Shrewsbury") {
		t.Errorf("downloaded %s: %s", name, content)
	}

	b.Click("Revision 2 of 2")
	b.See("An invented week of pallets")
	b.Check("revisions")
	b.Click("css=.card:last-child a")
	b.Click("Edit from this revision")
	b.Click("Save")
	b.See("Restored revision 1.", "5 closed")

	b.Click("More")
	b.Click("Duplicate")
	b.See("Copy of Dairies <b>\"2\"")
	b.Click("More")
	b.Click("Delete for good")
	b.Click("Delete")
	b.See("with its revisions and runs", "9 problems")
}

func TestGeneratingALargeProblem(t *testing.T) {
	t.Parallel()
	b := apptest.Start(t).NewUser("Acme", store.Editor).Browser()
	b.Open("/problems/generate")
	b.Click("offset")
	b.Fill("Sources", "300")
	b.Fill("Open lanes", "5")
	b.Click("css=button.primary")
	b.See("The number of lanes is 5, but must be from 399")
	b.Check("generate")
	b.Fill("Open lanes", "6000")
	b.Click("css=button.primary")
	b.See("offset 300 x 100, 6000 lanes, seed 1", "too large to show")
	b.Check("problem-large")
}

func TestCorrectingAPreview(t *testing.T) {
	t.Parallel()
	b := apptest.Start(t).NewUser("Acme", store.Editor).Browser()
	b.Open("/problems/new")
	b.Click("Preview")
	b.See("There is nothing to read")
	b.Check("upload")

	b.Fill("Or paste a table", "\tOslo\tBergen\tSupply\nMill A\t4\tsix\t1,500\nMill B\t5\t\t20\nDemand\t25\t25")
	b.Click("Preview")
	b.See("could not be read yet")
	b.Fill("Text", strings.Replace(b.Value("Text"), "six", "6", 1))
	b.Click("Read this text")
	b.See("1,500", "Decimal mark:")
	b.Check("draft-fault")
	b.Click("Point: 1,234.5")
	b.See("Total supply 1,520", "1 lane is closed")

	b.Fill("Name", "Mills")
	b.Fill("Goal", "Maximise profit")
	b.Click("Save the problem")
	b.See("The options had changed", "for the most profit")
	b.Check("draft")
	b.Click("Save the problem")
	b.See("Revision 1 of 1", "Mills", "Profit per unit")

	file := filepath.Join(t.TempDir(), "next.csv")
	if err := os.WriteFile(file, []byte(millsCSV), 0o600); err != nil {
		t.Fatal(err)
	}
	b.Click("More")
	b.Click("Upload a new revision")
	b.Upload("Drop files here", file)
	b.Click("Preview")
	b.Click("Save as a new revision")
	b.See("Revision 2 of 2", "Read from next.csv", "Changed the supply of Mill A from 1500 to 30.")
}

func TestPointingAtASheet(t *testing.T) {
	t.Parallel()
	u := apptest.Start(t).NewUser("Acme", store.Editor)
	const sheet = ",Oslo,Bergen,Supply,Toll\nMill A,4,6,30,100\nMill B,5,3,20,200\nDemand,25,25\n\n\nLast year,Oslo,Bergen\nMill A,70,80\nMill B,90,60\n"
	b := u.Browser()
	b.Open(u.PostFiles("/drafts", url.Values{"text": {sheet}}).Expect(http.StatusSeeOther).Location())
	// Rows and columns count from 1, and row 0 has the letters.
	mouse := func(event string, row, col int, shift bool) {
		b.WaitFor(fmt.Sprintf(`(document.querySelector(".sheet [role=grid]").rows[%d].cells[%d]
			.dispatchEvent(new MouseEvent(%q, { bubbles: true, shiftKey: %t })), true)`, row, col, event, shift))
	}

	mouse("mousedown", 3, 3, false)
	mouse("mouseover", 2, 2, false)
	mouse("mouseup", 2, 2, false)
	b.Click("Ignore them")
	b.See("You have set: Ignore B2:C3")

	mouse("mousedown", 1, 5, false)
	b.Press(kb.ArrowUp)
	b.Fill("Role of the column", "Fixed cost")
	b.Check("draft-pointing")
	b.Click("Set the role")
	b.See("Read column E as fixed cost", "Ignore B2:C3")

	b.Click("Undo: Ignore B2:C3")
	b.SeeNo("Ignore B2:C3")
	mouse("mousedown", 8, 2, false)
	mouse("mousedown", 9, 3, true)
	b.Click("These are the costs")
	b.See("Read B8:C9 as the costs")
	if got := b.Value("Range of costs") + " " + b.Value("Roles of columns"); got != "B8:C9 E=fixed-cost" {
		t.Errorf("the fields hold %q", got)
	}
}

func TestDroppingManyProblemsIntoASet(t *testing.T) {
	t.Parallel()
	file := testenv.Data(t, "mathirajan-640.jsonl")
	site := apptest.Start(t)
	u := site.NewUser("Acme", store.Editor)
	b := u.Browser()
	b.Open("/problems/new?set=Mathirajan")
	b.Upload("Drop files here", file)
	apptest.Eval[bool](b, `{
		const input = document.querySelector("[type=file]"), dataTransfer = new DataTransfer();
		dataTransfer.items.add(input.files[0]);
		input.value = "";
		document.dispatchEvent(new DragEvent("drop", { dataTransfer }));
	}`)
	b.See("Found 640 problems.")
	b.Check("draft-many")
	b.Click("Save 640 problems")
	b.WaitFor(`location.pathname.startsWith("/sets/")`)
	if sets, err := site.Store.Sets(t.Context(), u.Member); err != nil || len(sets) != 1 || sets[0].Problems != 640 {
		t.Errorf("the sets are %+v, %v", sets, err)
	}
}

func TestADraftMovesBetweenProcessesAndSavesOnce(t *testing.T) {
	t.Parallel()
	first := apptest.Start(t)
	ann, bob := first.NewUser("Acme", store.Editor), apptest.StartOn(t, first.Store).NewUser("Acme", store.Owner)
	draft := ann.PostFiles("/drafts", nil,
		apptest.File{Field: "file", Name: "good.csv", Content: millsCSV},
		apptest.File{Field: "file", Name: "bad.json", Content: `{"supply":[1],"demand":[1],"costs":[["one"]]}`},
	).Expect(http.StatusSeeOther).Location()
	bob.Get(draft).Expect(http.StatusOK, "Found 1 problem, and 1 that could not be read.", "bad.json")

	bob.PostForm(draft, url.Values{"save": {""}, "tags": {strings.Repeat("t", 41)}, "name": {"Kept"}}).
		Expect(http.StatusUnprocessableEntity, "too long", `value="Kept"`)
	bob.PostForm(draft, url.Values{"save": {""}}).Expect(http.StatusSeeOther)
	ann.PostForm(draft, url.Values{"save": {""}}).Expect(http.StatusNotFound, "has been saved")
	if got := problemNames(ann, ""); !slices.Equal(got, []string{"good"}) {
		t.Errorf("saved %q", got)
	}
}
