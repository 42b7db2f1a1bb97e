package scenario

import (
	"bytes"
	"math"
	"strings"
	"testing"

	"github.com/overlap/overlap/data/calendar"
)

// cohortIn is a calendar year and a year of birth.
type cohortIn [2]calendar.Year

// none stands for a cohort that has no value.
const none = -1

func wantCohorts(t *testing.T, name string, p Path, want map[cohortIn]float64) {
	t.Helper()
	for at, value := range want {
		got, ok := p.For(at[0], at[1])
		if !ok {
			got = none
		}
		if !(math.Abs(got-value) <= 1e-13) {
			t.Errorf("%s in %d for those born in %d is %v, want %v", name, at[0], at[1], got, value)
		}
	}
}

func TestEveryWayToWriteAPathByBirthAgrees(t *testing.T) {
	folder(t,
		"born.csv", "birth_year,age\n1947,65\n1959,66y0m\n1961,66y4m\n",
		"sexes.csv", "Born;Men;Women\n1947;65;60\n1959;66,0;60\n1961;66y 4m;60\n",
		"years.csv", "year,value\n1947,65\n1959,66\n1961,66Y4M\n")
	for _, set := range []string{
		`pension.retirement_age={ born = { 1947 = 65, 1959 = 66, 1961 = "66y4m" } }`,
		`pension.retirement_age.born={ 1961 = "66y4m", 1947 = 65, 1959 = "66y" }`,
		`pension.retirement_age={ male = { born = { 1947 = 65, 1959 = 66, 1961 = "66y4m" } }, female = 60 }`,
		`pension.retirement_age=born.csv`, `pension.retirement_age=sexes.csv`, `pension.retirement_age.born=sexes.csv`, `pension.retirement_age.born=years.csv`,
	} {
		s := load(t, "base.toml", set)
		wantCohorts(t, set, s.Pension.RetirementAge.Male, map[cohortIn]float64{{2020, 1900}: 65, {1990, 1953}: 65.5, {2300, 1960}: 66 + 2.0/12, {2020, 2000}: 66 + 4.0/12})
	}
	s := load(t, "base.toml", "pension.retirement_age=66y2m")
	if s.Pension.RetirementAge.Male.ByBirth() || s.Pension.RetirementAge.Male.At(2020) != 66+2.0/12 {
		t.Errorf("66y2m is %v", s.Pension.RetirementAge.Male.At(2020))
	}
	s = load(t, "base.toml", "pension.retirement_age={born={-55=65, -54=67}}")
	wantCohorts(t, "negative years", s.Pension.RetirementAge.Female, map[cohortIn]float64{{0, -55}: 65, {0, -54}: 67})
}

func TestReformsByYearAndByBirthCombine(t *testing.T) {
	folder(t,
		"born.toml", "announced = 2025\npension.retirement_age = { born = { 1970 = 67, 1980 = 68 } }\n",
		"year.toml", "announced = 2030\nfollows = 'born'\npension.retirement_age = { 2040 = 69, 2050 = 70 }\n",
		"again.toml", "announced = 2045\nfollows = 'year'\npension.retirement_age.born = { 2000 = 72 }\n")
	s := load(t, "base.toml", "pension.retirement_age={2020=64, 2030=65}")
	born := reform(t, s, "born.toml").Scenario
	wantCohorts(t, "by birth", born.Pension.RetirementAge.Male, map[cohortIn]float64{
		{2024, 1975}: 64.4, {2025, 1975}: 67.5, {2025, 1969}: 64.5, {2100, 1969}: 65, {2100, 2000}: 68, {1900, 2000}: 64,
	})
	again := reform(t, s, "again.toml").Scenario
	wantCohorts(t, "all three", again.Pension.RetirementAge.Male, map[cohortIn]float64{
		{2024, 2000}: 64.4, {2039, 1975}: 67.5, {2039, 1969}: 65, {2040, 1969}: 69, {2044, 2000}: 69.4, {2045, 2000}: 72, {2045, 1999}: 69.5, {2200, 1999}: 70,
	})
	replaced := reform(t, s, "born.toml", "pension.retirement_age={born={1990=70}}").Scenario
	wantCohorts(t, "replaced by a flag", replaced.Pension.RetirementAge.Male, map[cohortIn]float64{{2040, 1980}: 65, {2040, 1990}: 70})
	plain := reform(t, load(t, "base.toml", "pension.retirement_age={born={1960=60, 1970=62}}"), "born.toml", "pension.retirement_age=66y6m").Scenario
	wantCohorts(t, "a plain age", plain.Pension.RetirementAge.Male, map[cohortIn]float64{{2024, 1965}: 61, {2025, 1965}: 66.5})

	wantCohorts(t, "a blend", Blend(s, born, 0.25).Pension.RetirementAge.Male, map[cohortIn]float64{{2024, 1975}: 64.4, {2040, 1969}: 65, {2040, 1980}: 65.75})
	year := reform(t, s, "year.toml").Scenario
	wantCohorts(t, "a second blend", Blend(born, year, 0.5).Pension.RetirementAge.Male, map[cohortIn]float64{{2039, 1980}: 68, {2060, 1969}: 67.5, {2060, 1980}: 69})
	if !bytes.Equal(Blend(s, born, 1).Resolved(), born.Resolved()) {
		t.Error("a whole blend is not the reform")
	}
}

