package olg

import (
	"context"

	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/internal/model"
)

// attempt solves a variant of a problem roughly, within an effort, and reports whether it could.
type attempt func(variant *model.Problem, e *effort) bool

// advise tries a problem's remedies in turn, and gives a failure the first that solves. If that is
// the gradual rule, the rule was the cause.
func (f *Failure) advise(ctx context.Context, p *model.Problem, try attempt) {
	if p.Remedies == nil || f.diagnosis.Cause == model.Contradictory {
		return
	}
	e := newEffort(ctx, p.Model, p.First)
	for _, remedy := range p.Remedies(f.diagnosis) {
		e.upTo(min(e.share()+oneRemedy, allRemedies))
		if e.exhausted() {
			return
		}
		variant, err := remedy.Problem()
		if err != nil || !try(variant, e) {
			continue
		}
		f.advice = remedy.Advice
		if remedy.Gradual && f.diagnosis.Cause != model.Unbounded && f.diagnosis.Cause != model.Unfinanced {
			f.diagnosis.Cause = model.Unstable
			f.detail = blameRule(&p.Model.Government.Closure)
		}
		return
	}
}

// The shares of an effort that remedies may take.
const (
	oneRemedy   = 0.3
	allRemedies = 0.45
)

// blameRule says why a rule fails in an economy that has an equilibrium under the gradual one.
func blameRule(c *model.Closure) string {
	if c.Rule == closure.Smooth {
		return "no one lasting move of " + c.Instrument.Kind.String() + " was found that keeps public debt bounded. Each move changes " +
			"interest and growth, and so the present value that it has to meet."
	}
	return "the economy has no stable path while public debt is tied to each year's own GDP. A move of " + c.Instrument.Kind.String() +
		" changes that year's GDP and interest, and so what may be borrowed, which calls for a further move."
}
