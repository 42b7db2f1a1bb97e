package vital

import (
	"math"
	"slices"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/layout"
)

// checkNamedPopulation refuses figures that the file calls something else. Their own labels go before the title.
func (d *Data) checkNamedPopulation() error {
	others := []label.Class{label.LifeExpectancy, label.LifeTable, label.DeathRate, label.DeathProbability, label.Survivors, label.Fertility}
	events := []label.Class{label.Deaths, label.Births, label.Migration}
	text := mention(d.labels, slices.Concat(others, events, []label.Class{label.PerCent, label.Per1000})...)
	if text == "" && mention(d.labels, label.Population) == "" {
		text = mention(d.titles, others...)
	}
	if text == "" && !d.says(label.Population) {
		text = mention(d.titles, events...)
	}
	if text == "" || d.source.Stated.Heading != "" && d.source.unit() != "" {
		return nil
	}
	return d.source.fault("Give a table of people by age.", "the file says %.80q, so these figures are not a population", text)
}

// checkSexesAddUp refuses a total of both sexes that is not the sum of the men and the women.
func (d *Data) checkSexesAddUp() error {
	for _, period := range d.Periods() {
		men, errM := d.groups(period, Male)
		women, errW := d.groups(period, Female)
		both, errB := d.groups(period, Both)
		if errM != nil || errW != nil || errB != nil || both[0].Age.From != men[0].Age.From || both.Last().Open != men.Last().Open || !both.Last().Open && both.Last() != men.Last() {
			continue
		}
		sum := men.Sum() + women.Sum()
		const tolerance = 0.02 // for rounding, and for people of unknown sex
		if math.Abs(sum-both.Sum()) > tolerance*both.Sum() {
			if d.presumesSexes() {
				return d.askForCodes("1 and 2 do not add up to the third code")
			}
			return fault.At(d.at(period, Both)[0].Place(), "Check which columns or rows are the sexes. `overlap read` shows how they are understood.",
				"both sexes%s come to %.10g, but men and women to %.10g", layout.In(period), both.Sum(), sum)
		}
	}
	return nil
}

// shareFrom returns the share of the sum that lies in the groups from an age on.
func (groups Groups) shareFrom(age int) float64 {
	return slices.DeleteFunc(slices.Clone(groups), func(g Group) bool { return g.Age.From < age }).Sum() / groups.Sum()
}

// checkPyramid refuses figures whose shape by age no population has.
func (d *Data) checkPyramid() error {
	last := d.Cells[len(d.Cells)-1]
	groups, err := d.groups(last.Period, last.Sex)
	if err != nil || len(groups) < 10 || groups[0].Age.From > 0 {
		return nil
	}
	const remedy = "Give a table of people by age."
	whole := groups.Sum()
	if last.Sex == Female {
		men, _ := d.groups(last.Period, Male)
		whole += men.Sum()
	}
	isShare := func(sum float64) bool { return math.Abs(sum-100) < 0.06 || math.Abs(sum-1) < 6e-4 }
	switch {
	case groups.shareFrom(70) > 0.7:
		return d.source.fault(remedy, "%.0f%% of the figures%s lie at ages from 70, so they look like deaths or death rates, not a population", 100*groups.shareFrom(70), layout.In(last.Period))
	case (isShare(groups.Sum()) || isShare(whole)) && d.source.unit() == "" && !d.decimals(0) && len(d.Periods()) <= d.periodsSummingAlike(last.Sex, groups.Sum()):
		return d.source.fault(remedy+" If they are people after all, put #as=thousands after the file's name.", "the figures%s sum to %.4g, so they look like shares, not numbers of people", layout.In(last.Period), whole)
	}
	return nil
}

// periodsSummingAlike counts the periods whose figures have about a sum.
func (d *Data) periodsSummingAlike(sex Sex, sum float64) (n int) {
	for _, period := range d.Periods() {
		groups, _ := d.groups(period, sex)
		if math.Abs(groups.Sum()-sum) < 0.03*sum {
			n++
		}
	}
	return n
}

// presumesSexes reports whether the sexes are coded 1 and 2, which the figures must then bear out.
func (d *Data) presumesSexes() bool {
	return slices.ContainsFunc(d.tables, func(t *layout.Table) bool { return t.Presumed })
}

func (d *Data) askForCodes(why string) error {
	return d.source.fault("Say what each code means. If 1 is men, put #sex:1=male,sex:2=female after the file's name, with a code for both as in sex:0=total.",
		"the sexes are coded as numbers, and %s", why)
}

// checkCodedPopulation takes 1 for men only if more of them are born, and fewer grow old.
func (d *Data) checkCodedPopulation() error {
	if !d.presumesSexes() {
		return nil
	}
	period := d.Cells[len(d.Cells)-1].Period
	men, errM := d.groups(period, Male)
	women, errW := d.groups(period, Female)
	if errM != nil || errW != nil || men[0].Value <= women[0].Value || !(men.shareFrom(65) < women.shareFrom(65)) {
		return d.askForCodes("the figures do not show that 1 is men")
	}
	d.Notes = append(d.Notes, "the sex 1 is read as men, who are more among the youngest and fewer among the old")
	return nil
}

// checkCodedMortality takes 1 for men only if their lives are shorter.
func (m *Mortality) checkCodedMortality() error {
	if !m.presumesSexes() {
		return nil
	}
	period, _ := m.latest()
	men, errM := m.Table(period, Male)
	women, errW := m.Table(period, Female)
	if errM != nil || errW != nil || men.Expectancy(0) > women.Expectancy(0)-1 {
		return m.askForCodes("the figures do not show that 1 is men")
	}
	both, err := m.Table(period, Both)
	if err == nil && (both.Expectancy(0) < men.Expectancy(0) || both.Expectancy(0) > women.Expectancy(0)) {
		return m.askForCodes("the third code does not lie between 1 and 2")
	}
	m.Notes = append(m.Notes, "the sex 1 is read as men, whose lives are shorter")
	return nil
}

// checkPeriodic refuses the rates of cohorts, which would be taken for those of calendar years.
func (d *Data) checkPeriodic() error {
	const remedy = "Give a period table, whose rates are those of calendar years."
	for _, text := range slices.Concat(d.labels, d.titles) {
		if label.Mentions(text, label.ByCohort) && !label.Mentions(text, label.ByPeriod) {
			return d.source.fault(remedy, "this is a table by cohort, whose years are years of birth: it says %.80q", text)
		}
	}
	for _, t := range d.tables {
		if t.Has(label.CohortRole) && !t.Has(label.YearRole) {
			return fault.At(t.Place(), remedy, "this is a table by cohort: it has years of birth, and no calendar years")
		}
	}
	return nil
}
