package format_test

import (
	"flag"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

var mangles = flag.Int("mangles", 1500, "how many mangled sheets to read")

var sheetsToMangle = append([]string{
	tableau, matrix + "\n" + lists, tableau + "\n" + plan, "4,6,9,20\n5,3,7,30\n10,25,15\n", "2,3\n20,30\n10,25,15\n4,6,9\n5,3,7\n",
	"Source,Destination,Cost\n" + laneRows + "\n" + lists,
	"From,To,Cost,Capacity,Supply,Demand\nA,X,1,2,5,3\nA,Y,2,,5,3\nB,Y,3,,4,\n",
	"From,To,Cost\nA,X,1\nB,Y,2\n\nNode,Type,Quantity\nA,plant,5\nB,plant,4\nX,customer,3\nY,customer,3\n",
	"Rate per km,2\nName,Lat,Lon,Supply,Demand\nA,0,0,5,\nX,0,1,,3\nY,90,0,,2\n",
	tableau + "\nCapacities\n" + matrix + "\nName,lat,lon\nOslo,1,2\nRome,3,4\n",
	"Costs\n" + matrix + "\n,Rome,Nice,Bern,,,\nOslo,0,0,0,0,<=,20\nBergen,0,0,0,0,<=,30\n,0,0,0\n,>=,>=,>=\n,10,25,15\n",
}, networkSheets...)

var strayCells = strings.Split(",,,,0,1,2,3,-4,50,2.5,1e20,M,X,<=,#N/A,Oslo,Rome,A,Supply,Demand,Total,Cost,Profit,Capacity,Dummy,From,To,Lat,Lon,Shipped,Notes,Hub,Minimum,Fixed cost", ",")

// mangle makes one of the slips that editing a sheet invites.
func mangle(r *rand.Rand, rows [][]string) [][]string {
	row := r.IntN(len(rows))
	col, stray := r.IntN(len(rows[row])+1), strayCells[r.IntN(len(strayCells))]
	switch r.IntN(9) {
	case 0:
		return slices.Insert(rows, r.IntN(len(rows)), slices.Clone(rows[row]))
	case 1:
		return append(slices.Delete(rows, row, row+1), nil)
	case 2:
		return slices.Insert(rows, row, []string{stray})
	case 3:
		for i := range rows {
			rows[i] = slices.Insert(rows[i], min(col, len(rows[i])), stray)
		}
	case 4:
		for i := range rows {
			rows[i] = slices.Delete(rows[i], min(col, len(rows[i])), min(col+1, len(rows[i])))
		}
	case 5:
		return transposed(rows)
	default:
		rows[row] = slices.Replace(rows[row], col, min(col+1, len(rows[row])), stray)
	}
	return rows
}

func transposed(rows [][]string) [][]string {
	columns := [][]string{nil}
	for i, row := range rows {
		for j, cell := range row {
			if j == len(columns) {
				columns = append(columns, nil)
			}
			columns[j] = append(append(columns[j], make([]string, i-len(columns[j]))...), cell)
		}
	}
	return columns
}

// Changing whole cells reaches corners of the search for a layout that changing bytes seldom does.
func TestMangledSheetsAreReadOrRefused(t *testing.T) {
	for seed := range uint64(*mangles) {
		r := rand.New(rand.NewPCG(seed, 0))
		var rows [][]string
		for line := range strings.SplitSeq(sheetsToMangle[r.IntN(len(sheetsToMangle))], "\n") {
			rows = append(rows, strings.Split(line, ","))
		}
		for range 1 + r.IntN(8) {
			rows = mangle(r, rows)
		}
		var text string
		for _, row := range rows {
			text += strings.Join(row, ",") + []string{"\n", "\n=== more.csv\n"}[r.IntN(25)/24]
		}
		option := []string{"duplicates=rename", "duplicates=sum", "unknown-names=skip", "unknown-names=zero", "costs=B2:D3", "supply=E2:E3", "demand=B4:D4", "rate-per-km=2", "", "", "", ""}
		options := option[r.IntN(len(option))] + " " + option[r.IntN(len(option))]
		t.Run("", func(t *testing.T) {
			t.Logf("with the options %q:\n%s", options, text)
			checkAnyInput(t, optionsOf(t, options), files(text)...)
		})
	}
}

func TestSheetsThatLeaveAPartEmpty(t *testing.T) {
	check(t, []example{
		{"a margin without cells", ",,0,Demand\n,,1,2,0,pSupply", "", "error: cell C2: this number would be read as both"},
		{"a margin outside the table", "20,30\nCost\n10,25,15\n4,6,Total\n5,3,7\n,Supply\n", "unknown-names=zero", `error: "Cost" speaks of money`},
		{"lists without entries", "X,0,Supply,,3,Total\nRate per km,2,Supply,Total\nName,Lat,Supply,Supply,Demand,Total\nTotal,Supply\nA\nA,0,Supply,5,,Total\nX,0,Supply,,3,Total\nY,90,Supply,,2,Total", "", "error: was found for these costs"},
	})
}
