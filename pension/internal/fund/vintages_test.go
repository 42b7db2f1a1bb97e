package fund

import "testing"

func TestVintagesAddUpToTheirGroups(t *testing.T) {
	w := surprising()
	w.cohorts = 1
	w.periods = w.ages.Steps
	var vintages [2]Vintages
	w.project(t, func(y *Year) {
		for sex, c := range y.Cells {
			vintages[sex] = vintages[sex].Follow(&c)
			var sums [Kinds]Group
			for _, v := range vintages[sex] {
				sums[v.Kind].Add(1, &v.Group)
			}
			for k := Retired; k < Kinds; k++ {
				near(t, sums[k].People, c.Groups[k].People, "%v people at %d", k, c.Age)
				near(t, sums[k].Pensions, c.Groups[k].Pensions, "%v pensions at %d", k, c.Age)
				near(t, sums[k].Assets, c.Groups[k].Assets, "%v assets at %d", k, c.Age)
			}
		}
	})
}

func TestFirstPensionsAreTheirShareOfWhatCameBefore(t *testing.T) {
	w := expected()
	w.cohorts = 1
	w.periods = 15
	w.growth = 0
	w.interest = testBasis(0).Interest
	w.tax = 0
	var vintages Vintages
	var undertaking float64
	w.project(t, func(y *Year) {
		c := &y.Cells[0]
		vintages = vintages.Follow(c)
		for _, v := range vintages {
			if share, ok := map[Kind]float64{Disabled: 0.8, SpouseOfActive: 0.5}[v.Kind]; ok && v.Began == c.Age {
				near(t, v.Pensions/v.People, share*undertaking, "first pension of %v at %d", v.Kind, c.Age)
			}
		}
		undertaking = c.Undertaking / c.Groups[Active].People
	})
}
