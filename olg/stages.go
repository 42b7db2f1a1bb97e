package olg

import (
	"math"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/olg/household"
)

// Stage is a point on the way from the terms that households faced before a reform to those that
// they face under it. Each stage adds some of the reform's terms to those of the stage before.
type Stage int

// The stages, in order.
const (
	PensionStage     Stage = iota // retirement, contributions, and what schemes pay
	TaxStage                      // taxes and transfers
	WageStage                     // wages and prices
	InterestStage                 // the return on assets, with annuities and rents
	InheritanceStage              // estates received
	FinalStage                    // survival and all else: the reform itself
	Stages           = int(FinalStage) + 1
)

// Staged plans the lives of some cohorts again at each stage of a reform. It returns, by cohort and
// type, the equivalent variation at each stage, which is NaN where no plan is affordable.
func (p *Path) Staged(entries []int) [][][Stages]float64 {
	tr := p.solved
	before := p.Before.solved
	var mixed [FinalStage]*transition
	for stage := range mixed {
		mixed[stage] = tr.mixedWith(before, Stage(stage))
	}
	all := make([][][Stages]float64, len(entries))
	inParallel(tr.society.threads, len(entries), func(int) func(int) {
		now := newWorkshop(tr)
		then := newWorkshop(before)
		trial := newWorkshop(tr)
		earlier := make([]Life, len(tr.Households.Types))
		var y household.Yardstick
		return func(i int) {
			then.show(before.cohort(entries[i]), func(l *Life) { earlier[l.Type] = *l })
			now.show(tr.cohort(entries[i]), func(l *Life) {
				problem, plan := earlier[l.Type].from(l.Start - earlier[l.Type].Start)
				y.Reset(&problem, &plan)
				units := now.units(before, l.cohort)
				var gains [Stages]float64
				for stage, terms := range mixed {
					trial.transition = terms
					gains[stage] = math.NaN()
					if replanned, ok := trial.replan(l, &problem); ok {
						gains[stage] = y.Equivalent(y.Gain(&trial.problems[l.Type], &replanned, units))
					}
				}
				gains[FinalStage] = y.Equivalent(y.Gain(l.Problem, l.Plan, units))
				all[i] = append(all[i], gains)
			})
		}
	})
	return all
}

// replan solves a reform's life at the workshop's terms, with the survival of an earlier problem.
func (w *workshop) replan(l *Life, earlier *household.Problem) (household.Plan, bool) {
	const accuracy = 1e-11
	m := &w.members.Members[l.Type]
	problem := &w.problems[l.Type]
	steps := len(l.People)
	for j := range steps {
		m.Survival[j] = earlier.Steps[j].Survival
		m.Working[j] = l.Member.Working[j]
	}
	w.members.Start = calendar.Period(l.Start)
	w.members.Stride = w.stride
	m.Accounts, problem.Accounts, problem.Assets = l.Member.Accounts, l.Problem.Accounts, l.Problem.Assets
	w.describe(l.cohort, l.Type)
	plan := household.NewPlan(steps, len(problem.Accounts))
	plan.StartFrom(l.Plan)
	return plan, w.solver.Solve(problem, &plan, accuracy) == nil
}

// mixedWith returns a reform's transition with the households and terms of one stage.
func (tr *transition) mixedWith(before *transition, stage Stage) *transition {
	mixed := *tr
	mixed.Households = before.Households
	mixed.terms = make([]terms, len(tr.terms))
	mixed.Households.Types = slices.Clone(before.Households.Types)
	for k := range mixed.Households.Types {
		kind := &mixed.Households.Types[k]
		reformed := &tr.Households.Types[k]
		if stage >= TaxStage {
			kind.TaxedTransfers = reformed.TaxedTransfers
			kind.Transfers = reformed.Transfers
		}
		if stage >= WageStage {
			kind.Efficiency = reformed.Efficiency
		}
	}
	for t := tr.first; t < tr.priced(); t++ {
		mixed.terms[t] = tr.mixedTerms(before, stage, t)
	}
	return &mixed
}

// mixedTerms returns period t's terms at one stage, in the reform's detrended money.
func (tr *transition) mixedTerms(before *transition, stage Stage, t int) terms {
	// from returns the path whose terms of one kind apply, and its money in the reform's.
	from := func(kind Stage) (*transition, float64) {
		if stage >= kind {
			return tr, 1
		}
		return before, before.unit[t] / tr.unit[t]
	}
	taxes, taxUnit := from(TaxStage)
	wages, wageUnit := from(WageStage)
	interest, interestUnit := from(InterestStage)
	estates, estateUnit := from(InheritanceStage)
	p := before.terms[t]
	rates := &taxes.rates[t]
	state := &taxes.terms[t]

	p.discount = tr.terms[t].discount
	p.kept = 1 - rates.labour*tr.taxedShare(t) - tr.rates[t].contributions
	p.pensionKept = state.pensionKept
	p.taxedTransfer = taxUnit * state.taxedTransfer
	p.transfer = taxUnit * state.transfer
	p.equal = taxUnit*(state.equal-taxes.unearned(t)) + interestUnit*interest.unearned(t)
	p.price = wages.firms[t].prices.Consumption * (1 + rates.consumption)
	p.wage = wageUnit * wages.firms[t].prices.Labour / (1 + taxes.Tax.Payroll[t])
	p.gross = (1 + interest.householdReturn(t)*(1-rates.capital)) / tr.Growth[t]
	p.annuitised = interest.terms[t].annuitised
	p.bequeathed = p.gross
	if tr.Households.SharedAtOnce {
		p.bequeathed = tr.terms[t].bequeathed
	}
	p.inheritance = estateUnit * estates.terms[t].inheritance
	return p
}
