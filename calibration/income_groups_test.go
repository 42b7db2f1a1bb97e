package calibration

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
)

func TestIncomeGroupsHaveTheStatedGiniAndTheirTypesMean(t *testing.T) {
	whole := specOf(t, "sweden").model.Households.Types[0]
	men := specOf(t, "sweden", "households.groups={count=5, gini=0.3, top_share=0.04}").model.Households.Types[:5]
	const age = 25
	var mean, differences float64
	for _, a := range men {
		mean += a.Share * a.Efficiency[age]
		for _, b := range men {
			differences += a.Share * b.Share * math.Abs(a.Efficiency[age]-b.Efficiency[age])
		}
	}
	near(t, "mean efficiency", mean, whole.Efficiency[age], 1e-14)
	near(t, "the Gini coefficient", differences/(2*mean), 0.3, 1e-12)
	near(t, "the top group's share", men[4].Share, 0.04, 1e-15)
	if men[4].Name != "men-5" || men[4].Group != men[0].Group {
		t.Errorf("the top group is %q, and should share the lowest's mortality", men[4].Name)
	}
}

func TestADispersionGivesTheMeansOfALognormalsParts(t *testing.T) {
	const draws = 200000
	distribution := distuv.LogNormal{Mu: -0.18, Sigma: 0.6}
	var sums [4]float64
	for i := range draws {
		sums[4*i/draws] += 4 * distribution.Quantile((float64(i)+0.5)/draws) / draws
	}
	for i, mean := range lognormalMeans(0.6, []float64{0.25, 0.25, 0.25, 0.25}) {
		near(t, "a quarter's mean", mean, sums[i], 1e-4)
	}
}

func TestTheHighestGroupOutlivesTheLowestByTheStatedYears(t *testing.T) {
	e := specOf(t, "sweden", "time.horizon=100", "households.groups={count=7, dispersion=0.5, life_expectancy_gap=12}")
	addsUp(t, e)
	addsUp(t, reformed(t, e, "longer-lives"))
	expectancy := func(k int) (years float64) {
		alive := 1.0
		for age := calendar.AgeGroup(41 - 15); age < e.model.AgeGroups; age++ {
			alive *= e.model.Households.Types[k].Group.Survival.At(1, age)
			years += alive
		}
		return years
	}
	// The mix by age is that of the year before's life table, in which mortality was 2% higher.
	near(t, "the men's gap", expectancy(6)-expectancy(0), 12, 0.01)
	near(t, "the women's gap", expectancy(13)-expectancy(7), 12, 0.01)
}

func TestAGradientKeepsItsMeanAndMeetsItsRatio(t *testing.T) {
	shares := []float64{0.5, 0.3, 0.2}
	factors := gradient(4, lowness(shares), shares)
	near(t, "the ratio", factors[0]/factors[2], 4, 1e-14)
	near(t, "the middle group's", factors[1]/factors[2], math.Pow(4, (0.9-0.65)/(0.9-0.25)), 1e-14)
	near(t, "the mean", 0.5*factors[0]+0.3*factors[1]+0.2*factors[2], 1, 1e-15)
}

func refuses(t *testing.T, cause string, sets ...string) {
	t.Helper()
	s, err := scenario.Load("sweden", sets)
	if err == nil {
		_, err = Check(s)
	}
	if err == nil || !strings.Contains(err.Error(), cause) {
		t.Errorf("%v gives %v, want %q", sets, err, cause)
	}
}

func TestGroupsThatCannotBeAreRefused(t *testing.T) {
	for groups, cause := range map[string]string{
		"count=2, gini=0.6":                                      "cannot have a Gini",
		"count=3, shares=[0.5, 0.5]":                             "2 shares for 3 groups",
		"count=2, shares=[0.5, 0.6]":                             "sum to 1.1",
		"count=3, earnings=[1, 2]":                               "2 figures for 3 groups",
		"count=2, earnings=[2, 1]":                               "out of order",
		"count=1, gini=0.3":                                      "only one income group",
		"count=2, gini=0.2, dispersion=0.3":                      "has no effect",
		"count=2, life_expectancy_gap=5, life_expectancy_age=10": "outside the adult life",
		"count=2, life_expectancy_gap=9, life_expectancy_age=80": "too few die",
	} {
		refuses(t, cause, "households.groups={"+groups+"}")
	}
	refuses(t, "none differs", "households.types.men.mortality=2")
}
