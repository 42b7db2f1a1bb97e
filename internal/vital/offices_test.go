package vital_test

import (
	"fmt"
	"math"
	"regexp"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/vital"
)

// The known country of these tests. Its figures are made up, and follow from a force of mortality in closed form.

func force(sex, age int) float64 {
	return 0.0004 + 2.2e-5*math.Exp(0.1*float64(age))/(1+0.6*float64(sex))
}

func dying(sex, age int) float64 { return -math.Expm1(-force(sex, age)) }

var survival = func() (shares [2][121]float64) {
	for sex := range shares {
		shares[sex][0] = 1
		for age := range 120 {
			shares[sex][age+1] = shares[sex][age] * (1 - dying(sex, age))
		}
	}
	return shares
}()

func alive(sex, age int) float64 { return survival[sex][age] }

func remaining(sex, age int) (years float64) {
	for a := age; a < 120; a++ {
		years += alive(sex, a) * dying(sex, a) / force(sex, a)
	}
	return years / alive(sex, age)
}

// people returns those of a sex aged from one age to another. The sex 2 is both.
func people(year, sex, from, to int) (n int) {
	if sex == 2 {
		return people(year, 0, from, to) + people(year, 1, from, to)
	}
	for age := from; age <= to; age++ {
		n += int(float64(60000-3000*sex+700*(year-2020)) * alive(sex, age))
	}
	return n
}

var field = regexp.MustCompile(`\{(\w+)(?::(\w+))?\}`)

// expand writes a file from a template. A line that starts with * is repeated for the ages 1 to 99, and one that starts with 5*
// for the groups 5-9 to 95-99. A line that starts with 0* is for age 0, with 04* for 0-4, with 100* from 100, and with T* for all ages.
// {a} and {b} are a group's first and last age and {c} the next; {p:m} is its men, {p:f} its women and {p:t} both, in 2021; {o:m} is the same in 2020;
// q, m, l and e are the columns of the life table. A bar starts a new line.
func expand(template string) string {
	var b strings.Builder
	for line := range strings.Lines(template) {
		mark, rest, _ := strings.Cut(line, "*")
		span, ok := map[string][3]int{"": {1, 99, 1}, "5": {5, 99, 5}, "0": {0, 0, 1}, "04": {0, 0, 5}, "100": {100, 100, 11}, "T": {0, 0, 111}, "A": {0, 100, 1}}[mark]
		if !ok {
			b.WriteString(line)
			continue
		}
		for from := span[0]; from <= span[1]; from += span[2] {
			b.WriteString(field.ReplaceAllStringFunc(rest, func(text string) string { return fill(field.FindStringSubmatch(text), from, from+span[2]-1) }))
		}
	}
	return strings.ReplaceAll(b.String(), "|", "\n")
}

func fill(m []string, from, to int) string {
	sex := strings.Index("mft", m[2])
	return map[string]func() string{
		"a":     func() string { return fmt.Sprint(from) },
		"b":     func() string { return fmt.Sprint(to) },
		"c":     func() string { return fmt.Sprint(to + 1) },
		"p":     func() string { return fmt.Sprint(people(2021, sex, from, to)) },
		"o":     func() string { return fmt.Sprint(people(2020, sex, from, to)) },
		"dots":  func() string { return grouped(people(2021, sex, from, to), ".") },
		"space": func() string { return grouped(people(2021, sex, from, to), " ") },
		"third": func() string { return fmt.Sprint(people(2021, sex, from, to) / 3) },
		"rest":  func() string { return fmt.Sprint(people(2021, sex, from, to) - people(2021, sex, from, to)/3) },
		"q":     func() string { return fmt.Sprintf("%.6f", dying(sex, from)) },
		"qc":    func() string { return strings.Replace(fmt.Sprintf("%.8f", dying(sex, from)), ".", ",", 1) },
		"q3":    func() string { return fmt.Sprintf("%.4f", 1e3*dying(sex, from)) },
		"q5":    func() string { return fmt.Sprintf("%.0f", 1e5*dying(sex, from)) },
		"m":     func() string { return fmt.Sprintf("%.6f", force(sex, from)) },
		"l":     func() string { return fmt.Sprintf("%.0f", 1e5*alive(sex, from)) },
		"d":     func() string { return fmt.Sprintf("%.0f", 1e5*alive(sex, from)*dying(sex, from)) },
		"e":     func() string { return fmt.Sprintf("%.2f", remaining(sex, from)) },
	}[m[1]]()
}

