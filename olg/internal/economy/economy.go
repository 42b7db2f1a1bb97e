// Package economy is an economy's equations: its blocks, and the markets and accounts that join
// them. It finds no equilibrium. [Economy.Evaluate] runs through the blocks once, at the values
// that their unknowns have, and leaves the gap of every condition for package olg to close.
package economy

import (
	"cmp"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/firm"
	"github.com/overlap/overlap/olg/internal/government"
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/household/careers"
	"github.com/overlap/overlap/olg/internal/household/risk"
	"github.com/overlap/overlap/olg/internal/household/riskless"
	"github.com/overlap/overlap/olg/internal/tax"
	"github.com/overlap/overlap/olg/internal/timeline"
	"github.com/overlap/overlap/olg/internal/unknown"
)

// Economy is the blocks of one timeline, with what the last evaluation left in them.
type Economy struct {
	// Model is the economy's own copy, whose parameters follow their unknowns.
	Model *model.Model
	Time  *timeline.Timeline

	Firms      *firm.Firms
	Government *government.Government
	Authority  *government.Authority // nil without compensation
	Households *household.Sector
	Pensions   *Pensions

	// Slices run by period.
	Prices   []household.Prices
	Bases    []tax.Bases
	Accounts *timeline.Accounts
	// Revaluation reconciles the opening state with the first period.
	Revaluation Revaluation
	// Stationary is the economy that a baseline starts from. It is only kept under earnings risk.
	Stationary *Economy

	opening     Opening
	inputs      household.Inputs
	inheritance *unknown.Unknown // over the economy's size: it equals estates. Nil if nobody can leave any
	// employment is the logarithm of those at work over the census's count. It is nil unless they
	// choose when to stop, and some scheme reads their mean earnings.
	employment *unknown.Unknown
	// forgone is by how much less than capital all private assets earn: what public debt saves in interest.
	// It is nil unless that debt has a rate of its own.
	forgone    *unknown.Unknown
	firstYears *firstYears
	targets    []model.Target
	fitted     []*unknown.Unknown // by target
}

// origin is what an economy starts from, beside its model and its timeline.
type origin struct {
	opening Opening
	policy  *government.Government // before a surprise
	guess   *Economy
	plans   *Economy // in place of guess, for the households
	targets []model.Target
	claims  [][]household.Claim
	threads int
}

// NewStationary returns the economy in which the base year repeats, with some parameters free.
func NewStationary(m *model.Model, targets []model.Target) *Economy {
	return assemble(*m, timeline.NewStationary(m), origin{targets: targets})
}

// NewBaseline returns the economy that starts in the base year with a solved stationary economy's state.
func NewBaseline(stationary *Economy, targets []model.Target, threads int) *Economy {
	time := timeline.New(stationary.Model, 0, nil)
	time.Scale = stationary.Time.Scale
	e := assemble(*stationary.Model, time, origin{opening: stationary.endowment(), guess: stationary, targets: targets, threads: threads})
	if e.Model.Households.Risk != nil {
		e.Stationary = stationary
	}
	return e
}

// Surprise is the state that a solved economy has reached when its households learn of another model.
type Surprise struct {
	before  *Economy
	first   calendar.Period
	opening Opening
}

// SurpriseAt returns the state at the start of a period.
func (e *Economy) SurpriseAt(first calendar.Period) Surprise {
	return Surprise{before: e, first: first, opening: e.stateAt(first)}
}

// Economy returns the economy that follows under a model, which keeps the fitted parameters. Its
// unknowns start as those of guess.
func (s Surprise) Economy(m *model.Model, guess *Economy, threads int) *Economy {
	return s.follow(m, origin{guess: guess, threads: threads})
}

func (s Surprise) follow(m *model.Model, from origin) *Economy {
	reformed := *m
	reformed.Parameters = s.before.Model.Parameters
	time := timeline.New(m, s.first, s.before.Time.Trend)
	time.Scale = s.before.Time.Scale
	from.opening = s.opening
	from.policy = s.before.Government
	return assemble(reformed, time, from)
}

// Compensated returns a solved reform's economy again, with an authority that meets these claims.
func (e *Economy) Compensated(before *Economy, claims [][]household.Claim, threads int) *Economy {
	return assemble(*e.Model, e.Time, origin{opening: e.opening, policy: before.Government, guess: e, claims: claims, threads: threads})
}

