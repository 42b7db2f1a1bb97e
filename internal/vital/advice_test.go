package vital_test

import (
	"errors"
	"regexp"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/vital"
)

var advised = regexp.MustCompile(`#(.+?)(?: or #| after the file's name| in its place| in place of|\.$)`)

// Each table is refused once, with its cause. The advice, or the nth of several pieces, then leads to the right total.
func TestAdviceWorksOnItsFile(t *testing.T) {
	whole := "9521346 people in 2021"
	for _, c := range []struct {
		kind, template, choices, cause string
		nth                            int
		want                           string
	}{
		{"population", "year,sex,age,value\n" + bySex("E", "D", "04*2021,$,0-4,{p:S}\n5*2021,$,{a}-{b},{p:S}\n100*2021,$,100 ve üstü,{p:S}\nT*2021,$,Ortanca,41\n"), "",
			`"E", "D" are not sexes; "100 ve üstü", "Ortanca" are not ages`, 0, whole + ": 4746909 men"},
		{"population", "age,2021\n04*0-4,{p:t}\n" + strings.Replace(expand("5*{a}-{b},{p:t}\n"), "5-9", "05-Sep", 1) + "100*100+,{p:t}\n", "", `"05-Sep" is not an age`, 0, whole},
		{"population", "year,age,status,area,value\n2021,Total,single,north,1000000\n2021,Total,married,north,2000000\n2021,Total,single,south,3000000\n2021,Total,married,south,3521346\n", "",
			"also by status (married, single) and by area (south, north)", 1, whole},
		{"population", "year,age,area,value\n2021,Total,A,9521346\n2021,Total,B,9000000\n2021,Total,C,521346\n", "sum=area", `"A" is the sum of the others`, 0, whole},
		{"population", "year,age,Erkek,Kadın\n2021,Total,4746909,4774437\n", "", "which column", 1, whole},
		{"population", "year,age,estimate_a,estimate_b\n2021,Total,9521346,2\n", "", "which column", 0, whole},
		{"population", "country,year,value\nITA,2021,9521346\nFRA,2021,2\n", "", "several countries", 0, whole},
		{"population", "In thousands\nyear,value\n2021,9521346\n", "", "billion people", 0, whole},
		{"population", "year,age,value\n2021,0-84,9000000\n2021,85,521346\n", "", "only the ages 0-84 to 85", 0, whole},
		{"population", "year;age;value\n2021;0-64;9521346\n2021;65+;-\n", "", "is missing", 0, whole},
		{"population", "year;age;value\n2021;0-64;9.521\n2021;65+;0\n", "as=thousands", "ambiguous", 1, "9521000 people"},
		{"population", "year,sex,age,value\n2021,1,Total,4746909\n2021,2,Total,4774437\n", "", "coded as numbers", 0, whole},
		{"population", "Yaş,Nüfus\nA*{a},{p:t}\n", "", "no ages or years are recognised", 0, "people"},
		{"population", "Year of birth,Men,Women\n2021,3000000,3000000\n1950-2020,1000000,1000000\n1949,700000,700000\n1948,40000,70000\n1947 or earlier,6909,4437\n", "",
			"holds years", 0, "4746909 men"},
		{"population", "2021\nAge,Total,Men,Women,Towns,,\n,,,,total,men,women\n0-64,8000000,4000000,4000000,30,10,20\n65+,1521346,746909,774437,3,1,2\n", "", "two figures", 0, whole + ": 4746909 men"},
		{"population", "Of whom some are women\nyear,value\n2021,9521346\n", "", "women only", 0, whole},
		{"mortality", "age,men,women\nA*{a},{q5:m},{q5:f}\n", "as=probabilities_per_1000", "which they cannot", 1, "for men"},
		{"mortality", "age,men,women\nA*{a},{e:m},{e:f}\n", "as=rates_per_1000", "fall from age 40 to 80", 0, "for men"},
		{"mortality", "age,men,women\nA*{a},{l:m},{l:f}\n", "as=rates_per_100000", "fall from age 40 to 80", 0, "for men"},
		{"mortality", "age,qx\nA*{a},{q3:m}\n", "", "which they cannot", 0, "for both sexes"},
		{"fertility", "age,rate\n15-29,40\n30-44,70\n", "as=per_woman", "1650 children", 0, "1.65 children"},
		{"migration", "year,value\n2025,50000\n2030,50000\n", "as=persons", "one year or of the whole period", 0, "50000 net migrants in 2030"},
		{"migration", "year,value\n2025,50000\n2030,50000\n", "as=persons", "one year or of the whole period", 1, "50000 net migrants in 2030-2034"},
	} {
		text := expand(c.template)
		_, err := vital.Summarise(c.kind, source(t, text, c.choices))
		input, ok := errors.AsType[*fault.Input](err)
		if !ok || !strings.Contains(input.Cause, c.cause) {
			t.Errorf("%.60q: want the cause %q, got %v", text, c.cause, err)
			continue
		}
		advice := advised.FindAllStringSubmatch(strings.NewReplacer(" or #", " or # #", " for a column", " after the file's name").Replace(input.Remedy), -1)
		choices := c.choices + "," + strings.TrimPrefix(advice[c.nth][1], " #")
		if strings.Contains(input.Remedy, "in place of") {
			choices = advice[c.nth][1]
		}
		got, err := vital.Summarise(c.kind, source(t, text, choices))
		if err != nil || !strings.Contains(got.Total, c.want) {
			t.Errorf("%.60q with #%s: got %q, %v; want %q", text, choices, got.Total, err, c.want)
		}
	}
}

