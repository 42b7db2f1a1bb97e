package fund

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/overlap/overlap/data/calendar"
)

func TestEachBudgetConditionHolds(t *testing.T) {
	w := surprising()
	w.periods = 45
	w.cohorts = 4
	var checked [Kinds]int
	w.project(t, func(y *Year) {
		p := newPaper(w.basis(int(y.Period)), 90, 1)
		yield := (1 + y.Bonus) * (1 + w.interest*(1-w.tax))
		for _, c := range y.Cells {
			for k := range Kinds {
				g := c.Groups[k]
				a := c.Age
				if g.People == 0 {
					continue
				}
				checked[k]++
				assets := yield * g.Required / g.People
				b := g.Pensions / g.People
				once := g.LumpSums / g.People
				switch k {
				case Active:
					q := c.Contributions / g.People
					b = c.Undertaking / g.People
					near(t, assets, p.career(a, b, q), "6.1 and 6.2 at %d", a)
					near(t, yield*c.lumpSumSaved/g.People, p.lumpSum(a, c.LumpSumUndertaking/g.People, w.lumpSumShare*q), "6.3 at %d", a)
					near(t, c.DisablementPremiums/g.People, p.disablementPremium(a, b), "6.16 at %d", a)
				case Retired:
					near(t, g.LumpSums, w.takeUp*yield*c.lumpSumDue, "6.4 at %d", a)
					near(t, assets, once+p.ownPension(k, a, b), "6.5 and 6.6 at %d", a)
				case Disabled:
					near(t, assets, g.New/g.People*p.DisablementLumpSum[a]+p.ownPension(k, a, b), "6.17 and 6.18 at %d", a)
				default:
					near(t, assets, g.New/g.People*p.SpouseLumpSum[k-SpouseOfActive][a]+p.spousePension(a, b), "6.8 to 6.15, %v at %d", k, a)
				}
				if k < memberKinds {
					near(t, g.SpousePremiums/g.People, p.spousePremium(k, a, b), "6.7, 6.10 and 6.13, %v at %d", k, a)
				}
			}
		}
	})
	for k, n := range checked {
		if n == 0 {
			t.Errorf("nobody was %v", Kind(k))
		}
	}
}

// Interest is well above the base rate here, and gives no bonus.
func TestNoBonusWhenExperienceEqualsTheBasis(t *testing.T) {
	for _, formal := range []float64{65, 65.4} {
		w := expected()
		w.basis = func(t int) Basis {
			b := testBasis(t)
			b.FormalAge = formal + 0.1*float64(min(t, 30))
			b.Interest = 0.02 - 0.0003*float64(t)
			return b
		}
		w.project(t, func(y *Year) { near(t, y.Bonus, 0, "bonus in year %d", int(y.Period)) })
	}
}

func TestBonusWhereAnnuitantsDieSooner(t *testing.T) {
	w := expected()
	w.dies = func(_, age int) float64 {
		if age < 67 {
			return dying(age)
		}
		return 1.3 * dying(age)
	}
	w.project(t, func(y *Year) {
		first := 68 - w.ages.Entry
		if int(y.Period) < first {
			near(t, y.Bonus, 0, "bonus in year %d", int(y.Period))
		} else if y.Bonus < 1e-4 {
			t.Errorf("the bonus in year %d is %g", int(y.Period), y.Bonus)
		}
	})
}

func TestGrowthOfAPensionInPayment(t *testing.T) {
	w := surprising()
	w.basis = func(t int) Basis {
		b := testBasis(t)
		b.SpouseLumpSum = [memberKinds][]float64{level(0), level(0), level(0)}
		return b
	}
	w.married = func(_, age int) float64 { return max(0, min(0.5, float64(67-age))) } // no new pension after 67
	var before [2][Kinds]float64
	w.project(t, func(y *Year) {
		for _, c := range y.Cells {
			for k := Retired; k < Kinds && c.Age == w.ages.Entry+int(y.Period) && c.Age >= 67; k++ {
				pension := c.Groups[k].Pensions / c.Groups[k].People * math.Pow(1+w.growth, float64(int(y.Period)))
				want := (1 + w.interest*(1-w.tax)) * (1 + y.Bonus) / 1.015
				if k >= SpouseOfActive {
					want /= 1.04
				}
				if c.Age > 67 {
					near(t, pension/before[c.Type][k], want, "growth for %v at %d", k, c.Age)
				}
				before[c.Type][k] = pension
			}
		}
	})
}

