package study_test

import (
	"slices"
	"testing"

	"github.com/overlap/overlap/internal/result"
)

// A guarantee is outside the long-term account until it has contributions of its own.
func TestASchemeJoinsTheLongTermAccountWhenThatIsAnnounced(t *testing.T) {
	t.Parallel()
	all := project(t, ask(t, "sweden", []string{"time.period=5"}, file(t, "paid", "announced = 2033\npension.schemes.guarantee.contribution_rate = 0.01")))
	before := all[0].LongTerm.Years
	after := all[1].LongTerm.Years
	if !slices.Equal(before[:3], after[:3]) {
		t.Errorf("the years before 2033 are %v, and were %v", after[:3], before[:3])
	}
	guarantee := all[1].Schemes[slices.IndexFunc(all[1].Schemes, func(s result.ProjectedScheme) bool { return s.Name == "guarantee" })]
	var w worst
	w.add("benefits", 3, after[3].Benefits, all[1].Schemes[0].Years[3].Benefits+guarantee.Years[3].Benefits, after[3].Benefits)
	w.within(t, 1e-12)
}

func TestDivisorsStayUntilAReformStarts(t *testing.T) {
	t.Parallel()
	base := baseline(t, "sweden", "time.period=5")
	was := base.Result.Schemes[0].Divisors
	now := reform(t, base, "announced = 2025\npension.schemes.income.norm = 0.01").Result.Schemes[0].Divisors
	if !slices.Equal(now[1], was[1]) || slices.Equal(now[2], was[2]) {
		t.Errorf("at 65 the divisors of 2023 and 2028 are %g and %g, and were %g and %g", now[1][65], now[2][65], was[1][65], was[2][65])
	}
}

func TestAReserveThatARuleSteersIsTheSameInTheLongTermAccount(t *testing.T) {
	t.Parallel()
	v := baseline(t, ageing, state+"automatic.contribution_rate=rate + (0.1 * benefits - reserve) / insured_earnings").Result.Valuation
	var w worst
	for period := 1; period < 75; period++ {
		y := &v.LongTerm.Years[period]
		w.add("the reserve", period, y.Reserve, 0.1*y.Benefits, y.Benefits)
	}
	w.within(t, 1e-7)
}
