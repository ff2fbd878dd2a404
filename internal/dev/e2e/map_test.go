package e2e_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/hitchcock-solver/hitchcock/internal/app"
	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/store"
)

const tooLittleSupply = `Rate per km,0.05
Name,Latitude,Longitude,Supply,Demand
Reno,39.53,-119.81,30,
Joliet,41.52,-88.08,40,
Fresno,36.74,-119.79,,20
Seattle,47.61,-122.33,,15
Chicago,41.88,-87.63,,25
Detroit,42.33,-83.05,,15
Miami,25.76,-80.19,,10
`

func TestAMapThatArrivesLiveZoomsAndKeepsItsView(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t, func(c *app.Config) { c.Workers = 0 })
	u := site.NewUser("Acme", store.Editor)
	problem := u.Post("/api/v1/problems?name=Plants", "text/plain", strings.NewReader(tooLittleSupply)).Expect(http.StatusCreated).ID()
	b := u.Browser()
	b.Open(fmt.Sprintf("/runs/%d", u.API("POST", "/api/v1/runs", `{"problem_id": %d, "method": "optimal"}`, problem).ID()))
	b.WaitFor("window.mark = true")
	apptest.StartOn(t, site.Store)
	b.See("Flow map", "Partly served", "Unserved")
	const script = `performance.getEntriesByType("resource").find(({ name }) => name.endsWith("/map/map.js"))`
	b.WaitFor("window.mark && " + script)
	apptest.Eval[bool](b, "import("+script+".name).then(() => true)") // waits until it has run
	b.Check("flow-map")
	u.Get(apptest.Eval[string](b, `document.querySelector(".map-notes a").getAttribute("href")`)).Expect(http.StatusOK, "Natural Earth", "Michael Bostock")

	type rectangle struct{ X, Y, Width float64 }
	measure := func(selector string) rectangle {
		return apptest.Eval[rectangle](b, fmt.Sprintf(`document.querySelector(%q).getBoundingClientRect().toJSON()`, selector))
	}
	const reno = `.map-frame [data-site="0"]`
	whole, marker := measure(".map-sheet"), measure(reno)
	b.Click("Zoom in")
	b.Click("Zoom in")
	if sheet, now := measure(".map-sheet"), measure(reno); sheet.Width < 2*whole.Width || now.Width > marker.Width+0.1 {
		t.Errorf("zooming took the sheet from %v to %v, and a marker from %v to %v", whole, sheet, marker, now)
	}

	frame, before := measure(".map-frame"), measure(".map-sheet")
	for step, kind := range []input.DispatchMouseEventType{"mousePressed", "mouseMoved", "mouseReleased"} {
		event := input.DispatchMouseEventParams{Type: kind, X: frame.X + 100 + 80*float64(min(step, 1)), Y: max(0, frame.Y) + 100, Button: "left", ClickCount: 1}
		if _, err := chromedp.Call(b.Context, input.DispatchMouseEvent, event); err != nil {
			t.Fatal(err)
		}
	}
	b.WaitFor(fmt.Sprintf(`Math.abs(document.querySelector(".map-sheet").getBoundingClientRect().x - %v) < 1`, before.X+80))

	// The drag gave it the focus. The walk starts with what needs attention.
	b.Press("nn")
	b.See("Miami (destination): unserved")
	b.Press("n")
	b.See("Reno (source): 30 of 30")
	b.WaitFor(`document.querySelector(".map-highlight").children.length === 2`)
	b.Press(kb.ArrowDown)

	// This is what live.js does, which has stopped now that the run is done.
	before = measure(".map-sheet")
	apptest.Eval[bool](b, `(async () => {
		const { morph } = await import(document.querySelector("script").src.replace("app.js", "morph.js"));
		const fresh = new DOMParser().parseFromString(await (await fetch(location.href)).text(), "text/html");
		morph(document.querySelector(".map"), fresh.querySelector(".map"));
		return document.dispatchEvent(new Event("live-update"));
	})()`)
	if after := measure(".map-sheet"); after != before {
		t.Errorf("an update took the sheet from %v to %v", before, after)
	}
	b.See("Reno (source): 30 of 30")
	b.Press("0")
	if after := measure(".map-sheet"); after.Width != whole.Width {
		t.Errorf("the whole map is %v, and was %v", after, whole)
	}
}
