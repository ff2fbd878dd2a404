package layout

import "testing"

func TestAListsClaimFollowsItsLabel(t *testing.T) {
	for head, want := range map[string][2]claim{
		"Name,Supply":             {labelled, unclaimed},
		"Name,Demand":             {unclaimed, labelled},
		"Name,Supply at Easter":   {worded, unclaimed},
		"Demand,\nName,Spring":    {unclaimed, captioned},
		"Plant,Spring":            {implied, unclaimed},
		"Customer,Spring":         {unclaimed, implied},
		"Name,Capacity":           {implied, possible},
		"Name,Quantity":           {likely, likely},
		"Name,Spring":             {possible, possible},
		"Name,Cost":               {},
		"Shipments,\nName,Spring": {},
	} {
		t.Run(head, func(t *testing.T) {
			var got [2]claim
			if lists := tableOf(t, head+"\nOslo,20\nBergen,30\n").lists; len(lists) > 0 {
				got = lists[0].claims
			}
			if got != want {
				t.Errorf("the claims are %v, want %v", got, want)
			}
		})
	}
}

func TestEntriesLeaveOutTotalsAndFootnotes(t *testing.T) {
	for _, below := range []string{"", "Total,50\n", "Objective,3900\n"} {
		l := tableOf(t, supplyList+below).lists[0]
		if got := l.over(l.entries()).bounds().String(); got != "B2:B3" {
			t.Errorf("with %q below, the entries are %s, want B2:B3", below, got)
		}
	}
}
