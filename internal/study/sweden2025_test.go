package study_test

import (
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/sharedtest"
	"github.com/overlap/overlap/internal/study"
)

func TestSweden2025LooksLikeSweden(t *testing.T) {
	sharedtest.Slow(t)
	o := study.Options{Threads: 2, Detail: result.WithWelfare | result.WithDirect | result.WithLives | result.WithStandardCareers}
	base, err := study.Baseline(t.Context(), load(t, "sweden-2025"), o)
	if err != nil {
		t.Fatal(err)
	}
	closes(t, base)
	for what, check := range map[string]func(*testing.T, *study.Run){
		"population": populationIsTheUNs, "employment": employmentIsTheOECDs, "pensions": pensionsAreTheOrangeReports,
		"careers": theAverageEarnerKeepsLessOnAPension, "groups": theRichEarnSaveAndWorkMore,
	} {
		t.Run(what, func(t *testing.T) { check(t, base) })
	}
	t.Run("later retirement", func(t *testing.T) { thePoorBearLaterRetirement(t, solveReform(t, base, "later-retirement", o)) })
}

// The rates are those of the OECD's labour force statistics for 2019.
func employmentIsTheOECDs(t *testing.T, run *study.Run) {
	totals := analysis.SumByAge(run.Result)
	var w worst
	for age, rate := range map[calendar.Age]float64{55: 0.8496, 60: 0.7025, 65: 0.2442, 70: 0.1091} {
		w.add("employment", int(age), totals.Employment(0, age, age+5), rate, 1)
	}
	w.within(t, 0.03)
}

// The Swedish Pensions Agency's figures for 2019, in billions of SEK, are set against that year's GDP.
func pensionsAreTheOrangeReports(t *testing.T, run *study.Run) {
	const gdp = 5021.382
	a := &run.Result.Accounts[0]
	var contributions, pensions float64
	for i, s := range run.Result.Schemes {
		if s.Name != "occupational" {
			contributions += a.Schemes[i].Contributions
			pensions += a.Schemes[i].Benefits
		}
	}
	var w worst
	w.add("contributions", 2025, contributions/a.GDP, 334/gdp, 1)
	w.add("pensions with the guarantee", 2025, pensions/a.GDP, (326+13)/gdp, 1)
	w.within(t, 0.005)
}

// The OECD's Pensions at a Glance 2025 has a net rate of 66.3% at the age of 70, on a lower return than the preset's.
func theAverageEarnerKeepsLessOnAPension(t *testing.T, run *study.Run) {
	career := analysis.Everyone(run.Result).StandardCareer(run.Result.StandardCareers.Careers, 1)
	rate := career.NetPension / career.NetEarnings
	if rate < 0.663 || rate >= 1 || career.NormalAge < 69.99 || career.NormalAge > 70.01 {
		t.Errorf("the average earner retires at %g on %.1f%% of net earnings", career.NormalAge, 100*rate)
	}
}

func theRichEarnSaveAndWorkMore(t *testing.T, run *study.Run) {
	const ceiling = 8.07 * 80600 * 1.1471
	r := run.Result
	for k, kind := range r.Types {
		prime := personAt(r, 0, k, 25)
		if prime.Hours < 0.25 || prime.Hours > 0.45 || k%5 == 4 && prime.Earnings < 1.1*ceiling || k%5 < 3 && prime.Earnings > ceiling {
			t.Errorf("at 45, %s work %.2f of their time and earn %.0f", kind.Name, prime.Hours, prime.Earnings)
		}
		if k%5 > 0 && (personAt(r, 0, k, 40).Assets <= personAt(r, 0, k-1, 40).Assets || r.LongRun[k].ExitAge <= r.LongRun[k-1].ExitAge) {
			t.Errorf("%s own no more at 60 than the group below, or stop work no later", kind.Name)
		}
	}
}

// The guarantee, which only low earners get, starts two years later. Those who can already claim keep their rules.
func thePoorBearLaterRetirement(t *testing.T, run *study.Run) {
	var old worst
	for i, row := range run.Result.Welfare {
		direct := run.Result.Direct[i].Equivalent
		name := run.Result.Types[row.Type].Name
		switch {
		case row.BirthYear < 1966:
			old.add("the direct effect", int(row.BirthYear), direct, 0, 1)
		case row.BirthYear == 1970 && (name == "men-1" || name == "women-1") && !(direct < 0 && row.Equivalent < 0):
			t.Errorf("%s born in 1970 gain %g directly and %g in all", name, direct, row.Equivalent)
		}
	}
	old.within(t, 1e-8)
	if analysis.LongRunRetirement(run.Result).Exit <= analysis.LongRunRetirement(run.Root().Result).Exit {
		t.Error("people stop work no later")
	}
}
