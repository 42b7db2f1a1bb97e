package sam

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// asList rewrites a grid with a line for each cell that is filled.
func asList(grid, header, line string) string {
	lines := strings.Split(strings.TrimSpace(grid), "\n")
	columns := strings.Split(lines[0], ",")
	for _, row := range lines[1:] {
		cells := strings.Split(row, ",")
		for j, cell := range cells[1:] {
			if cell != "" {
				header += "\n" + fmt.Sprintf(line, cells[0], columns[j+1], cell)
			}
		}
	}
	return header
}

func TestLayoutsOfASquareMatrixReadAlike(t *testing.T) {
	want := must(Read(text(square)))(t)
	got := want.Totals()
	if got != (Totals{Output: 300, FactorCost: 180, ValueAdded: 180, GDP: 197, Labour: 110}) {
		t.Errorf("totals %+v", got)
	}
	header, body, _ := strings.Cut(square, "\n")
	for name, content := range map[string]string{
		"titles and notes":  "A matrix for 2020\nMillions\n\n" + square + "\nSource: invented\nBlank cells are zero\n",
		"semicolons":        edited(square, ",", ";", "10,30", "10,0;30,00"),
		"dashes for zero":   edited(square, ",,,,,", ",-,-,-,-,"),
		"other letter case": strings.ToUpper(header) + "\n" + strings.ToLower(body),
		"totals":            header + ",Total\n" + edited(body, "5,20\n", "5,20,125\n") + "Total,125,257\n",
		"remarks":           header + ",Remark\n" + edited(body, "5,20\n", "5,20,revised\n"),
		"label column":      "Name,Code" + header + "\n" + edited("\n"+body, "\nf", "\nFarming,f", "\nw", "\nWorks,w", "\n", "\nSomething,"),
		"a line a cell":     asList(square, "row,column,value", "%s,%s,%s"),
	} {
		t.Run(name, func(t *testing.T) {
			got := must(Read(text(content)))(t)
			if got.Totals() != want.Totals() || len(got.Imbalances()) > 0 || len(got.Accounts) != len(want.Accounts) {
				t.Errorf("totals %+v, accounts %v", got.Totals(), got.Accounts)
			}
		})
	}
}

func TestAWrongDiagonalShowsAgainstTheTotals(t *testing.T) {
	m := must(Read(text(edited(square, "farm,10", "farm,12") + "Total,125,257\n")))(t)
	mentions(t, m.Warnings, "own totals for farm by 2")
}

func TestAccountsMayBeNumberedAndInAnyOrder(t *testing.T) {
	m := must(Read(text(",1,2,3\n3,0,7,0\n1,0,0,7\n2,7,0,0\n")))(t)
	if m.Accounts[0].Code != "3" || m.Cells[0][2] != 7 || len(m.Imbalances()) > 0 {
		t.Errorf("accounts %v, cells %v", m.Accounts, m.Cells)
	}
	refused(t, m.CheckRoles(), "3, 1, 2", "mapping")
}

func TestSectorsMayHaveAnyCode(t *testing.T) {
	want := must(Read(text(square)))(t)
	for _, codes := range [][2]string{{"TRD", "ENT"}, {"EXT", "ACT"}, {"211", "111"}, {"Kmetijstvo in ribištvo", "10.1"}} {
		sameCells(t, must(Read(text(edited(square, "farm", codes[0], "works", codes[1]))))(t), want, 1)
	}
	sameCells(t, must(Read(text(edited(square, "\nfarm", "\n01", "farm", "1"))))(t), want, 1)
	near(t, "GDP", must(Read(text(edited(inputOutput, "farm", "01", "works", "05"))))(t).Totals().GDP, 195, 0)
}

func TestAnUnnamedRestOfTheWorldIsNoSector(t *testing.T) {
	for _, changes := range [][]string{
		{},
		{"LAB,40,70,,,,,,,,", "LAB,40,70,,,,,,,,3"},
		{"30,-3,,23", "30,-3,,"},
	} {
		m := must(Read(text(edited(edited(square, changes...), "ROW", "monde"))))(t)
		refused(t, m.CheckRoles(), "monde")
	}
}

func TestLayoutsOfAnInputOutputTableReadAlike(t *testing.T) {
	want := must(Load(text(inputOutput), Supplement{}))(t)
	near(t, "GDP", want.GDP(), 195, 0)
	near(t, "VAT on the first good", want.Sectors[0].VAT, 10*50.0/125, 1e-14)
	codes := edited(inputOutput, "farm", "CPA_A", "works", "CPA_C", "Households", "P3_S14", "Government", "P3_S13", "Investment", "P51G", "Exports", "P6",
		"Taxes less subsidies on products", "D21X31", "Compensation of employees", "D1", "Operating surplus", "B2A3G", "Output", "P1", "Imports", "P7")
	for name, content := range map[string]string{
		"codes":                   codes,
		"subtotals":               codes + "D11,30,50\nB1G,70,110\nP7_U2,9,8\n",
		"no row of surplus":       edited(codes, "B2A3G,30,40,,,,,70", "B1G,70,110"),
		"imports as negative use": edited(inputOutput, "Total", "Imports", ",120\n", ",-19\n", ",250\n", ",-48\n", "Imports,19,48,,,,,\n", "", ",15\n", "\n"),
		"SDMX with labels":        asList(codes, "DATAFLOW,unit,stk_flow,induse,prod_na,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG", "x,MIO_EUR:Euro,TOTAL:Total,%[2]s:A column,%[1]s:A row,XX:Nowhere,2020,%[3]s,p"),
		"Eurostat TSV":            asList(codes, "unit,stk_flow,induse,prod_na,geo\\TIME_PERIOD\t2019 \t2020 ", "MIO_EUR,TOTAL,%[2]s,%[1]s,XX\t: \t%[3]s p"),
	} {
		t.Run(name, func(t *testing.T) {
			sameCells(t, must(Load(text(content), Supplement{}))(t).SAM(), want.SAM(), 1)
		})
	}
}

