package main

import (
	"fmt"
	"math"
	"slices"
)

// report prints a section's table row by row, as the results come.
type report struct {
	timed, weighed []string
	ratios         []ratio
	logRatios      map[ratio][]float64
}

// ratio is a column that divides a peer's time by a method's.
type ratio struct{ peer, method string }

func newReport(methods, peers []string) *report {
	r := &report{timed: slices.Concat(methods, peers), weighed: append([]string{exact}, peers...), logRatios: map[ratio][]float64{}}
	for _, peer := range peers {
		for _, method := range methods {
			if method == exact || peer == "lemon" {
				r.ratios = append(r.ratios, ratio{peer, method})
			}
		}
	}
	return r
}

func (r *report) printHeading(section string) {
	fmt.Println()
	r.print(section, "lemon's best",
		func(name string) string { return name + " ms" },
		func(c ratio) string { return c.peer + "/" + c.method },
		func(name string) string { return name + " MB" })
}

func (r *report) printRow(name string, found measurements) {
	ifMeasured := func(name, format string, value float64) string {
		if _, measured := found[name]; !measured {
			return "-"
		}
		return fmt.Sprintf(format, value)
	}
	for _, c := range r.ratios {
		if peer, measured := found[c.peer]; measured {
			r.logRatios[c] = append(r.logRatios[c], math.Log(peer.seconds/found[c.method].seconds))
		}
	}
	r.print(name, found["lemon"].algorithm,
		func(name string) string { return ifMeasured(name, "%.5g", 1000*found[name].seconds) },
		func(c ratio) string {
			return ifMeasured(c.peer, "%.1fx", found[c.peer].seconds/found[c.method].seconds)
		},
		func(name string) string { return ifMeasured(name, "%.0f", float64(found[name].peakKilobytes)*1024/1e6) })
}

func (r *report) printMeans() {
	if len(r.logRatios) == 0 {
		return
	}
	blank := func(string) string { return "" }
	r.print("geometric mean", "", blank, func(c ratio) string {
		if len(r.logRatios[c]) == 0 {
			return "-"
		}
		var sum float64
		for _, logRatio := range r.logRatios[c] {
			sum += logRatio
		}
		return fmt.Sprintf("%.1fx", math.Exp(sum/float64(len(r.logRatios[c]))))
	}, blank)
}

// print writes one line, given the cells of its three kinds of column.
func (r *report) print(name, remark string, time func(string) string, speedUp func(ratio) string, memory func(string) string) {
	fmt.Printf("%-52s", name)
	for _, solver := range r.timed {
		fmt.Printf("%11s", time(solver))
	}
	for _, c := range r.ratios {
		fmt.Printf("%14s", speedUp(c))
	}
	for _, solver := range r.weighed {
		fmt.Printf("%11s", memory(solver))
	}
	fmt.Println(" ", remark)
}
