// Outlines makes the coasts and borders that maps embed, from npm's world-atlas:
//
//	npm pack world-atlas@2.0.2 && tar xzf world-atlas-2.0.2.tgz    # in any other folder
//	go run ./internal/dev/outlines FOLDER/package/countries-10m.json internal/present/flowmap/outline/world.bin
package main

import (
	"encoding/json"
	"fmt"
	"os"

	"github.com/hitchcock-solver/hitchcock/internal/present/flowmap/outline"
)

func main() {
	if len(os.Args) != 3 {
		fmt.Fprintln(os.Stderr, "usage: outlines countries-10m.json world.bin")
		os.Exit(2)
	}
	if err := convert(os.Args[1], os.Args[2]); err != nil {
		fmt.Fprintln(os.Stderr, "outlines:", err)
		os.Exit(1)
	}
}

func convert(from, to string) error {
	text, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	var world topology
	if err := json.Unmarshal(text, &world); err != nil {
		return fmt.Errorf("%s: %w", from, err)
	}
	coasts, borders, err := world.lines()
	if err != nil {
		return fmt.Errorf("%s: %w", from, err)
	}
	var atlas outline.Atlas
	for _, coast := range coasts {
		// A triangle has four vertices, as a ring ends where it starts.
		if ring := simplified(coast); len(ring) >= 4 {
			atlas.Coasts = append(atlas.Coasts, ring)
		}
	}
	for _, border := range borders {
		atlas.Borders = append(atlas.Borders, simplified(border))
	}
	file, err := atlas.Encode()
	if err != nil {
		return err
	}
	return os.WriteFile(to, file, 0o644)
}
