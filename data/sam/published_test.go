package sam

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/overlap/overlap/data/calendar"
)

// published holds the totals in the README of the reference data. Zero is not stated.
var published = []struct {
	file, table                     string
	year                            int
	split                           bool
	output, valueAdded, gdp, labour float64
	digit                           float64 // the last one printed there
}{
	{"oecd_SWE2015dom.csv", "", 0, true, 873060.7, 440999.1, 498274.9, 243692.5, 0.1},
	{"oecd_SVN2015dom.csv", "", 0, true, 81063.1, 37240.6, 43897.3, 21234.2, 0.1},
	{"oecd_LTU2015dom.csv", "", 0, true, 71848.1, 37386.0, 42392.2, 16783.9, 0.1},
	{"oecd_DNK2015dom.csv", "", 0, true, 522874.2, 261480.3, 301848.0, 157862.6, 0.1},
	{"oecd_BEL2020ttl.csv", "", 0, false, 1054181.5, 472436.5, 526264.4, 0, 0.1},
	{"eurostat_siot_SE_2010_long.csv", "", 0, false, 653837.8, 305539.9, 349945.0, 186179.4, 0.1},
	{"eurostat_siot_SI_2010_long.csv", "", 2010, false, 71188.5, 30981.1, 35484.0, 19000.5, 0.1},
	{"eurostat_siot_LT_2010_long.csv", "", 0, false, 49825.5, 24882.5, 25529.2, 11464.6, 0.1},
	{"eurostat_naio_10_pyp1750_DK_2019_long.csv", "", 0, false, 4030801.9, 1978544.9, 2281938.2, 0, 0.1},
	{"Croatia_2010.xlsx", "1700", 0, false, 557837123, 280464874, 328040521, 0, 1},
	{"Croatia_2010.xlsx", "domestic", 0, false, 557837123, 280464874, 328040521, 0, 1},
	{"USA_NIOT_nov16.xlsx", "", 2014, false, 30971023, 17348070, 0, 0, 1},
	{"002_IFPRI_SAM_PHL_2018_SAM.csv", "", 0, false, 36768, 17336, 18880, 0, 1},
	{"IFPRI_SAM_ETH_2022_SAM.csv", "", 0, false, 11157.58, 7127.78, 7416.33, 0, 0.01},
	{"hosoe_japan_sam.csv", "", 0, false, 937990.187, 0, 510648.154, 0, 0.001},
	{"pslmodels_cge_SAM.xlsx", "", 0, false, 0, 551 + 1051 + 24 + 890.435, 551 + 1051 + 24 + 890.435 + 21 + 9, 551, 0.001}, // from its own totals
}

func TestPublishedTables(t *testing.T) {
	for _, p := range published {
		t.Run(p.file+" "+p.table, func(t *testing.T) {
			t.Parallel()
			source := Source{File: shared(t, p.file), Table: p.table, Year: calendar.Year(p.year)}
			if p.split {
				source.ValueAdded = shared(t, "oecd_value_added_2015.csv")
			}
			m := must(Read(source))(t)
			totals := m.Totals()
			for name, pair := range map[string][2]float64{
				"output": {totals.Output, p.output}, "value added": {totals.ValueAdded, p.valueAdded}, "GDP": {totals.GDP, p.gdp}, "labour": {totals.Labour, p.labour},
			} {
				tolerance := p.digit
				if name == "output" && strings.HasPrefix(p.file, "eurostat_siot") {
					tolerance = 0.6 // with no row of output it is a sum of 4,400 cells, each rounded to 0.01: three standard errors
				}
				if pair[1] != 0 {
					near(t, name, pair[0], pair[1], tolerance)
				}
			}
			settled := must(m.CloseRounding())(t)
			balances(t, settled)
			sameCells(t, must(Read(written(t, settled)))(t), settled, 1)
			checkStandard(t, settled)
			checkScaling(t, m)
			checkOneWrongCell(t, m)
		})
	}
}

var sixTenths = Supplement{LabourShare: 0.6}

func checkStandard(t *testing.T, settled *SAM) {
	s := must(settled.Standard(sixTenths))(t)
	usable(t, s)
	gdp := settled.Totals().GDP
	near(t, "GDP in the model's accounts", s.GDP(), gdp, 1e-11*gdp)
	near(t, "output in the model's accounts", s.SAM().Totals().Output, settled.Totals().Output, 1e-11*gdp)
	investors := settled.with(Investment)
	saved := func(roles ...Role) float64 {
		return settled.flow(settled.with(roles...), investors) - settled.flow(investors, settled.with(roles...))
	}
	households, government, abroad := s.Saving()
	near(t, "households' saving", households, saved(Household, Enterprise), 1e-11*gdp)
	near(t, "the government's saving", government, saved(Government), 1e-11*gdp)
	near(t, "foreign saving", abroad, saved(Abroad), 1e-11*gdp)
	again := must(Load(written(t, s.SAM()), Supplement{}))(t)
	sameCells(t, again.SAM(), s.SAM(), 1)
	if len(again.Warnings) > 0 {
		t.Errorf("reading it back warns: %q", again.Warnings)
	}
}

