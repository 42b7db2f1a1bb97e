package page_test

import (
	"fmt"
	"math"

	"github.com/overlap/overlap/internal/report/chart"
	"github.com/overlap/overlap/internal/report/page"
	"github.com/overlap/overlap/internal/report/tabular"
)

// The sample's figures are made up. They have the sizes and the awkward shapes of a real run's.

const longTitle = "Raising the retirement age to 68 by 2040, linking it to life expectancy thereafter, and closing the budget with the consumption tax"

func curve(name string, first, n int, f func(t float64) float64) chart.Series {
	s := chart.Series{Name: name}
	for t := range n {
		s.X = append(s.X, float64(first+t))
		s.Y = append(s.Y, f(float64(t)))
	}
	return s
}

func baseline(s chart.Series) chart.Series {
	s.Baseline = true
	return s
}

func hump(t, at, width float64) float64 { return math.Exp(-(t - at) * (t - at) / (width * width)) }

func typeName(k int) string {
	return fmt.Sprintf("%s, income fifth %d", []string{"Women", "Men"}[k/5], k%5+1)
}

func lines(name, title, units string, l chart.Lines) *chart.Chart {
	return &chart.Chart{Name: name, Title: title, Units: units, Plot: l}
}

func householdCharts() page.Charts {
	welfare := chart.Lines{XLabel: "Year of birth", Zero: true, Events: []chart.Event{{X: 2005, Name: "Youngest adult today"}}}
	assets := chart.Lines{XLabel: "Age"}
	for k := range 10 {
		size := float64(k%5+1) + float64(k/5)/2
		welfare.Series = append(welfare.Series, curve(typeName(k), 1935, 100, func(t float64) float64 {
			return (size+2)*0.3*hump(t, 100, 35) - (7-size)*0.4*hump(t, 35, 12)
		}))
		if k%4 == 0 {
			assets.Series = append(assets.Series,
				baseline(curve(typeName(k), 20, 86, func(t float64) float64 { return 6e5 * size * hump(t, 44, 18) })),
				curve(typeName(k), 20, 86, func(t float64) float64 { return 5e5 * size * hump(t, 47, 18) }))
		}
	}
	var pyramid chart.Pyramid
	for i, year := range []string{"2025", "2050", "2100"} {
		people := func(life float64) []float64 {
			return curve("", 0, 106, func(age float64) float64 {
				return (65e3 + 9e3/float64(1+i*i)*math.Sin(age/4.5+2*float64(i))) * math.Exp(-math.Pow(age/(life+3*float64(i)), 9))
			}).Y
		}
		pyramid.Populations = append(pyramid.Populations, chart.Population{Name: year, Men: people(84), Women: people(88)})
	}
	return page.Charts{
		lines("welfare", "Welfare by year of birth", "Equivalent variation, % of remaining consumption", welfare),
		lines("assets", "Assets over the life cycle", "SEK a person", assets),
		{Name: "pyramid", Title: "Population by age", Units: "People", Plot: pyramid, Note: "The projection holds migration constant after 2070."},
	}
}

func pathCharts() page.Charts {
	path := func(name string, f func(float64) float64) chart.Series { return curve(name, 2025, 300, f) }
	debt := path("Median", func(t float64) float64 { return 35 + 20*hump(t, 60, 50) })
	for _, width := range []float64{50, 90} {
		edge := func(sign float64) []float64 {
			return path("", func(t float64) float64 { return debt.Y[int(t)] + sign*width*math.Sqrt(t)/30 }).Y
		}
		debt.Bands = append(debt.Bands, chart.Band{Name: fmt.Sprint(width, "% of draws"), Low: edge(-1), High: edge(1)})
	}
	gaps := path("", func(t float64) float64 {
		if t > 50 && t < 120 && t != 85 {
			return math.NaN()
		}
		return 55 + t/20
	})
	return page.Charts{
		lines("spending", longTitle, "Pension spending, % of GDP", chart.Lines{Events: []chart.Event{{X: 2030, Name: "Reform begins"}}, Series: []chart.Series{
			baseline(path("Baseline", func(t float64) float64 { return 9 - 1.6*hump(t, 0, 40) })),
			path("retire-at-68", func(t float64) float64 { return 8.4 - hump(t, 0, 70) - 0.6*hump(t, 20, 10) }),
			path(longTitle, func(t float64) float64 { return 7.9 - 0.5*hump(t, 0, 70) }),
		}}),
		lines("debt", "Gross public debt", "% of GDP", chart.Lines{Series: []chart.Series{debt}}),
		lines("gdp", "GDP", "SEK", chart.Lines{Series: []chart.Series{path("", func(t float64) float64 { return 6.4e12 * math.Exp(0.015*t) })}}),
		lines("tax", "Consumption tax, which does not move", "%", chart.Lines{Series: []chart.Series{
			baseline(path("Baseline", func(float64) float64 { return 25 })), path("Reform", func(t float64) float64 { return 25 + 1e-13*math.Sin(t) }),
		}}),
		lines("nil", "Change in the interest rate", "Percentage points", chart.Lines{Zero: true, Series: []chart.Series{path("", func(t float64) float64 { return 1e-12 * math.Sin(t) })}}),
		lines("gaps", "Nadomestitveno razmerje: ženske, plača, Lietuvės, τ", "%", chart.Lines{Series: []chart.Series{gaps}}),
		lines("undefined", "Return on the funded scheme", "%", chart.Lines{Series: []chart.Series{path("", func(float64) float64 { return math.NaN() })}}),
	}
}

