package ledger

import (
	"math"
	"testing"

	"github.com/overlap/overlap/internal/accounts"
)

// A reserve of 100 earns 21%, so that a flow in mid-year earns 10%. The scheme takes 30 and pays 50.
func TestEachFinancingCoversTheGapAsWorkedByHand(t *testing.T) {
	none := math.Inf(1)
	for i, c := range []struct {
		period                                         Period
		reserve, contributions, benefits, subsidy, gap float64
	}{
		{Period{Financing: ByReserve, Limit: none}, 101, 30, 50, 0, 0},
		{Period{Financing: ByReserve, Limit: none, Timing: MidYear}, 99, 30, 50, 0, 0},
		{Period{Financing: ByReserve, Limit: 88, Timing: MidYear}, 88, 30, 50, -10, 0},
		{Period{Financing: ByReserve, Limit: 50, Withheld: 200}, -50, 30, 50, -151, 0},
		{Period{Financing: ByGovernment, Target: 110}, 110, 30, 50, 9, 0},
		{Period{Financing: ByContributions, Target: 110, Timing: MidYear}, 110, 40, 50, 0, 0},
		{Period{Financing: ByBenefits, Target: 110, Timing: MidYear}, 110, 30, 40, 0, 0},
		{Period{Financing: ByBenefits, Target: 161}, 161, 30, 0, 10, 0},
		{Period{Financing: ByInstrument, Target: 110}, 110, 30, 50, 0, 9},
		{Period{Financing: Funded}, 101, 30, 50, 0, 0},
	} {
		c.period.Opening = 100
		c.period.Interest = 0.21
		a := accounts.Scheme{Contributions: 30, Benefits: 50, Liability: 101}
		gap := Close(&a, c.period)
		agree(t, "the gap", i, gap, c.gap, 1e-12)
		agree(t, "the reserve", i, a.Reserve, c.reserve, 1e-12)
		agree(t, "the contributions", i, a.Contributions, c.contributions, 1e-12)
		agree(t, "the benefits", i, a.Benefits, c.benefits, 1e-12)
		agree(t, "the subsidy", i, a.Subsidy, c.subsidy, 1e-12)
		agree(t, "the change in the reserve", i, a.InvestmentIncome+a.CashFlow()+gap, c.reserve-100, 1e-12)
	}
}

func TestZerosAreExact(t *testing.T) {
	for _, timing := range []Timing{AtEnd, MidYear} {
		buffered := accounts.Scheme{Contributions: 0.1, Benefits: 0.7}
		Close(&buffered, Period{Timing: timing, Financing: ByReserve, Opening: 1.3, Interest: 0.037, Limit: math.Inf(1)})
		agree(t, "a buffer fund's subsidy", int(timing), buffered.OtherIncome, 0, 0)
		subsidised := accounts.Scheme{Contributions: 0.1, Benefits: 0.7}
		Close(&subsidised, Period{Timing: timing, Financing: ByGovernment, Interest: 0.037})
		agree(t, "an empty reserve", int(timing), subsidised.Reserve, 0, 0)
	}
}