func assemble(m model.Model, time *timeline.Timeline, from origin) *Economy {
	e := &Economy{
		Model:      &m,
		Time:       time,
		Firms:      firm.New(&m, time),
		Government: government.New(&m, time, from.policy),
		Prices:     make([]household.Prices, time.Priced),
		Bases:      make([]tax.Bases, time.End),
		Accounts:   timeline.NewAccounts(time, len(m.Schemes)),
		opening:    from.opening,
		targets:    from.targets,
		firstYears: newFirstYears(&m.FirstYears, time),
	}
	e.Pensions = newPensions(m.Schemes, time, e.Government.Adjustments, from.opening.Past)
	e.inputs.Prices = make([]household.AfterTax, time.Priced)
	e.inputs.Pensions = e.Pensions.Economy
	if hasEstates(&m) {
		e.inheritance = unknown.NewSeries(time, unknown.Market, "the sharing of estates")
	}
	if m.Households.Exit != nil && slices.ContainsFunc(m.Schemes, func(s scheme.Scheme) bool { return s.Terms().ReadsMeanEarnings }) {
		e.employment = unknown.NewSeries(time, unknown.Market, "the number of people at work")
	}
	if m.Government.BondRate != nil {
		e.forgone = unknown.NewSeries(time, unknown.Market, "the market for public debt")
	}
	if from.claims != nil {
		e.Authority = government.NewAuthority(time)
	}
	for _, target := range from.targets {
		e.fitted = append(e.fitted, unknown.NewScalar(time, unknown.Target, target.Name))
	}
	e.guessParameters()

	setting := &household.Setting{
		Time: time, Households: &m.Households, Schemes: m.Schemes, Grid: m.Grid, Opening: from.opening.Households, Claims: from.claims,
		WritesOff: e.inheritance != nil && from.claims == nil, // the authority's transfers make it needless
		Verified:  max(m.Tolerance/50, 1e-13),
	}
	if from.guess == nil {
		setting.Verified = 1
		e.Households = household.NewSector(setting, blockFor(&m), 1, nil)
		return e
	}
	e.Households = household.NewSector(setting, blockFor(&m), from.threads, cmp.Or(from.plans, from.guess).Households)
	e.Firms.StartFrom(from.guess.Firms)
	e.Government.StartFrom(from.guess.Government, from.guess.Accounts)
	e.Pensions.startFrom(from.guess.Pensions)
	e.inheritance.Guess(from.guess.inheritance.At)
	e.employment.Guess(from.guess.employment.At)
	e.forgone.Guess(from.guess.forgone.At)
	e.firstYears.startFrom(from.guess.firstYears)
	return e
}

// blockFor returns the household block that a model needs.
func blockFor(m *model.Model) func(*household.Setting) household.Block {
	switch {
	case m.Households.Risk != nil:
		return risk.New
	case m.Households.Exit != nil || m.Government.IncomeTax != nil:
		return careers.New
	}
	return riskless.New
}

// hasEstates reports whether anyone can die holding assets.
func hasEstates(m *model.Model) bool {
	charges := func(s scheme.Scheme) bool { return s.Terms().ChargesFees }
	if m.Households.Preferences.BequestWeight > 0 || slices.ContainsFunc(m.Schemes, charges) {
		return true
	}
	for _, kind := range m.Households.Types {
		for t := range m.Span() {
			for age := calendar.AgeGroup(1); age < m.AgeGroups; age++ {
				if kind.Group.Survival.At(t, age) < 1 {
					return true
				}
			}
		}
	}
	return false
}

// Unknowns lists those of all the blocks, and last the fitted parameters.
func (e *Economy) Unknowns() []*unknown.Unknown {
	all := slices.Concat(e.Firms.Unknowns(), []*unknown.Unknown{e.inheritance, e.employment, e.forgone}, e.Government.Unknowns(), e.Pensions.unknowns())
	all = append(all, e.firstYears.unknowns()...)
	if e.Authority != nil {
		all = append(all, e.Authority.Unknowns()...)
	}
	all = append(all, e.fitted...)
	return slices.DeleteFunc(all, func(u *unknown.Unknown) bool { return u == nil })
}

// AfterTax returns the prices that households faced in period t at the last evaluation.
func (e *Economy) AfterTax(t calendar.Period) *household.AfterTax { return &e.inputs.Prices[t] }

// Discount returns, by period, the worth in period first of a unit of money, at the market rate.
func (e *Economy) Discount(first calendar.Period) []float64 {
	discount := make([]float64, e.Time.Priced)
	discount[first] = 1
	for t := first + 1; t < e.Time.Priced; t++ {
		discount[t] = discount[t-1] / (1 + e.Firms.Plans[t].Interest)
	}
	return discount
}
