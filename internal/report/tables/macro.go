package tables

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/overlap/overlap/internal/olg"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/study"
)

// indicator is a figure of one period. A level is compared in per cent, a rate in points.
type indicator struct {
	name  string
	level bool
	value func(p *olg.Path, b *olg.Books) float64
}

func ofGDP(name string, value func(b *olg.Books) float64) indicator {
	return indicator{name: name + ", % of GDP", value: func(_ *olg.Path, b *olg.Books) float64 { return 100 * value(b) / b.GDP }}
}

func stockOfGDP(name string, value func(b *olg.Books) float64) indicator {
	return indicator{name: name + ", % of GDP", value: func(p *olg.Path, b *olg.Books) float64 {
		return 100 * value(b) / b.GDP * float64(p.Model.Years)
	}}
}

func indicators(m *olg.Model) []indicator {
	return append([]indicator{
		{"Real GDP a head", true, func(p *olg.Path, b *olg.Books) float64 { return p.RealGDP(b) / b.Population }},
		{"Real consumption a head", true, func(p *olg.Path, b *olg.Books) float64 { return p.RealConsumption(b) / b.Population }},
		{"Hours worked", true, func(_ *olg.Path, b *olg.Books) float64 { return b.Hours * b.Active }},
		{"Wage", true, func(_ *olg.Path, b *olg.Books) float64 { return b.Wage }},
		{"Interest rate, %", false, func(p *olg.Path, b *olg.Books) float64 { return 100 * p.Model.Annual(b.Interest) }},
		ofGDP("Pensions", func(b *olg.Books) float64 { return b.Pensions }),
		ofGDP("Primary balance", func(b *olg.Books) float64 { return b.PrimaryBalance }),
		stockOfGDP("Public net debt", func(b *olg.Books) float64 { return b.PublicNetDebt() }),
		closing(m.Closure.Instrument),
	}, fundIndicators(m)...)
}

// closing returns the indicator of the instrument that closes the budget.
func closing(i olg.Instrument) indicator {
	rate := func(name string, value func(b *olg.Books) float64) indicator {
		return indicator{name: name + ", %", value: func(_ *olg.Path, b *olg.Books) float64 { return 100 * value(b) }}
	}
	switch i {
	case olg.ConsumptionTax:
		return rate("Consumption tax", func(b *olg.Books) float64 { return b.ConsumptionTax })
	case olg.LabourTax, olg.IncomeTax:
		return rate("Tax on earnings", func(b *olg.Books) float64 { return b.LabourTax })
	case olg.CapitalTax:
		return rate("Capital tax", func(b *olg.Books) float64 { return b.CapitalTax })
	case olg.ContributionRate:
		return rate("Contribution rate", (*olg.Books).ContributionRate)
	case olg.Benefits:
		return rate("Cut in pensions", func(b *olg.Books) float64 { return b.Lever })
	case olg.LumpSum:
		return ofGDP("Lump-sum taxes", func(b *olg.Books) float64 { return b.Revenue.LumpSum })
	}
	return ofGDP("Public consumption", func(b *olg.Books) float64 { return b.PublicConsumption })
}

// selectedPeriods returns a period and a few later ones, at round years where the calendar has them.
func selectedPeriods(m *olg.Model, from int) []int {
	periods := []int{from}
	life := float64(m.Ages * m.Years)
	for _, share := range []float64{0.08, 0.2, 0.3, 0.55, 0.85, 1.35} {
		year := m.Year(periods[0]) + int(share*life+0.5)
		if life > 40 {
			year = (year + 5) / 10 * 10
		}
		if t := max(m.Period(year), periods[len(periods)-1]+1); t < m.Periods {
			periods = append(periods, t)
		}
	}
	return slices.Compact(periods)
}

func byYear(t *tabular.Table, m *olg.Model, periods []int, format tabular.Format) *tabular.Table {
	t.Columns = []tabular.Column{tabular.Text("indicator", "")}
	for _, period := range periods {
		year := strconv.Itoa(m.Year(period))
		t.Columns = append(t.Columns, tabular.Number(year, year, format))
	}
	return t
}

// Baseline shows the economy without a reform.
func Baseline(run *study.Run) *tabular.Table {
	m, p, periods := run.Model, run.Path, selectedPeriods(run.Model, 0)
	t := byYear(&tabular.Table{Name: "baseline", Title: "Baseline: " + run.Title, Units: fmt.Sprintf("levels as an index, %d = 100", m.BaseYear)}, m, periods, tabular.Fixed(1))
	population := indicator{"Population", true, func(_ *olg.Path, b *olg.Books) float64 { return b.Population }}
	for _, in := range append([]indicator{population}, indicators(m)...) {
		row, scale := t.Row().Text(in.name), 1.0
		if in.level {
			scale = 100 / in.value(p, &p.Books[0])
		}
		for _, period := range periods {
			row.Num(scale * in.value(p, &p.Books[period]))
		}
	}
	return t
}

// Effects shows a reform against the run that it departs from.
func Effects(run *study.Run) *tabular.Table {
	m, p, before, periods := run.Model, run.Path, run.Before.Path, selectedPeriods(run.Model, run.Path.First)
	t := byYear(&tabular.Table{
		Name: "macro-" + run.Name, Title: "Reform: " + run.Title,
		Units: "against " + run.Before.Name + ": levels in per cent, rates and shares in points",
	}, m, periods, tabular.Signed(2))
	for _, in := range indicators(m) {
		row := t.Row().Text(in.name)
		for _, period := range periods {
			now, then := in.value(p, &p.Books[period]), in.value(before, &before.Books[period])
			if in.level {
				row.Num(100 * (now/then - 1))
			} else {
				row.Num(now - then)
			}
		}
	}
	return t
}
