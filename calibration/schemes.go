package calibration

import (
	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg"
	"github.com/overlap/overlap/olg/household"
	"github.com/overlap/overlap/pension"
)

// startPensions gives the economy its retirement rule. before is nil for a baseline.
func (e *Economy) startPensions(before *predecessor) {
	m := e.Model
	in := pension.Setting{Scenario: e.Scenario, People: e.People, Calendar: calendar.Calendar{
		BaseYear: calendar.Year(m.BaseYear), PeriodLength: m.Years, Horizon: calendar.Period(m.Periods),
		EntryAge: calendar.Age(m.EntryAge), AgeGroups: calendar.AgeGroup(m.Ages),
	}}
	if before != nil {
		in.Before = before.Pensions
		in.First = calendar.Period(before.first)
	}
	e.Pensions = pension.New(in)
}

// buildSchemes gives the model its schemes. Until Retied says otherwise, the benchmark hours of any
// groups of members are the target's.
func (e *Economy) buildSchemes() error {
	h := &e.Model.Households
	hours := min(1, h.Preferences.MaxHours)
	if h.Preferences.Form == household.FixedHours {
		hours = h.Preferences.MaxHours
	} else if e.Scenario.Calibration.Hours.Given {
		hours = e.Scenario.Calibration.Hours.Value
	}
	var types []pension.Household
	for _, kind := range h.Types {
		types = append(types, pension.Household{
			Sex: kind.Sex, Share: kind.Share, Efficiency: kind.Efficiency, Hours: floats.ScaleTo(make([]float64, e.Model.Ages), hours, kind.Time),
		})
	}
	if err := e.Pensions.Build(types); err != nil {
		return err
	}
	e.takeSchemes()
	e.Model.Anchored = HasMembers(e.Scenario)
	return nil
}

// takeSchemes puts the pension system's schemes into the model.
func (e *Economy) takeSchemes() {
	var system scheme.System
	e.Pensions.Schemes(&system)
	e.Model.Schemes = olg.NewSchemes(system.Schemes)
}

// CheckFunds refuses a solved path on which a scheme's rules cannot work.
func (e *Economy) CheckFunds(path *olg.Path) error {
	for _, s := range e.Model.Schemes {
		if err := s.Verify(path.Eras()); err != nil {
			return err
		}
	}
	return nil
}

func schemeKey(s *scenario.Scheme, key string) string {
	if key == "" {
		return "pension.schemes." + s.Name
	}
	return "pension.schemes." + s.Name + "." + key
}
