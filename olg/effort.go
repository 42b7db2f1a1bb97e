package olg

import (
	"context"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/household"
)

// effort counts what is spent on one equilibrium. The limit is on work, not on time, so that the
// outcome is the same on every machine. A unit of work is one step of one life, evaluated under
// separable utility.
type effort struct {
	ctx                  context.Context
	stepCost, periodCost float64
	passes               float64
	work                 float64
	limit                float64
	total                float64 // of which limits are shares
	cheap                bool    // a pass is so little of that that its plans can be copied at will
}

// newEffort returns the effort for a model's periods from first on.
func newEffort(ctx context.Context, m *model.Model, first calendar.Period) *effort {
	const (
		someSeconds = 4e7
		leastPasses = 60
		mostPasses  = 20000
	)
	e := &effort{ctx: ctx, stepCost: 1}
	if m.Households.Preferences.Utility == model.CES {
		e.stepCost = 3
	}
	if slices.ContainsFunc(m.Schemes, func(s scheme.Scheme) bool { return s.Terms().PaysBonus }) {
		e.stepCost++
	}
	if slices.ContainsFunc(m.Schemes, func(s scheme.Scheme) bool { return s.Terms().OwnMembers }) {
		e.stepCost++
	}
	if m.Households.Exit != nil { // most nodes have no hours to choose, and share their pricing
		e.stepCost *= 0.6
	}
	if m.Firms.Sectors != nil {
		goods := float64(len(m.Firms.Sectors.Codes))
		e.periodCost = goods * goods / 4
	}
	ages := int(m.AgeGroups)
	cohorts := int(m.Horizon-first) + ages/2
	pass := 2.5 * e.stepCost * float64(cohorts*m.Nodes()*len(m.Households.Types))
	if m.Households.Risk != nil { // a cohort with several schemes, or compensation, is planned several times in a pass
		pass *= 3
	}
	e.total = pass * min(max(someSeconds/pass, leastPasses), mostPasses)
	e.limit = e.total
	e.cheap = pass < someSeconds/400
	return e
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

// spend counts one evaluation of some periods.
func (e *effort) spend(households household.Effort, periods int) {
	e.passes += households.Passes
	e.work += e.stepCost*households.Work + e.periodCost*float64(periods)
}

func (e *effort) exhausted() bool { return e.work > e.limit || e.ctx.Err() != nil }

// overdrawn reports that even a search which is closing in on a solution must stop.
func (e *effort) overdrawn() bool { return e.share() > 3 || e.ctx.Err() != nil }
