package vital

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/interp"

	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/layout"
)

// Profile is a figure a person, such as earnings or a rate of participation, by single age.
type Profile struct {
	First  int // the age of the first value
	Values []float64

	Warnings []string
}

// ReadProfile reads one year's profile for a sex, or for both where the file has no more. A group's
// figure stands at its middle age, and straight lines join them. The source
// may have the further choices mean=30-49, which divides by the mean over those ages, and times=0.01.
func ReadProfile(source Source, sex Sex) (Profile, error) {
	mean := source.Stated.Take("mean")
	factor, _, err := source.Stated.Times(source.File.Name)
	if err != nil {
		return Profile{}, err
	}
	d, err := Read(layout.Want{}, source)
	if err != nil {
		return Profile{}, err
	}
	if _, err := d.statedUnit(); err != nil {
		return Profile{}, source.fault("Scale it with times=0.01 or mean=30-49.", "a profile takes no as=")
	}
	groups, err := d.profileGroups(sex)
	if err != nil {
		return Profile{}, err
	}
	p := joinMiddles(groups)
	if mean != "" {
		ages, ok := label.ParseAge(mean)
		from := ages.From - p.First
		to := ages.To - p.First + 1
		if !ok || ages.Open || from < 0 || to > len(p.Values) || floats.Sum(p.Values[from:to]) == 0 {
			return p, source.fault("Give ages that the table covers and at which it is not zero, as in mean=30-49.", "there is no mean over %q to divide by", mean)
		}
		floats.Scale(float64(to-from)/floats.Sum(p.Values[from:to]), p.Values)
	}
	floats.Scale(factor, p.Values)
	p.Warnings = d.Warnings
	return p, nil
}

// profileGroups returns the finest groups of the only year. It leaves out a wide group whose
// younger ages have figures of their own.
func (d *Data) profileGroups(sex Sex) (Groups, error) {
	period, err := d.onlyPeriod()
	if err != nil {
		return nil, err
	}
	sex, err = d.standingFor(sex)
	if err != nil {
		return nil, err
	}
	var groups Groups
	for _, c := range halfOpen(d.at(period, sex)) {
		if c.Age.From >= 0 && (len(groups) == 0 || c.Age.From > layout.Top(groups.Last())) {
			groups = append(groups, Group{c.Age, c.Value})
		}
	}
	if len(groups) == 0 {
		return nil, d.source.fault("Give a table with a column of ages.", "the figures have no ages")
	}
	return groups, nil
}

// joinMiddles interpolates between the groups' middles. An open group is as wide as the one before.
func joinMiddles(groups Groups) Profile {
	first := groups[0].Age.From
	n := len(groups)
	if n == 1 {
		return Profile{First: first, Values: slices.Repeat([]float64{groups[0].Value}, groups[0].width())}
	} else if groups[n-1].Age.Open {
		groups[n-1].Age.To += min(groups[n-2].width(), 10) - 1
	}
	var middles, values []float64
	for _, g := range groups {
		middles = append(middles, float64(g.Age.From+g.Age.To)/2)
		values = append(values, g.Value)
	}
	var line interp.PiecewiseLinear
	_ = line.Fit(middles, values) // it returns no error
	p := Profile{First: first}
	for age := first; age <= groups.Last().To; age++ {
		p.Values = append(p.Values, line.Predict(float64(age)))
	}
	return p
}
