package valuation

import (
	"errors"
	"math"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/keyaudit"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/pension/internal/lifetable"
	"github.com/overlap/overlap/pension/internal/projection"
	"github.com/overlap/overlap/pension/internal/rules"
)

// Households reads the formulas and limits of a scenario whose members are its household types.
type Households struct {
	Stages    []Stage
	Calendar  calendar.Calendar
	People    *demography.Projection
	Money     float64                     // that an amount of one is worth in the base year
	Men       []float64                   // by type: see projection.OwnFormula
	NormalAge [projection.Sexes][]float64 // by period
}

func (h *Households) last() *scenario.Scenario { return h.Stages[len(h.Stages)-1].Scenario }

// stage returns the index of the stage in force in a period.
func (h *Households) stage(t calendar.Period) (stage int) {
	for stage+1 < len(h.Stages) && h.Stages[stage+1].From <= h.Calendar.Year(t) {
		stage++
	}
	return stage
}

// Inflation returns the factor by which prices rise into each period.
func (h *Households) Inflation() []float64 {
	return tabulate(h.Calendar.Span(), func(t calendar.Period) float64 {
		factor := 1.0
		for back := range calendar.Year(h.Calendar.PeriodLength) {
			factor *= 1 + h.last().Projection.Inflation.At(h.Calendar.Year(t)-back)
		}
		return factor
	})
}

// amount returns an amount by period, given what each stage has it follow. It adds to a scheme's terms the periods in which that changes.
func (h *Households) amount(terms *scheme.Terms, value func(calendar.Period) float64, follows func(*scenario.Scenario) string) (amount rules.IndexedAmount) {
	prices := 1.0
	for t, inflation := range h.Inflation() {
		t := calendar.Period(t)
		index := scheme.WithPrices
		switch follows(h.Stages[h.stage(t)].Scenario) {
		case "wages":
			index = scheme.WithWages
		case "nothing":
			if t > 0 {
				prices *= inflation
			}
		}
		amount.Stated = append(amount.Stated, value(t)/prices)
		before := amount.Indexation
		n := len(amount.Changes)
		if n > 0 {
			before = amount.Changes[n-1].Indexation
		}
		if t == 0 {
			amount.Indexation = index
		} else if index != before {
			amount.Changes = append(amount.Changes, rules.IndexationChange{From: t, Indexation: index})
			terms.Linked = append(terms.Linked, t)
		}
	}
	return amount
}

// Limits returns the floor and the ceiling on the earnings that a scheme insures, or nil if there is neither.
// They are stated for the pensionable part of earnings.
func (h *Households) Limits(terms *scheme.Terms) (*rules.Limits, error) {
	c := h.Calendar
	stated := &h.last().Projection
	floors := tabulate(c.Span(), func(t calendar.Period) float64 { return c.Mean(t, stated.Floor.At) / h.Money })
	ceilings := tabulate(c.Span(), func(t calendar.Period) float64 {
		if !h.Stages[h.stage(t)].Scenario.Projection.Ceiling.Given() {
			return math.Inf(1)
		}
		return c.Mean(t, func(year calendar.Year) float64 {
			if stated.Ceiling.At(year) == 0 { // before a reform's first knot
				return math.Inf(1)
			}
			return stated.Ceiling.At(year) / h.Money
		})
	})
	if slices.Max(floors) == 0 && math.IsInf(slices.Min(ceilings), 1) {
		return nil, nil
	}
	for t := range c.Span() {
		if floors[t] > ceilings[t] {
			return nil, h.last().Fault("projection.floor", "Lower the floor, or raise projection.ceiling.", "the floor is above the ceiling in %d", c.Year(t))
		}
	}
	follow := func(s *scenario.Scenario) string { return s.Projection.LimitsFollow }
	limits := &rules.Limits{
		Floor:   h.amount(terms, func(t calendar.Period) float64 { return floors[t] / terms.Pensionable[t] }, follow),
		Ceiling: h.amount(terms, func(t calendar.Period) float64 { return ceilings[t] / terms.Pensionable[t] }, follow),
	}
	limits.Resume = h.resume(terms)
	return limits, nil
}

// resume returns the earnings above which a scheme's contributions are due again, or nil if they never are.
func (h *Households) resume(terms *scheme.Terms) *rules.IndexedAmount {
	stated := h.last().Pension.Schemes[terms.Index].Resume
	if !stated.Given() {
		return nil
	}
	return new(h.amount(terms, func(t calendar.Period) float64 {
		if !stated.GivenIn(h.Calendar.Year(t)) {
			return math.Inf(1)
		}
		return h.Calendar.Mean(t, stated.At) / h.Money / terms.Pensionable[t]
	}, func(*scenario.Scenario) string { return h.last().Pension.Schemes[terms.Index].ResumeFollows }))
}