func TestVisitorsAndPurchasesAbroadBecomeTrade(t *testing.T) {
	s := must(Load(text(inputOutput+"OP_NRES,,,-5\nOP_RES,,,2\n"), Supplement{}))(t)
	total := s.Total()
	near(t, "household demand", total.Household, 125-5+2, 1e-12)
	near(t, "exports", total.Exports, 50+5, 1e-12)
	near(t, "imports", total.Imports, 67+2, 1e-12)
}

func TestStackedMatricesAreChosenByTitleOrNumber(t *testing.T) {
	source := text("Matrix for 2019\n" + square + "\nMatrix for 2020\n" + edited(square, "CAP,30", "CAP,31"))
	for choice, gdp := range map[string]float64{"1": 197, "2020": 198, "2": 198} {
		source.Table = choice
		near(t, "GDP of "+choice, must(Read(source))(t).Totals().GDP, gdp, 0)
	}
	source.Table = "matrix"
	_, err := Read(source)
	refused(t, err, "picks out 2", "Matrix for 2020")
}

func TestMappingSetsRolesAndGroups(t *testing.T) {
	foreign := edited(square, "LAB", "travail", "GOV", "etat", "IDT", "tva")
	_, err := Load(text(foreign), Supplement{})
	refused(t, err, "etat", "mapping")
	m := must(Read(mapped(foreign, "account,role\ntravail,Labor\netat,government\ntva,sales tax\n")))(t)
	sameCells(t, m, must(Read(text(square)))(t), 1)
	sameCells(t, must(Read(written(t, m)))(t), m, 1)
	one := must(Load(mapped(square, "account,group\nfarm,all\nW*,all\n"), Supplement{}))(t)
	if len(one.Sectors) != 1 || one.Sectors[0].Code != "all" {
		t.Fatalf("sectors %+v", one.Sectors)
	}
	near(t, "output", one.Output(0), 300, 1e-12)
}

func TestBadFilesAreRefusedWithTheirPlace(t *testing.T) {
	lines := strings.SplitAfter(square, "\n")
	for _, c := range []struct {
		source Source
		words  []string
	}{
		{text("a,b\n1,2\n"), []string{"found no"}},
		{text(edited(square, "CAP,30", "CAP,3O")), []string{"test.csv:5, cell B5", `"3O"`}},
		{text(edited(square, "CAP,30", "CAP,1e300")), []string{"B5", "too large"}},
		{text(strings.Join(lines[:10], "")), []string{"K1", `"ROW" has a column but no row`}},
		{text(strings.Join(slices.Delete(slices.Clone(lines), 1, 2), "")), []string{`"farm" has a column but no row`}},
		{text(square + lines[1]), []string{"A12", "came already"}},
		{text(edited(square, "\nTRF", "\nTFR")), []string{`"TFR" has a row but no column`}},
		{text(inputOutput + "Mystery,1,2\n"), []string{"A9", `row "Mystery"`, "ignore"}},
		{text(inputOutput + "farm,1,2\n"), []string{"came already"}},
		{text("row,column,value\na,b,1\nb,a,1\na,b,2\n"), []string{"test.csv:4", "line 2"}},
		{text(",A,B,P3_S14\nA,1,2,3\nB,1,2,3\n"), []string{"no row of value added"}},
		{text("Use table at basic prices\n,A,B,P3_S14\nA,1,2,3\nB,1,2,3\nB1G,4,2\n"), []string{"supply or use table"}},
		{text(asList(square, "row,column,value", "%[2]s,%[1]s,%[3]s")), []string{"Columns must pay"}},
		{mapped(square, "account,role\nfarm,boss\n"), []string{"map.csv:2", "not a role", "pension_fund"}},
		{mapped(square, "account,group\nfram,all\n"), []string{"map.csv:2", `no account "fram"`}},
		{mapped(square, "account,group\nfarm,a\nfarm,b\n"), []string{"map.csv:3", "map.csv:2"}},
		{mapped(square, "account,group\nfarm,a\nLAB,a\n"), []string{"cannot both be part of a"}},
		{mapped(square, "account,role\nfarm,government\n"), []string{"farm", "pays for labour"}},
	} {
		_, err := Load(c.source, Supplement{})
		refused(t, err, c.words...)
	}
}

func TestTooManyAccountsAreRefused(t *testing.T) {
	var list strings.Builder
	list.WriteString("row,column,value\n")
	for i := range maxAccounts + 1 {
		fmt.Fprintf(&list, "a%d,a%d,1\n", i, i+1)
	}
	_, err := Read(text(list.String()))
	refused(t, err, "limit of 1000 accounts")
}
