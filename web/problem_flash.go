package web

import (
	"fmt"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
)

// editFlash says what came of saving an edit.
func editFlash(edited problems.Edited) string {
	if !edited.Changed {
		return "Nothing had changed, so there is no new revision."
	}
	flash := fmt.Sprintf("Saved revision %d.", edited.Newest.Number)
	if edited.Merged {
		flash += " It also keeps the changes that were saved while you were editing."
	}
	if names := edited.ScenariosToCheck; len(names) > 0 {
		flash += fmt.Sprintf(" Check %s, as a site named there is now renamed or removed: “%s”.", numfmt.Count(len(names), "scenario"), strings.Join(names, "”, “"))
	}
	return flash
}

// changesFlash is [editFlash] with the first few changes, since they may not be on the next page.
func changesFlash(edited problems.Edited) string {
	const most = 5
	if !edited.Changed {
		return editFlash(edited)
	}
	changes := edited.Newest.Changes
	flash := editFlash(edited) + " " + strings.Join(changes[:min(len(changes), most)], " ")
	if len(changes) > most {
		flash += " The rest is in the list of revisions."
	}
	return flash
}
