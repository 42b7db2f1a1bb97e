package pension_test

import (
	"fmt"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/pension"
)

// Those born in 1970 retire at 60 in 2030, and the next cohort at 63 in 2034.
func TestMembersRetireAtTheAgeOfTheirYearOfBirth(t *testing.T) {
	const ages = "{born={1970=60, 1971=63}}"
	for _, set := range []string{"pension.retirement_age=" + ages, "projection.groups.men.retirement_age=" + ages} {
		l := vary(t, set, "projection.groups.men.service={20=0, 60=40}", "pension.schemes.main.old_age.pension='service + retirement_age / 100'")
		for year, want := range map[calendar.Year]float64{2030: 40.6, 2031: 0, 2033: 0, 2034: 43.63, 2060: 43.63} {
			awards := l.Insured[0].Years[year-2020].Awards[result.OldAge][result.Normal]
			near(t, fmt.Sprint("the first pension in ", year), awards.Amount/max(awards.People, 1), want, 1e-12)
		}
	}
}

func TestAFormulaSchemesDeductionIsItsFormulaInYearsEarly(t *testing.T) {
	common := []string{"projection.groups.men={labour_force={50=1, 59=0.5}}", "pension.schemes.main.old_age.early='0.5 * (age >= 54)'"}
	keys := vary(t, append(common, "pension.schemes.main.claiming={deduction=0.06, second_deduction=0.02, second_deduction_after=2, factor=0.9}")...)
	written := vary(t, append(common,
		"pension.schemes.main.old_age.pension='0.9 * 0.015 * service * reference * (1 - 0.06 * min(years_early, 2) - 0.02 * max(0, years_early - 2))'")...)
	without := vary(t, append(common, "pension.schemes.main.claiming.factor=0.9")...)
	for _, year := range []int{5, 60} {
		near(t, "benefits", keys.Schemes[0][year].Benefits, written.Schemes[0][year].Benefits, 1e-12)
		if keys.Schemes[0][year].Benefits > 0.99*without.Schemes[0][year].Benefits {
			t.Error("nobody claims early")
		}
	}
}

func TestAFormulaSchemesCreditIsItsFormulaInAge(t *testing.T) {
	const late = "projection.groups.men.late_work=0.5"
	keys := vary(t, late, "pension.schemes.main.claiming.credit=0.05")
	written := vary(t, late, "pension.schemes.main.old_age.pension='0.015 * service * reference * (1 + 0.05 * (age - 60))'")
	near(t, "benefits", keys.Schemes[0][60].Benefits, written.Schemes[0][60].Benefits, 1e-12)
	if keys.Schemes[0][60].Benefits < 1.01*vary(t, late).Schemes[0][60].Benefits {
		t.Error("nobody claims late")
	}
}

// From 2030 a first pension has a factor of 1.2 in place of 0.8, or those born from 1970 get 1.5 times as much. Both are the same.
func TestAReformOfTheFactorLeavesPensionsInPayment(t *testing.T) {
	path := folder(t, "plain.toml", plain)
	s, err := scenario.Load(path, []string{"calibration.gdp=1e7", "pension.schemes.main=false",
		"pension.schemes.points={kind='points', contribution_rate=0.05, points.value=0.004, claiming.factor={55=0.7, 65=0.9}}"})
	if err != nil {
		t.Fatal(err)
	}
	var reforms []*scenario.Reform
	for _, key := range []string{"claiming.factor = 1.2", "benefit_factor = { born = { 1970 = 1.5 } }"} {
		r, err := s.Reform(folder(t, "r.toml", "announced = 2030\npension.schemes.points."+key), nil)
		if err != nil {
			t.Fatal(err)
		}
		reforms = append(reforms, r)
	}
	all, err := pension.Project(s, reforms...)
	if err != nil {
		t.Fatal(err)
	}
	for _, reformed := range all[1:] {
		for cohorts, year := range map[int]int{0: 9, 1: 10, 11: 20, 31: 60} {
			share := geometric(0.98, 0, cohorts) / geometric(0.98, 0, 31)
			near(t, fmt.Sprint("benefits in year ", year), reformed.Rows[year].Benefits, all[0].Rows[year].Benefits*(1+0.5*share), 1e-12)
		}
	}
}
