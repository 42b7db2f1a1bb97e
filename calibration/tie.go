package calibration

import (
	"math"

	"github.com/overlap/overlap/olg"
	"github.com/overlap/overlap/olg/household"
)

// ChoosesInsuredHours reports whether the economy has members, and households that choose their hours.
func (e *Economy) ChoosesInsuredHours() bool {
	return HasMembers(e.Scenario) && e.Model.Households.Preferences.Form != household.FixedHours
}

// Retied returns the economy in which the projection stands for the hours that a baseline's
// households work in the base year, and by what share those differ from e's on average.
func (e *Economy) Retied(p *olg.Path) (*Economy, float64, error) {
	const leastHours = 0.1 // as a share of mean hours
	m := *e.Model
	benchmark := baseHours(p)
	var gap, sum float64
	for k, kind := range m.Households.Types {
		for age, hours := range benchmark[k] {
			benchmark[k][age] = max(hours, leastHours*p.Books[0].Hours)
			units := kind.Share * kind.Group.People.At(0, age) * kind.Group.Working.At(0, age) * kind.Efficiency[age]
			gap += units * math.Abs(benchmark[k][age]-e.Pensions.BenchmarkHours()[k][age])
			sum += units * hours
		}
	}
	retied := *e
	retied.Model = &m
	system, err := e.Pensions.WithBenchmarkHours(benchmark)
	if err != nil {
		return nil, 0, err
	}
	retied.Pensions = system
	retied.takeSchemes()
	return &retied, gap / sum, nil
}
