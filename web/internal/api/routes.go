package api

import (
	"net/http"
	"reflect"

	"github.com/hitchcock-solver/hitchcock/solver/format"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
)

// registerOperations lists every operation, with the role that it needs.
func (a *API) registerOperations() {
	// Accounts.
	register(a, operation{
		Pattern: "GET /api/v1/me", Access: endpoint.Viewer,
		ID: "get-me", Summary: "Say whose token this is",
	}, a.getMe)

	// Problems.
	registerStream(a, operation{
		Pattern: "POST /api/v1/problems", Access: endpoint.Editor, Limits: endpoint.Upload, Status: http.StatusCreated,
		ID: "create-problem", Summary: "Upload a problem",
		Description: "The body is a file in any format that Hitchcock reads, or a multipart form of files that are one problem together.",
		Accepts:     uploadTypes, Returns: reflect.TypeFor[problem](),
	}, a.createProblem)
	registerStream(a, operation{
		Pattern: "POST /api/v1/problems/bulk", Access: endpoint.Editor, Limits: endpoint.Upload, Status: http.StatusCreated,
		ID: "create-problems", Summary: "Upload many problems",
		Description: "The body is JSON Lines, a zip archive or a multipart form. If any problem has a fault, none is saved.",
		Accepts:     uploadTypes, Returns: reflect.TypeFor[uploadedProblems](),
	}, a.createProblems)
	register(a, operation{
		Pattern: "POST /api/v1/problems/generate", Access: endpoint.Editor, Limits: endpoint.Download, Status: http.StatusCreated,
		ID: "generate-problem", Summary: "Generate a seeded random problem",
	}, a.generateProblem)
	register(a, operation{
		Pattern: "GET /api/v1/problems", Access: endpoint.Viewer,
		ID: "list-problems", Summary: "List problems, the last changed first",
	}, a.listProblems)
	register(a, operation{
		Pattern: "GET /api/v1/problems/{id}", Access: endpoint.Viewer,
		ID: "get-problem", Summary: "Get a problem's summary",
	}, a.getProblem)
	register(a, operation{
		Pattern: "PATCH /api/v1/problems/{id}", Access: endpoint.Editor,
		ID: "update-problem", Summary: "Rename, tag, archive or restore a problem",
	}, a.updateProblem)
	register(a, operation{
		Pattern: "DELETE /api/v1/problems/{id}", Access: endpoint.Editor, Limits: endpoint.Download,
		ID: "delete-problem", Summary: "Delete a problem for good, with its revisions and runs",
	}, a.deleteProblem)
	registerStream(a, operation{
		Pattern: "GET /api/v1/problems/{id}/download", Access: endpoint.Viewer, Limits: endpoint.Download,
		ID: "download-problem", Summary: "Download a problem's table", Produces: problemMediaTypes(),
	}, a.downloadProblem)
	register(a, operation{
		Pattern: "POST /api/v1/problems/{id}/duplicate", Access: endpoint.Editor, Limits: endpoint.Download, Status: http.StatusCreated,
		ID: "duplicate-problem", Summary: "Copy a revision into a new problem",
	}, a.duplicateProblem)
	register(a, operation{
		Pattern: "GET /api/v1/problems/{id}/revisions", Access: endpoint.Viewer,
		ID: "list-revisions", Summary: "Say who changed what, newest first",
	}, a.listRevisions)
	registerStream(a, operation{
		Pattern: "POST /api/v1/problems/{id}/revisions", Access: endpoint.Editor, Limits: endpoint.Upload, Status: http.StatusCreated,
		ID: "create-revision", Summary: "Upload a problem's next revision",
		Accepts: uploadTypes, Returns: reflect.TypeFor[problem](),
	}, a.createRevision)
	register(a, operation{
		Pattern: "POST /api/v1/problems/{id}/revisions/{number}/restore", Access: endpoint.Editor, Limits: endpoint.Download, Status: http.StatusCreated,
		ID: "restore-revision", Summary: "Copy an old revision as the problem's next",
	}, a.restoreRevision)

	// Scenarios.
	register(a, operation{
		Pattern: "POST /api/v1/problems/{id}/scenarios", Access: endpoint.Editor, Limits: endpoint.Download, Status: http.StatusCreated,
		ID: "create-scenario", Summary: "Save a list of changes to a problem, or a question that takes many",
	}, a.createScenario)
	register(a, operation{
		Pattern: "GET /api/v1/problems/{id}/scenarios", Access: endpoint.Viewer,
		ID: "list-scenarios", Summary: "List a problem's scenarios, oldest first",
	}, a.listScenarios)
	register(a, operation{
		Pattern: "GET /api/v1/scenarios/{id}", Access: endpoint.Viewer,
		ID: "get-scenario", Summary: "Describe a scenario",
	}, a.getScenario)
	register(a, operation{
		Pattern: "PATCH /api/v1/scenarios/{id}", Access: endpoint.Editor, Limits: endpoint.Download,
		ID: "update-scenario", Summary: "Rename a scenario, or replace its changes",
	}, a.updateScenario)
	register(a, operation{
		Pattern: "DELETE /api/v1/scenarios/{id}", Access: endpoint.Editor,
		ID: "delete-scenario", Summary: "Delete a scenario for good, with its runs",
	}, a.deleteScenario)
	register(a, operation{
		Pattern: "POST /api/v1/scenarios/{id}/runs", Access: endpoint.Editor, Limits: endpoint.Download, Status: http.StatusAccepted,
		ID: "run-scenario", Summary: "Queue the runs that a scenario still needs on a revision, and the baseline",
	}, a.runScenario)
	register(a, operation{
		Pattern: "GET /api/v1/scenarios/{id}/runs", Access: endpoint.Viewer,
		ID: "list-scenario-runs", Summary: "List the runs that answer a scenario on a revision, and the baseline",
	}, a.listScenarioRuns)
	register(a, operation{
		Pattern: "POST /api/v1/scenarios/{id}/adopt", Access: endpoint.Editor, Limits: endpoint.Download, Status: http.StatusCreated,
		ID: "adopt-scenario", Summary: "Make a scenario's changes the problem's next revision",
		Description: "A revision that is given must be the newest.",
	}, a.adoptScenario)
	registerStream(a, operation{
		Pattern: "GET /api/v1/scenarios/{id}/comparison", Access: endpoint.Viewer, Limits: endpoint.Download,
		ID: "compare-scenario", Summary: "Compare a scenario, or the cases of a question, with the baseline",
		Returns: reflect.TypeFor[comparisonReport](), Produces: []string{format.XLSX.MediaType()},
	}, a.compareScenario)
	registerStream(a, operation{
		Pattern: "GET /api/v1/problems/{id}/comparison", Access: endpoint.Viewer, Limits: endpoint.Download,
		ID: "compare-scenarios", Summary: "Compare a problem's scenarios with its baseline",
		Returns: reflect.TypeFor[comparisonReport](), Produces: []string{format.XLSX.MediaType()},
	}, a.compareScenarios)

	// Runs.
	register(a, operation{
		Pattern: "POST /api/v1/runs", Access: endpoint.Editor, Status: http.StatusAccepted,
		ID: "create-run", Summary: "Queue a run",
	}, a.createRun)
	registerStream(a, operation{
		Pattern: "POST /api/v1/problems/{id}/plans", Access: endpoint.Editor, Limits: endpoint.Upload, Status: http.StatusCreated,
		ID: "create-plan", Summary: "Check and price a plan from elsewhere, and keep it as a finished run",
		Description: planDescription, Accepts: planTypes, Returns: reflect.TypeFor[run](),
	}, a.createPlan)
	register(a, operation{
		Pattern: "GET /api/v1/runs/{id}", Access: endpoint.Viewer, Limits: endpoint.Download,
		ID: "get-run", Summary: "Get a run, with its progress or its result",
	}, a.getRun)
	register(a, operation{
		Pattern: "POST /api/v1/runs/{id}/cancel", Access: endpoint.Editor,
		ID: "cancel-run", Summary: "Cancel a run",
		Description: "A run that has already finished stays as it is: the answer gives its state.",
	}, a.cancelRun)
	register(a, operation{
		Pattern: "POST /api/v1/runs/{id}/stop", Access: endpoint.Editor,
		ID: "stop-run", Summary: "Stop a search, and make its best plan the result",
		Description: "It also takes a search that failed or was cancelled. A run that is done stays as it is, and any other without search.best gets status 409.",
	}, a.stopRun)
	register(a, operation{
		Pattern: "POST /api/v1/runs/{id}/retry", Access: endpoint.Editor, Status: http.StatusAccepted,
		ID: "retry-run", Summary: "Queue a failed or cancelled run again",
	}, a.retryRun)
	registerStream(a, operation{
		Pattern: "GET /api/v1/runs/{id}/result", Access: endpoint.Viewer, Limits: endpoint.Download,
		ID: "download-result", Summary: "Download a run's result as a file", Produces: resultMediaTypes(),
	}, a.downloadResult)
	registerStream(a, operation{
		Pattern: "GET /api/v1/runs/{id}/frontier", Access: endpoint.Viewer, Limits: endpoint.Download,
		ID: "download-frontier", Summary: "Download a frontier's table of corners, or its chart", Produces: frontierMediaTypes(),
	}, a.downloadFrontier)
	register(a, operation{
		Pattern: "GET /api/v1/runs/{id}/steps", Access: endpoint.Viewer,
		ID: "get-steps", Summary: "Get a small run's tableaux, step by step",
	}, a.getSteps)
	register(a, operation{
		Pattern: "GET /api/v1/runs/{id}/sensitivity", Access: endpoint.Viewer,
		ID: "get-sensitivity", Summary: "Get the sensitivity of an optimal plan",
	}, a.getSensitivity)
	register(a, operation{
		Pattern: "GET /api/v1/runs/{id}/changes", Access: endpoint.Viewer,
		ID: "get-changes", Summary: "Compare a run's plan with another's, lane by lane",
	}, a.getChanges)
	register(a, operation{
		Pattern: "GET /api/v1/methods", Access: endpoint.Viewer,
		ID: "list-methods", Summary: "List the methods and their parameters",
	}, a.listMethods)

	// History and the queue.
	register(a, operation{
		Pattern: "GET /api/v1/runs", Access: endpoint.Viewer,
		ID: "list-runs", Summary: "Search the team's runs, without their results",
	}, a.listRuns)
	register(a, operation{
		Pattern: "GET /api/v1/queue", Access: endpoint.Viewer,
		ID: "get-queue", Summary: "Count the team's waiting, running and failed runs, and the live workers",
	}, a.getQueue)

	// Sets, presets, experiments and tunings.
	register(a, operation{
		Pattern: "GET /api/v1/sets", Access: endpoint.Viewer,
		ID: "list-sets", Summary: "List the sets",
	}, a.listSets)
	register(a, operation{
		Pattern: "POST /api/v1/sets", Access: endpoint.Editor, Status: http.StatusCreated,
		ID: "create-set", Summary: "Make a set, or add problems to the one that has its name",
	}, a.createSet)
	register(a, operation{
		Pattern: "POST /api/v1/sets/generate", Access: endpoint.Editor, Limits: endpoint.Heavy, Status: http.StatusCreated,
		ID: "generate-set", Summary: "Generate problems into a set",
	}, a.generateSet)
	register(a, operation{
		Pattern: "GET /api/v1/sets/{id}", Access: endpoint.Viewer,
		ID: "get-set", Summary: "Describe a set",
	}, a.getSet)
	register(a, operation{
		Pattern: "GET /api/v1/sets/{id}/problems", Access: endpoint.Viewer,
		ID: "list-set-problems", Summary: "List a set's problems",
	}, a.listSetProblems)
	registerStream(a, operation{
		Pattern: "GET /api/v1/sets/{id}/download", Access: endpoint.Viewer, Limits: endpoint.Download,
		ID: "download-set", Summary: "Download a set's problems as JSON Lines", Produces: []string{jsonLinesType},
		Description: "Each line is a problem, with an id that stands for its present revision.",
	}, a.downloadSet)
	registerStream(a, operation{
		Pattern: "POST /api/v1/sets/{id}/plans", Access: endpoint.Editor, Limits: endpoint.Upload, Status: http.StatusCreated,
		ID: "upload-set-plans", Summary: "Bring in one method's plans for a set",
		Description: "The body is JSON Lines, JSON, CSV or a workbook, in which each plan names its problem by that id. The valid plans are saved, and the answer lists every fault.",
		Accepts:     uploadTypes, Returns: reflect.TypeFor[store.PlanUpload](),
	}, a.uploadSetPlans)
	register(a, operation{
		Pattern: "DELETE /api/v1/sets/{id}/plans", Access: endpoint.Editor,
		ID: "withdraw-set-plans", Summary: "Withdraw an upload's method from later experiments on a set's problems",
		Description: "Its runs are kept, and so are the experiments that took them.",
	}, a.withdrawSetPlans)
	register(a, operation{
		Pattern: "PATCH /api/v1/sets/{id}", Access: endpoint.Editor,
		ID: "update-set", Summary: "Rename a set, or add and remove problems",
	}, a.updateSet)
	register(a, operation{
		Pattern: "DELETE /api/v1/sets/{id}", Access: endpoint.Editor, Limits: endpoint.Heavy,
		ID: "delete-set", Summary: "Delete a set",
	}, a.deleteSet)
	register(a, operation{
		Pattern: "GET /api/v1/presets", Access: endpoint.Viewer,
		ID: "list-presets", Summary: "List the presets",
	}, a.listPresets)
	register(a, operation{
		Pattern: "POST /api/v1/presets", Access: endpoint.Editor, Status: http.StatusCreated,
		ID: "create-preset", Summary: "Save a method and its parameters under a name",
	}, a.createPreset)
	register(a, operation{
		Pattern: "GET /api/v1/presets/{id}", Access: endpoint.Viewer,
		ID: "get-preset", Summary: "Describe a preset",
	}, a.getPreset)
	register(a, operation{
		Pattern: "DELETE /api/v1/presets/{id}", Access: endpoint.Editor,
		ID: "delete-preset", Summary: "Delete a preset",
	}, a.deletePreset)
	register(a, operation{
		Pattern: "GET /api/v1/experiments", Access: endpoint.Viewer,
		ID: "list-experiments", Summary: "Search the experiments",
	}, a.listExperiments)
	register(a, operation{
		Pattern: "POST /api/v1/experiments/estimate", Access: endpoint.Editor,
		ID: "estimate-experiment", Summary: "Count an experiment's runs without starting it",
	}, a.estimateExperiment)
	register(a, operation{
		Pattern: "POST /api/v1/experiments", Access: endpoint.Editor, Limits: endpoint.Heavy, Status: http.StatusAccepted,
		ID: "create-experiment", Summary: "Start an experiment",
	}, a.createExperiment)
	register(a, operation{
		Pattern: "GET /api/v1/experiments/{id}", Access: endpoint.Viewer,
		ID: "get-experiment", Summary: "Describe an experiment and its progress",
	}, a.getExperiment)
	register(a, operation{
		Pattern: "GET /api/v1/experiments/{id}/report", Access: endpoint.Viewer,
		ID: "get-report", Summary: "Get an experiment's answer and statistics so far",
	}, a.getReport)
	registerStream(a, operation{
		Pattern: "GET /api/v1/experiments/{id}/export", Access: endpoint.Viewer, Limits: endpoint.Download, Produces: tableMediaTypes(),
		ID: "export-tables", Summary: "Download a report's tables",
	}, a.exportTables)
	registerStream(a, operation{
		Pattern: "GET /api/v1/experiments/{id}/chart", Access: endpoint.Viewer, Limits: endpoint.Download, Produces: chartMediaTypes(),
		ID: "export-chart", Summary: "Download one of a report's charts",
	}, a.exportChart)
	register(a, operation{
		Pattern: "PATCH /api/v1/experiments/{id}", Access: endpoint.Editor,
		ID: "update-experiment", Summary: "Rename an experiment",
	}, a.updateExperiment)
	register(a, operation{
		Pattern: "POST /api/v1/experiments/{id}/cancel", Access: endpoint.Editor, Limits: endpoint.Download,
		ID: "cancel-experiment", Summary: "Cancel an experiment's unfinished runs",
	}, a.cancelExperiment)
	register(a, operation{
		Pattern: "POST /api/v1/experiments/{id}/retry", Access: endpoint.Editor, Limits: endpoint.Heavy,
		ID: "retry-experiment", Summary: "Queue an experiment's failed and cancelled runs again",
	}, a.retryExperiment)
	register(a, operation{
		Pattern: "POST /api/v1/experiments/{id}/repeat", Access: endpoint.Editor, Limits: endpoint.Heavy, Status: http.StatusAccepted,
		ID: "repeat-experiment", Summary: "Start a copy on the same revisions, with fresh timings",
	}, a.repeatExperiment)
	register(a, operation{
		Pattern: "DELETE /api/v1/experiments/{id}", Access: endpoint.Editor, Limits: endpoint.Heavy,
		ID: "delete-experiment", Summary: "Delete an experiment and its own runs for good",
	}, a.deleteExperiment)
	register(a, operation{
		Pattern: "GET /api/v1/tunings", Access: endpoint.Viewer,
		ID: "list-tunings", Summary: "List the tunings",
	}, a.listTunings)
	register(a, operation{
		Pattern: "POST /api/v1/tunings", Access: endpoint.Editor, Status: http.StatusAccepted,
		ID: "create-tuning", Summary: "Queue a search of DSO-VAM's parameters",
	}, a.createTuning)
	register(a, operation{
		Pattern: "GET /api/v1/tunings/{id}", Access: endpoint.Viewer,
		ID: "get-tuning", Summary: "Get a tuning's progress and result",
	}, a.getTuning)
	registerStream(a, operation{
		Pattern: "GET /api/v1/tunings/{id}/export", Access: endpoint.Viewer, Limits: endpoint.Download, Produces: tableMediaTypes(),
		ID: "export-trials", Summary: "Download the table of a tuning's trials",
	}, a.exportTrials)
	registerStream(a, operation{
		Pattern: "GET /api/v1/tunings/{id}/chart", Access: endpoint.Viewer, Limits: endpoint.Download, Produces: chartMediaTypes(),
		ID: "export-convergence", Summary: "Download the chart of how a tuning converged",
	}, a.exportConvergence)
	register(a, operation{
		Pattern: "POST /api/v1/tunings/{id}/cancel", Access: endpoint.Editor,
		ID: "cancel-tuning", Summary: "Cancel a tuning",
	}, a.cancelTuning)
	register(a, operation{
		Pattern: "POST /api/v1/tunings/{id}/retry", Access: endpoint.Editor,
		ID: "retry-tuning", Summary: "Queue a failed or cancelled tuning again",
	}, a.retryTuning)
	register(a, operation{
		Pattern: "DELETE /api/v1/tunings/{id}", Access: endpoint.Editor, Limits: endpoint.Heavy,
		ID: "delete-tuning", Summary: "Delete a tuning and its held-out experiment for good",
	}, a.deleteTuning)
}
