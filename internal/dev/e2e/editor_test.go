package e2e_test

import (
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/store"
)

// editorRows returns the editor's rows, with | between their cells and / between them.
func editorRows(b *apptest.Browser) string {
	return apptest.Eval[string](b, `[...document.querySelector(".grid-table").rows].map((row) =>
		[...row.querySelectorAll("input:not([type=hidden], [name=capacity], [name$=-place])")].map((input) => input.value).join("|")).join(" / ")`)
}

func TestTypingAnExercise(t *testing.T) {
	t.Parallel()
	b := apptest.Start(t).NewUser("Acme", store.Editor).Browser()
	b.Open("/problems/type")
	b.Press("7 5 9 8 0.1 6 4 7 6 0.2 8 6 5 seven 25 25 0.3")
	b.See("Supply 25.3, demand 25.3: balanced.")
	b.Press(kb.ArrowUp + "1" + kb.ArrowRight + "2" + kb.ArrowUp + kb.ArrowUp + kb.ArrowUp + "Oslo S" + kb.ArrowLeft + "x")
	if got, want := editorRows(b), "||Oslo xS| / |7|5|9|8|0.1 / |6|4|7|6|0.2 / |8|1|2|seven|25 / 25|0.3||"; got != want {
		t.Fatalf("the keys gave %q, want %q", got, want)
	}

	b.Click("Save the problem")
	b.See("The demand of Oslo xS is missing.", `The cost from S3 to D4: "seven" is not a number.`)
	b.Check("editor-mistakes")
	b.Press("4" + kb.Tab + kb.Tab + kb.Tab)
	// Unlike a keyboard, Press sends a key's character even if the page has handled the key.
	apptest.Eval[bool](b, `document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", bubbles: true }))`)
	b.Press("4")
	if got, want := editorRows(b), "|8|1|2|4|25 / 25|0.3|4|"; !strings.HasSuffix(got, want) {
		t.Fatalf("mending the mistakes gave %q, want it to end in %q", got, want)
	}
	b.Click("Remove D4")
	b.See("4 will stay unmet")
	b.Click("Add a source")
	b.Press("1 2 3 4")
	b.Click("Add a destination")
	b.Fill("Cost from S1 to D2", "5")
	b.Click("Close lane")
	b.Fill("Capacities", "on")
	b.Fill("Capacity from S4 to D1", "2")
	b.Click("Maximise profit")
	b.Fill("Name", "Exercise 3")
	b.Check("editor")
	b.Click("Save the problem")
	b.See("Exercise 3", "Profit per unit", "S1 7 closed 9 0.1", "S4 1 up to 2 2 3 4", "3 destinations")
}

func TestPastingIntoTheEditor(t *testing.T) {
	t.Parallel()
	b := apptest.Start(t).NewUser("Acme", store.Editor).Browser()
	for _, paste := range []struct{ into, text, want string }{
		{"Cost from S2 to D4", "1\t2\r\n3\t\r\n", "|||| / |||||| / ||||1|2| / ||||3|| / ||||"},
		{"Cost from S1 to D1", "\tX\tY\tSupply\nA\t1\t2\t5\nB\t3\t4\t6\nDemand\t7\t8\t15", "X|Y|| / A|1|2|||5 / B|3|4|||6 / ||||| / 7|8||"},
		{"Cost from S1 to D1", "1  2  5\n3  4  6\n7  8", "||| / |1|2|||5 / |3|4|||6 / ||||| / 7|8||"},
		{"Cost from S1 to D1", "1,2,3\n4,5,6", "||| / |1|2|3|| / |4|5|6|| / ||||| / |||"},
		{"Cost from S1 to D1", "10 200\n30 400", "||| / |10|200||| / |30|400||| / ||||| / |||"},
		{"Supply of S3", "4,5\n1,000.5", "||| / ||||| / ||||| / |||||4,5 / |||||1,000.5 / |||"},
		{"Name of source 1", "New York\nSan José", "||| / New York||||| / San José||||| / ||||| / |||"},
		{"Demand of D4", "1\t2", "|||| / |||||| / |||||| / |||||| / |||1|2"},
	} {
		b.Open("/problems/type")
		b.Fill(paste.into, "")
		apptest.Eval[bool](b, fmt.Sprintf(`{
			const clipboardData = new DataTransfer();
			clipboardData.setData("text/plain", %q);
			document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
			// This spares the question that guards unsaved work.
			document.querySelector("[data-grid]").dispatchEvent(new Event("submit"));
		}`, paste.text))
		if got := editorRows(b); got != paste.want {
			t.Errorf("pasting %q into %s gave\n%s, want\n%s", paste.text, paste.into, got, paste.want)
		}
	}
}

func TestTwoPeopleEditAtOnce(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t)
	ann, bob := site.NewUser("Acme", store.Editor), site.NewUser("Acme", store.Editor)
	page := fmt.Sprintf("/problems/%d", ann.API("POST", "/api/v1/problems?name=Mills", millsCSV).ID())
	annSees, bobSees := ann.Browser(), bob.Browser()
	annSees.Open(page + "/edit")
	bobSees.Open(page + "/edit")

	annSees.Fill("Cost from Mill A to Oslo", "40")
	annSees.Fill("Demand of Oslo", "20")
	annSees.Fill("Name of source 2", "Halden")
	annSees.Click("Save")
	bobSees.Fill("Cost from Mill A to Oslo", "41")
	bobSees.Fill("Demand of Oslo", "21")
	bobSees.Fill("Cost from Mill B to Bergen", "33")
	bobSees.Click("Save")

	bobSees.See(ann.Email+" saved revision 2 while you were editing", "The cost from Mill A to Oslo: yours is 41, theirs is 40.")
	bobSees.Check("editor-conflict")
	bobSees.Click("Use theirs")
	bobSees.Click("Save")
	bobSees.See("Saved revision 3.", "Mill A 41 6 30 Halden 5 33 20.5 Demand 20 25")
}

func TestTheLargestGridWorksAsAPlainForm(t *testing.T) {
	t.Parallel()
	u := apptest.Start(t).NewUser("Acme", store.Editor)
	const side = 100
	form := url.Values{"capacity": slices.Repeat([]string{"9"}, side*side)}
	for _, name := range []string{"source", "source-key", "destination", "destination-key"} {
		form[name] = make([]string, side)
	}
	for i := range side * side {
		form.Add("cost", strconv.Itoa(i))
	}
	form["supply"], form["demand"] = form["cost"][:side], form["cost"][:side]
	press := func(button, value string) apptest.Response {
		return u.Post("/problems/type", "application/x-www-form-urlencoded", strings.NewReader(form.Encode()+"&"+button+"="+value))
	}

	if rest := press("remove-source", "0").Expect(http.StatusOK).Body; strings.Contains(rest, `name="cost" value="99"`) || !strings.Contains(rest, `name="cost" value="100"`) {
		t.Error("removing the first source did not remove just its costs")
	}
	press("add-destination", "").Expect(http.StatusOK, "Demand of D101")
	u.Get(press("save", "").Expect(http.StatusSeeOther).Location()).Expect(http.StatusOK, "9,999")
	form.Del("demand")
	press("save", "").Expect(http.StatusUnprocessableEntity, "malformed")
}
