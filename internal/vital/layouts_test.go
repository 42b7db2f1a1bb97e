package vital_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/vital"
)

func source(t *testing.T, text, choices string) vital.Source {
	t.Helper()
	return must(vital.Load("table.csv", []byte(text), "", choices))(t)
}

// layouts all hold, for Greece in 2020, 11 and 12 men and 21 and 22 women under and from 65.
var layouts = map[string]string{
	"long":                "country,year,sex,age,value\nGRC,2020,M,0-64,11\nGRC,2020,M,65+,12\nGRC,2020,F,0-64,21\nGRC,2020,F,65+,22\nITA,2020,F,65+,9\n",
	"sexes across":        "Population\n\nYear;Age group;Men;Women\n2020;under 65;11,0;21,0\n2020;65 and over;12,0;22,0\nSource: census\n",
	"ages across":         "sex,year,0-64,65+\nmale,2020,11,12\nfemale,2020,21,22\n",
	"years across":        "\"ålder\",\"kön\",\"2019\",\"2020\"\n0-64,män,..,11\n0-64,kvinnor,..,21\n65+,män,..,12\n65+,kvinnor,..,22\n",
	"a row of units":      "Year,Age,Male,Female\n,,-,-\n2020,0-64,11,21\n2020,65+,12,22\n",
	"merged cells":        "Sex,Age,2020\nMales,0-64,11\n,65+,12\nFemales,0-64,21\n,65+,22\n",
	"years over sexes":    ",2019,,2020,\nAge,Male,Female,Male,Female\n0-64,:,:,11,21\n65+,:,:,12,22\n",
	"sexes over years":    "Age,Males,,Females,\n,2019,2020,2019,2020\n0-64,:,11,:,21\n65+,:,12,:,22\n",
	"unnamed ages":        ",Men 2020,Women 2020\n0-64,11,21\n65+,12,22\n",
	"Eurostat TSV":        "freq,age,sex,geo\\TIME_PERIOD\t2019 \t2020 \nA,Y_LT65,M,EL\t: z\t11 bp\nA,Y_GE65,M,EL\t: \t12 \nA,Y_LT65,F,EL\t: \t21 e\nA,Y_GE65,F,EL\t: \t22 \nA,UNK,F,EL\t: \t0 \n",
	"SDMX":                "DATAFLOW,freq,unit,age,sex,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG\nE,A,NR,Y_LT65,M,EL,2020,11,\nE,A,NR,Y_GE65,M,EL,2020,12,p\nE,A,NR,Y_LT65,F,EL,2020,21,\nE,A,NR,Y_GE65,F,EL,2020,22,\n",
	"UN bulk":             "LOCID,ISO3_CODE,LOCATION,VARIANT,TIME,AGEGRP,POPMALE,POPFEMALE\n900,,World,Medium,2020,65+,7,7\n300,GRC,Greece,Low,2020,65+,1,1\n300,GRC,Greece,Medium,2020,0-64,11,21\n300,GRC,Greece,Medium,2020,65+,12,22\n",
	"UN Data Portal":      "IndicatorId,IndicatorName,LocationId,Location,Iso3,TimeId,Time,Variant,SexId,Sex,AgeId,Age,Value\n47,Population,300,Greece,GRC,71,2020,Median,1,Male,1,0-64,11\n47,Population,300,Greece,GRC,71,2020,Median,1,Male,2,65+,12\n47,Population,300,Greece,GRC,71,2020,Median,2,Female,1,0-64,21\n47,Population,300,Greece,GRC,71,2020,Median,2,Female,2,65+,22\n",
	"change of territory": "Greece, Population size (abridged)\n\n  Year   Age  Female  Male\n  2020-  0-64  1.00  1.00\n  2020-  65+  1.00  1.00\n  2020+  0-64  21.00  11.00\n  2020+  65+  22.00  12.00\n",
}

func TestEveryLayoutGivesTheSameFigures(t *testing.T) {
	for name, text := range layouts {
		t.Run(name, func(t *testing.T) {
			people := must(vital.ReadPopulation(source(t, text, "country=Greece,as=persons")))(t)
			for sex, young := range []float64{11, 21} {
				want := vital.Groups{{Age: label.Age{To: 64}, Value: young}, {Age: label.Age{From: 65, To: 65, Open: true}, Value: young + 1}}
				got := must(people.Of(year(2020), vital.Sex(sex)))(t)
				if !slices.Equal(got, want) {
					t.Errorf("got %v, want %v", got, want)
				}
			}
		})
	}
}