func grouped(n int, mark string) string {
	if n < 1000 {
		return fmt.Sprint(n)
	}
	return grouped(n/1000, mark) + mark + fmt.Sprintf("%03d", n%1000)
}

// bySex repeats lines for the men and the women, with $ for the label and S for the sex in a field.
func bySex(men, women, lines string) string {
	return strings.NewReplacer("$", men, ":S}", ":m}").Replace(lines) + strings.NewReplacer("$", women, ":S}", ":f}").Replace(lines)
}

// shape is a table in the layout of a publisher, and what the user has to state.
type shape struct{ template, choices string }

var populations = map[string]shape{
	"Statistics Sweden": {template: "\"Folkmängd efter region, ålder, kön och år\"\n\n\"region\",\"ålder\",\"kön\",\"Folkmängd 2020\",\"Folkmängd 2021\"\n" +
		bySex("män", "kvinnor", "0*\"00 Riket\",\"0 år\",\"$\",{o:S},{p:S}\n*\"00 Riket\",\"{a} år\",\"$\",{o:S},{p:S}\n100*\"00 Riket\",\"100+ år\",\"$\",{o:S},{p:S}\n"+
			"0*\"01 Stockholms län\",\"0 år\",\"$\",{third:S},{third:S}\n")},
	"Statistics Sweden, by marital status": {"region;civilstånd;ålder;kön;2021\n" + bySex("män", "kvinnor",
		"A*00 Riket;ogifta;{a} år;$;{third:S}\nA*00 Riket;gifta;{a} år;$;{rest:S}\n"), "sum=civilstånd"},
	"Destatis, with dates as titles": {template: "GENESIS-Tabelle: 12411-0006\nBevölkerung: Deutschland, Stichtag, Altersjahre, Geschlecht;;;\nBevölkerungsstand (Anzahl);;;\n;Geschlecht;;\n;männlich;weiblich;Insgesamt\n" +
		"31.12.2020;;;\n0*unter 1 Jahr;{o:m};{o:f};{o:t}\n*{a}-Jährige;{o:m};{o:f};{o:t}\n100*100 Jahre und mehr;{o:m};{o:f};{o:t}\nT*Insgesamt;{o:m};{o:f};{o:t}\n" +
		"31.12.2021;;;\n0*unter 1 Jahr;{p:m};{p:f};{p:t}\n*{a}-Jährige;{p:m};{p:f};{p:t}\n100*100 Jahre und mehr;{p:m};{p:f};{p:t}\nT*Insgesamt;{p:m};{p:f};{p:t}\n" +
		"__________\n\"Ab 2011: Ergebnisse auf Grundlage des Zensus 2011.\"\n© Statistisches Bundesamt (Destatis), 2023\nStand: 20.06.2023 / 10:15:01\n"},
	"Destatis, flat": {template: "Statistik_Code;Statistik_Label;Zeit_Code;Zeit_Label;Zeit;1_Merkmal_Code;1_Auspraegung_Code;1_Auspraegung_Label;2_Merkmal_Code;2_Merkmal_Label;2_Auspraegung_Code;2_Auspraegung_Label;3_Merkmal_Label;3_Auspraegung_Code;3_Auspraegung_Label;BEVSTD__Bevoelkerungsstand__Anzahl\n" +
		bySex("GESM;männlich", "GESW;weiblich", "0*12411;Fortschreibung;STAG;Stichtag;31.12.2021;DINSG;DG;Deutschland;GES;Geschlecht;$;Altersjahre;ALT000;unter 1 Jahr;{p:S}\n"+
			"*12411;Fortschreibung;STAG;Stichtag;31.12.2021;DINSG;DG;Deutschland;GES;Geschlecht;$;Altersjahre;ALT0{a};{a}-Jährige;{p:S}\n")},
	"Destatis, a yearbook": {template: "Bevölkerung am 31.12.2021\nAlter von ... bis unter ... Jahren;Insgesamt;Männlich;Weiblich\n04*0 - 5;{space:t};{space:m};{space:f}\n5*{a} - {c};{space:t};{space:m};{space:f}\n100*100 und mehr;{space:t};{space:m};{space:f}\n"},
	"INSEE": {template: "Population totale par sexe et âge au 1er janvier 2021, France\nMis à jour : janvier 2024\n\nAnnée de naissance;Âge révolu;Nombre d'hommes;Nombre de femmes;Ensemble\n" +
		"0*2020;0;{space:m};{space:f};{space:t}\n*19{a};{a};{space:m};{space:f};{space:t}\n100*1920 ou avant;100 ou plus;{space:m};{space:f};{space:t}\nT*;Total;{space:m};{space:f};{space:t}\nChamp : France.\nSource : Insee.\n"},
	"ISTAT": {template: "\"ITTER107\",\"Territorio\",\"TIPO_DATO15\",\"Tipo di indicatore demografico\",\"SEXISTAT1\",\"Sesso\",\"ETA1\",\"Età\",\"STATCIV2\",\"Stato civile\",\"TIME\",\"Seleziona periodo\",\"Value\",\"Flag Codes\",\"Flags\"\n" +
		bySex("1,maschi", "2,femmine", "A*IT,Italia,JAN,popolazione al 1º gennaio,$,Y{a},{a} anni,1,nubile/celibe,2021,2021,{third:S},,\nA*IT,Italia,JAN,popolazione al 1º gennaio,$,Y{a},{a} anni,99,totale,2021,2021,{p:S},,\n")},
	"ISTAT, demo": {template: "\"Popolazione residente per età e sesso al 1° gennaio 2021\"\nEtà;Celibi;Coniugati;Totale maschi;Nubili;Coniugate;Totale femmine;Totale\nA*{a};{third:m};{rest:m};{p:m};{third:f};{rest:f};{p:f};{p:t}\nT*999;{third:m};{rest:m};{p:m};{third:f};{rest:f};{p:f};{p:t}\n"},
	"INE": {template: "Edad simple;Sexo;Periodo;Total\n" + bySex("Hombres", "Mujeres",
		"T*Todas las edades;$;1 de enero de 2021;{dots:S}\n0*0 años;$;1 de enero de 2021;{dots:S}\n*{a} años;$;1 de enero de 2021;{dots:S}\n100*100 y más años;$;1 de enero de 2021;{dots:S}\n")},
	"INE, H and M":  {template: "Año;Edad;H;M\nA*2021;{a};{p:m};{p:f}\n"},
	"INE, indented": {template: "Población residente\nUnidades: Personas\n;2021;2020\n" + bySex("Hombres", "Mujeres", "T*$;{p:S};{o:S}\n04*    De 0 a 4 años;{p:S};{o:S}\n5*    De {a} a {b} años;{p:S};{o:S}\n100*    100 y más años;{p:S};{o:S}\n")},
	"ONS, long":     {template: "v4_0,calendar-years,Time,administrative-geography,Geography,sex,Sex,single-year-of-age,Age\n" + bySex("male,Male", "female,Female", "A*{p:S},2021,2021,K02000001,United Kingdom,$,{a},{a}\n")},
	"ONS, coded":    {template: "ladcode21,laname21,country,sex,age,population_2020,population_2021\n" + bySex("1", "2", "A*K04000001,England and Wales,K,$,{a},{o:S},{p:S}\n")},
	"CBS": {template: "\"Geslacht\";\"Leeftijd\";\"Burgerlijke staat\";\"Perioden\";\"Bevolking (aantal)\"\n" + bySex("Mannen", "Vrouwen",
		"T*$;Totaal leeftijd;Totaal burgerlijke staat;2021;{p:S}\n04*$;0 tot 5 jaar;Totaal burgerlijke staat;2021;{p:S}\n5*$;{a} tot {c} jaar;Totaal burgerlijke staat;2021;{p:S}\n100*$;100 jaar of ouder;Totaal burgerlijke staat;2021;{p:S}\n5*$;{a} tot {c} jaar;Gehuwd;2021;{third:S}\n") + "\"Bron: CBS\"\n"},
	"Statistics Finland": {template: "\"Population according to age (5-year) and sex by Age, Year, Sex and Information\"\n\n\"Age\";\"2021 Total Population 31 Dec\";\"2021 Males Population 31 Dec\";\"2021 Females Population 31 Dec\"\n" +
		"T*\"Total\";{p:t};{p:m};{p:f}\n04*\"0 - 4\";{p:t};{p:m};{p:f}\n5*\"{a} - {b}\";{p:t};{p:m};{p:f}\n100*\"100 -\";{p:t};{p:m};{p:f}\n"},
	"Statistics Denmark":          {template: "\"Folketal den 1. januar efter køn, alder og tid\"\n\" \",\" \",\"2020\",\"2021\"\n" + bySex("Mænd", "Kvinder", "\"$\"\nA*\" \",\"{a} år\",{o:S},{p:S}\n")},
	"HMD":                         {template: "Sweden, Population size (1-year)\tLast modified: 29 Mar 2023;  Methods Protocol: v6 (2017)\n\n  Year   Age   Female   Male   Total\nA*  2021   {a}   {p:f}.00   {p:m}.00   {p:t}.00\n"},
	"SSA":                         {template: "Year,Age,Total,M Tot,M Sin,M Mar,F Tot,F Sin,F Mar\nA*2021,{a},{p:t},{p:m},{third:m},{rest:m},{p:f},{third:f},{rest:f}\n"},
	"sexes under each age":        {template: "Age and sex,2020,2021\nA*{a} years,{o:t},{p:t}|Men,{o:m},{p:m}|Women,{o:f},{p:f}\n"},
	"side by side":                {template: "Men,,,,Women,,\nAge,2020,2021,,Age,2020,2021\nA*{a},{o:m},{p:m},,{a},{o:f},{p:f}\n"},
	"stacked":                     {template: bySex("Table 1: Males", "Table 2: Females", "$\nAge,2020,2021\nA*{a},{o:S},{p:S}\n\n")},
	"centred":                     {template: ",,2020,,,2021,\nAge,Total,Men,Women,Total,Men,Women\nA*{a},{o:t},{o:m},{o:f},{p:t},{p:m},{p:f}\n"},
	"numbers and shares":          {template: "Census of 2021\nAge group,Males,,Females,\n,Number,%,Number,%\n(1),(2),(3),(4),(5)\n04*0-4,{p:m},6.1,{p:f},5.9\n5*{a}-{b},{p:m},4.0,{p:f},4.1\n100*100+,{p:m},0.1,{p:f},0.2\nMedian age,40.1,,42.0,\n"},
	"sexes beside the population": {template: "year,age,Population,Men,Women\nA*2021,{a},{p:t},{p:m},{p:f}\n"},
	"another language":            {"Yaş,Erkek,Kadın\nA*{a},{p:m},{p:f}\n", "age_in=A,sex:Erkek=male,sex:Kadın=female,year=2021"},
	"no header":                   {"A*2021,x,{a},{p:m}\nA*2021,y,{a},{p:f}\n", "header=none,year_in=A,sex_in=B,age_in=C,values_in=D,sex:x=male,sex:y=female"},
	"within other text":           {"7,8,9\n,Alder,b,c\nA*,{a},{p:m},{p:f}\n,1,2,3\n", "range=B2:D103,header=2,sex:b=male,sex:c=female,year=2021"},
}