func TestFiguresThatCannotBeAreRefused(t *testing.T) {
	for _, c := range []struct{ kind, template, choices, cause string }{
		{"mortality", "age,men,women\nA*{a},{d:m},{d:f}\n", "as=rates_per_100000", "numbers of deaths"},
		{"mortality", "age,Deaths\nA*{a},{d:m}\n", "", "not rates"},
		{"mortality", "age,men,women\nA*{a},{p:m},{p:f}\n", "", "no column of a life table"},
		{"mortality", "age,men,women\nA*{a},{q3:m},{q3:f}\n", "as=rates_per_10000", "life expectancy of 107"},
		{"mortality", "Sweden, Life tables (cohort 1x1), Females\n\n Year Age mx qx\nA* 1900 {a} {m:f} {q:f}\n", "", "by cohort"},
		{"mortality", "Cohort,Age,qx\nA*1900,{a},{q:f}\n", "", "by cohort"},
		{"population", "age,men,women\nA*{a},{q5:m},{q5:f}\n", "as=persons", "look like deaths or death rates"},
		{"population", "age,Deaths\nA*{a},{p:m}\n", "", "not a population"},
		{"migration", "Year,Immigrants,Emigrants\n2020,82518,48937\n2021,90631,48284\n", "as=persons", "no net migrants"},
		{"migration", "Year,Immigrants,Emigrants\n2020,82518,48937\n2021,90631,48284\n", "Immigrants,as=persons", "not net migrants"},
		{"population", "Born,Men,Women\n2021,4000000,4000000\n2020,746909,774437\n", "age_in=A,as=persons", "the table has no ages"},
		{"population", "age,total,men,women\nA*{a},{p:t},{third:m},{p:f}\n", "", "but men and women to"},
		{"population", "sex,age,value\n" + bySex("2", "1", "A*$,{a},{p:S}\n"), "", "do not show that 1 is men"},
		{"population", "age,value\n0-64,9,5\n65+,2,5\n", "as=persons", "the row has 3 cells"},
		{"migration", "year,Net migration rate (per 1000)\n2020,2.125\n", "", "are rates"},
		{"fertility", "age,value\n15-29,50000\n30-44,50000\n", "as=per_1000", "children a woman"},
	} {
		_, err := vital.Summarise(c.kind, source(t, expand(c.template), c.choices))
		if err == nil || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%.60q: want the cause %q, got %v", c.template, c.cause, err)
		}
	}
}

func TestWhatLooksLikeTheSexesDrawsAWarningWhoseAdviceWorks(t *testing.T) {
	for _, template := range []string{
		"year,age,Total,Erkek,Kadın\nA*2021,{a},{p:t},{p:m},{p:f}\n",
		"year,age,Total,Resident men,Resident women\nA*2021,{a},{p:t},{p:m},{p:f}\n",
		"year,age,kind,value\nA*2021,{a},Erkek,{p:m}|2021,{a},Kadın,{p:f}|2021,{a},Total,{p:t}\n",
	} {
		warnings := must(vital.ReadPopulation(source(t, expand(template), "")))(t).Warnings
		if len(warnings) != 1 {
			t.Fatalf("%q: the warnings are %q", template, warnings)
		}
		counts := must(vital.ReadPopulation(source(t, expand(template), advised.FindStringSubmatch(warnings[0])[1])))(t)
		near(t, "the men", must(counts.Of(year(2021), vital.Male))(t).Sum(), float64(people(2021, 0, 0, 100)), 0)
	}
}

func TestAgesReachedAreToldFromAgesCompleted(t *testing.T) {
	header := "freq,agedef,age,geo\\TIME_PERIOD\t2020\n"
	reached := "A,REACH,Y15-29,SE\t0.04\nA,REACH,Y30-44,SE\t0.07\n"
	both := must(vital.ReadFertility(source(t, header+reached+"A,COMPLET,Y15-29,SE\t0.05\nA,COMPLET,Y30-44,SE\t0.05\n", "")))(t)
	near(t, "fertility by completed age", must(both.Total(year(2020)))(t), 1.5, 1e-12)
	alone := must(vital.ReadFertility(source(t, header+reached, "")))(t)
	if len(both.Warnings) != 0 || len(alone.Warnings) != 1 || !strings.Contains(both.Unit, "COMPLET") {
		t.Errorf("got %q and %q, read as %s", both.Warnings, alone.Warnings, both.Unit)
	}
}

func TestSpellingsOfACountryAreOne(t *testing.T) {
	for _, names := range [][2]string{{"ITALY", "Italy"}, {"Côte d'Ivoire", "Co\u0302te d'Ivoire"}, {"Åre", "A\u030are"}, {"GEO", "GEO"}} {
		counts := must(vital.ReadPopulation(source(t, "country,year,age,value\n"+names[0]+",2020,0-64,2000\n"+names[1]+",2020,65+,2020\n", "as=persons")))(t)
		near(t, names[0], must(counts.Total(year(2020)))(t), 4020, 0)
	}
}
