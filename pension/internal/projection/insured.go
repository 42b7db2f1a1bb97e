package projection

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
)

// InsuredGroup is one group in one defined-benefit scheme.
type InsuredGroup struct {
	Scheme, Group int
	Years         []result.MemberYear
	Ages          [][]result.MemberAge // by year and age
	// weights says how much the earnings of each age count in a cohort's old-age pensions. It runs
	// by cohort, as Model.cohort numbers them, and by age.
	weights Grid
	// Likewise by cohort, where the model Responds and is Chosen:
	curves    []curve // of its old-age awards, at base-year wages
	claimants []claimants
}

// cohort numbers the cohort of an age in year t, from the oldest of the base year.
func (m *Model) cohort(t calendar.Period, age calendar.Age) int { return int(t) + int(m.Ages-1-age) }