func barCharts() page.Charts {
	sources := chart.Bars{Stacked: true}
	for k := range 10 {
		sources.Categories = append(sources.Categories, typeName(k))
	}
	for j, name := range []string{"Pensions", "Taxes", "Wages", "Interest"} {
		sources.Series = append(sources.Series, chart.BarSeries{Name: name, Values: curve("", 0, 10, func(k float64) float64 {
			return []float64{-2 + k/8, 1.1 + k/20, 0.3, -0.2 + k/30}[j]
		}).Y})
	}
	return page.Charts{
		{Name: "sources", Title: "Sources of the gain", Units: "% of remaining consumption", Plot: sources},
		{Name: "tornado", Title: "What the S2 gap depends on", Units: "% of GDP", Plot: chart.Tornado{Central: 1.2, Swings: []chart.Swing{
			{Name: "households.intertemporal_elasticity", Low: 1.25, High: 1.4}, {Name: "Productivity growth (0.5% to 2.5%)", Low: 2.1, High: 0.4},
			{Name: "Net migration", Low: 1.6, High: math.NaN()}, {Name: "Depreciation", Low: 1.2, High: 1.2}, {Name: "Life expectancy", Low: -0.3, High: 2.9},
		}}},
		{Name: "s2", Title: "The S2 gap and its parts", Units: "% of GDP", Plot: chart.Bars{
			Categories: []string{"Initial budgetary position", "Cost of ageing", longTitle},
			Series:     []chart.BarSeries{{Name: "Baseline", Values: []float64{-0.61, 1.83, 0}}, {Name: "Reform", Values: []float64{-0.6, 0.95, math.NaN()}}},
		}},
	}
}

func sampleTable(name, title string, rows, columns int) *tabular.Table {
	t := &tabular.Table{
		Name: name, Title: title, Units: "% of remaining consumption", Definition: "The rise in consumption that would be as good as the reform.",
		Notes: []string{"Compared at the baseline's survival."}, Columns: []tabular.Column{tabular.Year("born", "Born")},
	}
	for k := range columns {
		t.Columns = append(t.Columns, tabular.Number(fmt.Sprint("type", k), typeName(k%10), tabular.Signed(2)))
	}
	for i := range rows {
		t.Row().Int(1935 + i).Num(curve("", 0, columns, func(k float64) float64 { return 3 * math.Sin(float64(i)/9+k) }).Y...)
	}
	return t
}

func sample() *page.Page {
	return &page.Page{
		Title: "Raising the retirement age to 68", Subtitle: "A sample with made-up figures, 2025 to 2324", Footer: "overlap devel",
		Summary: []string{
			"Of today's adults, 41% gain. Those born from 1960 to 1980 pay most, up to 2.4% of their remaining consumption; everyone born after 1995 gains.",
			"The finances do not yet hold: the S2 gap falls from 1.2% to 0.4% of GDP.",
		},
		Warnings: []string{"The economy is still 0.2% from its balanced growth path in the last year."},
		Sections: []page.Section{
			{Title: "Who gains", Blocks: []page.Block{householdCharts()}},
			{Title: "Public finances", Blocks: []page.Block{pathCharts(), barCharts()}},
			{Title: "Sectors"},
			{Title: "Tables", Blocks: []page.Block{page.Tables{
				sampleTable("short", "A short table", 5, 3), sampleTable("long", "Welfare by year of birth", 100, 10), sampleTable("wide", longTitle, 4, 24),
			}}},
		},
	}
}
