package starter

import (
	"fmt"
	"math"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/vital"
)

const boysPerGirl = 1.05

func (d *Draft) writeDemography(in *inputs) error {
	const oldest = 105
	lastAge := oldest
	byAge := in.population != nil && in.population.ByAge()
	var groups [2]vital.Groups
	for sex := 0; sex < 2 && byAge; sex++ {
		var err error
		groups[sex], err = in.population.Of(in.counted, vital.Sex(sex))
		if err != nil {
			return err
		}
		last := groups[sex].Last()
		if !last.Open {
			lastAge = min(lastAge, last.To)
		}
	}
	d.open("demography")
	if lastAge < oldest {
		d.source("last_age", fmt.Sprint(lastAge), "where the population's table ends")
	} else {
		d.assume("last_age", fmt.Sprint(lastAge), "")
	}
	d.fixed("completed_ages", "true", "people are counted by age last birthday")
	level, err := d.writeMortality(in.mortality, lastAge)
	if err != nil {
		return err
	}
	mothers, err := d.writeMothers(in.fertility, lastAge)
	if err != nil {
		return err
	}
	var people [2][]float64
	for sex := 0; sex < 2 && byAge; sex++ {
		people[sex] = groups[sex].Singles(level[sex].Survivors(lastAge))
		d.people += groups[sex].Sum()
		d.old += floats.Sum(people[sex][min(65, len(people[sex])):])
	}
	years := projected(in)
	if years != nil {
		return d.writeOfficial(in, years)
	}
	fertility, err := d.writeFertility(in.fertility, people, mothers)
	if err != nil {
		return err
	}
	d.assume("boys_per_girl", figure(boysPerGirl, 3), "")
	if byAge {
		d.source("population", d.byAge("population.csv", "male,female", 10, people[:]...), d.populationNote(in, in.counted))
	} else if err := d.writeStable(in, stable(level, mothers, fertility)); err != nil {
		return err
	}
	return d.writeMigration(in.migration, lastAge)
}

func (d *Draft) populationNote(in *inputs, periods ...vital.Period) string {
	note := fmt.Sprintf("%s%s (%s); %s million people in %d",
		named(d.request.Population...), span(periods...), in.population.Unit, figure(d.people/1e6, 5), d.base)
	if !in.population.BySex() {
		note += "; half of each age are taken to be women"
	}
	return note
}

// projected returns the population's periods from the base year on, if they make a projection
// that is long enough to follow.
func projected(in *inputs) []vital.Period {
	const shortest, longestStep = 20, 10
	if in.population == nil || !in.population.ByAge() {
		return nil
	}
	periods := in.population.Periods()
	periods = periods[before(periods, in.counted.From):]
	for i := 1; i < len(periods); i++ {
		if periods[i].From-periods[i-1].From > longestStep {
			periods = periods[:i]
		}
	}
	if periods[len(periods)-1].From < in.counted.From+shortest {
		return nil
	}
	return periods
}

// writeOfficial copies the country's projection, in persons and in the file's own groups of ages.
func (d *Draft) writeOfficial(in *inputs, periods []vital.Period) error {
	var text strings.Builder
	header := ""
	for _, period := range periods {
		for sex, name := range []string{"male", "female"} {
			groups, err := in.population.Of(period, vital.Sex(sex))
			if err != nil {
				return err
			}
			ages := "year,sex,unit"
			values := fmt.Sprintf("%d,%s,persons", period.From, name)
			for _, g := range groups {
				ages = ages + "," + g.Age.String()
				values = values + "," + figure(g.Value, 12)
			}
			if header == "" {
				header = ages
			} else if ages != header {
				return fault.At(fault.Place{File: d.request.Population[0]}, fmt.Sprintf("Give all years the same groups, or read one year alone with #year=%d.", d.base),
					"the groups of ages in %d are not those of %d", period.From, d.base)
			}
			text.WriteString(values + "\n")
		}
	}
	d.files["projection.csv"] = []byte(header + "\n" + text.String())
	d.source("official.population", `"projection.csv"`, d.populationNote(in, periods...)+
		". The model's population equals it; overlap population shows the fertility and migration that it implies")
	if in.migration != nil {
		d.Warnings = append(d.Warnings, fmt.Sprintf("%s is not used, since the projection implies migration: to use it, put #year=%d after the population's file",
			named(d.request.Migration...), d.base))
	}
	if in.fertility == nil || !in.fertility.HasLevel() {
		return nil
	}
	path, _, _, err := d.fertilityPath(in.fertility)
	d.comment("Children a woman, from " + named(d.request.Fertility...) + ". Remove the # to put them in place of the projection's births.")
	fmt.Fprintf(&d.text, "# fertility = %s\n", path)
	return err
}

// stable returns the shape of the population that constant fertility and mortality lead to.
func stable(level lifeTables, mothers []float64, fertility float64) (people [2][]float64) {
	shape := func(sex vital.Sex, growth float64) []float64 {
		alive := level[sex].Survivors(len(mothers) - 1)
		for age := range alive {
			alive[age] *= math.Exp(-growth * float64(age))
		}
		return alive
	}
	low := -0.2
	high := 0.2
	for range 50 { // Lotka's equation
		growth := (low + high) / 2
		if fertility*floats.Dot(mothers, shape(vital.Female, growth)) > 1+boysPerGirl {
			low = growth
		} else {
			high = growth
		}
	}
	people = [2][]float64{shape(vital.Male, low), shape(vital.Female, low)}
	floats.Scale(boysPerGirl, people[vital.Male])
	return people
}

// writeStable writes a stable population of the file's total, or else of ten million.
func (d *Draft) writeStable(in *inputs, people [2][]float64) (err error) {
	const assumed = "the ages that this fertility and mortality would lead to"
	d.people = 10e6
	note := "ten million people, with " + assumed
	if in.population == nil {
		d.Warnings = append(d.Warnings, "no --population was given, so its size and age structure are assumed: pension results depend on them")
	} else {
		d.people, err = in.population.Total(in.counted)
		if err != nil {
			return err
		}
		note = assumed + ". Only the total is from " + d.populationNote(in, in.counted)
		d.Warnings = append(d.Warnings, named(d.request.Population...)+" has no ages, so the age structure is assumed: pension results depend on it")
	}
	scale := d.people / (floats.Sum(people[0]) + floats.Sum(people[1]))
	floats.Scale(scale, people[0])
	floats.Scale(scale, people[1])
	d.assume("population", d.byAge("population.csv", "male,female", 10, people[:]...), note)
	return nil
}
