package ledger

import (
	"math"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/scheme"
)

// Brake is the automatic balancing of a notional scheme (Socialförsäkringsbalk, chapter 58).
//
// The balance ratio is (contributions × turnover duration + buffer fund) / liabilities. The
// balance index, as a share of the income index, follows
//
//	index(t) = min(1, index(t−1) · (1 + (ratio(t−1) − 1)/Damping))
//
// and balances and pensions are indexed by index(t)/index(t−1) on top of wages.
type Brake struct {
	Damping   float64   // at least 1
	PayoutAge []float64 // by period: the expected age at which a unit of pension is paid
}

// leastBrake bounds a period's factor where a scheme's assets are negative.
const leastBrake = 0.5

// next returns the factor on indexation in the period after one that ended at this balance.
func (b *Brake) next(before accounts.Balance) float64 {
	return min(1/before.Index, max(leastBrake, 1+(before.Ratio-1)/b.Damping))
}

// ratio returns the balance ratio at the end of period t, which lasts so many years.
func (b *Brake) ratio(t calendar.Period, years int, cohorts []scheme.CohortTotals, buffer float64) float64 {
	var credited, liability, aHead, aged float64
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

// rescale restates a cohort's totals as if its earlier rights were larger by a factor, and
// returns the factor by which its liability has grown.
func rescale(c *scheme.CohortTotals, factor float64) float64 {
	rights := c.Liability + c.Benefits
	if rights <= 0 {
		return factor
	}
	factor += (1 - factor) * min(1, c.Credited/rights)
	c.Benefits *= factor
	c.Liability *= factor
	return factor
}

// Follow writes each period's balance, and how far the brake applied is from the one that the rule
// calls for. The rule is run forward on each cohort's rights, restated as if its own answers had been
// applied, which leaves only households' response for a solver to find.
//
// The ledger's accounts must be closed. buffer returns the buffer fund at the end of a period, given
// that at its start and the pensions paid.
func (b *Brake) Follow(l *scheme.Ledger, applied []scheme.Adjustment, years int, buffer func(t calendar.Period, opening, paid float64) float64) {
	balance := l.OpeningBalance
	reserve := l.OpeningReserve
	cohorts := make([]scheme.CohortTotals, len(l.Cohorts[l.First]))
	factors := slices.Repeat([]float64{1}, len(cohorts))
	for t := l.First; t < l.End; t++ {
		unit := l.Conditions[t].Unit
		asked := b.next(balance)
		correction := asked / (1 + applied[t].Brake)
		l.IndexGaps[t] = math.Log(correction)

		copy(cohorts, l.Cohorts[t])
		copy(factors[1:], factors)
		factors[0] = 1
		paid := 0.0
		for age := range cohorts {
			factors[age] = rescale(&cohorts[age], factors[age]*correction)
			paid += cohorts[age].Benefits * unit
		}
		reserve = buffer(t, reserve, paid)
		balance = accounts.Balance{Index: balance.Index * asked, Ratio: b.ratio(t, years, cohorts, reserve/unit)}
		l.Accounts[t].Balance = balance
	}
}
