package ledger

import (
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/scheme"
)

// Brake is the automatic balancing of a pay-as-you-go scheme (Socialförsäkringsbalk, chapter 58).
//
// The balance ratio is (contributions × turnover duration + buffer fund) / liabilities. The
// balance index, as a share of the income index, follows
//
//	index(t) = min(1, index(t−1) · (1 + (ratio(t−2) − 1)/Damping))
//
// and balances and pensions are indexed by index(t)/index(t−1) on top of wages. A year's ratio thus
// acts two years later (58:14), and its liabilities include the braking that is settled for the year
// between (58:20). The ratio of a longer period acts in the next.
//
// A scheme that keeps no balances is Prospective. Its liabilities are all the pensions that today's
// adults will draw, and the contributions that they will yet pay count among its assets.
type Brake struct {
	Prospective bool
	Damping     float64   // at least 1
	PayoutAge   []float64 // by period: the expected age at which a unit of pension is paid
}

// leastBrake bounds a period's factor where a scheme's assets are negative.
const leastBrake = 0.5

// next returns the balance index that follows another, under a balance ratio.
func (b *Brake) next(index, ratio float64) float64 {
	return min(1, index*max(leastBrake, 1+(ratio-1)/b.Damping))
}

// ratio returns the balance ratio at the end of period t, which lasts so many years, given the assets
// and the liabilities that the cohorts' totals do not show.
func (b *Brake) ratio(t calendar.Period, years int, cohorts []scheme.CohortTotals, buffer, liability float64) float64 {
	var credited, aHead, aged float64
	for _, c := range cohorts {
		credited += c.Credited
		liability += c.Liability
		if c.Credited > 0 {
			aHead += c.Credited / c.People
			aged += c.Credited / c.People * c.Age
		}
	}
	if liability <= 0 {
		return 1
	}
	if aHead == 0 {
		return buffer / liability
	}
	turnover := b.PayoutAge[t] - (aged/aHead + float64(years-1)/2) // a cohort has its group's first age
	return (credited/float64(years)*turnover + buffer) / liability
}

// Follow writes each period's balance, and how far the index applied is from the one that the rule
// calls for. All rights are in proportion to the index. So the rule is run forward on rights that are
// restated as if its own answers had been applied, which leaves only households' response for a solver to find.
//
// The ledger's accounts must be closed. buffer returns the buffer fund at the end of a period, given
// that at its start and the factor by which rights are restated.
func (b *Brake) Follow(l *scheme.Ledger, e *scheme.Economy, applied []scheme.Adjustment, buffer func(t calendar.Period, opening, restated float64) float64) {
	years := e.PeriodLength
	ahead := make([]prospect, l.End)
	if b.Prospective {
		ahead = prospects(l, e, applied)
	}
	before := l.OpeningBalance
	reserve := l.OpeningReserve
	for t := l.First; t < l.End; t++ {
		now := accounts.Balance{Index: before.NextIndex}
		restated := now.Index / (1 - applied[t].Shortfall)
		l.IndexGaps[t] = math.Log(restated)

		reserve = buffer(t, reserve, restated)
		assets := reserve/l.Conditions[t].Unit + ahead[t].contributions
		now.Ratio = b.ratio(t, years, l.Cohorts[t], assets, ahead[t].pensions*(1-applied[t].Shortfall)) / restated
		if years == 1 {
			now.NextIndex = b.next(now.Index, before.Ratio)
			now.Ratio *= now.Index / now.NextIndex
		} else {
			now.NextIndex = b.next(now.Index, now.Ratio)
		}
		l.Accounts[t].Balance = now
		before = now
	}
}