func TestAClosedCohortEndsWithNothing(t *testing.T) {
	w := surprising()
	w.cohorts = 1
	w.periods = w.ages.Steps
	var paidIn, paidOut, last float64
	w.project(t, func(y *Year) {
		discount := math.Pow((1+w.growth)/(1+w.interest*(1-w.tax)), float64(int(y.Period)))
		for _, c := range y.Cells {
			paidIn += discount * c.People * c.Contributions
			paidOut += discount * c.People * c.Benefits()
		}
		last = y.Assets
	})
	near(t, last, 0, "assets at the last age")
	near(t, paidOut, paidIn, "present value of benefits")
}

func TestNoKroneIsLost(t *testing.T) {
	w := surprising()
	generations := w.generations()
	for _, g := range generations { // men immigrate and women emigrate
		for sex, m := range g.Cohort.Members {
			for j := range m.Before {
				m.Before[j] *= math.Pow(1.01-0.03*float64(sex), float64(j))
			}
		}
	}
	var assets float64
	w.fund(t).Project(generations, w.economy(), 0, calendar.Period(w.periods), func(y *Year) {
		assets = assets/(1+w.growth)*(1+w.interest*(1-w.tax)) + y.Migrants
		for _, c := range y.Cells {
			assets += c.People * (c.Contributions - c.Benefits())
		}
		near(t, y.Assets, assets, "assets in year %d", int(y.Period))
		near(t, y.Income-y.Tax, y.Actual*w.interest*(1-w.tax), "return in year %d", int(y.Period))
	})
}

func TestNoMemberIsLost(t *testing.T) {
	w := surprising()
	w.cohorts = 1
	w.periods = w.ages.Steps
	members := [2]float64{1, 1}
	spouses := [2]float64{}
	w.project(t, func(y *Year) {
		for sex, c := range y.Cells {
			g := c.Groups
			near(t, c.People*(g[Active].People+g[Retired].People+g[Disabled].People), members[sex], "members at %d", c.Age)
			near(t, c.People*(g[SpouseOfActive].People+g[SpouseOfRetired].People+g[SpouseOfDisabled].People), spouses[sex], "spouses at %d", c.Age)
			if (g[Retired].People > 0) != (c.Age >= 62) || (g[Active].People > 0) != (c.Age < 67) || (g[Disabled].New > 0) != (c.Age > 50 && c.Age <= 65) {
				t.Errorf("at %d the members are %+v", c.Age, g)
			}
			died := members[sex] * w.dies(sex, c.Age)
			members[sex] -= died
			spouses[sex] += died*w.married(sex, c.Age) - spouses[sex]*w.dies(1-sex, c.Age)
		}
	})
}

func TestABasisThatCannotWorkNamesTheAge(t *testing.T) {
	ages := expected().ages
	for _, c := range []struct {
		spoil func(*Basis)
		part  Part
		says  string
	}{
		{func(b *Basis) { b.Mortality[83] = 1.2 }, Mortality, "at age 83 the probability of dying is 1.2"},
		{func(b *Basis) { b.Disablement[61] = 1 }, Disablement, "at age 61 the probability of disablement is 1,"},
		{func(b *Basis) { b.Marriage[50] = 1.1 }, Marriage, "at age 50 the probability of leaving a spouse is 1.1"},
		{func(b *Basis) { b.FormalAge = 89 }, Retirement, "at age 90 some members have not retired"},
		{func(b *Basis) { b.Disablement[58] = 0.2 }, Premiums, "at age 58 the premiums exceed the contribution"},
		{func(b *Basis) { b.SpouseLumpSum[Retired] = level(40) }, Premiums, "exceed all the contributions"},
		{func(b *Basis) {
			b.Disablement[70] = 2
			b.Mortality[90] = 1
		}, 0, ""}, // neither is ever used
	} {
		b := testBasis(0)
		c.spoil(&b)
		terms, err := b.Terms(ages)
		if err == nil {
			err = terms.CheckPremiums(ages, 0.15)
		}
		flaw, flawed := errors.AsType[*Flaw](err)
		if flawed != (c.says != "") || flawed && (flaw.Part != c.part || !strings.Contains(flaw.Error(), c.says)) {
			t.Errorf("got %v, want %q", err, c.says)
		}
	}
}
