package sweep

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/overlap/overlap/internal/report/chart"
	"github.com/overlap/overlap/internal/report/folder"
	"github.com/overlap/overlap/internal/report/page"
	"github.com/overlap/overlap/internal/report/tabular"
)

// Files returns the folder of results.
func (r *Results) Files() []folder.File {
	files := slices.Concat(r.page().Files(), r.record.Files())
	for _, t := range r.dataTables() {
		files = append(files, folder.File{Path: t.Name + ".csv", Write: func(w io.Writer) error { return tabular.Write(w, tabular.CSV, t) }})
	}
	if r.hasPaths() {
		files = append(files, folder.File{Path: "paths.csv", Write: r.writePaths})
	}
	return files
}

// Paths lists the files that the results are sure to need, so that an obstacle is found before solving.
func (p *Plan) Paths() []string {
	paths := []string{"cases.csv", "summary.csv", "tornado.csv", "fans.csv", "report.html"}
	for _, file := range p.record.Files() {
		paths = append(paths, file.Path)
	}
	return paths
}

func (p *Plan) hasPaths() bool {
	return slices.ContainsFunc(p.factors, func(f factor) bool { return f.noise != nil })
}

// writePaths writes each case's random paths, as --set and a reform take them.
func (p *Plan) writePaths(w io.Writer) error {
	csv := tabular.NewStream(w, "case", "run", "key", "value")
	for i := range p.cases {
		c := p.pathSets(i)
		for n, set := range slices.Concat(c.Baseline, c.Reform) {
			run := "baseline"
			if n >= len(c.Baseline) {
				run = "reform"
			}
			key, value, _ := strings.Cut(set, "=")
			csv.Int(i + 1).Text(run).Text(key).Text(value).End()
		}
	}
	return csv.Flush()
}

func (r *Results) page() *page.Page {
	s := r.experiment.Stated
	p := &page.Page{
		Title: cmp.Or(s.Scenario.Title, s.Scenario.Name()), Summary: []string{r.headline() + "."},
		Warnings: slices.Concat(r.Plan.Warnings(), r.Warnings()), Footer: "overlap " + r.record.Version,
		Sections: []page.Section{
			{Title: "Results", Blocks: []page.Block{page.Tables{r.briefSummary(), r.variedTable()}}},
			{Title: "What matters most", Blocks: []page.Block{r.tornadoCharts()}},
		},
	}
	if len(s.Reforms) > 0 {
		p.Title, p.Subtitle = s.Reforms[0].Title, p.Title
	}
	if len(r.counts) > 0 {
		welfare := r.fanChart("welfare", "Welfare by birth cohort", "% of remaining lifetime consumption", r.welfare, "Year of birth")
		p.Sections = append(p.Sections, page.Section{Title: "Who gains", Blocks: []page.Block{page.Charts{r.gainsChart(), welfare}}})
	}
	charts := r.fanCharts()
	if len(charts) > 0 {
		p.Sections = append(p.Sections, page.Section{Title: "The spread over time", Blocks: []page.Block{charts}})
	}
	p.Sections = append(p.Sections, page.Section{Title: "Cases", Blocks: []page.Block{page.Tables{r.briefCases()}}})
	return p
}

func (r *Results) tornadoCharts() (charts page.Charts) {
	for _, m := range r.leading() {
		plot := chart.Tornado{Central: r.result(r.central, m), LowName: "First value", HighName: "Second value"}
		for _, s := range r.swingsOf(m) {
			plot.Swings = append(plot.Swings, chart.Swing{Name: s.name(), Low: s.low, High: s.high})
		}
		charts = append(charts, &chart.Chart{Name: "tornado-" + r.measures[m].Name, Title: r.measures[m].Label, Note: r.tornadoNote(), Plot: plot})
	}
	return charts
}

// fanCharts leaves out the series that are the same in every case.
func (r *Results) fanCharts() (charts page.Charts) {
	for _, k := range r.charted() {
		f := fans[k]
		s := r.fans[k]
		if slices.ContainsFunc(s.years(), func(year int) bool { return spreadOf(s[year]).varies() }) {
			charts = append(charts, r.fanChart(f.name, f.title, f.units, s, ""))
		}
	}
	return charts
}

func (r *Results) fanChart(name, title, units string, s samples, xLabel string) *chart.Chart {
	var years []float64
	at := make([][]float64, len(percentiles))
	for _, year := range s.years() {
		years = append(years, float64(year))
		for k, value := range spreadOf(s[year]).percentiles {
			at[k] = append(at[k], value)
		}
	}
	return &chart.Chart{Name: "fan-" + name, Title: title, Units: units, Note: r.failures(), Plot: chart.Lines{XLabel: xLabel, Series: []chart.Series{{
		Name: "Median", X: years, Y: at[2],
		Bands: []chart.Band{{Name: "90% of cases", Low: at[0], High: at[4]}, {Name: "50% of cases", Low: at[1], High: at[3]}},
	}}}}
}

func (r *Results) gainsChart() *chart.Chart {
	const mostTypes = 8
	plot := chart.Lines{XLabel: "Year of birth", Zero: true}
	note := r.failures()
	if r.failed > 0 {
		note = r.cohortsNote()
	}
	if len(r.types) > mostTypes {
		note += " The other types are in cohorts.csv."
	}
	for k, name := range r.types[:min(len(r.types), mostTypes)] {
		line := chart.Series{Name: name}
		for _, year := range r.welfare.years() {
			line.X = append(line.X, float64(year))
			line.Y = append(line.Y, r.gaining(member{year, k}))
		}
		plot.Series = append(plot.Series, line)
	}
	return &chart.Chart{Name: "gains", Title: "Cases in which each cohort gains", Units: "% of all cases", Note: note, Plot: plot}
}
