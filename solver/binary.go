package solver

import (
	"bufio"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// The binary encoding is stored for good: a change that an older reader would get wrong takes a
// new magic line, and DecodeProblem goes on reading the old ones. It is that line, a line of JSON
// with the binaryHeader, and the table's arrays in little-endian order.
//
// Version 2 adds a network, and further arrays with a number for each lane, which its header lists. A
// plain table with only its costs and capacities is still written as version 1.
const (
	tableMagic = "hitchcock problem 1\n"
	widerMagic = "hitchcock problem 2\n"
)

type binaryHeader struct {
	header
	CostScale     int   `json:"cost_scale"`
	QuantityScale int   `json:"quantity_scale"`
	Open          int   `json:"open"`
	Lowest        int64 `json:"lowest"`
	Highest       int64 `json:"highest"`
	Sparse        bool  `json:"sparse"`
	Wide          bool  `json:"wide"`
	Capacities    bool  `json:"capacities"`

	// Network takes the place of the header's sources and destinations.
	Network *network `json:"network,omitempty"`
	// LaneArrays names the arrays of 64-bit numbers that follow the table's.
	LaneArrays []string `json:"lane_arrays,omitempty"`
	// The arrays of the measures come last.
	laneMeasures
}

// laneArrays returns the further numbers that a network's lanes may have, by their stored names.
func (n *network) laneArrays() map[string]*[]int64 {
	if n == nil {
		return nil
	}
	return map[string]*[]int64{"minimum": &n.minimums, "fixed_cost": &n.fixedCosts}
}

// Encode streams the problem in a compact binary form for [DecodeProblem]. Equal
// problems give equal bytes.
func (p *Problem) Encode(w io.Writer) error {
	t := &p.table
	magic, h := tableMagic, binaryHeader{
		header: p.header, CostScale: t.CostScale, QuantityScale: t.QuantityScale,
		Open: t.Open, Lowest: t.Lowest, Highest: t.Highest,
		Sparse: t.Sparse(), Wide: t.Wide != nil, Capacities: t.Capacity != nil,
	}
	if p.network != nil {
		magic, h.Network, h.Sources, h.Destinations = widerMagic, p.network, nil, nil
	}
	if p.measures.count() > 0 {
		magic, h.laneMeasures = widerMagic, p.measures
	}
	arrays := p.network.laneArrays()
	for _, name := range slices.Sorted(maps.Keys(arrays)) {
		if *arrays[name] != nil {
			h.LaneArrays = append(h.LaneArrays, name)
		}
	}

	// The writer keeps its first error for Flush.
	out := bufio.NewWriter(w)
	out.WriteString(magic)
	if err := json.NewEncoder(out).Encode(h); err != nil {
		return err
	}
	if t.Sparse() {
		rowLengths := make([]int32, t.Rows)
		for row := range rowLengths {
			rowLengths[row] = int32(t.RowStart[row+1] - t.RowStart[row])
		}
		writeArray(out, rowLengths)
	}
	writeArray(out, t.Col)
	writeArray(out, t.Narrow)
	writeArray(out, t.Wide)
	writeArray(out, t.Capacity)
	for _, name := range h.LaneArrays {
		writeArray(out, *arrays[name])
	}
	for m := range h.arrays {
		writeArray(out, m.values)
	}
	return out.Flush()
}

// DecodeProblem reads what [Problem.Encode] wrote in this or any earlier release.
// It is for a program's own storage and trusts the sizes that it reads; files from
// users belong in package format.
func DecodeProblem(r io.Reader) (*Problem, error) {
	in := bufio.NewReader(r)
	if magic, err := in.ReadSlice('\n'); string(magic) != tableMagic && string(magic) != widerMagic {
		return nil, errors.Join(errors.New("not an encoded problem of a version that this release knows"), err)
	}
	p, err := decodeProblem(in)
	if err != nil {
		return nil, fmt.Errorf("decoding a problem: %w", err)
	}
	return p, nil
}

func decodeProblem(in *bufio.Reader) (*Problem, error) {
	line, err := in.ReadBytes('\n')
	if err != nil {
		return nil, err
	}
	var h binaryHeader
	if err := json.Unmarshal(line, &h); err != nil {
		return nil, err
	}
	scale := scaler{scale: h.QuantityScale}
	t := table.Table{
		Rows: len(h.Sources), Cols: len(h.Destinations),
		Supply: packLines(h.Sources, &scale), Demand: packLines(h.Destinations, &scale),
		Open: h.Open, Lowest: h.Lowest, Highest: h.Highest,
		CostScale: h.CostScale, QuantityScale: h.QuantityScale,
	}

	if n := h.Network; n != nil {
		t.Rows, t.Cols, t.Supply, t.Demand = len(n.From), len(n.To), nil, nil
	}

	lanes := t.Rows * t.Cols
	if h.Sparse {
		lanes = h.Open
		t.RowStart = make([]int, t.Rows+1)
		for row, length := range readArray[int32](in, t.Rows, &err) {
			t.RowStart[row+1] = t.RowStart[row] + int(length)
		}
		t.Col = readArray[int32](in, lanes, &err)
	}
	if h.Wide {
		t.Wide = readArray[int64](in, lanes, &err)
	} else {
		t.Narrow = readArray[int32](in, lanes, &err)
	}
	if h.Capacities {
		t.Capacity = readArray[int64](in, lanes, &err)
	}
	for _, name := range h.LaneArrays {
		array, known := h.Network.laneArrays()[name]
		if !known {
			return nil, fmt.Errorf("its lanes have a %q, which this release does not know", name)
		}
		*array = readArray[int64](in, lanes, &err)
	}
	for m := range h.arrays {
		m.values = readArray[int64](in, lanes, &err)
	}
	p := &Problem{header: h.header, table: t, network: h.Network, measures: h.laneMeasures}
	if err == nil && p.network != nil {
		p.findTraits()
	}
	return p, err
}

// arrayStride is how many numbers are converted at a time.
const arrayStride = 1 << 14

func writeArray[T table.Cost](out *bufio.Writer, values []T) {
	width := binary.Size(T(0))
	buffer := make([]byte, width*min(len(values), arrayStride))
	for part := range slices.Chunk(values, arrayStride) {
		encodeNumbers(buffer, part, width)
		_, _ = out.Write(buffer[:width*len(part)])
	}
}

// encodeNumbers is binary.Encode, which would make a call for each number.
func encodeNumbers[T table.Cost](into []byte, from []T, width int) {
	if width == 4 {
		for k, number := range from {
			binary.LittleEndian.PutUint32(into[4*k:], uint32(number))
		}
		return
	}
	for k, number := range from {
		binary.LittleEndian.PutUint64(into[8*k:], uint64(number))
	}
}

// readArray reads count numbers, unless *err is set, and sets it on failure.
func readArray[T table.Cost](in io.Reader, count int, err *error) []T {
	values := make([]T, count)
	width := binary.Size(T(0))
	buffer := make([]byte, width*min(count, arrayStride))
	for part := range slices.Chunk(values, arrayStride) {
		if *err != nil {
			break
		}
		if _, *err = io.ReadFull(in, buffer[:width*len(part)]); *err == nil {
			decodeNumbers(part, buffer, width)
		}
	}
	return values
}

// decodeNumbers is binary.Decode, which would make a call for each number.
func decodeNumbers[T table.Cost](into []T, from []byte, width int) {
	if width == 4 {
		for k := range into {
			into[k] = T(int32(binary.LittleEndian.Uint32(from[4*k:])))
		}
		return
	}
	for k := range into {
		into[k] = T(binary.LittleEndian.Uint64(from[8*k:]))
	}
}
