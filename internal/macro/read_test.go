package macro_test

import (
	"math"
	"regexp"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/macro"
	"github.com/overlap/overlap/internal/table"
)

func read(t *testing.T, text, choices string) (*macro.Figures, error) {
	t.Helper()
	file, err := table.Read("f.csv", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	figures := &macro.Figures{}
	_, err = figures.Add(macro.Source{File: file, Choices: choices, IsCountry: func(label string) bool { return label == "SWE" }})
	return figures, err
}

func TestASeriesIsFoundInEachPublishersLayout(t *testing.T) {
	for name, c := range map[string]struct {
		text string
		code macro.Code
		want float64
	}{
		"a column a series": {"countrycode,country,year,labsh\nNOR,Norway,2020,0.5\nSWE,Sweden,2020,0.55\nSWE,Sweden,2021,\n", macro.LabourShare, 0.55},
		"retyped":           {"ISO,Year,Ggr Ngdp\nSWE,2020.0,48\n", macro.Revenue, 0.48},
		"the deflator":      {"country,year,NGDP_D,NGDPD\nSWE,2020,104,550\n", macro.GDPInDollars, 550e9},
		"the IMF's database": {"WEO Country Code\tISO\tWEO Subject Code\tCountry\t2019\t2020\t2021\tEstimates Start After\n" +
			"144\tSWE\tNGDP\tSweden\tn/a\t5,038.538\t--\t2020\n\nInternational Monetary Fund\n", macro.GDP, 5038.538e9},
		"the IMF's portal": {"COUNTRY,SERIES_CODE,INDICATOR,2020\nSWE,SWE.GGR_NGDP.A,Revenue,48\n", macro.Revenue, 0.48},
		"the World Bank's": {"Data Source,World Development Indicators\n\nCountry Name,Country Code,Indicator Name,Indicator Code,2020,2021\n" +
			"Sweden,SWE,Consumption,NE.CON.GOVT.ZS,26,\n", macro.PublicConsumption, 0.26},
		"DataBank": {"Series Code,Country Code,2020 [YR2020],2021 [YR2021]\nNE.CON.GOVT.ZS,SWE,26,..\n", macro.PublicConsumption, 0.26},
		"long":     {"REF_AREA,INDICATOR,TIME_PERIOD,OBS_VALUE\nSWE: Sweden,WB_WDI_NE_CON_GOVT_ZS,2020,26\n", macro.PublicConsumption, 0.26},
		"the OECD": {"COU;TAX;Year;Value\nSWE;5000;2020;12,1\n", macro.GoodsTax, 12.1},
	} {
		figures, err := read(t, c.text, "")
		got, _ := figures.Near(2021, c.code)
		if err != nil || got.Year != 2020 || math.Abs(got.Value/c.want-1) > 1e-12 {
			t.Errorf("%s: got %v, %v", name, got, err)
		}
	}
}

func TestTheAdviceOnTwoUnitsWorks(t *testing.T) {
	const text = "REF_AREA,STANDARD_REVENUE,UNIT_MEASURE,TIME_PERIOD,OBS_VALUE\nSWE,T_5000,XDC,2020,610\nSWE,T_5000,USD,2020,66\n"
	_, err := read(t, text, "")
	if err == nil {
		t.Fatal("two figures for one year were read")
	}
	figures, err := read(t, text, regexp.MustCompile(`#(\S+)`).FindStringSubmatch(err.Error())[1])
	got, _ := figures.In(2020, macro.GoodsTax)
	if err != nil || got.Value != 610 {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestWhatCannotBeASeriesIsRefused(t *testing.T) {
	for text, cause := range map[string]string{
		"country,year,labsh\nSWE,2020,55\n":          "it is a fraction",
		"country,year,GGR_NGDP\nSWE,2020,0.48\n":     "it is in per cent",
		"country,year,GGR_NGDP\nSWE,2020,about 48\n": "is not a number",
		"country,year,people\nSWE,2020,10\n":         "found no series",
	} {
		if _, err := read(t, text, ""); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("want %q, got %v", cause, err)
		}
	}
}

func TestTheTrendIsGrowthForEachWorker(t *testing.T) {
	figures, err := read(t, "year,NGDP_RPCH,LE\n2019,9,100\n2020,4.04,101\n2021,4.04,102.01\n2022,4.04,103.0301\n2023,4.04,104.060401\n", "")
	trend, _ := figures.Trend(2023)
	if err != nil || math.Abs(trend.Rate-(1.0404/1.01-1)) > 1e-12 || trend.From != 2020 || trend.To != 2023 {
		t.Errorf("got %+v, %v", trend, err)
	}
}
