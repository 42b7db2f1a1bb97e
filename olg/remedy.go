package olg

import (
	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/internal/model"
)

// attempt solves a variant of a problem roughly, within an effort, and reports whether it could.
type attempt func(variant *model.Problem, e *effort) bool

// adviser tries a problem's remedies, with what is left of an effort.
type adviser struct {
	problem *model.Problem
	try     attempt
	effort  *effort // which the search on the problem itself shares
	tried   bool    // the gradual rule
}

func newAdviser(p *model.Problem, e *effort, try attempt) *adviser {
	return &adviser{problem: p, try: try, effort: e}
}

// The shares of an effort that remedies may take.
const (
	oneRemedy  = 0.45
	withSearch = 1.5 // all of them and the search together
	atLeast    = 0.3 // all of them, after any search
)

// settles reports whether a first search's failure is final. Where the economy seems unstable, it is
// if the gradual rule solves it. Raising the instruments by stages would then only show that instability
// again, and could pass it off as the peak of a Laffer curve. Otherwise such a peak may well be the cause.
func (a *adviser) settles(f *Failure) bool {
	if f.diagnosis.Cause != model.Unstable {
		return f.proven
	}
	for _, remedy := range a.remedies(f) {
		if remedy.Gradual {
			f.proven = a.works(f, remedy, withSearch)
		}
	}
	return f.proven
}

// advise tries the remedies in turn, and gives a failure the first that solves.
func (a *adviser) advise(f *Failure) {
	end := max(withSearch, a.effort.share()+atLeast)
	for _, remedy := range a.remedies(f) {
		if f.advice != "" || a.works(f, remedy, end) {
			return
		}
	}
}

func (a *adviser) remedies(f *Failure) []model.Remedy {
	if a.problem.Remedies == nil {
		return nil
	}
	return a.problem.Remedies(f.diagnosis)
}

// works gives a failure a remedy if that solves before a share of the effort is spent. If it is
// the gradual rule, the rule was the cause.
func (a *adviser) works(f *Failure, remedy model.Remedy, end float64) bool {
	e := a.effort.fresh(min(oneRemedy, end-a.effort.share()))
	defer func() { a.effort.work += e.work }()
	if e.exhausted() || remedy.Gradual && a.tried {
		return false
	}
	a.tried = a.tried || remedy.Gradual
	variant, err := remedy.Problem()
	if err != nil || !a.try(variant, e) {
		return false
	}
	f.advice = remedy.Advice
	stated := &a.problem.Model.Government.Closure
	switch {
	case !remedy.Gradual:
	case f.diagnosis.Target != "" && stated.Rule == closure.Smooth: // any peak of revenue was the fit's doing
		f.diagnosis.Cause = model.Miscalibrated
		f.detail = "no parameters were found that meet all of the calibration's targets. Under the smooth rule, " + stated.Instrument.Kind.String() +
			" makes its whole move right after the base year. Households and firms foresee that, so it shifts the figures of the base year that are to be fitted."
	case f.diagnosis.Cause != model.Unbounded && f.diagnosis.Cause != model.Unfinanced:
		f.diagnosis.Cause = model.Unstable
		f.detail = blameRule(stated)
	}
	return true
}

// blameRule says why a rule fails in an economy that has an equilibrium under the gradual one.
func blameRule(c *model.Closure) string {
	if c.Rule == closure.Smooth {
		return "no one lasting move of " + c.Instrument.Kind.String() + " was found that keeps public debt bounded. Each move changes " +
			"interest and growth, and so the present value that it has to meet."
	}
	return "the economy has no stable path while public debt is tied to each year's own GDP. A move of " + c.Instrument.Kind.String() +
		" changes that year's GDP and interest, and so what may be borrowed, which calls for a further move."
}