func TestPopulationsAsOfficesPublishThem(t *testing.T) {
	for name, s := range populations {
		t.Run(name, func(t *testing.T) {
			counts := must(vital.ReadPopulation(source(t, expand(s.template), s.choices)))(t)
			for sex := range 2 {
				groups := must(counts.Of(year(2021), vital.Sex(sex)))(t)
				if len(groups) < 21 {
					t.Fatalf("there are only %d groups", len(groups))
				}
				for _, g := range groups {
					to := g.Age.To
					if g.Age.Open {
						to = 110
					}
					near(t, fmt.Sprint(vital.Sex(sex), g.Age), g.Value, float64(people(2021, sex, g.Age.From, to)), 0)
				}
			}
		})
	}
}

var lifeTables = map[string]shape{
	"ONS": {template: "National life tables, United Kingdom\nThis worksheet contains two tables, presented horizontally with one blank column in between.\nMales,,,,,,,Females\nage,mx,qx,lx,dx,ex,,age,mx,qx,lx,dx,ex\n" +
		"A*{a},{m:m},{q:m},{l:m},{d:m},{e:m},,{a},{m:f},{q:f},{l:f},{d:f},{e:f}\n"},
	"SSA": {template: "Period Life Table, 2021, as used in the 2024 Trustees Report\nExact age,Male,,,Female,,\n,Death probability a,Number of lives b,Life expectancy,Death probability a,Number of lives b,Life expectancy\n" +
		"A*{a},{q:m},{l:m},{e:m},{q:f},{l:f},{e:f}\na Probability of dying within one year.\n"},
	"SSA, by year": {template: bySex("Males", "Females", "United States life table functions at 2.3 percent interest\n$\nYear,x,q(x),l(x),d(x),L(x),e(x)\nA*2021,{a},{q:S},{l:S},{d:S},{l:S},{e:S}\n")},
	"CDC": {template: bySex("males", "females", "Table 2. Life table for $: United States, 2021\n,Probability of dying between ages x and x + 1,Number surviving to age x,Expectation of life at age x\nAge (years),qx,lx,ex\n"+
		"0*0–1,{q:S},{l:S},{e:S}\n*{a}–{c},{q:S},{l:S},{e:S}\n100*100 and over,1.000000,{l:S},{e:S}\n\n")},
	"Destatis": {template: "Sterbetafel (Periodensterbetafel): Deutschland, Jahre, Geschlecht, Vollendetes Alter\n;männlich;männlich;weiblich;weiblich\n;Sterbewahrscheinlichkeit [q(x)];Überlebende [l(x)];Sterbewahrscheinlichkeit [q(x)];Überlebende [l(x)]\n2020/22\n" +
		"A*{a} Jahre;{qc:m};{l:m};{qc:f};{l:f}\n"},
	"INSEE": {template: "Table de mortalité des années 2019 - 2021\nÂge x;Sexe masculin;;;Sexe féminin;;\n;Survivants S(x) à l'âge x;Quotient de mortalité Q(x, x+1) pour 100 000;Espérance de vie E(x);Survivants S(x) à l'âge x;Quotient de mortalité Q(x, x+1) pour 100 000;Espérance de vie E(x)\n" +
		"A*{a};{l:m};{q5:m};{e:m};{l:f};{q5:f};{e:f}\n"},
	"ISTAT": {template: "Territorio,Funzioni biometriche,Sesso,Età,TIME,Value\n" + bySex("maschi", "femmine",
		"A*Italia,sopravviventi - lx,$,{a} anni,2021,{l:S}\nA*Italia,decessi - dx,$,{a} anni,2021,{d:S}\nA*Italia,probabilità di morte (per 1.000) - qx,$,{a} anni,2021,{q3:S}\n")},
	"Statistics Sweden": {template: "kön,ålder,Dödsrisker (promille) 2021,Kvarlevande av 100 000 födda 2021\n" + bySex("män", "kvinnor", "A*$,{a} år,{q3:S},{l:S}\n")},
	"survivors alone":   {template: "age,men,women\nA*{a},{l:m},{l:f}\n"},
	"coded sexes":       {template: "sex,age,qx\n" + bySex("1", "2", "A*$,{a},{q:S}\n")},
	"per thousand":      {"age,men,women\nA*{a},{q3:m},{q3:f}\n", "as=probabilities_per_1000"},
}

