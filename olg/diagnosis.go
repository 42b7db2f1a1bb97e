package olg

import (
	"fmt"
	"math"
)

// diagnose describes what is left open at the best point that a search reached.
func (tr *transition) diagnose(x []float64) *Failure {
	f := make([]float64, (len(tr.series)+len(tr.scalars))*tr.periods())
	if x == nil {
		x = make([]float64, tr.size())
	}
	tr.society.stuck = nil
	defined := !math.IsNaN(tr.evaluate(f, x, 1e-8))
	c := tr.society.stuck
	if c != nil {
		return &Failure{Cause: Destitute, Detail: fmt.Sprintf("some of those born in %d cannot pay for any consumption at some age.",
			tr.Year(c.start)-tr.YearsOld(c.age))}
	}
	failure := tr.unbounded()
	if failure != nil {
		return failure
	}
	if !defined {
		return &Failure{Detail: "at the stated rates the net wage, the price of consumption or the return on saving is not positive."}
	}
	worst := 0
	budget := -1
	for i, r := range f {
		v := i / tr.periods()
		if v >= len(tr.series) && i%tr.periods() > 0 {
			continue
		}
		if math.Abs(r) > math.Abs(f[worst]) {
			worst = i
		}
		if tr.isBudget(v) && (budget < 0 || math.Abs(r) > math.Abs(f[budget])) {
			budget = i
		}
	}
	detail := "at the closest point reached, " + tr.describe(worst, f[worst])
	if budget != worst && budget >= 0 {
		detail += ", and " + tr.describe(budget, f[budget])
	}
	strain := tr.strain()
	if budget >= 0 {
		strain = max(strain, f[budget]/excessWorth)
	}
	if tr.winding < 0 && math.Abs(f[worst]) < notable { // far from a solution, the linearisation says nothing
		return &Failure{Cause: Unstable, strain: strain, proven: math.Abs(f[worst]) < notable/10, Detail: "under this closure the economy has no stable path: any departure from balanced growth feeds on itself; " + detail + "."}
	}
	return &Failure{Detail: detail + "." + tr.edgeHint(), strain: strain}
}

// unbounded reports a present value that the transition needs but that is infinite.
func (tr *transition) unbounded() *Failure {
	last := &tr.books[tr.end-1]
	growth := tr.longRunGrowth() - 1
	what := "the state's future balances"
	interest := last.DebtRate
	if tr.rule() != Smooth {
		what = "the compensation of all future cohorts"
		interest = last.Interest
	}
	if (tr.rule() != Smooth && tr.authority == nil) || last.GDP == 0 || interest > growth {
		return nil
	}
	return &Failure{Cause: Unbounded, Detail: fmt.Sprintf("the present value of %s is infinite: in %d interest, at %.2f%% a year, is below growth, at %.2f%%.",
		what, last.Year, 100*tr.Annual(interest), 100*tr.Annual(growth))}
}

func (tr *transition) isBudget(v int) bool {
	if v < len(tr.series) {
		return tr.series[v].role >= stateRole && tr.series[v].role <= schemeRole
	}
	return tr.scalars[v-len(tr.series)].role <= permanentRole
}

// describe puts residual i into words.
func (tr *transition) describe(i int, residual float64) string {
	v := i / tr.periods()
	t := tr.first + i%tr.periods()
	gap := func(what string) string {
		return fmt.Sprintf("%s has a gap of %s%% of GDP in %d", what, percent(residual), tr.Year(t))
	}
	budget := func(owner int) string {
		s := tr.moving(owner)
		return fmt.Sprintf("%s, with %s moved by %+.3g points", gap(tr.budgetName(owner)), s.Instrument, 100*s.values[min(t+1, tr.end-1)])
	}
	if v >= len(tr.series) {
		s := tr.scalars[v-len(tr.series)]
		switch s.role {
		case parameterRole:
			return fmt.Sprintf("the calibration misses its target for %s by %.2g", s.target.Moment, math.Abs(residual))
		case gainRole:
			return gap("the compensating authority's budget")
		}
		return budget(state)
	}
	s := tr.series[v]
	switch s.role {
	case stateRole, debtRole:
		return budget(state)
	case authorityRole:
		return gap("the compensating authority's budget")
	case schemeRole:
		return budget(s.index)
	case capitalRole:
		return gap("the market for capital")
	case labourRole:
		return gap("the labour market")
	case bequestRole:
		return gap("the sharing of estates")
	case brakeRole:
		return gap("the brake on pensions, or a fund's bonus,")
	}
	return gap("a market for goods or factors")
}
