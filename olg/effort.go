package olg

import "context"

// effort counts what is spent on one equilibrium. The limit is on work, not on time, so that the
// outcome is the same on every machine. Work is counted in periods of life evaluated.
type effort struct {
	ctx           context.Context
	passes, work  float64
	limit, budget float64
}

func newEffort(ctx context.Context, tr *transition) *effort {
	const someSeconds, leastPasses, mostPasses = 7e7, 150, 20000
	pass := 2.5 * float64(tr.periods()+tr.Ages/2) * float64(tr.Ages*len(tr.Households.Types))
	budget := pass * min(max(someSeconds/pass, leastPasses), mostPasses)
	return &effort{ctx: ctx, limit: budget, budget: budget}
}

// upTo lets work go on until a share of the whole budget is spent.
func (e *effort) upTo(share float64) *effort {
	e.limit = share * e.budget
	return e
}

func (e *effort) exhausted() bool { return e.work > e.limit || e.ctx.Err() != nil }
