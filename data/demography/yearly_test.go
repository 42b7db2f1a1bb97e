package demography_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
)

// crowd is a population of 1000 of each sex and age in 2020.
var crowd = []string{"last_age = 100", "population = 1000", "fertility = 2"}

const mothersAt30 = "fertility_ages = { 29 = 0, 30 = 1, 31 = 0 }"

// withTable projects the crowd to 2060, with a table beside its scenario.
func withTable(t *testing.T, table string, keys ...string) *demography.Projection {
	t.Helper()
	path := write(t, append(keys, crowd...)...)
	if err := os.WriteFile(filepath.Join(filepath.Dir(path), "table.csv"), []byte(table), 0o600); err != nil {
		t.Fatal(err)
	}
	return project(t, load(t, path, "time.base_year=2020"), 2060)
}

func agrees(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-8*math.Abs(want)) {
		t.Errorf("%s: got %.12g, want %.12g", what, got, want)
	}
}

func TestMortalityFollowsATableByAgeAndYear(t *testing.T) {
	// Men's mortality halves by 2030, and women's only above 60.
	dying := func(year, sex, age int) float64 {
		q := 0.0002 * math.Exp(0.075*float64(age))
		if year == 2030 && (sex == 0 || age > 60) {
			q /= 2
		}
		return q
	}
	var table strings.Builder
	table.WriteString("year,sex,age,qx\n")
	for _, year := range []int{2020, 2030} {
		for sex, name := range []string{"male", "female"} {
			for age := range 106 {
				fmt.Fprintf(&table, "%d,%s,%d,%.15f\n", year, name, age, dying(year, sex, age))
			}
		}
	}
	p := withTable(t, table.String(), mothersAt30, `by_year.mortality = "table.csv"`, "mortality_trend = 0.01", "settles = 2050")
	for sex := range 2 {
		for _, age := range []int{40, 75} {
			from := dying(2020, sex, age)
			to := dying(2030, sex, age)
			for year, want := range map[calendar.Year]float64{
				2010: from, 2020: from, 2025: math.Sqrt(from * to), 2030: to, 2040: to * math.Pow(0.99, 10), 2060: to * math.Pow(0.99, 20),
			} {
				agrees(t, fmt.Sprint("sex ", sex, " aged ", age, " in ", year), 1-p.Survival(year, demography.Sex(sex))[age], want)
			}
		}
	}
}

func TestFertilitysAgePatternMovesWithItsTable(t *testing.T) {
	var table strings.Builder
	table.WriteString("year,age,asfr\n")
	for year, peak := range map[int]int{2020: 25, 2030: 35} {
		for age := 15; age < 50; age++ {
			rate := 0.0
			if age >= peak-5 && age < peak+5 {
				rate = 0.2
			}
			fmt.Fprintf(&table, "%d,%d,%g\n", year, age, rate)
		}
	}
	p := withTable(t, table.String(), `by_year.fertility_ages = "table.csv"`, "mortality = { 0 = 0.001, 50 = 0.1 }")
	for year, late := range map[calendar.Year]float64{2024: 0.4, 2045: 1} {
		women := p.People(year, demography.Female)
		var births float64
		for age := 20; age < 30; age++ {
			births += 0.2 * ((1-late)*women[age] + late*women[age+10])
		}
		agrees(t, fmt.Sprint("births in ", year), women[0]+p.People(year, demography.Male)[0], births)
	}
}

// Lundberg's appendix, 2.3. As many men leave as come, which no net figure can express.
func TestImmigrantsAndEmigrantsHaveTheirOwnAges(t *testing.T) {
	p := withTable(t, "", mothersAt30, "settles = 2030",
		"immigration = { people = { male = 300, female = { 2020 = 0, 2024 = 80 } }, ages = { 39 = 0, 40 = 1, 41 = 2, 42 = 0 } }",
		"emigration = { people = { male = 300, female = 0 }, ages = { 24 = 0, 25 = 1, 26 = 0 } }")
	men := p.People(2021, demography.Male)
	agrees(t, "men aged 26", men[26], 700)
	agrees(t, "men aged 41", men[41], 1100)
	agrees(t, "men aged 42", men[42], 1200)
	agrees(t, "women aged 41", p.People(2024, demography.Female)[41], 1000+60.0/3)
	agrees(t, "men aged 25 a year before", p.People(2019, demography.Male)[25], 1300)
	agrees(t, "the settled rate of emigration", p.People(2056, demography.Male)[26]/p.People(2055, demography.Male)[25], 0.7)
}
