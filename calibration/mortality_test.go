package calibration

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
)

func specOf(t *testing.T, name string, sets ...string) *spec {
	t.Helper()
	s, err := scenario.Load(name, sets)
	if err != nil {
		t.Fatal(err)
	}
	e, err := newBaseline(s)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func written(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file.toml")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func reformed(t *testing.T, e *spec, nameOrFile string) *spec {
	t.Helper()
	r, err := e.scenario.Reform(nameOrFile, nil)
	if err != nil {
		t.Fatal(err)
	}
	after, err := e.reform(r)
	if err != nil {
		t.Fatal(err)
	}
	return after
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Fatalf("%s is %.15g, want %.15g", what, got, want)
	}
}

// addsUp checks that the types of each sex have the people and the deaths of the projection.
func addsUp(t *testing.T, e *spec) {
	t.Helper()
	for _, sex := range []string{"male", "female"} {
		whole := e.group(sex)
		for period := calendar.Period(-1); period < e.model.Span(); period++ {
			for age := range e.model.AgeGroups {
				var people, survivors float64
				for _, kind := range e.model.Households.Types {
					if kind.Sex == sex {
						people += kind.People(period, age)
						survivors += kind.People(period, age) * kind.Group.Survival.At(period+1, age+1)
					}
				}
				near(t, "the types' share of all people", people/whole.People.At(period, age), 1, 1e-13)
				near(t, "their survival", survivors/people, whole.Survival.At(period+1, age+1), 1e-12) // a few of the oldest meet leastSurvival
			}
		}
	}
}

func TestTypesWithTheirOwnMortalityAddUpToTheProjection(t *testing.T) {
	for _, period := range []string{"time.period=1", "time.period=5"} {
		e := specOf(t, "sweden", period, "time.horizon=100", "households.types.men.share=0.7",
			"households.types.frail={sex='male', share=0.3, mortality=4}")
		addsUp(t, e)
		after := reformed(t, e, "longer-lives")
		addsUp(t, after)
		was := e.model.Households.Types[2]
		is := after.model.Households.Types[2]
		for age := range e.model.AgeGroups {
			near(t, "the frail at the reform", is.People(after.first, age), was.People(after.first, age), 0)
		}
	}
}

func TestARelativeMortalityGivesEachTypeItsOwnLifeTable(t *testing.T) {
	// A quarter die with probability 0.05 a year, and the others with 0.02.
	text := "format = 1\n[households]\nentry_age = 20\n[households.types]\nlow = { share = 0.25, mortality = 2.5 }\nhigh = { share = 0.75 }\n" +
		"[demography]\nlast_age = 80\nmortality = ["
	for age := range 81 {
		low := 0.25 * math.Pow(0.95, float64(age-20))
		high := 0.75 * math.Pow(0.98, float64(age-20))
		text += fmt.Sprint((0.05*low+0.02*high)/(low+high), ",")
	}
	types := specOf(t, written(t, text+"]\n")).model.Households.Types
	for k, survival := range []float64{0.95, 0.98} {
		for _, period := range []calendar.Period{0, 30} {
			for age := calendar.AgeGroup(1); age <= 60; age++ {
				near(t, "survival", types[k].Group.Survival.At(period, age), survival, 1e-14)
				near(t, "the survivors", types[k].People(period, age)/types[k].People(period, 0), math.Pow(survival, float64(age)), 1e-13)
			}
		}
	}
}

func TestOthersMakeUpTheDeathsOfAClassAtItsLimit(t *testing.T) {
	c := classes{relative: [][]float64{{10}, {2}, {1}}}
	survival := make([]float64, 3)
	c.divide(survival, []float64{0.2, 0.3, 0.5}, 0, 0.5)
	rest := (0.5 - 0.2*0.95) / (0.3*2 + 0.5)
	for k, want := range []float64{0.05, 1 - 2*rest, 1 - rest} {
		near(t, "survival", survival[k], want, 1e-15)
	}
}
