package pension_test

import (
	"errors"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/result"
)

// withTables is the plain scheme with its members, salaries, credits and pensions in tables.
var withTables = strings.Replace(plain, "salary = 100",
	"members = 'members.csv'\nsalaries = 'salaries.csv'\ncredits = 'credits.csv'\npensions = 'pensions.csv'", 1)

var tables = [...][2]string{
	{"members.csv", "age,active,inactive,density\n20-24,1000,0,0.5\n25-29,2000,100,0.9\n30-34,2500,300,0.9\n35-39,1500,200,0.9\n"},
	{"salaries.csv", "age,salary_low,salary_middle,salary_high\n20,50,100,200\n21,60,110,210\n"},
	{"credits.csv", "age,0,1,2,3\n20-29,0.5,0.5,,\n30+,10%,20%,30%,40%\n"},
	{"pensions.csv", "age,old_age,old_age_pension,orphans,orphan_pension\n0-59,0,,60,5\n60-64,500,40,0,\n65-69,300,30,0,\n"},
}

// tablesWith returns that scenario with one of its tables replaced.
func tablesWith(tb testing.TB, name, text string) string {
	tb.Helper()
	files := []string{"scheme.toml", withTables}
	for _, table := range tables {
		files = append(files, table[:]...)
	}
	return folder(tb, append(files, name, text)...)
}

func TestTablesKeepTheirTotals(t *testing.T) {
	for _, method := range []string{"sprague", "uniform", "linear"} {
		l := project(t, tablesWith(t, "unused", ""), "projection.interpolation="+method, "projection.years=3")
		y := &l.Insured[0].Years[0]
		active := l.Workforces[0].Active[0]
		near(t, method+": active aged 25 to 29", floats.Sum(active[25:30]), 2000, 1e-12)
		near(t, method+": inactive", y.Inactive, 600, 1e-12)
		near(t, method+": benefits", l.Schemes[0][0].Benefits, 500*40+300*30+60*5, 1e-12)
		near(t, method+": salary", l.Workforces[0].Earnings[0][35]/l.Workforces[0].Contributors[0][35], 0.3*60+0.4*110+0.3*210, 1e-12)
		rises := active[29] > active[25]*1.01
		if rises == (method == "uniform") {
			t.Errorf("%s: got %v", method, active[25:30])
		}
	}
}

func TestMonthlyAmountsBecomeYearly(t *testing.T) {
	yearly := project(t, tablesWith(t, "unused", ""), "projection.years=40").Schemes[0][39]
	monthly := project(t, tablesWith(t, "unused", ""), "projection.years=40", "projection.table_money=12").Schemes[0][39]
	near(t, "contributions", monthly.Contributions, 12*yearly.Contributions, 1e-12)
	near(t, "benefits", monthly.Benefits, 12*yearly.Benefits, 1e-12)
}

func TestCreditsBecomePensions(t *testing.T) {
	l := project(t, tablesWith(t, "members.csv", "age,active\n59,1000\n"), "projection.years=3")
	// A mean of 2 years, and one more in the base year.
	near(t, "first pension", result.Sum(l.Insured[0].Years[1].Awards[result.OldAge][:]).Mean(), 0.015*3*125, 1e-12)
}

func TestATableWithYearsIsInterpolatedBetweenThem(t *testing.T) {
	path := folder(t, "scheme.toml", strings.Replace(plain, "salary = 100", "members = 'members.csv'", 1),
		"members.csv", "year,age,active,salary,service\n2030,20-59,8000,150,\n2020,20-59,4000,100,0\n")
	l := project(t, path, "growth.productivity=0.01", "projection.years=21")
	for year, want := range map[int]float64{0: 4000, 5: 6000, 10: 8000, 20: 8000} {
		near(t, "contributors", l.Totals[year].Contributors, want, 1e-12)
	}
	near(t, "the salary stated for 2030", l.AverageWage[10], 150, 1e-12)
	near(t, "the salary ten years on", l.AverageWage[20], 150*math.Pow(1.01, 10), 1e-12)
}

func TestOneWorkbookReadsAsItsTablesDo(t *testing.T) {
	book := excelize.NewFile()
	scenario := withTables
	for _, table := range tables {
		sheet := strings.TrimSuffix(table[0], ".csv")
		_, err := book.NewSheet(sheet)
		for i, line := range strings.Split(table[1], "\n") {
			cell, _ := excelize.CoordinatesToCellName(2, 3+i)
			err = errors.Join(err, book.SetSheetRow(sheet, cell, new(strings.Split(line, ","))))
		}
		if err != nil {
			t.Fatal(err)
		}
		scenario = strings.Replace(scenario, table[0], "scheme.xlsx", 1)
	}
	path := folder(t, "scheme.toml", scenario)
	if err := book.SaveAs(filepath.Join(filepath.Dir(path), "scheme.xlsx")); err != nil {
		t.Fatal(err)
	}
	got := project(t, path, "projection.years=40")
	want := project(t, tablesWith(t, "unused", ""), "projection.years=40")
	if got.Schemes[0][39] != want.Schemes[0][39] {
		t.Errorf("got %v, want %v", got.Schemes[0][39], want.Schemes[0][39])
	}
}

