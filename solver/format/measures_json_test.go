package format_test

import "testing"

func TestJSONMeasuresAndUncertainCosts(t *testing.T) {
	const (
		sides = `"supply": [5], "demand": [2, 3]`
		lines = "S1=5 / D1=2 D2=3 / "
		sites = `"sites": [{"name": "A", "supply": 5}, {"name": "X", "demand": 5}]`
	)
	check(t, []example{
		{"lists", `{"costs": [[[1, 2], [1, 4, 9, 19]]], ` + sides + "}", "", lines + "[1, 2] (1, 4, 9, 19)"},
		{"beside a number", "{" + sides + `, "costs": [[7, [2, 4, 7]]]}`, "", lines + "7 (2, 4, 7)"},
		{"in quotes", "{" + sides + `, "costs": [["⊗[3, 5]", null]]}`, "", lines + "[3, 5] -"},
		{"by name", "{" + sides + `, "costs": {"S1": {"D2": [1, 2]}}}`, "", lines + "- [1, 2]"},
		{"in a lane", "{" + sides + `, "lanes": [[0, 1, [1, 2], 4]]}`, "", lines + "- [1, 2]<4"},
		{"tables first", `{"measures": {"h": [[6, 7]], "co2": [[-1, 0.5]]}, "costs": [[1, 2]], ` + sides + "}", "", lines + "1{co2=-1}{h=6} 2{co2=0.5}{h=7}"},
		{"a gap", "{" + sides + `, "costs": [[1, 2]], "measures": {"h": [[6, null]]}}`, "", lines + "1{h=6} 2{h=0} note: no number for h"},
		{"tables beside lanes", "{" + sides + `, "lanes": [[0, 1, 2]], "measures": {"h": [[6, 7]]}}`, "", lines + "- 2{h=7}"},
		{
			"parallel lanes", `{"lanes": [{"measures": {"h": 9}, "from": "A", "to": "X", "cost": [1, 2], "name": "rail"},
			{"from": "A", "to": "X", "cost": 3, "measures": {"h": 4}}], ` + sites + "}", "",
			"A supply=5, X demand=5 / A>X 3{h=4}, A>X(rail) [1, 2]{h=9}",
		},
		{"ignored", "{" + sides + `, "costs": [[1, 2]], "measures": {"h": [[6, 7]]}}`, "ignore=measures", lines + "1 2"},

		{"falling", "{" + sides + `, "costs": [[1, [5, 3]]]}`, "", "error: costs[0][1]: the numbers of an uncertain cost must rise"},
		{"five", "{" + sides + `, "costs": [[1, [1, 2, 3, 4, 5]]]}`, "", "error: two, three or four numbers"},
		{"uncertain supply", `{"supply": [[4, 6], [7, 9]], "demand": [2, 3], "costs": [[1, 2], [3, 4]]}`, "", "error: supply[0]: a number should be here, not a list: only a lane's cost"},
		{"uncertain measure", "{" + sides + `, "costs": [[1, 2]], "measures": {"h": [[[6, 7], 7]]}}`, "", "error: measures.h[0][0]: a number should be here"},
		{"short table", "{" + sides + `, "costs": [[1, 2]], "measures": {"h": [[6]]}}`, "", "error: measures.h[0]: the row has 1 value"},
		{"named cost", "{" + sides + `, "costs": [[1, 2]], "measures": {"Cost": [[6, 7]]}}`, "", "error: needs another name"},
		{"twice", "{" + sides + `, "costs": [[1, 2]], "measures": {"h": [[6, 7]], "h": [[6, 7]]}}`, "", "error: given twice"},
	})
}
