package calibration

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/model"
)

// mostForced is the largest share of a type's workers that must stop in a year.
const mostForced = 0.95

// buildExit lets households choose when to stop work, if the scenario does.
func (e *spec) buildExit() error {
	s := e.scenario
	if s.Households.Retirement != "chosen" {
		return nil
	}
	m := e.model
	stated := &s.Households.Exit
	years := calendar.Age(m.PeriodLength)
	exit := &model.Exit{
		First: calendar.AgeGroup((stated.FirstAge - m.EntryAge + years - 1) / years), Last: calendar.AgeGroup((stated.LastAge - m.EntryAge) / years),
		Dispersion: stated.Dispersion, Pull: stated.Pull,
	}
	exit.FirstChoice = exit.First
	if stated.FirstChoice.Given {
		age := stated.FirstChoice.Value
		if age < stated.FirstAge || age > stated.LastAge {
			return s.Fault("households.exit.first_choice", fmt.Sprintf("Give an age from %d to %d, or leave it out.", stated.FirstAge, stated.LastAge),
				"households.exit.first_choice is %d, outside the window of ages at which work can end", age)
		}
		exit.FirstChoice = min(calendar.AgeGroup((age-m.EntryAge+years-1)/years), exit.Last)
	}
	m.Households.Exit = exit
	bridge := e.path(s.Government.BridgeBenefit)
	disability := e.path(s.Government.DisabilityBenefit)
	exit.Disability = slices.Max(disability) > 0
	for t := range m.Government.Spending {
		m.Government.Spending[t].Bridge = float64(years) * bridge[t]
		m.Government.Spending[t].Disability = float64(years) * disability[t]
	}

	// Labour takes its scale from an economy in which everyone stops in the middle of the window.
	middle := model.NewGrid(m.Calendar)
	for t := calendar.Period(-1); t < m.Span(); t++ {
		for age := range (exit.First + exit.Last) / 2 {
			middle.Set(t, age, 1)
		}
	}
	for k, own := range e.statedTypes() {
		kind := &m.Households.Types[k]
		sex := sexes(kind.Sex)[0]
		kind.Group.Active = &middle
		kind.Retiring = nil
		kind.WorkCost = e.byAge(of(stated.WorkCost, sex), float64(years))
		floats.Mul(kind.WorkCost, e.byAge(own.WorkCost, 1))
		kind.Forced = e.forcedExits(of(stated.Forced, sex), own.ForcedExits)
	}
	return e.checkExitUnisex()
}

// forcedExits returns, by age group, the share of workers who must stop at its start: in its first year
// or in any other since the start of the group before.
func (e *spec) forcedExits(common, own scenario.Profile) []float64 {
	c := e.model.Calendar
	forced := make([]float64, c.AgeGroups)
	for g := calendar.AgeGroup(1); g < c.AgeGroups; g++ {
		spared := 1.0
		for age := max(c.Age(g-1)+1, e.scenario.Households.Exit.FirstAge); age <= c.Age(g); age++ {
			spared *= 1 - min(mostForced, common.At(age)*own.At(age))
		}
		forced[g] = 1 - spared
	}
	return forced
}

func (e *spec) checkExitUnisex() error {
	stated := &e.scenario.Households.Exit
	differs := func(p scenario.BySex[scenario.Profile]) bool {
		return !floats.Equal(e.byAge(p.Male, 1), e.byAge(p.Female, 1))
	}
	switch {
	case e.model.Households.Types[0].Sex != "both":
	case differs(stated.WorkCost):
		return e.differsBySex("households.exit.work_cost")
	case differs(stated.Forced):
		return e.differsBySex("households.exit.forced")
	}
	return nil
}

// exitNotes warns where the choice of an exit age rests on little.
func (e *spec) exitNotes() []string {
	s := e.scenario
	exit := e.model.Households.Exit
	if exit == nil || exit.First == exit.Last {
		return nil
	}
	var notes []string
	late, passes := e.customPassesWindow()
	if passes {
		notes = append(notes, fmt.Sprintf("from %d the customary age is above households.exit.last_age, so it draws nobody to work on, "+
			"and a higher age can make people stop earlier. Raise households.exit.last_age.", late))
	}
	if e.before != nil {
		return notes
	}
	if exit.Bands == nil && !s.Households.Exit.WorkCost.Male.Given() {
		notes = append(notes, "the cost of work is a default that describes no country, and so are the exit ages. Give calibration.employment, or households.exit.work_cost.")
	}
	if exit.Dispersion < model.SharpDispersion {
		notes = append(notes, fmt.Sprintf("with households.exit.dispersion below %g a household may have several plans that are each better than all those near them. "+
			"The best of four starts is taken, which is slower. Observed claiming ages call for 0.4 to 0.8.", model.SharpDispersion))
	}
	return notes
}

// customPassesWindow returns the first year in which the age that pulls lies beyond the last at which work can end.
func (e *spec) customPassesWindow() (calendar.Year, bool) {
	m := e.model
	exit := m.Households.Exit
	for t := e.first; t < m.Horizon && exit.Pull > 0; t++ {
		if slices.ContainsFunc(m.Households.Types, func(kind model.Type) bool {
			return kind.Group.Ages.Customary.At(t, exit.Last) > float64(m.Age(exit.Last))
		}) {
			return m.Year(t), true
		}
	}
	return 0, false
}
