// Package start has the starting methods: greedy rules that fill one cell after
// another, from North West Corner to DSO-VAM.
//
// They share one engine (engine.go). A tableau holds what is left to ship, on the
// table balanced by its dummy line. The engine asks a rule for a cell and fills it,
// except that a line with a single choice goes first. If it meets a dead end it
// reroutes, which either completes the plan or proves that there is none.
//
// In most rules each line nominates its cheapest open cell, and the highest score
// wins (nominating.go). These rules never rescan the whole table:
//
//   - a ranking keeps each line's cheapest or dearest open cells, from short buffers
//     that a large table refills on every core;
//   - after a shipment, only the lines that depend on its row or column are scored again;
//   - a tournament tree finds the best candidate.
//
// A step costs O(m + n) at worst, amortised, and memory beyond the table is a small
// fraction of it.
//
// To add a method, write its rule in a file of its own and list it in the solver's
// registry. hakim.go is the shortest example.
package start
