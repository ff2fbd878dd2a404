package textfile

import (
	"strings"
	"testing"
)

func TestSplitSpaced(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"gutters keep an empty cell", "     Kew  Rye\nAsh        6\nElm    5   3", "|Kew|Rye; Ash||6; Elm|5|3"},
		{"a label that blocks a gutter", "mill  M1  M2\nP1    410 520\nP2    350 440\ndemand 20  30", "mill|M1|M2; P1|410|520; P2|350|440; demand|20|30"},
		{"wide gaps keep names whole", "From  To  Unit cost\nLa Paz  New York  4\nRio  Kew   12", "From|To|Unit cost; La Paz|New York|4; Rio|Kew|12"},
		{"numbered names", " Store 1  Store 2\nPlant 1  4  6\nPlant 2   15   3", "|Store 1|Store 2; Plant 1|4|6; Plant 2|15|3"},
		{"single spaces", "Plant Kew Rye\nNew York 4 6\nRio 15 3", "Plant|Kew|Rye; New York|4|6; Rio|15|3"},
		{"each paragraph in its own way", "A 20\nB 300\n\nTotal cost 215", "A|20; B|300; ; Total cost|215"},
		{"a row of signs is no rule", "10 20\n= =\n-----\n10 20", "10|20; =|=; 10|20"},
	} {
		t.Run(c.name, func(t *testing.T) {
			rows, _ := splitSpaced(c.text)
			var got []string
			for _, row := range rows {
				got = append(got, strings.Join(row, "|"))
			}
			if text := strings.TrimSuffix(strings.Join(got, "; "), "; "); text != c.want {
				t.Errorf("\n got %s\nwant %s", text, c.want)
			}
		})
	}
}
