package calibration

import (
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/pension"
)

// HasMembers reports whether a scenario has groups of members.
func HasMembers(s *scenario.Scenario) bool { return pension.HasMembers(s) }
