package government

import (
	"github.com/overlap/overlap/olg/internal/timeline"
	"github.com/overlap/overlap/olg/internal/unknown"
)

// Authority is Auerbach and Kotlikoff's lump-sum redistribution authority. It returns those who
// are adults at a reform to the utility that they had before, and gives all later cohorts and
// types one common gain, as large as its budget allows. It borrows at the market rate.
type Authority struct {
	Gain *unknown.Unknown // an equivalent variation, as a share: the first budget
	debt *unknown.Unknown // over GDP: the next period's budget
	time *timeline.Timeline
}

// NewAuthority returns an authority that starts with the timeline.
func NewAuthority(time *timeline.Timeline) *Authority {
	const name = "the compensating authority's budget"
	return &Authority{Gain: unknown.NewScalar(time, unknown.Budget, name), debt: unknown.NewSeries(time, unknown.Budget, name), time: time}
}

// Unknowns lists the block's.
func (r *Authority) Unknowns() []*unknown.Unknown { return []*unknown.Unknown{r.debt, r.Gain} }

// Borrow writes the authority's debt and the gaps in its budgets, which are paired with their
// unknowns as under the smooth rule. It reads GDP, interest and the compensation paid.
func (r *Authority) Borrow(a *timeline.Accounts) {
	last := r.time.End - 1
	for t := r.time.First; t <= last; t++ {
		now := &a.Periods[t]
		now.AuthorityDebt = debtScale * r.debt.At(t) * now.GDP
		gap := deficit(a.Before(t).AuthorityDebt, now.Interest, -now.Compensation, now.AuthorityDebt) / now.GDP
		r.Gain.SetGap(t, gap)
		if t > r.time.First {
			r.debt.SetGap(t-1, gap)
		}
	}
	final := &a.Periods[last]
	r.debt.SetGap(last, lastingDeficit(r.time, final.AuthorityDebt, final.Interest, -final.Compensation)/final.GDP)
}
