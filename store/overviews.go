package store

import (
	"context"
	"encoding/json"
	"errors"

	"github.com/jackc/pgx/v5"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// Lines are a plain table's sources and destinations, or else a network's sites.
type Lines struct {
	Sources      []solver.Line `json:"sources"`
	Destinations []solver.Line `json:"destinations"`
	Sites        []solver.Site `json:"sites,omitempty"`
}

// AsSites returns the lines as [solver.Problem.Sites] does.
func (l Lines) AsSites() []solver.Site {
	if l.Sites != nil {
		return l.Sites
	}
	return solver.SitesOf(l.Sources, l.Destinations)
}

func linesOf(p *solver.Problem) Lines {
	if p.Traits().Sites {
		return Lines{Sites: p.Sites()}
	}
	return Lines{Sources: p.Sources(), Destinations: p.Destinations()}
}

// overview is what pages need of a revision that is not [Summary.Small].
type overview struct {
	costBlocks CostBlocks
	lines      Lines
}

func overviewOf(p *solver.Problem) *overview {
	return &overview{costBlocks: CostBlocksOf(p), lines: linesOf(p)}
}

// RevisionLines returns a revision's names, quantities and places. It never loads
// a large table.
func (s *Store) RevisionLines(ctx context.Context, m Member, id RevisionID) (Lines, error) {
	var compressed []byte
	small, err := s.overviewColumn(ctx, m, id, "lines", &compressed)
	if err != nil {
		return Lines{}, err
	}
	if small != nil {
		return linesOf(small), nil
	}
	text, err := decompressor.DecodeAll(compressed, nil)
	if err != nil {
		return Lines{}, err
	}
	var lines Lines
	err = json.Unmarshal(text, &lines)
	return lines, err
}

// RevisionCostBlocks returns the summary of a revision's costs. It never loads a
// large table.
func (s *Store) RevisionCostBlocks(ctx context.Context, m Member, id RevisionID) (CostBlocks, error) {
	var stored CostBlocks
	small, err := s.overviewColumn(ctx, m, id, "heat_map", &stored)
	if small != nil {
		return CostBlocksOf(small), nil
	}
	return stored, err
}

// overviewColumn scans one column of a revision's overview. A revision that has
// none is small, and is returned whole instead.
func (s *Store) overviewColumn(ctx context.Context, m Member, id RevisionID, column string, into any) (small *solver.Problem, err error) {
	err = s.db.QueryRow(ctx, `SELECT o.`+column+` FROM revision_overviews o JOIN revisions r ON r.id = o.revision_id
		WHERE r.team_id = $1 AND r.id = $2`, m.TeamID, id).Scan(into)
	if errors.Is(err, pgx.ErrNoRows) {
		return s.LoadRevision(ctx, m, id)
	}
	return nil, err
}
