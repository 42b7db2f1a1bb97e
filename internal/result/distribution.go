package result

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
)

// Outline sums up the life of one type in one cohort, as if nobody died.
type Outline struct {
	People      float64 // on entry
	ExitAge     float64
	ClaimingAge float64
	Earnings    float64 // over the whole life, detrended
}

// Inequality is how one period's incomes and consumption differ between adults. People of one
// type, age and career are all alike. Income is after taxes and contributions, with interest and
// without inheritances.
type Inequality struct {
	IncomeGini      float64
	ConsumptionGini float64
	MedianIncome    float64   // in money, for the whole period
	Poor            []Poverty // by age group
}

// Poverty counts some people, and those of them whose income is below a share of the median.
type Poverty struct {
	People  float64
	Below50 float64
	Below60 float64
}

// InequalityAt returns the inequality of a period, as it came to pass.
func (r *Run) InequalityAt(t calendar.Period) *Inequality {
	during := r.During(t)
	return &during.Inequality[t-during.First]
}

// StandardAge is the age at which the OECD's standard careers begin.
const StandardAge = 22

// StandardMultiples are their earnings, over the mean earnings of each year.
var StandardMultiples = [...]float64{0.5, 1, 2}

// StandardCareers are the pensions of people who start work in a path's first period, and work
// without a break until the normal age.
type StandardCareers struct {
	BirthYear calendar.Year
	FirstAge  calendar.Age     // StandardAge, or the entry age if that is later
	Careers   []StandardCareer // by multiple and then type
	Before    []StandardCareer // likewise, of the same people on the path before a reform
}

// StandardCareer is one of them. Amounts are in money, for a year of the first whole period on a pension.
type StandardCareer struct {
	People      float64 // of the type, by which to weight it
	NormalAge   float64
	Earnings    float64 // that the same multiple gives then
	NetEarnings float64 // less tax and contributions, at the rates of the last whole period of work
	Pension     float64 // from all schemes
	NetPension  float64
}

// HasStandardCareers reports whether a run's schemes can price one person's career. Those with members
// of their own, and pension funds, give only means over people with breaks, disability and survivors.
func (r *Run) HasStandardCareers() bool {
	means := func(s Scheme) bool { return s.OwnMembers || s.PaysBonus }
	return len(r.Schemes) > 0 && r.LongLived() && r.Age(r.AgeGroups-1) > StandardAge && !slices.ContainsFunc(r.Schemes, means)
}
