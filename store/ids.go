package store

// Each kind of row has its own id type, so that one cannot pass for another.

type (
	// TeamID identifies a team.
	TeamID int64
	// UserID identifies a person's account.
	UserID int64
	// ProblemID identifies a problem across its revisions.
	ProblemID int64
	// RevisionID identifies one immutable state of a problem.
	RevisionID int64
	// RunID identifies one method's solve of one revision.
	RunID int64
	// ScenarioID identifies a list of changes to a problem.
	ScenarioID int64
	// SetID identifies a named collection of problems.
	SetID int64
	// PresetID identifies a method saved with its parameters.
	PresetID int64
	// ExperimentID identifies an experiment.
	ExperimentID int64
	// PlanUploadID identifies one method's plans for a set, as they were uploaded.
	PlanUploadID int64
	// TuningID identifies a search for parameters.
	TuningID int64
)
