package study_test

import (
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/sharedtest"
	"github.com/overlap/overlap/internal/study"
)

func ask(tb testing.TB, name string, sets []string, reforms ...string) study.Question {
	tb.Helper()
	q, err := study.Ask(name, sets, reforms)
	if err != nil {
		tb.Fatal(err)
	}
	return q
}

func project(tb testing.TB, q study.Question) []*result.Projection {
	tb.Helper()
	all, err := q.Project(tb.Context(), twoThreads)
	if err != nil {
		tb.Fatal(err)
	}
	return all
}

// Both presets are small open economies with no cost of installing capital, so fixing hours fixes prices too.
func TestRunAndProjectAgreeAtFixedHoursAndPrices(t *testing.T) {
	mature := []string{
		`pension.schemes.ndc={kind="notional", contribution_rate=0.03, norm=0.01, participation_cohorts={30=1, 50=0.5}}`,
		`pension.schemes.pooled={kind="funded", contribution_rate=0.02, started=2005}`,
		`pension.schemes.mutual={kind="accumulation", carved_from="general", contribution_rate=0.02, accounts={inheritance="survivors", conversion_fee=0.02, asset_fee=0.005}}`,
		`pension.schemes.social={kind="flat", amount=0.02, indexation="prices"}`,
		"projection.groups.private_men.late_work=0.4", "projection.groups.public_women.retirement_age=57.5",
		"projection.groups.public_men.retirement_age=63", "pension.schemes.general.rules.wage_indexation=0.5",
		"households.entry_age=12", `households.types.men.share=0.6`, `households.types.rich={sex="male", share=0.4, efficiency=2}`,
	}
	shock := file(t, "shock", "announced = 2031\ndemography.mortality_factor = 0.8\npension.schemes.general.benefit_factor = 0.9\npension.schemes.general.rules.reference_years = 30")
	for name, c := range map[string]struct {
		preset  string
		sets    []string
		reforms []string
	}{
		"lithuania":        {"lithuania", nil, []string{"retire-at-65-pay-24", "notional-accounts", "refund-to-reserve", "minimum-pension"}},
		"ilo":              {"ilo", nil, []string{"defined-contribution"}},
		"every other kind": {"ilo", mature, []string{shock}},
	} {
		t.Run(name, func(t *testing.T) {
			sharedtest.SlowUnless(t, name, "every other kind")
			t.Parallel()
			q := ask(t, c.preset, append(c.sets, "households.utility=fixed_hours", "time.horizon=110"), c.reforms...)
			solved, err := q.Solve(t.Context(), twoThreads)
			if err != nil {
				t.Fatal(err)
			}
			for i, v := range project(t, q) {
				var w worst
				years := closes(t, solved.Runs()[i]).Result.Accounts
				for s, book := range v.Schemes {
					for year, y := range book.Years {
						if s >= len(years[year].Schemes) {
							continue
						}
						b := years[year].Schemes[s]
						what := v.Name + ", " + book.Name
						w.add(what+" contributions", year, b.Contributions, y.Contributions, y.Contributions+1)
						w.add(what+" benefits", year, b.Benefits, y.Benefits, y.Benefits+1)
						w.add(what+" pensioners", year, b.Pensioners, y.Pensioners, y.Pensioners+1)
						if book.Funded {
							w.add(what+" reserve", year, b.Reserve, y.Reserve, y.Reserve+1)
							w.add(what+" fees", year, b.Costs, y.Costs, y.Costs+1)
						}
					}
				}
				w.within(t, 1e-8)
			}
		})
	}
}

func TestASurpriseThatChangesNothingLeavesMembersAsTheyWere(t *testing.T) {
	t.Parallel()
	base := baseline(t, "lithuania", "time.horizon=110", "world.open=false")
	same := reform(t, base, "announced = 2040\ntax.labour = 0.13")
	var w worst
	for period, b := range same.Result.Accounts {
		was := base.Result.Accounts[period]
		w.add("pensions", period, b.Pensions, was.Pensions, was.GDP)
		w.add("earnings", period, b.Earnings, was.Earnings, was.GDP)
	}
	w.within(t, 1e-8)

	// The projection stands for hours that a rough solve found, so the two differ a little. The bound is
	// a regression pin: it is taken from our own output.
	const pinnedGap = 1e-3
	var tied worst
	projected := base.Result.Projection.Schemes[0].Years[0].Contributions
	tied.add("contributions", 0, base.Result.Accounts[0].Schemes[0].Contributions, projected, projected)
	tied.within(t, pinnedGap)
}

