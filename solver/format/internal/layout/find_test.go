package layout

import (
	"fmt"
	"strings"
	"testing"
)

func TestFindJoinsCostsWithTheirLists(t *testing.T) {
	const lists = "\n" + supplyList + "\n" + demandList
	for _, c := range []struct {
		name, csv string
		want      string // the layout, and the ranges of costs, supply and demand
		link      link   // of the supply
	}{
		{"margins", costsTable, "CSV tableau B2:D3 E2:E3 B4:D4", inMargin},
		{"margins without labels", "4,6,9,20\n5,3,7,30\n10,25,15\n", "CSV tableau A1:C2 D1:D2 A3:C3", inMargin},
		{"sources across", ",Oslo,Bergen,Demand\nRome,4,5,10\nNice,6,3,40\nSupply,20,30\n", "CSV tableau B2:C3 B4:C4 D2:D3", inMargin},
		{"named lists", costRows + lists, "CSV tableau B2:D3 B6:B7 B10:B12", byName},
		{"lists without names", costRows + "\nSupply,20,30\nDemand,10,25,15\n", "CSV tableau B2:D3 B5:C5 B6:D6", byOrder},
		{"lanes", "From,To,Cost\nOslo,Rome,4\nBergen,Nice,3\n" + lists, "CSV lane list C2:C3 B6:B7 B10:B12", byName},
		{"places", "Rate per km,2\nName,Lat,Lon,Supply,Demand\nA,0,0,5,\nX,0,1,,3\nY,9,0,,2\n", "CSV places  D3 E4:E5", byName},
		{"capacities before the costs", "Lane capacities\n" + costRows + "\n" + costRows + lists, "CSV tableau B7:D8 B11:B12 B15:B17", byName},
	} {
		t.Run(c.name, func(t *testing.T) {
			f := finderOf(t, c.csv)
			found, err := f.find()
			if err != nil {
				t.Fatal(err)
			}
			if link := found[0].joins[supplySide].link; link != c.link {
				t.Errorf("the supply's link is %d, want %d", link, c.link)
			}
			p := f.propose(found[0])
			if got := fmt.Sprint(p.Layout, " ", p.Ranges.Costs, " ", p.Ranges.Supply, " ", p.Ranges.Demand); p.Flaw != nil || got != c.want {
				t.Errorf("got %s (%v), want %s", got, p.Flaw, c.want)
			}
		})
	}
}

func TestFindRefusesToGuess(t *testing.T) {
	for _, c := range []struct {
		name   string
		sheets []string
		want   string
	}{
		{"no demand", []string{costRows + "\n" + supplyList}, "no demand was found"},
		{"only lists", []string{supplyList + "\n" + demandList}, "no table of costs"},
		{"only lists without labels", []string{"Plant,Spring\nA,5\nB,4\n"}, "no table of costs"},
		{"two supplies", []string{costRows, supplyList, demandList, "Name,Supply\nOslo,1\nBergen,2\n"}, "could be the supply"},
	} {
		t.Run(c.name, func(t *testing.T) {
			proposals, err := Propose(finderOf(t, c.sheets...).pages, false, testSettings)
			if err == nil {
				err = proposals[0].Flaw
			}
			if err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("got the error %v, want %q", err, c.want)
			}
		})
	}
}

func TestEachTableThatFitsIsProposed(t *testing.T) {
	proposals, err := Propose(finderOf(t, planTable+"\n"+costsTable).pages, false, testSettings)
	if err != nil || len(proposals) != 2 || proposals[0].Ranges.Costs != "B2:D3" || proposals[1].Ranges.Costs != "B7:D8" {
		t.Errorf("got %d proposals (%v), want the plan and the costs", len(proposals), err)
	}
}
