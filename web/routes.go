package web

import (
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
)

type route struct {
	pattern string
	access  endpoint.Access
	limits  endpoint.Limits
	handler endpoint.Handler
}

// routes lists every page, with the role that it needs. The API's operations are
// listed in api/routes.go.
func (s *Server) routes() []route {
	return []route{
		{"GET /healthz", endpoint.Anyone, endpoint.Standard, s.health},
		{"GET /static/{version}/{file...}", endpoint.Anyone, endpoint.Standard, serveStatic},

		// Signing in.
		{"GET /sign-in", endpoint.Anyone, endpoint.Standard, s.showSignIn},
		{"POST /sign-in", endpoint.Anyone, endpoint.Standard, s.signIn},
		{"POST /sign-out", endpoint.SignedIn, endpoint.Standard, s.signOut},
		{"GET /setup/{secret}", endpoint.Anyone, endpoint.Standard, s.withLink(store.ForSetup, showSetup)},
		{"POST /setup/{secret}", endpoint.Anyone, endpoint.Standard, s.withLink(store.ForSetup, s.setUp)},
		{"GET /invitation/{secret}", endpoint.Anyone, endpoint.Standard, s.withLink(store.ForInvitation, s.showInvitation)},
		{"POST /invitation/{secret}", endpoint.Anyone, endpoint.Standard, s.withLink(store.ForInvitation, s.acceptInvitation)},
		{"GET /reset/{secret}", endpoint.Anyone, endpoint.Standard, s.withLink(store.ForReset, showReset)},
		{"POST /reset/{secret}", endpoint.Anyone, endpoint.Standard, s.withLink(store.ForReset, s.resetPassword)},

		// The account, its teams and its tokens.
		{"GET /account", endpoint.SignedIn, endpoint.Standard, showAccount},
		{"POST /account/password", endpoint.SignedIn, endpoint.Standard, s.changePassword},
		{"POST /teams", endpoint.Owner, endpoint.Standard, s.createTeam},
		{"POST /teams/{id}/switch", endpoint.Viewer, endpoint.Standard, s.switchTeam},
		{"POST /teams/{id}/leave", endpoint.Viewer, endpoint.Standard, s.leaveTeam},
		{"GET /team", endpoint.Viewer, endpoint.Standard, s.showTeam},
		{"POST /team/name", endpoint.Owner, endpoint.Standard, s.renameTeam},
		{"POST /team/invitations", endpoint.Owner, endpoint.Standard, s.invite},
		{"POST /team/links/{id}/withdraw", endpoint.Owner, endpoint.Standard, changeRow(s, s.withdrawLink)},
		{"POST /team/members/{id}/role", endpoint.Owner, endpoint.Standard, s.setRole},
		{"POST /team/members/{id}/reset", endpoint.Owner, endpoint.Standard, s.createResetLink},
		{"POST /team/members/{id}/remove", endpoint.Owner, endpoint.Standard, s.removeMember},
		{"GET /tokens", endpoint.Viewer, endpoint.Standard, s.showTokens},
		{"POST /tokens", endpoint.Viewer, endpoint.Standard, s.createToken},
		{"POST /tokens/{id}/revoke", endpoint.Viewer, endpoint.Standard, changeRow(s, s.revokeToken)},

		// Home, history and the queue.
		{"GET /{$}", endpoint.Viewer, endpoint.Standard, s.showHome},
		{"GET /runs", endpoint.Viewer, endpoint.Standard, s.showHistory},
		{"GET /queue", endpoint.Viewer, endpoint.Standard, s.showQueue},
		{"POST /queue/cancel", endpoint.Editor, endpoint.Standard, s.cancelWaiting},
		{"POST /queue/retry", endpoint.Editor, endpoint.Heavy, s.retryFailed},

		// Problems.
		{"GET /problems", endpoint.Viewer, endpoint.Standard, s.listProblems},
		{"POST /problems/samples", endpoint.Editor, endpoint.Standard, s.addSamples},
		{"POST /problems/archive", endpoint.Editor, endpoint.Standard, s.archiveProblems},
		{"GET /problems/new", endpoint.Editor, endpoint.Standard, s.showUpload},
		{"GET /problems/template", endpoint.Viewer, endpoint.Standard, downloadTemplate},
		{"GET /problems/type", endpoint.Editor, endpoint.Standard, showBlankEditor},
		{"POST /problems/type", endpoint.Editor, endpoint.Upload, s.saveTypedProblem},
		{"GET /problems/generate", endpoint.Editor, endpoint.Standard, showGenerator},
		{"POST /problems/generate", endpoint.Editor, endpoint.Download, s.generateProblem},
		{"GET /problems/{id}", endpoint.Viewer, endpoint.Standard, s.showProblem},
		{"GET /problems/{id}/revisions", endpoint.Viewer, endpoint.Standard, s.showRevisions},
		{"GET /problems/{id}/download", endpoint.Viewer, endpoint.Download, s.downloadProblem},
		{"GET /problems/{id}/edit", endpoint.Editor, endpoint.Standard, s.showEditor},
		{"POST /problems/{id}/edit", endpoint.Editor, endpoint.Upload, s.saveEdit},
		{"GET /problems/{id}/sites", endpoint.Viewer, endpoint.Download, s.showSites},
		{"POST /problems/{id}/sites", endpoint.Editor, endpoint.Download, s.saveSites},
		{"GET /problems/{id}/sites/new", endpoint.Editor, endpoint.Download, s.showNewSite},
		{"POST /problems/{id}/sites/new", endpoint.Editor, endpoint.Download, s.addSite},
		{"GET /problems/{id}/lanes", endpoint.Viewer, endpoint.Download, s.showLanes},
		{"POST /problems/{id}/lanes", endpoint.Editor, endpoint.Download, s.saveLanes},
		{"GET /problems/{id}/measures", endpoint.Editor, endpoint.Download, s.showMeasures},
		{"POST /problems/{id}/measures", endpoint.Editor, endpoint.Download, s.saveMeasures},
		{"GET /problems/{id}/rate", endpoint.Editor, endpoint.Download, s.showRate},
		{"POST /problems/{id}/rate", endpoint.Editor, endpoint.Download, s.saveRate},
		{"POST /problems/{id}/restore", endpoint.Editor, endpoint.Download, s.restoreRevision},
		{"POST /problems/{id}/close-lane", endpoint.Editor, endpoint.Standard, s.closeLane},
		{"GET /problems/{id}/upload", endpoint.Editor, endpoint.Standard, s.showRevisionUpload},
		{"GET /problems/{id}/labels", endpoint.Editor, endpoint.Standard, s.showProblemLabels},
		{"POST /problems/{id}/labels", endpoint.Editor, endpoint.Standard, s.saveProblemLabels},
		{"POST /problems/{id}/duplicate", endpoint.Editor, endpoint.Download, s.duplicateProblem},
		{"POST /problems/{id}/delete", endpoint.Editor, endpoint.Download, s.deleteProblem},
		{"POST /drafts", endpoint.Editor, endpoint.Upload, s.startDraft},
		{"GET /drafts/{id}", endpoint.Editor, endpoint.Standard, s.showDraft},
		{"POST /drafts/{id}", endpoint.Editor, endpoint.Download, s.submitDraft},
		{"POST /drafts/{id}/discard", endpoint.Editor, endpoint.Standard, s.discardDraft},

		// Scenarios.
		{"GET /problems/{id}/scenarios", endpoint.Viewer, endpoint.Standard, s.showScenarios},
		{"GET /problems/{id}/scenarios/download", endpoint.Viewer, endpoint.Download, s.downloadScenarios},
		{"POST /problems/{id}/scenarios/run", endpoint.Editor, endpoint.Download, s.runScenarios},
		{"GET /problems/{id}/scenarios/new", endpoint.Editor, endpoint.Standard, s.showNewScenario},
		{"POST /problems/{id}/scenarios/new", endpoint.Editor, endpoint.Download, s.createScenario},
		{"POST /problems/{id}/what-if", endpoint.Editor, endpoint.Download, s.askWhatIf},
		{"GET /scenarios/{id}", endpoint.Viewer, endpoint.Standard, s.showScenario},
		{"GET /scenarios/{id}/download", endpoint.Viewer, endpoint.Download, s.downloadScenario},
		{"GET /scenarios/{id}/edit", endpoint.Editor, endpoint.Standard, s.showScenarioEditor},
		{"POST /scenarios/{id}/edit", endpoint.Editor, endpoint.Download, s.saveScenario},
		{"POST /scenarios/{id}/run", endpoint.Editor, endpoint.Download, s.runScenario},
		{"POST /scenarios/{id}/cancel", endpoint.Editor, endpoint.Standard, s.cancelScenario},
		{"POST /scenarios/{id}/adopt", endpoint.Editor, endpoint.Download, s.adoptScenario},
		{"POST /scenarios/{id}/delete", endpoint.Editor, endpoint.Standard, s.deleteScenario},

		// Runs.
		{"GET /events", endpoint.Viewer, endpoint.Events, s.streamEvents},
		{"POST /problems/{id}/runs", endpoint.Editor, endpoint.Standard, s.queueRuns},
		{"GET /runs/{id}", endpoint.Viewer, endpoint.Standard, s.showRun},
		{"GET /runs/{id}/steps", endpoint.Viewer, endpoint.Standard, s.showSteps},
		{"GET /runs/{id}/sensitivity", endpoint.Viewer, endpoint.Standard, s.showSensitivity},
		{"GET /runs/{id}/download", endpoint.Viewer, endpoint.Download, s.downloadResult},
		{"GET /runs/{id}/frontier", endpoint.Viewer, endpoint.Download, s.downloadFrontier},
		{"POST /runs/{id}/cancel", endpoint.Editor, endpoint.Standard, s.cancelRun},
		{"POST /runs/{id}/stop", endpoint.Editor, endpoint.Standard, s.stopRun},
		{"POST /runs/{id}/retry", endpoint.Editor, endpoint.Standard, s.retryRun},
		{"POST /runs/{id}/close-lane", endpoint.Editor, endpoint.Standard, s.closeRunLane},
		{"GET /problems/{id}/plans/new", endpoint.Editor, endpoint.Standard, s.showPlanForm},
		{"POST /problems/{id}/plans", endpoint.Editor, endpoint.Upload, s.importPlan},
		{"POST /problems/{id}/plans/new", endpoint.Editor, endpoint.Standard, s.addTypedPlan},
		{"POST /runs/{id}/continue", endpoint.Editor, endpoint.Standard, s.continueRun},
		{"GET /compare", endpoint.Viewer, endpoint.Standard, s.compareRuns},

		// Sets, presets, experiments and tunings.
		{"GET /sets", endpoint.Viewer, endpoint.Standard, s.listSets},
		{"GET /sets/new", endpoint.Editor, endpoint.Standard, s.showNewSet},
		{"POST /sets", endpoint.Editor, endpoint.Standard, s.createSet},
		{"POST /sets/generate", endpoint.Editor, endpoint.Heavy, s.generateSet},
		{"POST /sets/add", endpoint.Editor, endpoint.Standard, s.addToSet},
		{"GET /sets/{id}", endpoint.Viewer, endpoint.Standard, s.showSet},
		{"GET /sets/{id}/add", endpoint.Editor, endpoint.Standard, s.showSetPicker},
		{"GET /sets/{id}/download", endpoint.Viewer, endpoint.Download, s.downloadSet},
		{"GET /sets/{id}/plans", endpoint.Viewer, endpoint.Standard, s.showSetPlans},
		{"POST /sets/{id}/plans", endpoint.Editor, endpoint.Upload, s.uploadSetPlans},
		{"POST /sets/{id}/plans/compare", endpoint.Editor, endpoint.Heavy, s.compareUpload},
		{"POST /sets/{id}/plans/withdraw", endpoint.Editor, endpoint.Standard, s.withdrawUpload},
		{"POST /sets/{id}/remove", endpoint.Editor, endpoint.Standard, changeRow(s, s.removeFromSet)},
		{"POST /sets/{id}/rename", endpoint.Editor, endpoint.Standard, changeRow(s, s.renameSet)},
		{"POST /sets/{id}/delete", endpoint.Editor, endpoint.Heavy, changeRow(s, s.deleteSet)},
		{"GET /presets", endpoint.Viewer, endpoint.Standard, s.listPresets},
		{"POST /presets", endpoint.Editor, endpoint.Standard, s.createPreset},
		{"POST /presets/{id}/delete", endpoint.Editor, endpoint.Standard, changeRow(s, s.deletePreset)},
		{"GET /experiments", endpoint.Viewer, endpoint.Standard, s.listExperiments},
		{"GET /experiments/new", endpoint.Editor, endpoint.Standard, s.showNewExperiment},
		{"POST /experiments", endpoint.Editor, endpoint.Heavy, s.startExperiment},
		{"POST /experiments/quick", endpoint.Editor, endpoint.Heavy, s.startQuickExperiment},
		{"GET /experiments/{id}", endpoint.Viewer, endpoint.Standard, s.showExperiment},
		{"GET /experiments/{id}/tables", endpoint.Viewer, endpoint.Standard, s.showExperimentTable},
		{"GET /experiments/{id}/export", endpoint.Viewer, endpoint.Download, s.downloadExperimentTables},
		{"GET /experiments/{id}/chart", endpoint.Viewer, endpoint.Download, s.downloadExperimentChart},
		{"POST /experiments/{id}/cancel", endpoint.Editor, endpoint.Download, changeRow(s, s.cancelExperiment)},
		{"POST /experiments/{id}/retry", endpoint.Editor, endpoint.Heavy, changeRow(s, s.retryExperiment)},
		{"POST /experiments/{id}/repeat", endpoint.Editor, endpoint.Heavy, changeRow(s, s.repeatExperiment)},
		{"POST /experiments/{id}/rename", endpoint.Editor, endpoint.Standard, changeRow(s, s.renameExperiment)},
		{"POST /experiments/{id}/delete", endpoint.Editor, endpoint.Heavy, changeRow(s, s.deleteExperiment)},
		{"GET /tunings", endpoint.Viewer, endpoint.Standard, s.listTunings},
		{"GET /tunings/new", endpoint.Editor, endpoint.Standard, s.showNewTuning},
		{"POST /tunings", endpoint.Editor, endpoint.Standard, s.startTuning},
		{"GET /tunings/{id}", endpoint.Viewer, endpoint.Standard, s.showTuning},
		{"GET /tunings/{id}/trials", endpoint.Viewer, endpoint.Standard, s.showTrials},
		{"GET /tunings/{id}/export", endpoint.Viewer, endpoint.Download, s.downloadTrials},
		{"GET /tunings/{id}/chart", endpoint.Viewer, endpoint.Download, s.downloadConvergence},
		{"POST /tunings/{id}/cancel", endpoint.Editor, endpoint.Standard, changeRow(s, s.cancelTuning)},
		{"POST /tunings/{id}/retry", endpoint.Editor, endpoint.Standard, changeRow(s, s.retryTuning)},
		{"POST /tunings/{id}/delete", endpoint.Editor, endpoint.Heavy, changeRow(s, s.deleteTuning)},
	}
}