func TestEverySchemesReserveChangesByItsFlows(t *testing.T) {
	balanced := file(t, "balanced", "announced = 2030\npension.schemes.basic.closure = 'benefits'\npension.schemes.supplementary.closure = 'contribution_rate'")
	limited := file(t, "limited", "follows = 'retire-at-65-pay-24'\npension.schemes.basic = {closure = 'buffer_fund', buffer_limit = 0.05}\npension.schemes.supplementary.closure = 'labour_tax'")
	all := project(t, ask(t, "lithuania", []string{"pension.schemes.accumulation.started=1990", "pension.schemes.accumulation.accounts.conversion_fee=0.03"},
		"no-second-pillar", "notional-accounts", "refund-to-reserve", "minimum-pension", balanced, limited))
	var w worst
	for _, v := range append(all, project(t, ask(t, "ilo", nil))...) {
		for _, book := range v.Schemes {
			reserve := book.OpeningReserve
			for year, y := range book.Years {
				w.add(v.Name+", "+book.Name, year, y.Reserve-reserve, y.Contributions+y.InvestmentIncome+y.OtherIncome-y.Benefits-y.Costs, v.Totals[year].GDP)
				reserve = y.Reserve
			}
		}
	}
	w.within(t, 1e-12)
}

// Lundberg (2007), section 6: the buffer fund is in debt after 2007 at 21%, and stable at 65 and 24%.
// The signs and orderings are the paper's. The sizes that stand for its words are regression pins,
// taken from our own output.
func TestLithuaniaShowsThePapersFindings(t *testing.T) {
	const (
		pinnedStable  = 0.1  // a stable fund's debt, at most, over the baseline's
		pinnedNothing = 0.02 // almost no pension, over the average wage
		pinnedHalved  = 0.01 // how far a halved pension may exceed half, likewise
	)
	all := project(t, ask(t, "lithuania", nil, "retire-at-65", "retire-at-65-pay-24", "no-second-pillar"))
	base := all[0]
	later := all[1]
	dearer := all[2]
	public := all[3]
	reserve := func(v *result.Projection, year calendar.Year) float64 {
		return v.LongTerm.Years[year-v.BaseYear].Reserve / v.Totals[year-v.BaseYear].GDP
	}
	for year := calendar.Year(2008); year <= 2100; year++ {
		if !(reserve(base, year) < min(0, reserve(base, year-1))) {
			t.Fatalf("at 21%% the reserve goes from %.3f to %.3f of GDP in %d", reserve(base, year-1), reserve(base, year), year)
		}
	}
	for _, year := range []calendar.Year{2030, 2050, 2070} {
		a := reserve(base, year)
		b := reserve(later, year)
		c := reserve(dearer, year)
		if !(a < b && b < c && c > pinnedStable*a) {
			t.Errorf("in %d the reserve is %.2f of GDP, %.2f at 65 and %.2f at 65 and 24%%", year, a, b, c)
		}
	}
	if reserve(public, 2030) <= reserve(base, 2030) {
		t.Error("the second pillar should weaken the public scheme while it is built up")
	}
	// Table 6:3: the funded pension grows from almost nothing to the largest part, and the total rises.
	for sex := range 2 {
		first := func(scheme, year int) float64 {
			return dearer.Schemes[scheme].Years[year-2004].Awards[sex].Mean() / dearer.Members.AverageWage[year-2004]
		}
		if first(2, 2010) > pinnedNothing || first(2, 2050) < max(first(0, 2050), first(1, 2050)) || first(1, 2050) > first(1, 2010)/2+pinnedHalved ||
			first(1, 2050)+first(2, 2050) < first(1, 2010)+first(2, 2010) {
			t.Errorf("sex %d: supplementary %.3f to %.3f, funded %.3f to %.3f", sex, first(1, 2010), first(1, 2050), first(2, 2010), first(2, 2050))
		}
	}
}

func TestAScenarioWithoutGroupsIsProjectedFromItsBaseYear(t *testing.T) {
	t.Parallel()
	q := ask(t, "sweden", []string{"time.horizon=120"}, "retire-at-68")
	all := project(t, q)
	solved := baseline(t, "sweden", "time.horizon=120").Result.Accounts[0]
	var start worst
	for s, book := range all[0].Schemes {
		start.add(book.Name+" contributions", 0, book.Years[0].Contributions, solved.Schemes[s].Contributions, solved.Contributions)
		start.add(book.Name+" benefits", 0, book.Years[0].Benefits, solved.Schemes[s].Benefits, solved.Pensions)
	}
	// Households who keep their hours do not quite repeat the solved base year. The bound is a
	// regression pin: it is taken from our own output.
	const pinnedGap = 0.03
	start.within(t, pinnedGap)
	for _, v := range all {
		if len(v.Warnings) > 0 {
			t.Error(v.Warnings)
		}
	}
	before := 2028 - 2018
	if all[1].Totals[before].Earnings/all[0].Totals[before].Earnings > 1+1e-9 || all[1].Totals[30].Earnings <= all[0].Totals[30].Earnings {
		t.Error("earnings should rise when the retirement age does, and not before")
	}
}

func BenchmarkRunLithuaniaWithAReform(b *testing.B) {
	for b.Loop() {
		if _, err := ask(b, "lithuania", nil, "retire-at-65-pay-24").Solve(b.Context(), plainRun); err != nil {
			b.Fatal(err)
		}
	}
}
