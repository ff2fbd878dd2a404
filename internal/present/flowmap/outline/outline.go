// Package outline has the world's coasts and borders, from Natural Earth by way of world-atlas.
// The command internal/dev/outlines makes world.bin.
package outline

import (
	"bytes"
	"compress/gzip"
	_ "embed"
	"encoding/binary"
	"io"
	"math"
	"sync"
)

// Licence credits the data, and must go with every copy of it.
//
//go:embed LICENSE
var Licence string

//go:embed world.bin
var encoded []byte

// PerDegree is how many steps of a [Vertex] make a degree. A step is 445 m of latitude.
const PerDegree = 250

// Vertex is a point of a line, in steps east and north. A line goes on past 180° where it crosses the date line.
type Vertex struct {
	East, North int32
	// Rank is the [RankOf] the distance by which the line moves without this vertex and those of lower ranks.
	Rank uint8
}

// RankOf grades a distance in degrees of latitude. Two ranks double it, and a step or less has rank 0.
func RankOf(degrees float64) uint8 { return uint8(2 * math.Log2(max(1, degrees*PerDegree))) }

// Atlas has the rings around land, which is filled by the even-odd rule, and the lines between countries.
type Atlas struct{ Coasts, Borders [][]Vertex }

// World returns the embedded atlas, which callers must not change.
var World = sync.OnceValue(func() Atlas { return decode(encoded) })

// Encode returns the contents of world.bin: four columns of varints, gzipped. They are the counts of lines
// and of their vertices, the moves east, the moves north and the ranks. Like numbers compress best together.
func (a Atlas) Encode() ([]byte, error) {
	var counts, east, north, ranks []byte
	var last Vertex
	for _, lines := range [][][]Vertex{a.Coasts, a.Borders} {
		counts = binary.AppendVarint(counts, int64(len(lines)))
		for _, line := range lines {
			counts = binary.AppendVarint(counts, int64(len(line)))
			for _, v := range line {
				east = binary.AppendVarint(east, int64(v.East-last.East))
				north = binary.AppendVarint(north, int64(v.North-last.North))
				ranks = binary.AppendVarint(ranks, int64(v.Rank))
				last = v
			}
		}
	}
	var file bytes.Buffer
	zipped := gzip.NewWriter(&file)
	if _, err := zipped.Write(bytes.Join([][]byte{counts, east, north, ranks}, nil)); err != nil {
		return nil, err
	}
	err := zipped.Close()
	return file.Bytes(), err
}

// decode checks nothing, as its file is compiled in and a test reads it.
func decode(file []byte) Atlas {
	zipped, _ := gzip.NewReader(bytes.NewReader(file))
	data, _ := io.ReadAll(zipped)
	next := func() int32 {
		n, size := binary.Varint(data)
		data = data[size:]
		return int32(n)
	}
	emptyLines := func() [][]Vertex {
		lines := make([][]Vertex, next())
		for k := range lines {
			lines[k] = make([]Vertex, next())
		}
		return lines
	}
	atlas := Atlas{Coasts: emptyLines(), Borders: emptyLines()}
	column := func(read func(*Vertex)) {
		for _, lines := range [][][]Vertex{atlas.Coasts, atlas.Borders} {
			for _, line := range lines {
				for k := range line {
					read(&line[k])
				}
			}
		}
	}
	var east, north int32
	column(func(v *Vertex) { east += next(); v.East = east })
	column(func(v *Vertex) { north += next(); v.North = north })
	column(func(v *Vertex) { v.Rank = uint8(next()) })
	return atlas
}