func TestLifeTablesAsOfficesPublishThem(t *testing.T) {
	for name, s := range lifeTables {
		t.Run(name, func(t *testing.T) {
			m := must(vital.ReadMortality(source(t, expand(s.template), s.choices)))(t)
			if !m.BySex() || len(m.Periods()) != 1 {
				t.Fatalf("the sexes are %v, and the periods %v", m.Sexes(), m.Periods())
			}
			for sex := range 2 {
				got := must(m.Table(m.Periods()[0], vital.Sex(sex)))(t)
				near(t, "life expectancy", got.Expectancy(0), remaining(sex, 0), 0.02)
				near(t, "dying at 90", got.Dying(90), dying(sex, 90), 1e-4)
			}
		})
	}
}

func TestRarerUnitsAndOpenGroupsOfMothers(t *testing.T) {
	for _, c := range []struct{ kind, text, want string }{
		{"population", "Population (in 10 000 persons)\nyear,age,value\n2020,0-64,800\n2020,65+,105\n", "9050000 people"},
		{"population", "Population in lakhs\nyear,age,value\n2020,0-64,80\n2020,65+,10\n", "9000000 people"},
		{"population", "Population in hundreds\nyear,age,value\n2020,0-64,80000\n2020,65+,10500\n", "9050000 people"},
		{"population", "Population at 30 June ('000)\nyear,age,value\n2020,0-64,8000\n2020,65+,1050\n", "9050000 people"},
		{"fertility", "Year,Under 20,20-24,25-29,30-34,35-39,40 and over\n2021,8,42,84,101,60,15\n", "1.55 children"}, // five times their sum
	} {
		got, err := vital.Summarise(c.kind, source(t, c.text, ""))
		if err != nil || !strings.Contains(got.Total, c.want) {
			t.Errorf("%.50q: got %q, %v; want %q", c.text, got.Total, err, c.want)
		}
	}
}
