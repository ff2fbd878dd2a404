package main

import (
	"context"
	_ "embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
)

var (
	//go:embed drivers/lemon.cc
	lemonSource string
	//go:embed drivers/pot.py
	potSource string
)

// driver is a command that takes a file, solves it, and prints a measurement.
type driver []string

// measurement is a driver's line of output.
type measurement struct {
	objective     string
	seconds       float64
	peakKilobytes int
	algorithm     string
}

func (d driver) measure(ctx context.Context, path string) (m measurement, err error) {
	command := exec.CommandContext(ctx, d[0], slices.Concat(d[1:], []string{path})...)
	command.Stderr = os.Stderr
	output, err := command.Output()
	if err == nil {
		_, err = fmt.Sscan(string(output), &m.objective, &m.seconds, &m.peakKilobytes, &m.algorithm)
	}
	return m, err
}

// peer is another solver.
type peer struct {
	driver
	needsPlainTable bool
}

func buildPeers(ctx context.Context, dir string, names []string, python string) (map[string]peer, error) {
	peers := map[string]peer{}
	for _, name := range names {
		switch name {
		case "lemon":
			program := filepath.Join(dir, name)
			compile := exec.CommandContext(ctx, "g++", "-O3", "-march=native", "-DNDEBUG", "-x", "c++", "-", "-o", program)
			compile.Stdin = strings.NewReader(lemonSource)
			if output, err := compile.CombinedOutput(); err != nil {
				return nil, fmt.Errorf("building LEMON's driver, which needs g++ and liblemon-dev: %w\n%s", err, output)
			}
			peers[name] = peer{driver: driver{program}}
		case "pot":
			peers[name] = peer{driver: driver{python, "-c", potSource}, needsPlainTable: true}
		default:
			return nil, fmt.Errorf("there is no peer %q; the peers are lemon and pot", name)
		}
	}
	return peers, nil
}

// driveMethod is the driver of our own methods. It reads an encoded problem.
func driveMethod(ctx context.Context, method, path string, repeats int) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	p, err := solver.DecodeProblem(file)
	if err != nil {
		return err
	}
	result, err := medianSolve(ctx, p, method, repeats)
	if err != nil {
		return err
	}
	status, _ := os.ReadFile("/proc/self/status") // only Linux has it
	_, peak, _ := strings.Cut(string(status), "VmHWM:")
	fmt.Println(result.Objective, result.SolveSeconds, append(strings.Fields(peak), "0")[0], method)
	return nil
}

// medianSolve returns a result with the median time. It repeats a quick solve for a fifth of a second.
func medianSolve(ctx context.Context, p *solver.Problem, method string, repeats int) (result *solver.Result, err error) {
	var times []float64
	for spent := 0.0; len(times) < repeats || spent < 0.2; spent += result.SolveSeconds {
		if result, err = solver.Solve(ctx, p, solver.Options{Method: method}); err != nil {
			return nil, err
		}
		times = append(times, result.SolveSeconds)
	}
	slices.Sort(times)
	result.SolveSeconds = times[len(times)/2]
	return result, nil
}
