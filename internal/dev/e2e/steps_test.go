package e2e_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/store"
)

// exercise has more supply than demand, so its tableau has a fifth column.
const exercise = `,Birmingham,Philadelphia,Manchester,York,Supply
Southampton,19,30,50,10,17000
Hull,70,30,40,60,19000
Wolverhampton,40,8,70,20,18000
Demand,15000,8000,7000,14000,`

func TestAnExercisesStepsFitAPhone(t *testing.T) {
	t.Parallel()
	u := apptest.Start(t).NewUser("Acme", store.Editor)
	problem := u.Post("/api/v1/problems?name=Exercise", "text/plain", strings.NewReader(exercise)).Expect(http.StatusCreated).ID()
	b := u.Browser()
	var steps string
	for _, start := range []string{"dso-vam", "vam", "nwc"} {
		run := u.API("POST", "/api/v1/runs", `{"problem_id": %d, "method": "modi", "params": {"start": %q}}`, problem, start).ID()
		u.Get(fmt.Sprintf("/api/v1/runs/%d?wait=60&result=false", run)).Expect(http.StatusOK, `"done"`)
		steps = fmt.Sprintf("/runs/%d/steps", run)
		_, err := chromedp.Run(b.Context, chromedp.EmulateViewport(360, 800))
		failOn(t, err)
		b.Open(steps + "?step=all")
		const excess = `Math.max(...[document.documentElement, ...document.querySelectorAll(".tableau-scroll")].map((e) => e.scrollWidth - e.clientWidth))`
		if pixels := apptest.Eval[int](b, excess); pixels > 0 {
			t.Errorf("from %s, a tableau is %d pixels wider than a phone", start, pixels)
		}
	}

	b.Open(fmt.Sprintf("/problems/%d/plans/new", problem))
	b.See("Phil.")
	b.WaitFor(`[document.querySelector(".plan-scroll")].every((e) => e.scrollWidth === e.clientWidth)`)
	plan := u.API("POST", fmt.Sprintf("/api/v1/problems/%d/plans?method=Mine", problem), "[[15000, 0, 0, 0], [0, 8000, 7000, 0], [0, 0, 0, 14000]]").ID()
	b.Open(fmt.Sprint("/runs/", plan))
	b.WaitFor(`document.querySelector("td.pinned").getBoundingClientRect().right <= innerWidth`)

	b.Open(steps + "?step=9")
	b.See("u₁ + v₁ = 19, so v₁ =", "θ = min(", "3 + 5 − 1 = 7")
	// The loop is closed: each line that leaves a cell enters the next.
	b.WaitFor(`[["to-left", "to-right"], ["to-top", "to-bottom"]].every((sides) => {
		const [one, other] = sides.map((side) => document.getElementsByClassName(side).length);
		return one >= 2 && one === other;
	})`)
	b.Check("steps-loop")
}