func TestFilesForEachSexJoin(t *testing.T) {
	people := must(vital.ReadPopulation(
		source(t, "Male population (thousands)\nage,2020\n0-64,11\n65+,12\n", ""),
		source(t, "Female population (thousands)\nage,2020\n0-64,21\n65+,22\n", "")))(t)
	near(t, "the women", must(people.Of(year(2020), vital.Female))(t).Sum(), 43000, 0)
}

func TestEurostatsOpenClassFollowsTheLastAge(t *testing.T) {
	text := "age,value\nTOTAL,30\nY_LT80,20\nY80,1\nY81,:\nY_OPEN,9\n"
	groups := must(must(vital.ReadPopulation(source(t, text, "as=persons")))(t).Of(vital.Period{}, vital.Male))(t)
	want := (vital.Group{Age: label.Age{From: 81, To: 81, Open: true}, Value: 4.5})
	if groups[2] != want {
		t.Errorf("got %v", groups)
	}
}

func TestUnitsAreToldApart(t *testing.T) {
	for text, want := range map[string]float64{
		"age,value\n0-64,1.234\n65+,0.5\n":                    1734,
		"age,value\n0-64,3000000\n65+,1\n":                    3000001,
		"age,Population ('000)\n0-64,3\n65+,1\n":              4000,
		"People in millions\nage,value\n0-64,3.125\n65+,1\n":  4125000,
		"unit,age,value\nNR,0-64,300\nNR,65+,100\n":           400,
		"unit,age,value\nTHS_PER,0-64,300\nTHS_PER,65+,100\n": 400000,
	} {
		near(t, text, must(must(vital.ReadPopulation(source(t, text, "")))(t).Total(vital.Period{}))(t), want, 1e-6)
	}
}

// With one force of mortality at every age, each kind of figure has a closed form.
func TestAConstantForceIsFoundFromEachKindOfFigure(t *testing.T) {
	const force = 0.02
	for heading, figure := range map[string]func(age, width float64) float64{
		"mx":                    func(_, _ float64) float64 { return force },
		"death rate (per 1000)": func(_, _ float64) float64 { return 1000 * force },
		"qx":                    func(_, width float64) float64 { return 1 - math.Exp(-force*width) },
		"lx":                    func(age, _ float64) float64 { return 1e5 * math.Exp(-force*age) },
		"ex":                    func(_, _ float64) float64 { return 1 / force },
	} {
		text := fmt.Sprintf("age,%s\n0,%v\n1,%v\n", heading, figure(0, 1), figure(1, 4))
		for age := 5.0; age <= 85; age += 5 {
			text += fmt.Sprintf("%v,%v\n", age, figure(age, 5))
		}
		got := must(must(vital.ReadMortality(source(t, text, "")))(t).Table(vital.Period{}, vital.Both))(t)
		for _, age := range []int{22, 50, 64} {
			near(t, fmt.Sprint(heading, " at ", age), got[age], force, 1e-8)
		}
	}
}

func TestAnIndicatorColumnSaysWhatMortalityIs(t *testing.T) {
	text := "freq,indic_de,sex,age,geo\\TIME_PERIOD\t2020\n" +
		"A,DEATHRATE,T,Y_LT80,SE\t0.01\nA,DEATHRATE,T,Y_GE80,SE\t0.1\nA,PROBDEATH,T,Y_LT80,SE\t0.4\nA,PROBDEATH,T,Y_GE80,SE\t1\n"
	m := must(vital.ReadMortality(source(t, text, "indic_de=PROBDEATH")))(t)
	near(t, "survival to 80", must(m.Table(year(2020), vital.Both))(t).Survivors(80)[80], 0.6, 1e-9)
	if m.Unit != "probabilities of dying, as the file says" {
		t.Errorf("it was read as %s", m.Unit)
	}
}

func population(s vital.Source) error {
	_, err := vital.PopulationProfile(s, vital.Male)
	return err
}

func mortality(s vital.Source) error {
	_, err := vital.MortalityProfile(s, vital.Male)
	return err
}

func fertility(s vital.Source) error {
	_, err := vital.FertilityProfile(s, vital.Both)
	return err
}

func profile(s vital.Source) error {
	_, err := vital.ReadProfile(s, vital.Both)
	return err
}

