package words

// Ignore is the role of a column that is no part of the problem.
const Ignore = "ignore"

// The roles of the ends of an uncertain cost, and of a further measure.
const (
	LowCost  = "low-cost"
	HighCost = "high-cost"
	Measure  = "measure"
)

// columnRoles has the roles that a user can give a column, each with a heading that says so.
var columnRoles = []struct{ name, heading string }{
	{"from", "From"}, {"to", "To"}, {"site", "Site"}, {"lane-name", "Mode"},
	{"cost", "Cost"}, {"profit", "Profit"}, {"distance", "Distance"},
	{LowCost, "Low cost"}, {"likely-cost", "Likely cost"}, {HighCost, "High cost"}, {Measure, MeasurePrefix},
	{"supply", "Supply"}, {"demand", "Demand"}, {"capacity", "Capacity"}, {"minimum", "Minimum"},
	{"unit-cost", "Production cost"}, {"fixed-cost", "Fixed cost"}, {"shortage-cost", "Shortage cost"},
	{"latitude", "Latitude"}, {"longitude", "Longitude"}, {Ignore, ""},
}

// RoleNames returns the roles that a user can give a column.
func RoleNames() []string {
	names := make([]string, len(columnRoles))
	for i, role := range columnRoles {
		names[i] = role.name
	}
	return names
}

// HeadingFor returns the heading that gives a column a role.
func HeadingFor(name string) (heading string, known bool) {
	for _, role := range columnRoles {
		if role.name == name {
			return role.heading, true
		}
	}
	return "", false
}
