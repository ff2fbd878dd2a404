package web

import "github.com/hitchcock-solver/hitchcock/web/internal/endpoint"

// problemChangeRoutes list and change a problem of any size.
func (s *Server) problemChangeRoutes() []route {
	return []route{
		{"GET /problems/{id}/sites", endpoint.Viewer, endpoint.Download, s.showSites},
		{"POST /problems/{id}/sites", endpoint.Editor, endpoint.Download, s.saveSites},
		{"GET /problems/{id}/sites/new", endpoint.Editor, endpoint.Download, s.showNewSite},
		{"POST /problems/{id}/sites/new", endpoint.Editor, endpoint.Download, s.addSite},
		{"GET /problems/{id}/lanes", endpoint.Viewer, endpoint.Download, s.showLanes},
		{"POST /problems/{id}/lanes", endpoint.Editor, endpoint.Download, s.saveLanes},
		{"GET /problems/{id}/rate", endpoint.Editor, endpoint.Download, s.showRate},
		{"POST /problems/{id}/rate", endpoint.Editor, endpoint.Download, s.saveRate},
		{"POST /problems/{id}/restore", endpoint.Editor, endpoint.Download, s.restoreRevision},
	}
}
