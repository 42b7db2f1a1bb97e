package pension_test

import (
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/pension"
)

// reformed projects a scenario and one reform, given by its name or its file.
func reformed(tb testing.TB, name, reform string, sets ...string) (before, after *result.Projection) {
	tb.Helper()
	s, err := scenario.Load(name, sets)
	if err != nil {
		tb.Fatal(err)
	}
	r, err := s.Reform(reform, nil)
	if err != nil {
		tb.Fatal(err)
	}
	var all []*result.Projection
	if err := pension.ProjectInto(&all, s, []*scenario.Reform{r}); err != nil {
		tb.Fatal(err)
	}
	return all[0], all[1]
}

// The plain population is stationary, so its GDP grows with productivity alone.
func TestGDPFollowsWorkAndNotWhatIsInsured(t *testing.T) {
	common := []string{
		"projection.years=30", "growth.productivity=0.02", "projection.ceiling=120", "projection.floor=50",
		"projection.groups.men={dispersion=0.5, coverage=0.6}",
	}
	for _, known := range []string{"calibration.gdp=1e7", "projection.wage_share=0.3"} {
		for _, change := range []string{
			"projection.ceiling = 1e6", "projection.floor = 90", "projection.groups.men.coverage_factor = 1.5", "projection.groups.men.coverage = 0.9",
		} {
			before, after := reformed(t, folder(t, "plain.toml", plain), folder(t, "reform.toml", "announced = 2025\n"+change), append(common, known)...)
			near(t, known+", "+change, after.Totals[20].GDP, before.Totals[20].GDP, 1e-13)
			if after.Totals[20].Earnings <= before.Totals[20].Earnings {
				t.Errorf("%s does not raise insured earnings", change)
			}
		}
		before, after := reformed(t, folder(t, "plain.toml", plain), folder(t, "reform.toml", "announced = 2025\npension.retirement_age = 63"), append(common, known)...)
		near(t, known+", longer work", after.Totals[20].GDP/before.Totals[20].GDP, geometric(0.98, 20, 63)/geometric(0.98, 20, 60), 1e-12)
	}
	eroding := vary(t, append(common, "calibration.gdp=1e7", "projection.limits_follow=prices")...)
	near(t, "GDP under a ceiling that wages outgrow", eroding.Totals[21].GDP/eroding.Totals[20].GDP, 1.02, 1e-12)
}

// ILO-PENS, part II, 1.1.5: the balance has no collection rate. Forty years at 10% of 100 earn no interest here.
func TestABalanceCountsTheContributionsDue(t *testing.T) {
	l := vary(t, "projection.interest_rate=0", "projection.collection_rate=0.7", "projection.groups.men.service={20=0, 60=40}", `pension.schemes.main.old_age.pension="balance / 20"`)
	for _, year := range []int{1, 25, 60} {
		near(t, "first pension", l.Schemes[0][year].Awards[0].Mean(), 40*0.1*100/20, 1e-12)
	}
}

// The formula scheme has no pensions in payment, but the 60% who were members hold mature accounts.
func TestThoseWhoDrawOnAccountsAreCountedAsPensioners(t *testing.T) {
	l := vary(t, "projection.years=5", "projection.groups.men.coverage=0.6", `pension.schemes.second={kind="accumulation", contribution_rate=0.05}`)
	near(t, "pensioners", l.Schemes[1][0].Pensioners, 0.6*1000*geometric(0.98, 60, 91), 1e-12)
}

// Lundberg (2007), section 6: 65 for men born in 1951 and for women born in 1956.
func TestLithuaniasReformsReachThePapersCohorts(t *testing.T) {
	for _, reform := range []string{"retire-at-65", "retire-at-65-pay-24"} {
		_, after := reformed(t, "lithuania", reform, "projection.years=25")
		for k, born := range []calendar.Year{1951, 1956} {
			retiredAt64 := func(born calendar.Year) bool {
				earnings := after.Members.Groups[k].Earnings
				year := born + 64 - after.BaseYear
				return earnings[year][64] < 0.75*earnings[year-1][63]
			}
			if retiredAt64(born) || !retiredAt64(born-1) {
				t.Errorf("%s: those born in %d are not the first of their sex to work until 65", reform, born)
			}
		}
	}
}
