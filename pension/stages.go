package pension

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/pension/internal/rules"
	"github.com/overlap/overlap/pension/internal/valuation"
)

// listStages returns the rules that have held and will hold: those of the system before until the
// surprise, then the scenario's, and then each change that it dates.
func (s *System) listStages() (stages []valuation.Stage) {
	surprise := s.calendar.Year(s.first)
	if s.before != nil {
		for _, stage := range s.before.stages {
			if stage.From < surprise {
				stages = append(stages, stage)
			}
		}
	}
	stages = append(stages, valuation.Stage{From: surprise, Scenario: s.scenario.RulesIn(surprise)})
	for _, year := range s.scenario.RuleChanges() {
		if year > surprise {
			stages = append(stages, valuation.Stage{From: year, Scenario: s.scenario.RulesIn(year)})
		}
	}
	return stages
}

// inForce returns the scheme's keys as they hold in a year or, if it is added later, when it is added.
func (b *builder) inForce(year calendar.Year) (keys *scenario.Scheme) {
	for _, stage := range b.stages {
		if keys != nil && stage.From > year {
			break
		}
		schemes := stage.Scenario.Pension.Schemes
		for i := range schemes {
			if schemes[i].Name == b.stated.Name {
				keys = &schemes[i]
			}
		}
	}
	return keys
}

// rule tabulates, by period, a key that is not a path but that a reform may change.
func rule[T any](b *builder, key func(*scenario.Scheme) T) []T {
	values := make([]T, b.calendar.Span())
	for t := range b.calendar.Span() {
		values[t] = key(b.inForce(b.calendar.Year(t)))
	}
	return values
}

// amount returns a stated amount with its indexation, and each change of that.
func (b *builder) amount(stated scenario.Path, indexation func(*scenario.Scheme) string) rules.IndexedAmount {
	names := rule(b, indexation)
	amount := rules.IndexedAmount{Stated: b.path(stated), Indexation: scheme.IndexationNamed(names[0])}
	for _, name := range slices.Compact(slices.Clone(names)) {
		b.built.ReadsMeanEarnings = b.built.ReadsMeanEarnings || scheme.IndexationNamed(name) >= scheme.WithMeanEarnings
	}
	for t := calendar.Period(1); t < b.calendar.Span(); t++ {
		if names[t] != names[t-1] {
			amount.Changes = append(amount.Changes, rules.IndexationChange{From: t, Indexation: scheme.IndexationNamed(names[t])})
			b.built.Linked = append(b.built.Linked, t)
		}
	}
	return amount
}

// checkStart refuses a reform that would move the start of contributions into or out of the past.
func (b *builder) checkStart() error {
	surprise := b.calendar.Year(b.first)
	was := b.inForce(surprise - 1).Started
	now := b.stated.Started
	if was == now || was.Given && now.Given && min(was.Value, now.Value) >= surprise {
		return nil
	}
	return b.fault("started", "To stop or resume contributions, give contribution_rate by year.",
		"a reform announced in %d can move the start of the scheme %q only from one later year to another", surprise, b.stated.Name)
}