func wantFault(t *testing.T, err error, cell, cause string) {
	t.Helper()
	bad, ok := errors.AsType[*fault.Input](err)
	if !ok || bad.Place.Cell != cell || !strings.Contains(bad.Cause, cause) || bad.Remedy == "" || bad.Place.File == "" {
		t.Errorf("got %v, want %q at %q", err, cause, cell)
	}
}

func TestAMistakeInATableNamesItsCell(t *testing.T) {
	for _, c := range []struct{ file, text, cell, cause string }{
		{"members.csv", "age,active\n20,5\n21,5\n23,5\n", "A4", "age 22 is missing"},
		{"members.csv", "age,active\n20-24,5\n24,5\n", "A3", "age 24 is also on line 2"},
		{"members.csv", "age,active\n20,5\n21,-5\n", "B3", "negative"},
		{"members.csv", "age,active,density\n20,5,1\n21,,1\n", "B3", ""},
		{"members.csv", "age,active,density\n20,5,72\n", "C2", "outside its range"},
		{"members.csv", "age,active,densty\n20,5,0.7\n", "C1", "not known"},
		{"members.csv", "age,active\n19,5\n20,5\n", "B2", "outside the ages 20 to 69"},
		{"members.csv", "group,age,active\nmen,20,5\nmne,21,5\n", "A3", "no group"},
		{"members.csv", "year,age,active\n2010,20,5\n", "A2", "not a year of the projection"},
		{"members.csv", "year,age,active\n2025,20,5\n", "C2", "must describe the base year"},
		{"members.csv", "age,active,coverage\n20,5,1\n", "C2", "no effect"},
		{"members.csv", "age,active,service\n20,5,0\n", "C2", "no effect"},
		{"salaries.csv", "age,salary_low,salary_middle,salary_high\n20,50,300,200\n", "D2", "below salary_middle"},
		{"credits.csv", "age,0,1\n20-29,0.5,0.5\n30-39,0.5,0.4\n", "B3", "sum to 0.9"},
		{"credits.csv", "age,0,1\n20-29,1.5,-0.5\n30-39,0.5,0.5\n", "C2", "negative"},
		{"credits.csv", "age,0,1\n20-29,0.5,0.5\n", "A2", "age 30 is missing"},
		{"credits.csv", "age,0,1,30\n20-29,0.5,0,0.5\n30+,1,0,0\n", "D2", "cannot have 30 years"},
		{"pensions.csv", "age,old_age\n60,5\n", "B1", "go together"},
		{"pensions.csv", "age,old_age,old_age_pension\n60,5,\n", "C2", ""},
		{"pensions.csv", "age,old_age,old_age_pension\n90,5,1\n91,5,1\n", "B3", "outside the ages"},
	} {
		_, err := tryProject(tablesWith(t, c.file, c.text), "projection.years=3")
		wantFault(t, err, c.cell, c.cause)
	}
}

func TestAMistakeInTheRulesNamesItsKey(t *testing.T) {
	for set, cause := range map[string]string{
		main + `old_age.pension="0.01 * servce"`:   `unknown name "servce"`,
		main + `old_age.pension="reference - 200"`: "gives -100 for group men in 2021 at age 60",
		main + `old_age.pension="1 / years_early"`: "gives +Inf",
		main + `old_age.qualifies="service + 2"`:   "gives 3",
		main + `rules.minimum="reference"`:         `unknown name "reference"`,
		main + `old_age.opening="10"`:              "not universal",
		main + "buffer_fund=0.1":                   "share of GDP, which is not known",
		men + "schemes=['mian']":                   "no scheme",
		men + "service=5":                          "aged 20 cannot have 5 years",
		men + "self_employed=0.1":                  "110% of the employed",
		men + "disabled=0.1":                       "more than the population",
		men + "salary_low=10":                      "given twice",
		men + "coverage=0":                         "nobody has insured earnings",
		"pension.retirement_age=75":                "must claim by 70",
		"time.period=5":                            "a year at a time",
		"projection.figures.age.value=1":           "cannot call a figure",
		"projection={floor=50, ceiling=40}":        "above the ceiling",
		`projection.budget.x.spending="0.1 * gdp"`: "uses gdp",
		`pension.schemes.x={kind="notional", carved_from="main", contribution_rate=0.2}`: "more is carved from main",
		`pension.schemes.x={kind="accumulation", accounts.inheritance="reserve"}`:        "no scheme whose reserve",
		`pension.schemes.x.kind="pension_fund"`:                                          "cannot have groups",
	} {
		_, err := tryProject(folder(t, "plain.toml", plain), set, "projection.years=3")
		wantFault(t, err, "", cause)
	}
}
