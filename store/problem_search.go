package store

import (
	"context"
	"strings"

	"github.com/jackc/pgx/v5"
)

// ProblemFilter chooses among a team's problems. The zero value matches all that
// are not archived.
type ProblemFilter struct {
	// Each word of Search must occur in the name or a tag, in any case.
	Search string
	Tag    string
	// Archived chooses the archived problems instead of the others.
	Archived bool
}

// problemMatches tests problems p against the arguments that ProblemFilter.args gives.
const problemMatches = `p.team_id = $1 AND (p.archived_at IS NOT NULL) = $2 AND ($3 = '' OR $3 = ANY (p.tags))
	AND (cardinality($4::text[]) = 0 OR p.name || ' ' || array_to_string(p.tags, ' ') ILIKE ALL ($4))`

var likeEscaper = strings.NewReplacer(`\`, `\\`, `%`, `\%`, `_`, `\_`)

func (f ProblemFilter) args(m Member) []any {
	patterns := []string{}
	for word := range strings.FieldsSeq(storable(f.Search)) {
		patterns = append(patterns, "%"+likeEscaper.Replace(word)+"%")
	}
	return []any{m.TeamID, f.Archived, strings.ToLower(oneLine(f.Tag)), patterns}
}

// Problems returns one page of the matching problems, the last changed first, and
// how many match in all.
func (s *Store) Problems(ctx context.Context, m Member, filter ProblemFilter, offset, limit int) (page []Problem, total int, err error) {
	args := filter.args(m)
	if err := s.db.QueryRow(ctx, `SELECT count(*) FROM problems p WHERE `+problemMatches, args...).Scan(&total); err != nil {
		return nil, 0, err
	}
	rows, _ := s.db.Query(ctx, `SELECT `+problemColumns+` FROM `+problemTables+` WHERE `+problemMatches+`
		ORDER BY p.updated_at DESC, p.id LIMIT $5 OFFSET $6`, append(args, limit, offset)...)
	page, err = pgx.CollectRows(rows, func(row pgx.CollectableRow) (p Problem, err error) {
		err = row.Scan(p.fields()...)
		return p, err
	})
	return page, total, err
}

// ProblemIDs returns every matching problem, oldest first.
func (s *Store) ProblemIDs(ctx context.Context, m Member, filter ProblemFilter) ([]ProblemID, error) {
	rows, _ := s.db.Query(ctx, `SELECT p.id FROM problems p WHERE `+problemMatches+` ORDER BY p.id`, filter.args(m)...)
	return pgx.CollectRows(rows, pgx.RowTo[ProblemID])
}

// TagCount is a tag and the number of problems that have it.
type TagCount struct {
	Tag      string
	Problems int
}

// Tags returns the tags on a team's archived problems or on its others, in order.
func (s *Store) Tags(ctx context.Context, m Member, archived bool) ([]TagCount, error) {
	rows, _ := s.db.Query(ctx, `
		SELECT tag, count(*) FROM problems, unnest(tags) AS tag
		WHERE team_id = $1 AND (archived_at IS NOT NULL) = $2 GROUP BY tag ORDER BY tag`, m.TeamID, archived)
	return pgx.CollectRows(rows, pgx.RowToStructByPos[TagCount])
}
