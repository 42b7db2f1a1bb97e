package olg

import "context"

// effort counts the work spent on one equilibrium. The limit is on work, not on time, so that
// the outcome is the same on every machine.
type effort struct {
	ctx           context.Context
	passes, limit float64
}

func newEffort(ctx context.Context, tr *transition) *effort {
	const steps, leastPasses, mostPasses = 2e7, 100, 20000 // some seconds' worth
	size := float64(tr.periods()+tr.Ages/2) * float64(tr.Ages*len(tr.Households.Types))
	return &effort{ctx: ctx, limit: min(max(steps/size, leastPasses), mostPasses)}
}

func (e *effort) exhausted() bool { return e.passes > e.limit || e.ctx.Err() != nil }
