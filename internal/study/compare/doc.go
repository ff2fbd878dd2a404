// Package compare scores methods against the optimum, or else the best known total, and
// against each other, over many problems. It works on plain data, and knows no database
// and no layout.
//
// A [Design] says what to run, and comes to a list of [Variant]s. Their outcomes on
// each problem make [Data], from which [Score] computes the statistics.
//
// Variants may work by different criteria: weights of measures, or rankings of uncertain
// costs. Each criterion has its own reference. Totals under two criteria are never set against
// each other; their gaps are.
package compare
