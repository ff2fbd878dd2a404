package e2e_test

import (
	"fmt"
	"net/http"
	"net/url"
	"testing"

	"github.com/hitchcock-solver/hitchcock/store"
)

// newCriteriaLab has a set of two problems with uncertain costs, of which only the first has a measure.
// Their optima are 20 by the ranking low, 50 by yager, 60 by high, and 30 in co2.
func newCriteriaLab(t *testing.T) lab {
	l := newLab(t)
	l.set = l.API(http.MethodPost, "/api/v1/sets", `{"name": "Fuzzy"}`).ID()
	for _, measures := range []string{`, "measures": {"co2": [[9, 1], [2, 9]]}`, ""} {
		l.API(http.MethodPost, "/api/v1/problems?set=Fuzzy",
			`{"supply": [10, 10], "demand": [10, 10], "costs": [[[1, 4], 3], [3, [1, 4]]]%s}`, measures).Expect(http.StatusCreated)
	}
	return l
}

func TestExperimentsSweepCriteria(t *testing.T) {
	t.Parallel()
	l := newCriteriaLab(t)
	plain := l.start(justVAM)
	l.await(plain, store.Done)

	const sweep = `"methods": [{"method": "nwc", "params": {"ranking": "low,yager,high"}}, {"method": "vam"}], "pivots": true`
	l.API(http.MethodPost, "/api/v1/experiments/estimate", `{"set_id": %d, %s}`, l.set, sweep).Expect(http.StatusOK, `"references":3`, `"reused":4`)
	swept := l.start(sweep)
	digest := l.await(swept, store.Done)
	for _, s := range digest.Ranking {
		v, want := digest.Variants[s.Variant], 0.0
		if v.Params["ranking"] == "high" {
			want = (80.0 - 60) / 60
		}
		if float64(s.MeanGap) != want || s.Pivoted != 2 {
			t.Errorf("%s has the gap %v, want %v, and pivots on %d problems", v.Name, s.MeanGap, want, s.Pivoted)
		}
	}
	l.API(http.MethodPost, "/api/v1/experiments/estimate", `{"set_id": %d, %s}`, l.set, sweep).Expect(http.StatusOK, `"runs":22,"reused":22`)
	l.Get(fmt.Sprint("/experiments/new?experiment=", swept)).Expect(http.StatusOK, "22 runs", "nwc ranking=low,yager,high")

	form := url.Values{"set": {fmt.Sprint(l.set)}, "lean": {"0 to 1 by 0.5"}, "counted": {"6"}}
	page := l.PostForm("/experiments", form).Expect(http.StatusSeeOther).Location()
	l.await(swept+1, store.Done)
	l.Get(page).Expect(http.StatusOK, "Optimal lean=0.5")
	l.Get(fmt.Sprint("/experiments/new?experiment=", swept+1)).Expect(http.StatusOK, `value="0 to 1 by 0.5"`, "the optimum by 3 criteria")
}

func TestAProblemThatLacksAMeasureIsNotApplicable(t *testing.T) {
	t.Parallel()
	l := newCriteriaLab(t)
	id := l.start(`"methods": [{"method": "nwc", "params": {"weights": "co2:1"}}]`)
	repeat := l.API(http.MethodPost, experimentAPI(id, "/repeat"), "").ID()
	for _, each := range []int64{id, repeat} {
		digest := l.await(each, store.Done)
		if c := digest.Coverage; c.Scored != 1 || c.NotApplicable != 1 || digest.Ranking[0].MeanGap != (180-30)/30 {
			t.Errorf("the coverage is %+v, and the ranking %+v", c, digest.Ranking)
		}
	}
	l.API(http.MethodPost, "/api/v1/experiments", `{"set_id": %d, "methods": [{"method": "vam", "params": {"weights": "hours:1"}}]}`, l.set).
		Expect(http.StatusUnprocessableEntity, "not applicable to any", "hours")
}
