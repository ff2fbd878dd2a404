package e2e_test

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/store"
)

func pasteRows(b *apptest.Browser, into, text string) {
	b.Fill(into, b.Value(into))
	apptest.Eval[bool](b, fmt.Sprintf(`{
		const clipboardData = new DataTransfer();
		clipboardData.setData("text/plain", %q);
		document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
	}`, text))
}

func TestTypingANetwork(t *testing.T) {
	t.Parallel()
	b := apptest.Start(t).NewUser("Acme", store.Editor).Browser()
	b.Open("/problems/type")
	b.Fill("Name", "Dairy")
	b.Click("Add hubs, minimums or fixed costs")
	b.SeeNo("Most open sites", "Paid once")

	pasteRows(b, "Name of site 1", "Site\tDemand\tSupply\tFixed cost\tOwner\nAsh\t\t60\t900\tAnn\nHub\nKew\t20\nEly\t5\nSpare")
	b.See("Pasted 5 sites by the headings, but left out “Owner”", "1 source", "2 hub", "3 destination")
	pasteRows(b, "From of lane 1", "Ash\tHub\t1\t30")
	b.See("Nothing was pasted")
	pasteRows(b, "From of lane 1", "Ash\tHub\t1\nHub\tKew\t2\nHub\tKew\t3\nSpare\tEly\t1")
	apptest.Eval[bool](b, `{
		const last = document.querySelector("[aria-label='Cost of lane 4']");
		last.focus();
		last.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", bubbles: true }));
	}`)
	b.Press("Kew\tEly\t4")
	b.Click("Remove site 5")
	b.See("Removed Spare and its lane.")
	b.Fill("Name of site 2", "Depot")
	b.Fill("Most open sites", "1")
	b.Click("Single source")
	b.Fill("Single source of site 3", "yes")
	b.Click("Save the problem")

	b.See(`The lane from "Depot" to "Kew" is given twice`)
	b.Check("network-editor-mistake")
	b.Press("road")
	b.Click("Save the problem")
	b.See("Dairy", "Ship from 1 source through 1 hub to 2 destinations", "at most 1 may be open",
		"Name Role Supply Demand Fixed cost Single source Ash source 60 900 Depot hub Kew destination 20 yes",
		"From To Name Cost Ash Depot 1", "Depot Kew road 3", "Kew Ely 4")
	b.Check("network-problem")
	b.Click("The lane “road” from Depot to Kew")
	b.See("from Depot to Kew by road closed")
}

// editorForm is the editor's form as a browser without scripts holds it.
type editorForm struct {
	user   *apptest.User
	path   string
	fields url.Values
}

func openEditor(u *apptest.User, problem string) *editorForm {
	form := &editorForm{user: u, path: problem + "/edit"}
	form.read(u.Get(form.path).Expect(http.StatusOK))
	return form
}

func (f *editorForm) read(page apptest.Response) {
	f.fields = url.Values{}
	for tokens := html.NewTokenizer(strings.NewReader(page.Body)); tokens.Next() != html.ErrorToken; {
		tag, has := tokens.Token(), url.Values{}
		for _, attribute := range tag.Attr {
			has.Set(attribute.Key, attribute.Val)
		}
		unticked := (has.Get("type") == "radio" || has.Get("type") == "checkbox") && !has.Has("checked")
		if tag.Data == "input" && has.Has("name") && !unticked && !has.Has("disabled") {
			f.fields.Add(has.Get("name"), has.Get("value"))
		}
	}
}

func (f *editorForm) press(button, value string) apptest.Response {
	f.fields.Set(button, value)
	answer := f.user.PostForm(f.path, f.fields)
	if f.fields.Del(button); answer.Status != http.StatusSeeOther {
		f.read(answer)
	}
	return answer
}

func TestTurningATableIntoANetworkWithoutScripts(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t)
	u := site.NewUser("Acme", store.Editor)
	page := problemPageOf(t, site, u, func(b *solver.Builder) {
		line := func(name string) []solver.Line {
			return []solver.Line{{Name: name, Quantity: decimal.FromInt(5), Place: &solver.Place{Latitude: 59.125, Longitude: 10}}}
		}
		b.Sources, b.Destinations = line("Mill"), line("Oslo")
		b.AddLane(0, 0, decimal.FromInt(9))
	})
	form := openEditor(u, page)
	u.Get(form.press("copy", "").Expect(http.StatusSeeOther).Location()+"/download").Expect(http.StatusOK, "59.125")

	form.fields.Set("supply", "")
	form.press("as-network", "").Expect(http.StatusUnprocessableEntity, "Mend this first", "The supply of Mill is missing.")
	form.fields.Set("supply", "6")
	form.press("as-network", "").Expect(http.StatusOK)
	form.press("add-site", "").Expect(http.StatusOK)
	form.press("add-lane", "").Expect(http.StatusOK)
	form.fields["site-name"] = []string{"Halden", "Oslo", "Depot"}
	form.fields["lane-from"][1], form.fields["lane-to"][1], form.fields["lane-cost"][1] = "Depot", "Oslo", "2"
	form.press("as-table", "").Expect(http.StatusUnprocessableEntity, "cannot hold this problem: Depot is a hub")
	form.press("save", "").Expect(http.StatusSeeOther)
	u.Get(page).Expect(http.StatusOK, "Turned the table into sites and lanes.", "Renamed the source Mill to Halden.",
		"Changed the supply of Halden: 5 is now 6.", "Opened the lane from Depot to Oslo, with a cost of 2.", "59.125")

	mine, theirs := openEditor(u, page), openEditor(u, page)
	mine.fields["site-capacity"][2], theirs.fields["site-capacity"][2] = "7", "8"
	theirs.press("save", "").Expect(http.StatusSeeOther)
	mine.press("save", "").Expect(http.StatusConflict, "The capacity of Depot: yours is 7, theirs is 8.")
	mine.press("remove-site", "2").Expect(http.StatusOK)
	mine.press("as-table", "").Expect(http.StatusOK, "Cost from Halden to Oslo")
	mine.press("save", "").Expect(http.StatusSeeOther)
	u.Get(page).Expect(http.StatusOK, "Turned the sites and lanes into a plain table.", "Removed the hub Depot.")
	u.Get(page+"/download").Expect(http.StatusOK, "59.125")
}
