package scenario

import (
	"bytes"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/overlap/overlap/data/calendar"
)

const retireAt68 = `title = "Retire at 68"
announced = 2027
[pension]
retirement_age = { 2029 = 66, 2035 = 68 }
[tax]
labour = 0.25
[closure]
instrument = "consumption_tax"
`

func TestAReformContinuesTheBaseline(t *testing.T) {
	folder(t, "reforms/later.toml", retireAt68, "mine/scenario.toml", "format = 1\nextends = '../base.toml'")
	s := load(t, "mine/scenario.toml", "tax.labour={2020=0.3, 2030=0.4}")
	before := s.Resolved()
	r := reform(t, s, "later")
	wantValues(t, "age", r.Scenario.Pension.RetirementAge.Female.At, map[int]float64{1900: 65, 2028: 65, 2029: 66, 2032: 67, 2300: 68})
	wantValues(t, "tax", r.Scenario.Tax.Labour.At, map[int]float64{2000: 0.3, 2026: 0.36, 2027: 0.25, 2300: 0.25})
	if r.Name != "later" || r.Title != "Retire at 68" || r.Announced != 2027 || r.Follows != nil || len(r.Scenario.Inputs()) != 3 {
		t.Errorf("got %+v", r)
	}
	if year, ok := r.Scenario.Pension.RetirementAge.Male.ChangedFrom(); year != 2029 || !ok {
		t.Errorf("the age changes from %d, %v", year, ok)
	}

	r = reform(t, s, "later", "announced=2022", "pension.retirement_age.male={2040=70}")
	wantValues(t, "replaced age", r.Scenario.Pension.RetirementAge.Male.At, map[int]float64{2039: 65, 2040: 70})
	wantValues(t, "earlier tax", r.Scenario.Tax.Labour.At, map[int]float64{2021: 0.31, 2022: 0.25})
	if !bytes.Equal(before, s.Resolved()) {
		t.Error("the baseline changed")
	}
}

func TestAReformFollowsAnother(t *testing.T) {
	folder(t, "reforms/first.toml", retireAt68, "second.toml", "follows = 'first'\ntax.labour = false\ntax.capital = {2040 = 0.1}")
	r := reform(t, load(t, "base.toml"), "second.toml")
	if r.Title != "second" || r.Announced != 2028 || r.Follows.Name != "first" {
		t.Errorf("got %+v", r)
	}
	wantValues(t, "tax", r.Scenario.Tax.Labour.At, map[int]float64{2026: 0.3, 2027: 0.25, 2028: 0})
	wantValues(t, "first tax", r.Follows.Scenario.Tax.Labour.At, map[int]float64{2028: 0.25})
	if _, ok := r.Scenario.Pension.RetirementAge.Male.ChangedFrom(); ok || r.Scenario.Pension.RetirementAge.Male.At(2035) != 68 {
		t.Error("the first reform's age should stand, and not count as changed")
	}
}

func TestMistakesInAReform(t *testing.T) {
	for text, words := range map[string]string{
		"firms.capital_share = 0.3":                      "--set firms.capital_share=",
		"pension.schemes.income.kind = 'flat'":           "structural",
		"[households.types.rich]":                        "structural",
		"pension.schemes.basic = false":                  "cannot remove",
		"pension.schemes.new.amount = 0.1":               "kind is missing",
		"pension.schemes.income.ceiling = { 2030 = 2 }":  "no value from 2021 to 2029",
		"tax.labour = { 2020 = 0.1, 2030 = 0.2 }":        "before the reform is announced in 2021",
		"announced = 2020":                               "not after the base year",
		"announced = 2320":                               "horizon ends in 2319",
		"announced = 2027\nfollows = 'first'":            "not after the announcement of first",
		"follows = 'r'":                                  "circle",
		"follows = 'frst'":                               "Did you mean first?",
		"extends = 'first'":                              "follows",
		"closure.debt_target = 0.5":                      "no effect",
		"demography.high.mortality_factor = { 2030 = 1}": "no effect",
	} {
		folder(t, "r.toml", "\n"+text, "reforms/first.toml", retireAt68)
		_, err := load(t, "base.toml").Reform("r.toml", nil)
		wantFault(t, err, "r.toml:2", words)
	}
	folder(t, "baseline.toml", "")
	_, err := load(t, "base.toml").Reform("baseline.toml", nil)
	wantFault(t, err, "baseline.toml", "cannot be named")
}

func TestAReformWakesAWaitingKey(t *testing.T) {
	folder(t, "s.toml", "format = 1\nclosure = { rule = 'debt_target', target_year = 50 }", "r.toml", "closure.rule = 'debt_target'")
	s := load(t, "s.toml", "closure.rule=smooth")
	got := reform(t, s, "r.toml").Scenario.Closure.TargetYear
	if s.Closure.TargetYear.Given || got != (Optional[calendar.Year]{50, true}) {
		t.Errorf("the target year is %v, and under the reform %v", s.Closure.TargetYear, got)
	}
}

func TestBlend(t *testing.T) {
	folder(t, "r.toml", retireAt68+"[government]\ntransfers = [0.4, 0.8]\n"+
		"[pension.schemes.new]\nkind = 'notional'\ncontribution_rate = 0.08\nnorm = 0.02\npensionable_share = 0.9\nceiling = { 2040 = 2 }")
	s := load(t, "base.toml")
	after := reform(t, s, "r.toml").Scenario
	whole := after.Resolved()
	b := Blend(s, after, 0.25)
	wantValues(t, "age", b.Pension.RetirementAge.Male.At, map[int]float64{2028: 65, 2100: 65.75})
	wantValues(t, "transfers", b.Government.Transfers.Female.At, map[int]float64{0: 0.1, 9: 0.2})
	wantValues(t, "new rate", b.Pension.Schemes[2].ContributionRate.At, map[int]float64{2026: 0, 2027: 0.02})
	wantValues(t, "new norm", b.Pension.Schemes[2].Norm.At, map[int]float64{2027: 0.02})
	year, _ := b.Tax.Labour.ChangedFrom()
	if year != 2027 {
		t.Errorf("the blended tax changes from %d", year)
	}
	if !bytes.Equal(whole, after.Resolved()) || !bytes.Equal(whole, Blend(s, after, 1).Resolved()) || len(s.Pension.Schemes) != 2 {
		t.Error("blending changed its arguments, or all the way is not the reform")
	}
}

func TestSeriesCombineYearByYear(t *testing.T) {
	generator := rapid.Custom(func(t *rapid.T) series {
		return series{rapid.IntRange(0, 20).Draw(t, "first"), rapid.SliceOfN(rapid.Float64Range(-1, 1), 1, 8).Draw(t, "values")}
	})
	rapid.Check(t, func(t *rapid.T) {
		a := generator.Draw(t, "a")
		b := generator.Draw(t, "b")
		share := rapid.Float64Range(0, 1).Draw(t, "share")
		for year := -3; year < 35; year++ {
			spliced := a.at(year)
			if year >= b.first {
				spliced = b.at(year)
			}
			if a.then(b).at(year) != spliced || math.Abs(a.towards(b, share).at(year)-(1-share)*a.at(year)-share*b.at(year)) > 1e-14 {
				t.Fatalf("wrong in year %d", year)
			}
		}
	})
}