// Formula returns the accrual and benefit of a defined-benefit scheme.
func (h *Households) Formula(terms *scheme.Terms) (*projection.OwnFormula, error) {
	b := &builder{Scenario: h.last()}
	if err := b.checkFigureNames(); err != nil {
		return nil, err
	}
	f := &projection.OwnFormula{Calendar: h.Calendar, Inflation: h.Inflation(), Money: h.Money, Men: h.Men, NormalAge: h.NormalAge}
	for i := range b.Projection.Figures {
		f.Figures = append(f.Figures, h.figure(terms, func(s *scenario.Scenario) *scenario.Figure { return b.statedFigure(s, i) }))
	}
	var stages []projection.Rules
	s := &b.Pension.Schemes[terms.Index]
	for _, stage := range h.Stages {
		c := compiler{Scenario: stage.Scenario, prefix: schemeKey(s.Name)}
		if terms.Index >= len(c.Pension.Schemes) {
			c.Scenario = b.Scenario
		}
		stages = append(stages, c.rules(&c.Pension.Schemes[terms.Index]))
		if c.err != nil {
			return nil, c.err
		}
	}
	f.Rules = tabulate(h.Calendar.Span(), func(t calendar.Period) *projection.Rules {
		return withPaths(stages[h.stage(t)], s, func(p scenario.Path) (mean float64) { // of the years that lead up to the period
			for back := range calendar.Year(h.Calendar.PeriodLength) {
				mean += p.At(h.Calendar.Year(t)-back) / float64(h.Calendar.PeriodLength)
			}
			return mean
		})
	})
	if slices.ContainsFunc(stages, func(r projection.Rules) bool { return r.OldAgeUses(projection.Annuity) }) {
		f.Annuity = h.annuities(s.Rules.AnnuityInterest)
	}
	return f, h.prepare(f)
}

func (h *Households) figure(terms *scheme.Terms, stated func(*scenario.Scenario) *scenario.Figure) (f projection.OwnFigure) {
	value := stated(h.last()).Value
	f.Value = h.amount(terms, func(t calendar.Period) float64 { return value.At(h.Calendar.Year(t)) }, func(s *scenario.Scenario) string { return stated(s).Follows })
	staged := func(profile func(*scenario.Figure) scenario.Profile) projection.Grid {
		rows := tabulate(len(h.Stages), func(i int) []float64 {
			return tabulate(h.last().Demography.LastAge+1, profile(stated(h.Stages[i].Scenario)).At)
		})
		return tabulate(h.Calendar.Span(), func(t calendar.Period) []float64 { return rows[h.stage(t)] })
	}
	f.ByAge[demography.Male] = staged(func(f *scenario.Figure) scenario.Profile { return f.ByAge.Male })
	f.ByAge[demography.Female] = staged(func(f *scenario.Figure) scenario.Profile { return f.ByAge.Female })
	f.ByCohort[demography.Male] = staged(func(f *scenario.Figure) scenario.Profile { return f.ByCohort.Male })
	f.ByCohort[demography.Female] = staged(func(f *scenario.Figure) scenario.Profile { return f.ByCohort.Female })
	return f
}

// annuities prices a life annuity on each period's mortality.
func (h *Households) annuities(interest scenario.Path) func(sex int, t calendar.Period, age float64) float64 {
	divisors := tabulate(demography.Sex(projection.Sexes), func(sex demography.Sex) []lifetable.Divisors {
		return tabulate(h.Calendar.Span(), func(t calendar.Period) lifetable.Divisors {
			year := h.Calendar.Year(t)
			return lifetable.New(h.People.Survival(year, sex)).Divisors(interest.At(year), false)
		})
	})
	return func(sex int, t calendar.Period, age float64) float64 { return divisors[sex][t].At(age) }
}

// prepare tries a formula at trend prices, and words what is wrong with it.
func (h *Households) prepare(f *projection.OwnFormula) error {
	s := h.last()
	var e scheme.Economy
	trend := 1.0
	for t := range h.Calendar.Span() {
		e.Prices = append(e.Prices, scheme.Prices{Trend: trend, Growth: 1, Wage: 1, WageIndex: 1, WageGrowth: 1, MeanEarnings: 1})
		trend *= 1 + h.Calendar.Compound(s.Growth.Productivity.At(h.Calendar.Year(t+1)))
	}
	youngest := 0
	oldest := -1
	if s.Households.Retirement == "chosen" {
		youngest = int(s.Households.Exit.FirstAge)
		oldest = int(s.Households.Exit.LastAge)
	}
	err := f.Prepare(&e, youngest, oldest)
	unfit, ok := errors.AsType[*projection.Unfit](err)
	if !ok {
		return err
	}
	remedies := [...]string{
		projection.NotLinear:       "Use earnings only in sums, min and max, times numbers that do not depend on them.",
		projection.Negative:        "Guard it with max, min or if.",
		projection.NoCondition:     "Make it a condition on service, age or year.",
		projection.SeveralMeasures: "Use one of them throughout: salary is reference with rules.reference_years = 1.",
	}
	return s.Fault(unfit.Key, remedies[unfit.Flaw], "without groups of members households must be able to value each formula, but %v", unfit)
}

// AuditHouseholds refuses the keys of formulas that have no effect in a scenario without groups of members.
func AuditHouseholds(keys *keyaudit.Audit, s *scenario.Scenario) {
	a := audit{&builder{Scenario: s}, keys}
	var formulas []string
	ruled := false
	for i := range s.Pension.Schemes {
		stated := &s.Pension.Schemes[i]
		ruled = ruled || stated.Automatic != scenario.Automatic{} || stated.ResumeFollows == "nothing"
		if stated.Kind == DefinedBenefit {
			formulas = append(formulas, formulasOf(stated)...)
			a.formulas(stated)
		}
	}
	a.figuresInUse(formulas)
	limited := s.Projection.LimitsFollow == "nothing" && (s.Projection.Ceiling.Given() || s.Projection.Floor.Given())
	a.unless(formulas != nil || limited || ruled, "there is no defined-benefit scheme, and nothing that it wears down", leaveOut, "projection", "inflation")
}
