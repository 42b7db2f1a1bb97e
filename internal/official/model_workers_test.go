package official

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
)

// The first model worker to be compared is 21 in this year.
const firstYear calendar.Year = 1956

var modelWorkers = []string{"very_low", "low", "medium", "high", "maximum"}

// americanHistory is the wage index, the taxable maximum and the index of benefits, past and projected, in dollars.
type americanHistory struct{ wages, maximum, benefits, prices map[calendar.Year]float64 }

func newAmericanHistory(t *testing.T) americanHistory {
	law := byYear(published(t, "us-social-security/law_by_year.csv"))
	trustees := byYear(published(t, "us-social-security/tr2026_annual.csv"), "historical", "intermediate")
	h := americanHistory{map[calendar.Year]float64{}, map[calendar.Year]float64{}, map[calendar.Year]float64{firstYear: 1}, map[calendar.Year]float64{}}
	for year := firstYear; year <= 2100; year++ {
		switch {
		case year < 2025:
			h.wages[year] = law[year].number("awi")
		case year == 2025: // in neither table
			h.wages[year] = trustees[2026].number("awi") / (1 + trustees[2026].number("nominal_wage_growth")/100)
		default:
			h.wages[year] = trustees[year].number("awi")
		}
		adjustment := 3.0 // before 1990 none of these workers has a benefit to adjust
		switch {
		case year > 2025:
			adjustment = trustees[year].number("cpi_growth")
			h.prices[year] = trustees[year].number("cpi_2026_100") / 100
		case year == 2025:
			adjustment = law[year].number("cola_december_pct")
			h.prices[year] = 1 / (1 + trustees[2026].number("cpi_growth")/100)
		case year >= 1990:
			adjustment = law[year].number("cola_december_pct")
			h.prices[year] = trustees[year].number("cpi_2026_100") / 100
		}
		h.benefits[year+1] = h.benefits[year] * (1 + adjustment/100)
		h.maximum[year] = h.maximum[2026] * h.wages[year-2] / h.wages[2024]
		if year <= 2026 {
			h.maximum[year] = law[year].number("taxable_maximum")
		}
	}
	for year := calendar.Year(2101); year <= 2103; year++ {
		h.prices[year] = h.prices[year-1] * h.prices[2100] / h.prices[2099]
		h.benefits[year+1] = h.benefits[year] * h.prices[year] / h.prices[year-1]
	}
	return h
}

// scenario returns an economy of the model workers under the preset's law, in which the wage index starts at a given amount.
// Its prices are the index of benefits.
func (h americanHistory) scenario(t *testing.T, wageIndex float64, retirement, scheme string) string {
	growth := map[calendar.Year]float64{}
	inflation := map[calendar.Year]float64{}
	ceiling := map[calendar.Year]float64{}
	for year := firstYear; year <= 2100; year++ {
		ceiling[year] = wageIndex * h.maximum[year] / h.wages[year]
		if year > firstYear {
			inflation[year] = h.benefits[year]/h.benefits[year-1] - 1
			growth[year] = h.wages[year]/h.wages[year-1]/(1+inflation[year]) - 1
		}
	}
	types := ""
	for _, worker := range modelWorkers {
		factors := map[calendar.Age]float64{21: 0, 22: 4}
		for _, r := range published(t, "us-social-security/scaled_factors_2025.csv") {
			if worker != "maximum" {
				factors[calendar.Age(r.number("age"))] = r.number(worker)
			}
		}
		types += fmt.Sprintf("types.%s = { share = 0.2, efficiency = %s }\n", worker, inline(factors))
	}
	const wagesOf1977 = 9779.44
	return fmt.Sprintf(`format = 1
time = { base_year = %d, horizon = 200 }
demography.last_age = 79
growth.productivity = %s
world = { open = true, interest_rate = 0.04 }
closure.instrument = "lump_sum"
[households]
entry_age = 21
utility = "fixed_hours"
borrowing = "free"
%s%s
[pension.schemes.oasdi]
kind = "defined_benefit"
%s
[projection]
inflation = %s
ceiling = %s
figures.first_bend = { value = %.12g, follows = "wages" }
figures.second_bend = { value = %.12g, follows = "wages" }
figures.new_benefits.value = 1
`, firstYear, inline(growth), types, retirement, scheme,
		inline(inflation), inline(ceiling), 12*180/wagesOf1977*wageIndex, 12*1085/wagesOf1977*wageIndex)
}

func typeNamed(run *result.Run, name string) int {
	return slices.IndexFunc(run.Types, func(kind result.HouseholdType) bool { return kind.Name == name })
}

// Table V.C7 of the Trustees Report gives each worker's first yearly benefit, in dollars of 2026.
func TestTheModelWorkersGetTheTrusteesBenefits(t *testing.T) {
	t.Run("at 65", func(t *testing.T) {
		retirement := "retirement = 'chosen'\nexit = { first_age = 65, last_age = 65 }\n[pension]\n" + lawOf(t, "usa", "retirement_age.born", "# Old-age")
		compareBenefits(t, "benefit_at_65", retirement, lawOf(t, "usa", "old_age.pension", "# Fitted"), func(row) (years, months int) { return 65, 0 })
	})
	t.Run("at the normal age", func(t *testing.T) {
		retirement := "[pension]\n" + lawOf(t, "usa", "retirement_age.born", "earliest_age")
		compareBenefits(t, "benefit_at_normal_age", retirement, lawOf(t, "usa", "old_age.pension", "# Sourced: SSA. 5/9"), func(r row) (years, months int) {
			if _, err := fmt.Sscanf(r.text("normal_age"), "%d:%d", &years, &months); err != nil {
				t.Fatal(err)
			}
			return years, months
		})
	})
}

func compareBenefits(t *testing.T, column, retirement, scheme string, claimingAge func(row) (years, months int)) {
	h := newAmericanHistory(t)
	trial := solveText(t, h.scenario(t, 1, retirement, scheme))
	earnings, _ := flowsAt(trial, typeNamed(trial, "maximum"), firstYear, 30)
	wageIndex := earnings / 4
	run := solveText(t, h.scenario(t, wageIndex, retirement, scheme))

	worst := 0.0
	compared := 0
	for _, r := range published(t, "us-social-security/tr2026_scaled_worker_benefits.csv") {
		born := calendar.Year(r.number("year_age_65")) - 65
		if born < 1935 {
			continue
		}
		years, months := claimingAge(r)
		claim := born + calendar.Year(years)
		_, pension := flowsAt(run, typeNamed(run, r.text("worker")), born+68, 68) // which keeps its real value
		later := float64(months) / 12                                             // the share of the first twelve payments that is in the next year
		index := (1-later)*h.benefits[claim] + later*h.benefits[claim+1]
		dollars := pension / wageIndex * h.wages[firstYear] * index / h.prices[claim]
		miss := dollars/r.number(column) - 1
		if !(math.Abs(miss) <= 0.01) {
			t.Errorf("the %s earner born in %d gets %.0f, want %s", r.text("worker"), born, dollars, r.text(column))
		}
		worst = max(worst, math.Abs(miss))
		compared++
	}
	if compared != 5*101 {
		t.Errorf("%d benefits were compared", compared)
	}
	t.Logf("%d benefits, within %.2f%%", compared, 100*worst)
}
