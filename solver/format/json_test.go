package format_test

import (
	"strings"
	"testing"
)

func TestJSON(t *testing.T) {
	const (
		names = `"sources": ["A", "B"], "destinations": ["X", "Y"], `
		sides = `"supply": [5, 4], "demand": [3, 3], `
		costs = `"costs": [[2, 4], [null, 1]]`
		want  = "A=5 B=4 / X=3 Y=3 / 2 4; - 1"
	)
	object := func(members ...string) string { return "{" + strings.Join(members, "") + "}" }
	check(t, []example{
		{"contract", object(`"name": "n", "sense": "max", `, names, sides, costs, `, "capacities": [[null, 2], [null, null]]`), "", "A=5 B=4 / X=3 Y=3 / 2 4<2; - 1 max"},
		{"costs first", object(costs, ",", sides, names), "", want},
		{"a case", `{"name": "n", "optimum": 9, "printed": {"vam": 9}, "problem": ` + object(names, sides, costs) + "}", "", want},
		{"comments and commas", "```json\n// exported\n" + object(names, sides, `"Costs": [[2, 4,], [null, 1.0e0],],`) + "\n```", "", want},
		{"numbers as text", object(names, sides, `"costs": [["2", "$4.00"], ["M", 1]]`), "", want},
		{"infinity", object(names, sides, `"costs": [[2, 4], [Infinity, 1]]`), "", want + " note: costs[1][0]"},
		{"lanes", object(`"lanes": [{"from": "A", "to": "x", "cost": 2}, [0, 1, 4], {"cost": 1, "source": 1, "destination": "Y", "capacity": null}], `, names, sides), "", want},
		{"by name", `{"supply": {"A": 5, "B": 4}, "demand": {"X": 3, "Y": 3}, "costs": {"A": {"X": 2, "Y": 4}, "B": {"Y": 1}}}`, "", want},
		{"unclean names", object(`"sources": [" A\u0000", "B"], "destinations": ["X", "Y\n"], `, sides, costs), "", want},
		{"a harmless key", object(`"owner": "Kim", `, names, sides, costs), "", want + ` note: "owner"`},

		{"a misspelt key", object(sides, costs, `, "capacitys": [[1, 1], [1]]`), "", `error: the key "capacitys" is not known, but resembles "capacities"`},
		{"a misspelt sense", object(`"sens": "max", `, sides, costs), "", `error: resembles "sense"`},
		{"an unknown table", object(sides, costs, `, "tolls": [[1, 1], [1, 1]]`), "", "error: may hold part of the problem"},
		{"an unknown switch", object(`"bounded": true, `, sides, costs), "", "error: may hold part of the problem"},
		{"an unknown key for the goal", object(`"kind of run": "maximise", `, sides, costs), "", "S1=5 S2=4 / D1=3 D2=3 / 2 4; - 1 max"},
		{"an unknown key that may be the goal", object(`"mode": "max", `, sides, costs), "", `error: set the option "sense"`},
		{"a key skipped", object(names, sides, costs, `, "extras": [[1]]`), "unknown-names=skip", want},
		{"money is not skipped", object(names, sides, costs, `, "tolls": [[1]]`), "unknown-names=skip", `error: set the option "ignore" to tolls`},
		{"money ignored", object(names, sides, costs, `, "tolls": [[1]]`), "ignore=tolls", want + ` note: "tolls" was ignored`},
		{"a repeated key", object(sides, sides, costs), "", `error: "supply" is given twice`},
		{"ragged", object(sides, `"costs": [[2, 4], [1]]`), "", "error: costs[1]: the row has 1 value for 2 destinations"},
		{"a row short", object(sides, `"costs": [[2, 4]]`), "", "error: costs: it has 1 row for 2 sources"},
		{"flat", object(sides, `"costs": [2, 4, 3, 1]`), "", "error: costs[0]: a row should be here"},
		{"text", object(sides, `"costs": [[2, 4], [1, "abc"]]`), "", `error: costs[1][1]: "abc" is not a number`},
		{"NaN", object(sides, `"costs": [[2, NaN], [1, 1]]`), "", `error: costs[0][1]: "NaN" is not a number`},
		{"negative supply", object(`"supply": [5, -4], "demand": [3, 3], `, costs), "", `error: supply[1]: the supply of "S2" is -4`},
		{"null supply", object(`"supply": [5, null], "demand": [3, 3], `, costs), "", "error: supply[1]"},
		{"no demand", object(`"supply": [5, 4], `, costs), "", `error: "demand" is missing`},
		{"no costs", object(sides), "", `error: "costs" is missing`},
		{"a name short", object(`"sources": ["A"], `, sides, costs), "", "error: sources: "},
		{"a name twice", object(`"sources": ["A", "A"], `, sides, costs), "", "error: sources[1]: the source \"A\" is named twice"},
		{"an index too high", object(sides, `"lanes": [[0, 2, 1]]`), "", "error: lanes[0]: there is no destination 2"},
		{"a lane twice", object(sides, `"lanes": [[0, 1, 1], [0, 1, 2]]`), "", "error: lanes[1]: the lane"},
		{"cut short", `{"supply": [5,` + "\n4", "", "error: line 2: the JSON breaks off"},
		{"nested deeply", `{"meta": ` + strings.Repeat("[", 1000), "", "error: nested more than"},
		{"two problems", object(sides, costs) + "\n" + object(sides, costs), "", "error: one problem at a time"},
	})
}
