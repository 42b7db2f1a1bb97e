package projection

import "github.com/overlap/overlap/internal/result"

// A projection counts straight into the types of its result.
type (
	Stock  = result.Stock
	Tally  = result.MemberYear
	Detail = result.MemberAge
	Status = result.LabourStatus
	Flow   = result.BudgetFlow
)

// The kinds and origins of pensions.
const (
	OldAge     = result.OldAge
	Invalidity = result.Invalidity
	Widows     = result.Widows
	Orphans    = result.Orphans
	Initial    = result.Initial
	Normal     = result.Normal
	AtMinimum  = result.AtMinimum
	OfMember   = result.OfMember
	OfRetired  = result.OfRetired
	OfInvalid  = result.OfInvalid
	Kinds      = result.PensionKinds
	Origins    = result.PensionOrigins
)

// Sum adds up stocks.
func Sum(stocks []Stock) Stock { return result.Sum(stocks) }

// Walk is one group's course through one defined-benefit scheme.
type Walk struct {
	Scheme, Group int
	Years         []Tally
	Ages          [][]Detail // by year and age
	// weights says how much the earnings of each age count in a cohort's old-age pensions. It runs
	// by cohort, as Model.cohort numbers them, and by age.
	weights Grid
}

// cohort numbers the cohort of an age in year t, from the oldest of the base year.
func (m *Model) cohort(t, age int) int { return t - age + m.Ages - 1 }
