package vital

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/layout"
)

// Fertility is births by the mother's age, or total fertility alone, or its shares by age alone.
type Fertility struct {
	*Data
	Unit string // the unit that the figures were read in, and why

	unit string
}

// Open groups of mothers, such as 12- and 50+, are taken to end at these ages.
const youngestMother, oldestMother = 10, 59

// ReadFertility reads age-specific rates, a woman or a thousand women, shares, or total fertility.
func ReadFertility(sources ...Source) (*Fertility, error) {
	d, err := Read(layout.Want{Measures: []label.Class{label.Fertility, label.Rate}, Sexless: true}, sources...)
	if err != nil {
		return nil, err
	}
	if d.has(Male) {
		return nil, d.source.fault("Give a table of births by the mother's age.", "it has figures for men, so it does not hold fertility")
	}
	if err := d.within(0, 1e7, "fertility"); err != nil {
		return nil, err
	}
	for i := range d.Cells {
		d.Cells[i].Sex = Female
	}
	for i := range d.blanks {
		d.blanks[i].Sex = Female
	}
	if err := cmp.Or(d.order(), d.checkPeriodic()); err != nil {
		return nil, err
	}
	if d.ByAge() && d.says(label.AgeReached) {
		d.warn("its ages are those reached during the year, so mothers count as half a year older than they are; a table by completed age is better")
	}
	d.asPeriods()
	f := &Fertility{Data: d}
	f.unit, err = d.statedUnit("per_woman", "per_1000", "per_10000", "shares")
	if err != nil {
		return nil, err
	}
	reason := "as you stated"
	if f.unit == "" {
		f.unit, err = f.inferUnit()
		if err != nil {
			return nil, err
		}
		reason = "the one reading that fits"
	}
	if err := f.checkLevel(); err != nil {
		return nil, err
	}
	f.Unit = map[string]string{"per_woman": "births a woman", "per_1000": "births a thousand women", "per_10000": "births ten thousand women", "shares": "shares by age"}[f.unit] + ", " + d.noted(reason)
	return f, nil
}

// What total fertility can be.
const fewestChildren, mostChildren = 0.5, 9

var womenIn = map[string]float64{"per_woman": 1, "per_1000": 1e3, "per_10000": 1e4}

// checkLevel refuses a stated unit in which the latest figures would be absurd.
func (f *Fertility) checkLevel() error {
	periods := f.Periods()
	latest := periods[len(periods)-1]
	total, _, err := f.sums(latest)
	children := total / womenIn[f.unit]
	if err != nil || !f.HasLevel() || children >= fewestChildren/5 && children <= 1.5*mostChildren {
		return nil
	}
	remedy := "Give rates: divide births by the number of women of each age."
	if unit, err := f.inferUnit(); err == nil {
		remedy = "Put #as=" + unit + " in its place."
	}
	return f.source.fault(remedy, "read as=%s, the figures%s would mean %.4g children a woman", f.unit, layout.In(latest), children)
}

// inferUnit judges by the latest period. The units lie a thousandfold apart, and shares sum to 100 or 1.
func (f *Fertility) inferUnit() (string, error) {
	periods := f.Periods()
	latest := periods[len(periods)-1]
	total, sum, err := f.sums(latest)
	switch {
	case err != nil:
		return "", err
	case math.Abs(sum-100) < 0.5:
		return "shares", nil
	case math.Abs(sum-1) < 1e-4 && f.ByAge():
		return "", f.source.fault(layout.Advise("as=shares", "as=per_woman"), "the figures%s sum to one, so they may be shares or rates", layout.In(latest))
	case f.says(label.Births) && !f.says(label.Fertility, label.Rate, label.Per1000, label.PerWoman):
		return "", f.source.fault("Divide them by the number of women of each age.", "the figures are numbers of births, not rates")
	case total >= fewestChildren && total <= mostChildren:
		return "per_woman", nil
	case total >= 1000*fewestChildren && total <= 1000*mostChildren && !f.says(label.Per10000):
		return "per_1000", nil
	case total >= 10_000*fewestChildren && f.says(label.Per10000):
		return "per_10000", nil
	}
	return "", f.source.fault("Give births a woman, or a thousand women, and year.", "the figures%s would mean %.4g children a woman", layout.In(latest), total)
}

// sums returns total fertility in the file's unit, and the plain sum of the figures.
func (f *Fertility) sums(period Period) (total, sum float64, err error) {
	cells := f.at(period, Female)
	if len(cells) == 1 && cells[0].Age == label.AllAges {
		return cells[0].Value, cells[0].Value, nil
	}
	groups, err := f.mothers(period)
	for _, g := range groups {
		total += g.Value * float64(g.width())
	}
	return total, groups.Sum(), err
}

// mothers returns a period's groups, all closed. An open one counts as one year, as in the Human
// Fertility Database. But among groups of five years, "under 20" and "40 and over" or "45 and over" are rates for five.
func (f *Fertility) mothers(period Period) (Groups, error) {
	groups, err := f.groups(period, Female)
	if err != nil {
		return nil, err
	}
	groups = slices.Clone(groups)
	first := &groups[0].Age
	last := &groups[len(groups)-1].Age
	byFives := len(groups) > 2 && groups[1].width() == 5
	if first.From == 0 && first.To >= youngestMother {
		first.From = first.To
		if byFives && first.To == 19 {
			first.From = 15
		}
	}
	if last.Open && byFives && last.From <= 45 {
		last.To = last.From + 4
	}
	last.Open = false
	groups = slices.DeleteFunc(groups, func(g Group) bool { return g.Value == 0 && (g.Age.To < youngestMother || g.Age.From > oldestMother) })
	if len(groups) == 0 || !covers(groups, label.Age{From: 18, To: 40}) || groups[0].Age.From < youngestMother || groups.Last().To > oldestMother+10 {
		return nil, f.source.fault("Give the ages 15 to 49.", "the figures%s do not span the ages of childbearing, or go far beyond them", layout.In(period))
	}
	return groups, nil
}

func covers(groups Groups, ages label.Age) bool {
	return groups[0].Age.From <= ages.From && groups.Last().To >= ages.To
}

// HasLevel reports whether the file gives total fertility, and not only its shares by age.
func (f *Fertility) HasLevel() bool { return f.unit != "shares" }

// Total returns the children a woman has in a period, if the file has a level.
func (f *Fertility) Total(period Period) (float64, error) {
	total, _, err := f.sums(period)
	if cell, ok := f.total(period, Female); ok && err == nil && math.Abs(cell.Value-total) < 0.02*total {
		total = cell.Value // the publisher's own sum, before rounding
	}
	return total / cmp.Or(womenIn[f.unit], 1), err
}

// Shares returns each single age's share of total fertility, from age 0.
func (f *Fertility) Shares(period Period) ([]float64, error) {
	groups, err := f.mothers(period)
	if err != nil {
		return nil, err
	}
	for i, g := range groups {
		if f.HasLevel() {
			groups[i].Value *= float64(g.width())
		}
	}
	if groups.Sum() == 0 {
		return nil, f.source.fault("Choose another year.", "fertility%s is zero at every age", layout.In(period))
	}
	shares := groups.Singles(make([]float64, groups.Last().To+1))
	floats.Scale(1/groups.Sum(), shares)
	return shares, nil
}
