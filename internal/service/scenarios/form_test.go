package scenarios_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/service/scenarios"
	"github.com/hitchcock-solver/hitchcock/internal/study/scenario"
)

func TestAFormSaysWhatWasTyped(t *testing.T) {
	for want, row := range map[string]scenarios.Row{
		`{"field":"demand","times":1.2}`:                           {Kind: "demand", How: scenarios.ByPercent, Amount: "+20 %", From: "left in a hidden field"},
		`{"field":"supply","site":"Reno","times":0.5}`:             {Kind: "supply", Site: " Reno ", How: scenarios.ByPercent, Amount: "−50"},
		`{"field":"cost","to":"Boise","plus":1250.5}`:              {Kind: "cost", To: "Boise", How: scenarios.ByAdding, Amount: "$1,250.50"},
		`{"field":"open","site":"Reno","set":false}`:               {Kind: "close-site", Site: "Reno", Amount: "10"},
		`{"field":"capacity","on":"lanes","set":"none"}`:           {Kind: "lane-capacity", How: scenarios.BySetting, Amount: "None"},
		`{"field":"open","from":"A","to":"B","set":true,"cost":4}`: {Kind: "new-lane", From: "A", To: "B", How: scenarios.ByPercent, Amount: "4"},
		"for a percentage, choose":                                 {Kind: "cost", How: scenarios.ByAdding, Amount: "8%"},
		`{"field":"cost","set":[2,4,7]}`:                           {Kind: "cost", How: scenarios.BySetting, Amount: "(2, 4, 7)"},
		`{"field":"measures.minimum","plus":1}`:                    {Kind: "measure-minimum", How: scenarios.ByAdding, Amount: "1"},
		"is an uncertain number":                                   {Kind: "supply", How: scenarios.BySetting, Amount: "[3, 5]"},
		"it needs an amount":                                       {Kind: "cost", How: scenarios.ByPercent},
		"more than 100%":                                           {Kind: "cost", How: scenarios.ByPercent, Amount: "-150"},
		"choose what to change":                                    {Kind: "speed"},
	} {
		draft, err := scenarios.Form{Rows: []scenarios.Row{row}}.Draft()
		got, _ := json.Marshal(draft.Changes)
		if err != nil {
			got = []byte(err.Error())
		}
		if !strings.Contains(string(got), want) {
			t.Errorf("%+v gives %s, want %s", row, got, want)
		}
	}
}

func TestEveryScenarioSurvivesItsForm(t *testing.T) {
	for text, retypable := range map[string]bool{
		`{"changes": [{"field": "demand", "times": 1.125}, {"field": "cost", "from": "A", "lane_name": "rail", "plus": -2}]}`:                           true,
		`{"changes": [{"field": "capacity", "times": 0.5}, {"field": "minimum", "on": "sites", "set": 2}, {"field": "max_open_sites", "set": "none"}]}`: true,
		`{"changes": [{"field": "open", "site": "A", "set": true}, {"field": "single_source", "set": false}], "lose_each_site": true}`:                  true,
		`{"changes": [{"field": "cost", "set": [1, 2.5]}, {"field": "CO2 (kg)", "from": "A", "times": 2}]}`:                                             true,
		`{"changes": [], "sweep": {"change": {"field": "supply", "site": "A", "times": 0.5}, "until": 1.5, "step": 0.25}}`:                              true,
		`{"changes": [{"field": "latitude", "site": "A", "set": 1.234}], "sweep": {"change": {"field": "cost", "plus": 0}, "until": 3}}`:                true,
		`{"changes": [{"field": "open", "site": " two\nlines", "set": false}, {"field": "cost", "to": "A", "lane_name": "", "set": 1}]}`:                false,
	} {
		var saved scenario.Definition
		if err := json.Unmarshal([]byte(text), &saved); err != nil {
			t.Fatal(err)
		}
		form := scenarios.FormOf("", saved)
		if draft, err := form.Draft(); err != nil || !draft.Equal(saved) {
			t.Errorf("%s comes back as %+v, %v", text, draft, err)
		}
		for k := range form.Rows {
			form.Rows[k].Original = ""
		}
		if draft, err := form.Draft(); err != nil || draft.Equal(saved) != retypable {
			t.Errorf("%s is retyped as %+v, %v", text, draft, err)
		}
	}
}

func TestASweepMayBeTypedDownwards(t *testing.T) {
	row := scenarios.Row{Kind: "supply", How: scenarios.ByPercent, Amount: "0"}
	draft, err := scenarios.Form{Rows: []scenarios.Row{row}, Question: scenarios.SweepQuestion, Until: "-100"}.Draft()
	if err != nil || draft.Check() != nil || draft.Words("min") != "supply everywhere, from -100% to 0%" {
		t.Errorf("%+v, %v", draft, err)
	}
}
