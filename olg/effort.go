package olg

import (
	"context"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/household"
)

// effort counts what is spent on one equilibrium. The limit is on work, not on time, so that the
// outcome is the same on every machine. Work is counted in steps of life evaluated.
type effort struct {
	ctx    context.Context
	passes float64
	work   float64
	limit  float64
	total  float64 // the most that the limit can be
}

// newEffort returns the effort for a model's periods from first on.
func newEffort(ctx context.Context, m *model.Model, first calendar.Period) *effort {
	const (
		someSeconds = 7e7
		leastPasses = 150
		mostPasses  = 20000
	)
	ages := int(m.AgeGroups)
	pass := 2.5 * float64(int(m.Horizon-first)+ages/2) * float64(ages*len(m.Households.Types))
	total := pass * min(max(someSeconds/pass, leastPasses), mostPasses)
	return &effort{ctx: ctx, limit: total, total: total}
}

// upTo lets work go on until a share of the total is spent.
func (e *effort) upTo(share float64) { e.limit = share * e.total }

// share returns the share of the total that is spent.
func (e *effort) share() float64 { return e.work / e.total }

// fresh returns an effort like e of which nothing is spent, and that may go up to a share of the total.
func (e *effort) fresh(share float64) *effort {
	other := *e
	other.passes = 0
	other.work = 0
	other.upTo(share)
	return &other
}

func (e *effort) spend(spent household.Effort, periods int) {
	Debug[0] += spent.Work
	Debug[1] += spent.Passes
	Debug[2] += float64(periods)
	e.passes += spent.Passes
	e.work += spent.Work
}

func (e *effort) exhausted() bool { return e.work > e.limit || e.ctx.Err() != nil }

var Debug [3]float64
