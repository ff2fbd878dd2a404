// Package listing finds one page of a problem's sites or lanes, sorted and searched. It passes
// over them once and keeps only the rows that may be on the page, so any page of any list takes
// the same time and next to no memory.
package listing

import (
	"github.com/hitchcock-solver/hitchcock/internal/service/editor"
)

// PerPage is how many rows a page has at most.
const PerPage = 50

// Query asks for a page.
type Query struct {
	// Search has words that must all occur in a row's names.
	Search string
	// Role narrows the sites.
	Role string
	// From and To narrow the lanes to a site's name, or else to any name that holds the text. Site
	// takes the lanes with that site at either end.
	From, To, Site string
	// Sort is a field's name. With any other, the rows are in the problem's own order.
	Sort       string
	Descending bool
	// After and Before are a [Page]'s Next and Previous. With neither, it is the first page.
	After, Before string
}

// Page is some rows of a list.
type Page struct {
	Rows []editor.ListRow
	// Matches counts the rows on all pages, and Skipped those before this one.
	Matches, Skipped int
	// Previous and Next are empty where there is no such page.
	Previous, Next string
	// Used has the fields in which any row of the whole list has something.
	Used map[string]bool
}

func (q Query) firstPage() Query {
	q.After, q.Before = "", ""
	return q
}
