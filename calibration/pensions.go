package calibration

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg"
	"github.com/overlap/overlap/pension"
)

// startPensions gives the economy its retirement rule.
func (e *spec) startPensions() {
	in := pension.Setting{Scenario: e.scenario, People: e.people, Calendar: e.model.Calendar, First: e.first}
	if e.sam != nil && !pension.HasMembers(e.scenario) {
		in.GDP = e.sam.GDP()
	}
	if e.before != nil {
		in.Before = e.before.pensions
	}
	e.pensions = pension.New(in)
}

// buildSchemes gives the model its schemes. At first, the projection of any groups of members
// stands for households that all work the target's hours.
func (e *spec) buildSchemes() error {
	h := &e.model.Households
	hours := min(1, h.Preferences.MaxHours)
	if h.Preferences.Utility == model.FixedHours {
		hours = h.Preferences.MaxHours
	} else if e.scenario.Calibration.Hours.Given {
		hours = e.scenario.Calibration.Hours.Value
	}
	var types []pension.Household
	for _, kind := range h.Types {
		types = append(types, pension.Household{
			Sex: kind.Sex, Share: kind.Share, Efficiency: kind.Efficiency, Hours: floats.ScaleTo(make([]float64, len(kind.Time)), hours, kind.Time),
		})
	}
	if err := e.pensions.Build(types); err != nil {
		return err
	}
	e.takeSchemes()
	e.setAtWork()
	e.model.Anchored = e.pensions.BenchmarkHours() != nil || e.scenario.Calibration.BaseYearWages
	standard := &e.scenario.StandardCareer
	h.Standard = model.StandardCareer{Wage: standard.Wage.Value / e.model.Money, OtherEarnings: 1 - e.scenario.Households.WageShare, EmployerShare: standard.EmployerShare}
	return nil
}

// setAtWork lets people stop work as a pension fund's members do, where that is not at the retirement age.
func (e *spec) setAtWork() {
	for k, kind := range e.model.Households.Types {
		shares := e.pensions.AtWork(k)
		if shares == nil || kind.Group.Active != nil || slices.EqualFunc(shares, e.pensions.Working(sexes(kind.Sex)[0]), slices.Equal) {
			continue
		}
		kind.Group.Active = new(model.NewGrid(e.model.Calendar))
		for t := range e.model.Span() {
			for age := range e.model.AgeGroups {
				kind.Group.Active.Set(t, age, shares[t][age])
			}
		}
	}
}

func (e *spec) takeSchemes() {
	var system scheme.System
	e.pensions.Schemes(&system)
	e.model.Schemes = system.Schemes
	e.model.Items = system.Items
}

// choosesInsuredHours reports whether the economy has groups of members, and households that choose their hours.
func (e *spec) choosesInsuredHours() bool {
	return e.pensions.BenchmarkHours() != nil && e.model.Households.Preferences.Utility != model.FixedHours
}

// solveWithMembers solves such a baseline roughly, to learn which hours its members' projection
// stands for. It then solves it in full, and again while those hours are far off.
func (e *spec) solveWithMembers(ctx context.Context, o olg.Options) (*Economy, *olg.Equilibrium, error) {
	const (
		rough  = 1e-6
		farOff = 0.01
		rounds = 4
	)
	current := e.copy()
	current.model.Tolerance = max(e.model.Tolerance, rough)
	for round := 0; ; round++ {
		economy, equilibrium, err := current.solve(ctx, o)
		if err != nil {
			return nil, nil, err
		}
		next, gap, err := current.atHoursOf(equilibrium, o)
		if err != nil || round == rounds || round > 0 && gap <= farOff {
			return economy, equilibrium, err
		}
		current = next
		current.model.Tolerance = e.model.Tolerance
	}
}

// atHoursOf returns the spec whose benchmark hours are those of a baseline's base year, and by what
// share those differ from e's on average.
func (e *spec) atHoursOf(baseline *olg.Equilibrium, o olg.Options) (next *spec, gap float64, err error) {
	const leastHours = 0.1 // as a share of mean hours
	var run result.Run
	if err := baseline.Record(&run, result.WithBaseHours, o); err != nil {
		return nil, 0, err
	}
	benchmark := benchmarkHours(&run)
	var labour float64
	for k, kind := range e.model.Households.Types {
		for age := range e.model.AgeGroups {
			hours := benchmark[k][age]
			units := kind.People(0, age) * kind.Group.Working.At(0, age) * kind.Efficiency[age]
			benchmark[k][age] = max(hours, leastHours*run.Accounts[0].Hours)
			gap += units * math.Abs(benchmark[k][age]-e.pensions.BenchmarkHours()[k][age])
			labour += units * hours
		}
	}
	next = e.copy()
	next.pensions, err = e.pensions.WithBenchmarkHours(benchmark)
	if err != nil {
		return nil, 0, err
	}
	next.takeSchemes()
	return next, gap / labour, nil
}