func TestWhatIsUnclearOrWrongIsAskedAbout(t *testing.T) {
	for _, c := range []struct {
		read                func(vital.Source) error
		text, choices, want string
	}{
		{population, "age,value\n0-64,900\n65+,200\n", "", "#as=persons or #as=thousands"},
		{population, "age,value\n0-64,900\n65+,200\n", "as=rates", "not a unit"},
		{population, layouts["long"], "", "several countries: GRC, ITA"},
		{population, layouts["long"], "country=FRA", "no figures for FRA"},
		{population, layouts["long"], "country=GRC,year=1999", "Choose one of: 2020"},
		{population, layouts["change of territory"], "country=ITA", "It names: Greece"},
		{population, "age,value\n0-39,9\n45-64,9\n65+,2\n", "as=persons", "from age 40"},
		{population, "age,male,female\n0-89,9,9\n90+,,2\n", "as=persons", "cell B3: the figure for men aged 90+ is missing"},
		{population, "age,value\n15-64,9\n65+,2\n", "as=persons", "only the ages 15-64 to 65+"},
		{population, "age,value\n0-64,9\n65+,2\nTotal,15\n", "as=persons", "the ages sum to 11"},
		{population, "age,value\n0-64,-9\n65+,2\n", "as=persons", "-9 cannot be"},
		{population, "age,female\n0-64,9\n65+,2\n", "as=persons", "women only"},
		{population, "age,sex,value\n0-64,1,9\n", "as=persons", `"1" is not a sex`},
		{population, "age,value\n0-4,9\n05-Sep,2\n", "as=persons", "into a date"},
		{population, "year,value\n20x0,9\n", "as=persons", `"20x0" is not a year`},
		{population, "age,status,value\n0+,single,9\n0+,married,2\n", "as=persons", "#status=single"},
		{population, "Life expectancy\nage,value\n0-64,79\n65+,20\n", "as=persons", "not a population"},
		{mortality, "age,value\n0-89,0.01\n90,0.2\n91,0.3\n", "", "#as=rates or #as=probabilities"},
		{mortality, "age,qx\n0-64,12\n65+,1000\n", "", "per_1000"},
		{mortality, "age,mx\n0-64,0.5\n65+,0.9\n", "", "life expectancy of 2 years"},
		{fertility, "age,value\n15-29,0.4\n30-44,0.6\n", "", "#as=shares or #as=per_woman"},
		{fertility, "age,value\n15-29,1\n30-44,2\n", "", "45 children"},
		{fertility, "age,births\n15-29,100\n30-44,200\n", "", "numbers of births"},
		{profile, "age,pay,hours\n20,1,2\n", "", "which column"},
		{profile, "year,age,pay\n2000,20,1\n2001,20,2\n", "", "#year=2001"},
		{profile, "age,male,female\n20,1,2\n", "", "#sex=M or #sex=F"},
		{profile, "age,pay\n20,1\n", "mean=30-49", "no mean"},
		{profile, "some words\nand more\n", "", "no table"},
	} {
		err := c.read(source(t, c.text, c.choices))
		if input, ok := errors.AsType[*fault.Input](err); !ok || input.Remedy == "" || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: want a fault that says %q, got %v", c.text, c.want, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, text := range layouts {
		f.Add(text, "country=GRC,as=persons")
	}
	f.Add("age,mx,qx,lx,ex\n0,0.01,0.01,1000,70\n1-64,0.001,0.1,990,70\n65+,0.06,1,800,15\n", "ex")
	f.Add("age,asfr\n12-,0\n13-29,0.05\n30-49,0.05\n50+,0\n", "mean=20-30,times=2")
	f.Fuzz(func(t *testing.T, text, choices string) {
		s, err := vital.Load("table.csv", []byte(text), "", choices)
		if err != nil {
			return
		}
		for _, read := range []func(vital.Source, vital.Sex) (vital.Profile, error){
			vital.PopulationProfile, vital.MigrationProfile, vital.MortalityProfile, vital.FertilityProfile,
		} {
			p, err := read(s, vital.Female)
			if _, ok := errors.AsType[*fault.Input](err); err != nil && !ok {
				t.Errorf("not a fault: %v", err)
			}
			if err == nil && slices.ContainsFunc(p.Values, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) }) {
				t.Errorf("not finite: %v", p.Values)
			}
		}
		_ = profile(s)
	})
}