func TestCohortsBeforeTheFirstKnotMayHaveNoValue(t *testing.T) {
	folder(t, "r.toml", "announced = 2025\npension.earliest_age = { born = { 1970 = 62 } }\n")
	s := load(t, "base.toml", "households.retirement=chosen")
	r := reform(t, s, "r.toml").Scenario
	want := map[cohortIn]float64{{2024, 1980}: none, {2025, 1969}: none, {2025, 1970}: 62}
	wantCohorts(t, "the reform", r.Pension.EarliestAge.Male, want)
	wantCohorts(t, "a blend", Blend(s, r, 0.5).Pension.EarliestAge.Male, want)
	const resolved = `"earliest_age":{"2024":null,"2025":{"born":{"1969":null,"1970":62}}}`
	if !strings.Contains(string(r.Resolved()), resolved) {
		t.Errorf("the resolved scenario lacks %s", resolved)
	}
}

func TestAPathByBirthIsResolvedAsItIsWritten(t *testing.T) {
	folder(t)
	const want = `"retirement_age":{"born":{"1960":65,"1961":66,"1962":67}}`
	if !strings.Contains(string(load(t, "base.toml", "pension.retirement_age={born={1950=65, 1960=65, 1962=67}}").Resolved()), want) {
		t.Errorf("the resolved scenario lacks %s", want)
	}
}

func TestMistakesInAgesAreRefused(t *testing.T) {
	folder(t, "born.csv", "born,value\n1950,0.2\n")
	for set, words := range map[string]string{
		"tax.labour={born={1960=0.2}}":                             "cannot be given by year of birth",
		"tax.labour=born.csv":                                      "cannot be given by year of birth",
		"tax.labour=0y2m":                                          "cannot be",
		"pension.retirement_age=66y12m":                            "0 to 11 months",
		"pension.retirement_age={2030='66y13m'}":                   "0 to 11 months",
		"pension.retirement_age=101y":                              "outside its range",
		"pension.retirement_age={born=65}":                         "Write knots by year of birth",
		"pension.retirement_age={born={}}":                         "empty",
		"pension.retirement_age={born={19600=65}}":                 "years of birth from -150 to 2500",
		"pension.retirement_age={born={1960=65}, 2030=66}":         "both by year of birth and",
		"pension.retirement_age={born={male={1960=65}}}":           "Put the sex first",
		"pension.retirement_age.born.1960=65":                      "one knot cannot be set alone",
		"pension.earliest_age=66":                                  "in the year 2020 pension.earliest_age is 66, above pension.retirement_age, which is 65",
		"pension.earliest_age={male=62, female=66}":                "above pension.retirement_age",
		"pension.earliest_age={born={1990=62, 1991=66}}":           "for those born in 1991",
		"pension.latest_age={2020=70, 2100=70, 2101=64}":           "in the year 2101 pension.retirement_age is 65, above pension.latest_age",
		"households.exit={first_age=70, last_age=60}":              "no age at which to stop work",
		"households.exit.first_age=15":                             "before they start",
		"demography.last_age=74":                                   "nobody lives past",
		"time.period=5;households.exit={first_age=61,last_age=64}": "hold age 60 or 65",
	} {
		_, err := Load("base.toml", append(strings.Split(set, ";"), "households.retirement=chosen"))
		wantFault(t, err, setFlag, words)
	}
}

func TestAReformThatPutsAgesOutOfOrderIsRefusedAtItsLine(t *testing.T) {
	folder(t,
		"down.toml", "announced = 2025\n[pension]\nretirement_age = { born = { 1980 = 61 } }\n",
		"late.toml", "announced = 2025\n[pension]\nretirement_age = { 2030 = 65, 2035 = 68 }\nearliest_age = { born = { 1980 = 67 } }\n")
	s := load(t, "base.toml", "households.retirement=chosen", "pension.earliest_age=62")
	_, err := s.Reform("down.toml", nil)
	wantFault(t, err, "down.toml:3", "for those born in 1980")
	reform(t, s, "late.toml") // by the time that they can claim, the normal age is higher still
}
