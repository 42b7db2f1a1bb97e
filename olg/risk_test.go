package olg_test

import (
	"cmp"
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/overlap/overlap/calibration"
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/internal/sharedtest"
	"github.com/overlap/overlap/olg"
	"github.com/overlap/overlap/olg/internal/economy"
	"github.com/overlap/overlap/olg/internal/household"
)

var fullSize = flag.Bool("usa", false, "measure the approximation of the best years in usa-risk at full size")

func stationaryAtRisk(t *testing.T, preset string, sets ...string) *economy.Economy {
	t.Helper()
	_, baseline, err := calibration.Calibrate(t.Context(), must(scenario.Load(preset, sets)), olg.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return baseline.Economy().Stationary
}

// place says which of a step's choices are someone's.
type place struct{ step, career, shock int }

const atWork = -1

// choices are a type's at the nodes that hold anyone, by rights and then by assets.
type choices map[place][][]household.Person

func choicesOf(life household.Risky) choices {
	all := choices{}
	for step := range life.Moments() {
		life.People(step, func(who *household.Person) {
			at := place{step, who.Career, 0}
			if who.Works {
				at = place{step, atWork, who.Shock}
			}
			rows := all[at]
			if len(rows) == 0 || rows[len(rows)-1][0].Rights != who.Rights {
				rows = append(rows, nil)
			}
			rows[len(rows)-1] = append(rows[len(rows)-1], *who)
			all[at] = rows
		})
	}
	return all
}

// interpolate returns a figure at a point, along a straight line between some items that lie in order.
func interpolate[Item household.Person | []household.Person](items []Item, at float64, where, figure func(Item) float64) float64 {
	above, _ := slices.BinarySearchFunc(items, at, func(item Item, at float64) int { return cmp.Compare(where(item), at) })
	above = min(max(above, 1), len(items)-1)
	if above == 0 {
		return figure(items[0])
	}
	low := items[above-1]
	high := items[above]
	return figure(low) + (at-where(low))/(where(high)-where(low))*(figure(high)-figure(low))
}

// individual is one person, whose assets and rights lie on no grid.
type individual struct {
	place
	assets, rights float64
}

func (c choices) of(who *individual, figure func(household.Person) float64) float64 {
	return interpolate(c[who.place], who.rights, func(row []household.Person) float64 { return row[0].Rights }, func(row []household.Person) float64 {
		return interpolate(row, who.assets, func(p household.Person) float64 { return p.Brought }, figure)
	})
}

func draw(random *rand.Rand, chances []float64) (index int) {
	for left := random.Float64() - chances[0]; left > 0 && index+1 < len(chances); left -= chances[index] {
		index++
	}
	return index
}

// live simulates one life. It shows each step before the person saves, and asks at each step at work whether that ends.
func (c choices) live(random *rand.Rand, risk *model.Risk, steps int, stops func(*individual) (career int), see func(*individual)) {
	who := &individual{place: place{0, atWork, draw(random, risk.Entry)}, rights: 1}
	for ; who.step < steps; who.step++ {
		if who.career == atWork {
			who.career = stops(who)
		}
		if who.career != atWork {
			who.shock = 0
		}
		see(who)
		saved := c.of(who, func(p household.Person) float64 { return p.Saved })
		who.rights = c.of(who, func(p household.Person) float64 { return p.ClosingRights })
		who.assets = saved
		who.shock = draw(random, risk.Transitions[who.step][who.shock*len(risk.Entry):][:len(risk.Entry)])
	}
}

func TestSimulatedLivesAgreeWithTheDistribution(t *testing.T) {
	t.Parallel()
	const people = 20000
	e := stationaryAtRisk(t, "retirement-60", "time={period=5, horizon=60}", "households.risk={variance=0.02, persistence=0.95, initial_variance=0.05, accuracy=1.5}")
	const kind = 1
	life := e.Households.NewReader().Read(0).Lives[kind].(household.Risky)
	c := choicesOf(life)
	moments := life.Moments()
	window := e.Model.Households.Exit
	random := rand.New(rand.NewPCG(16, 2))
	stops := func(who *individual) int {
		age := calendar.AgeGroup(who.step)
		forced := age == window.Last || age >= window.First && random.Float64() < e.Model.Households.Types[kind].Forced[age]
		if forced || age >= window.First && random.Float64() < c.of(who, func(p household.Person) float64 { return p.Stopping }) {
			return int(age - window.First)
		}
		return atWork
	}
	figures := []struct {
		name string
		own  func(household.Person) float64
		mean func(household.Moments) float64
	}{
		{"assets", func(p household.Person) float64 { return p.Saved }, func(m household.Moments) float64 { return m.Saved }},
		{"consumption", func(p household.Person) float64 { return p.Consumption }, func(m household.Moments) float64 { return m.Consumption }},
		{"earnings", func(p household.Person) float64 { return p.Earnings }, func(m household.Moments) float64 { return m.Earnings }},
		{"tax", func(p household.Person) float64 { return p.IncomeTax }, func(m household.Moments) float64 { return m.IncomeTax }},
		{"work", func(p household.Person) float64 { return math.Ceil(p.Hours / 100) }, func(m household.Moments) float64 { return m.Active }},
	}
	drawn := make([][]float64, len(figures)*len(moments))
	for range people {
		c.live(random, e.Model.Households.Risk, len(moments), stops, func(who *individual) {
			for i, f := range figures {
				drawn[i*len(moments)+who.step] = append(drawn[i*len(moments)+who.step], c.of(who, f.own))
			}
		})
	}
	for i, f := range figures {
		for step, m := range moments {
			mean, deviation := stat.MeanStdDev(drawn[i*len(moments)+step], nil)
			if !(math.Abs(mean-f.mean(m)) <= 4*deviation/math.Sqrt(people)+1e-9) {
				t.Errorf("%s at step %d: %.5g simulated, with a standard error of %.1e, and %.5g in the distribution", f.name, step, mean, deviation/math.Sqrt(people), f.mean(m))
			}
		}
	}
}

// entitlementOf has the scheme reckon one career of a type that stops work at a step, by its exact rule.
func entitlementOf(e *economy.Economy, like *scheme.Member, cohort *scheme.Cohort, earnings []float64) float64 {
	m := *like
	m.Earnings = earnings
	m.Accounts = []scheme.Account{e.Model.Schemes[0].NewAccount(cohort.Steps)}
	alone := *cohort
	alone.Members = []scheme.Member{m}
	e.Model.Schemes[0].Price(&alone, &e.Pensions.Economy)
	return m.Accounts[0].Entitlement(earnings)
}

// The one state of rights counts the years that are best for a standard earner, and a person's own best years are no worse.
func TestTheBestYearsAreNearThoseOfSimulatedCareers(t *testing.T) {
	t.Parallel()
	sets := []string{"time.horizon=15"}
	if !*fullSize {
		sets = append(sharedtest.FewerTypes("usa-risk"), "time.horizon=30", "households.risk={count=5, accuracy=0.5}")
	}
	e := stationaryAtRisk(t, "usa-risk", sets...)
	cohort := e.Households.NewReader().Read(0)
	c := choicesOf(cohort.Lives[0].(household.Risky))
	kind := &e.Model.Households.Types[0]
	random := rand.New(rand.NewPCG(16, 3))
	for _, career := range cohort.Members.Careers(0) {
		exit := slices.Index(career.Active, 0)
		earnings := make([]float64, cohort.Steps)
		for j := range exit {
			earnings[j] = e.AfterTax(0).Wage * kind.Efficiency[j] * kind.Time[j] * e.Model.Grid.Hours
		}
		standard := entitlementOf(e, &career, cohort.Members, earnings)
		var errors []float64
		for range 3000 {
			var rights float64
			c.live(random, e.Model.Households.Risk, exit, func(*individual) int { return atWork }, func(who *individual) {
				earnings[who.step] = c.of(who, func(p household.Person) float64 { return p.Earnings })
				rights = c.of(who, func(p household.Person) float64 { return p.ClosingRights })
			})
			errors = append(errors, standard*rights/entitlementOf(e, &career, cohort.Members, earnings)-1)
		}
		mean, deviation := stat.MeanStdDev(errors, nil)
		t.Logf("work until %d: the entitlement is off by %.1f%% on average, with a standard deviation of %.1f%%", e.Time.Age(calendar.AgeGroup(exit)), 100*mean, 100*deviation)
		if !(mean < 0 && mean > -0.1) {
			t.Errorf("work until step %d: the mean error is %.3f, and should be negative but small", exit, mean)
		}
	}
}

// Fehr and Kindermann's measure for today's adults is the mean of each person's own gain in consumption and leisure together.
func TestEachPersonsGainAgreesWithFehrAndKindermann(t *testing.T) {
	t.Parallel()
	s := must(scenario.Load("fk-risk", nil))
	economy, baseline, err := calibration.Calibrate(t.Context(), s, olg.Options{})
	if err != nil {
		t.Fatal(err)
	}
	reform := must(baseline.Reform(t.Context(), must(economy.Reform(must(s.Reform("reform", nil)))).Model, olg.Options{}))
	// From their program 11.2, on 1,601 asset points.
	for entry, want := range map[calendar.Period]float64{-10: -9.16240, -8: -10.59925, -6: -4.43873, -4: -1.95804, -2: -0.19048, 0: 1.26445} {
		before := baseline.Economy().Households.NewReader().Read(entry)
		var got float64
		for k, life := range reform.Economy().Households.NewReader().Read(entry).Lives {
			for _, who := range life.(household.Risky).Against(before.Lives[k].Reference(1), nil).People {
				got += who.Share / 2 * 100 * (math.Pow(1+who.Equivalent, 0.335) - 1)
			}
		}
		t.Logf("born in %d: off by %.1e", entry, got-want)
		if !(math.Abs(got-want) < 1e-3) {
			t.Errorf("those born in %d gain %.5f%%, want %.5f%%", entry, got, want)
		}
	}
}