func checkScaling(t *testing.T, m *SAM) {
	standard := func(multiple float64) *SAM {
		scaled := m.clone()
		for _, row := range scaled.Cells {
			for j := range row {
				row[j] *= multiple
			}
		}
		return must(must(scaled.CloseRounding())(t).Standard(sixTenths))(t).SAM()
	}
	for _, multiple := range []float64{1e6, 0.901659e-3} {
		sameCells(t, standard(multiple), standard(1), multiple)
	}
}

func checkOneWrongCell(t *testing.T, m *SAM) {
	m = m.clone()
	l := slices.MaxFunc(m.links(), func(a, b link) int { return int(math.Copysign(1, a.size-b.size)) })
	m.Cells[l.row][l.column] *= 1.01
	_, err := m.CloseRounding()
	refused(t, err, "sam balance")
	for _, i := range []int{l.row, l.column} {
		a := m.Accounts[i]
		if !m.inputOutput || a.Role == Sector {
			refused(t, err, a.Code)
		}
	}
	balanced := must(m.Balance())(t)
	balances(t, balanced)
	first := m.Changes(balanced)[0]
	if first.Row != l.row || first.Column != l.column {
		t.Errorf("the largest change is %+v, not the wrong cell", first)
	}
}

func TestOneWrongCellInAnInputOutputTableNamesBothSides(t *testing.T) {
	for _, c := range []struct{ file, from, to, first, second string }{
		{"oecd_SVN2015dom.csv", ",4363.1,", ",4406.7,", "D45T47", "VALU"},
		{"eurostat_siot_SI_2010_long.csv", "P3_S14,CPA_L68A,SI,2010,2269.64", "P3_S14,CPA_L68A,SI,2010,2292.34", "CPA_L68A", "P3_S14"},
	} {
		_, err := Load(text(edited(string(shared(t, c.file).Content), c.from, c.to)), sixTenths)
		refused(t, err, c.first, c.second, "sam balance")
	}
}

func TestFilesWithSeveralTablesListThem(t *testing.T) {
	_, err := Read(Source{File: shared(t, "Croatia_2010.xlsx")})
	refused(t, err, "1  ", "1700 - Symmetric", "2  ", "1800 - Symmetric", "--table")
	_, err = Read(Source{File: shared(t, "USA_NIOT_nov16.xlsx")})
	refused(t, err, "2000, 2001", "2014", "--year")
	both := string(shared(t, "eurostat_siot_SI_2010_long.csv").Content) + string(shared(t, "eurostat_siot_LT_2010_long.csv").Content)
	source := text(both)
	_, err = Read(source)
	refused(t, err, "SI MIO_EUR", "LT MIO_EUR")
	source.Table = "lt"
	near(t, "Lithuania's GDP", must(Read(source))(t).Totals().GDP, 25529.2, 0.1)
	source.Year = 2011
	_, err = Read(source)
	refused(t, err, "holds 2010, but not 2011")
}

func TestCompanionFiles(t *testing.T) {
	labels := shared(t, "eurostat_siot_2010_labels.csv")
	split := shared(t, "oecd_value_added_2015.csv")
	_, err := Read(Source{File: labels})
	refused(t, err, "--map")
	_, err = Read(Source{File: split})
	refused(t, err, "--value-added")
	_, err = Read(Source{File: shared(t, "oecd_BEL2020ttl.csv"), ValueAdded: split})
	refused(t, err, "nothing here adds up")
	_, err = Load(Source{File: shared(t, "oecd_SVN2015dom.csv")}, Supplement{})
	refused(t, err, "--value-added", "--labour-share")
	m := must(Read(Source{File: shared(t, "eurostat_siot_SI_2010_long.csv"), Mapping: labels}))(t)
	mentions(t, []string{m.Accounts[0].Label}, "agriculture")
}

// The expected figures are the table's own totals of final demand and imports.
func TestSloveniaKeepsItsSpendingWhenAggregated(t *testing.T) {
	s := must(Load(Source{
		File: shared(t, "oecd_SVN2015dom.csv"), ValueAdded: shared(t, "oecd_value_added_2015.csv"),
		Mapping: File{"map.csv", []byte("account,group\nD??*,services\nD0*,primary\nD1*,industry\nD2*,industry\nD3*,industry\n")},
	}, Supplement{DirectTax: 0.07, Contributions: 0.09, Pensions: 0.11}))(t)
	if len(s.Sectors) != 3 {
		t.Fatalf("%d sectors", len(s.Sectors))
	}
	total := s.Total()
	near(t, "consumption", total.Household+total.VAT, 22047.7+371.2+574.1, 2)
	near(t, "public consumption", total.Public+s.PublicTax, 7981.7, 2)
	near(t, "investment", total.Investment+s.InvestmentTax, 8121.4+200.3, 2)
	near(t, "exports", total.Exports+s.ExportTax, 23926+2893, 2)
	near(t, "imports", total.Imports, 22217.9, 2)
	near(t, "pensions", s.Pensions, 0.11*43897.3, 0.1)
	near(t, "direct tax", s.DirectTax, 0.07*43897.3, 0.1)
	usable(t, s)
}

func BenchmarkLoadEurostat(b *testing.B) {
	source := Source{File: shared(b, "eurostat_siot_SI_2010_long.csv")}
	for b.Loop() {
		must(Load(source, Supplement{}))(b)
	}
}
