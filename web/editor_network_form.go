package web

import (
	"net/url"

	"github.com/hitchcock-solver/hitchcock/internal/service/editor"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// networkOf reads the form of sites and lanes, in which lanes follow a renamed site.
func networkOf(fields url.Values, sense solver.Sense, measures []string) (_ *editor.Network, doubts []editor.Remark, err error) {
	n := editor.Network{Sense: sense, Measures: measures, MaxOpenSites: fields.Get(string(editor.MaxOpenSites))}
	keys, formerNames := fields["site-key"], fields["site-former-name"]
	laneColumns := editor.LaneColumns(measures)
	lanes := len(fields[string(laneColumns[0].Kind)])
	// A merge can hand back more than may be saved, but no more than this.
	if err := problems.CheckNetworkSize(len(keys)/3, lanes/3); err != nil {
		return nil, nil, err
	}
	n.Sites, n.Lanes = make([]editor.Site, len(keys)), make([]editor.Lane, lanes)
	if !fillRows(n.Sites, editor.SiteColumns, fields) || !fillRows(n.Lanes, laneColumns, fields) || len(formerNames) != len(keys) {
		return nil, nil, errEditorForm
	}
	for row, key := range keys {
		n.Sites[row].Key = key
	}
	return &n, n.FollowRenames(formerNames), nil
}

// fillRows reports whether the form has each column of each row.
func fillRows[Row any](rows []Row, columns []editor.Column[Row], fields url.Values) bool {
	for _, column := range columns {
		texts := fields[string(column.Kind)]
		if len(texts) != len(rows) {
			return false
		}
		for i, text := range texts {
			column.Set(&rows[i], text)
		}
	}
	return true
}

func reshapeNetwork(n *editor.Network, fields url.Values) bool {
	switch {
	case fields.Has("add-site"):
		n.Sites = append(n.Sites, editor.Site{})
	case fields.Has("add-lane"):
		n.Lanes = append(n.Lanes, editor.Lane{})
	case fields.Has("remove-site"):
		n.RemoveSite(indexIn(fields, "remove-site"))
	case fields.Has("remove-lane"):
		n.RemoveLane(indexIn(fields, "remove-lane"))
	default:
		return false
	}
	return true
}
