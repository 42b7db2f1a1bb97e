package demography_test

import (
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/internal/sharedtest"
)

// rows returns the rows of a shared table that start with these cells. There is at least one.
func rows(t *testing.T, path string, start ...string) [][]string {
	t.Helper()
	text, err := os.ReadFile(sharedtest.Path(t, path))
	if err != nil {
		t.Fatal(err)
	}
	all, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	found := slices.DeleteFunc(all[1:], func(row []string) bool { return !slices.Equal(row[:len(start)], start) })
	if len(found) == 0 {
		t.Fatalf("%s has no row for %v", path, start)
	}
	return found
}

func number(t *testing.T, cell string) float64 {
	t.Helper()
	value, err := strconv.ParseFloat(cell, 64)
	if err != nil {
		t.Fatal(err)
	}
	return value
}

// unPeople returns the UN's count of Swedes from an age up.
func unPeople(t *testing.T, variant string, year, from calendar.Year) float64 {
	t.Helper()
	total := 0.0
	for _, row := range rows(t, "data/demography/wpp2024/population_"+variant+".csv", "SWE", strconv.Itoa(int(year))) {
		youngest, _, _ := strings.Cut(strings.TrimSuffix(row[3], "+"), "-")
		if row[2] != "T" && number(t, youngest) >= float64(from) {
			total += 1000 * number(t, row[4])
		}
	}
	return total
}

func TestSwedenFollowsTheUN(t *testing.T) {
	p := project(t, load(t, "sweden"), 2100)
	for _, year := range []calendar.Year{2010, 2025, 2050, 2075, 2100} {
		all := peopleFrom(p, year, 0)
		un := unPeople(t, "medium", year, 0)
		old := peopleFrom(p, year, 65) / all
		unOld := unPeople(t, "medium", year, 65) / un
		t.Logf("%d: %+.2f%% from the UN's total; %.2f%% are 65 or over against %.2f%%", year, 100*(all/un-1), 100*old, 100*unOld)
		near(t, fmt.Sprint("the population in ", year), all, un, 0.015)
		if math.Abs(old-unOld) > 0.01 {
			t.Errorf("the share aged 65 or over in %d is %.4f, want %.4f", year, old, unOld)
		}
	}
}

// The old of 2000 are counted back from a few survivors, which magnifies any error in mortality:
// the reconstruction has an eighth too few of them. It is meant for those of working age.
func TestSwedensPastUnder65FollowsTheUN(t *testing.T) {
	p := project(t, load(t, "sweden"), 2018)
	for _, year := range []calendar.Year{2000, 2005, 2010, 2015} {
		near(t, fmt.Sprint("people under 65 in ", year), peopleFrom(p, year, 0)-peopleFrom(p, year, 65),
			unPeople(t, "medium", year, 0)-unPeople(t, "medium", year, 65), 0.015)
	}
}

// The UN's variants differ in fertility alone.
func TestSwedishFertilityVariantsFollowTheUN(t *testing.T) {
	for _, variant := range []string{"low", "high"} {
		key := "demography." + variant
		p := project(t, load(t, "sweden", "demography.variant="+variant, key+".migration_change=0", key+".mortality_factor=1"), 2100)
		for _, year := range []calendar.Year{2050, 2100} {
			near(t, fmt.Sprintf("the %s variant in %d", variant, year), peopleFrom(p, year, 0), unPeople(t, variant, year, 0), 0.015)
		}
	}
}

// The Pensions Agency's formula, on the life table of 2015 to 2019 that it uses for those born in 1955.
func TestSwedishMortalityGivesTheAgencysDivisors(t *testing.T) {
	p := project(t, load(t, "sweden"), 2018)
	alive := make([]float64, 108)
	for sex, l := range []float64{0.5145, 1 - 0.5145} {
		for age, s := range p.Survival(2017, demography.Sex(sex)) {
			alive[age] += l
			l *= s
		}
	}
	for _, age := range []int{65, 70, 75} {
		divisor := 0.0
		for month := 12 * age; month < 12*107; month++ {
			k := month / 12
			part := float64(month%12) / 12
			divisor += (alive[k] + (alive[k+1]-alive[k])*part) * math.Pow(1.016, float64(age)-float64(month)/12) / (12 * alive[age])
		}
		want := number(t, rows(t, "data/actuarial/sweden_annuity_divisors.csv", "1955", strconv.Itoa(age))[0][2])
		t.Logf("at %d: %.3f against %.2f", age, divisor, want)
		near(t, fmt.Sprint("the divisor at ", age), divisor, want, 0.01)
	}
}
