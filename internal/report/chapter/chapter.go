package chapter

import (
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/overlap/overlap/internal/report/chart"
	"github.com/overlap/overlap/internal/report/folder"
	"github.com/overlap/overlap/internal/report/page"
	"github.com/overlap/overlap/internal/report/tables"
	"github.com/overlap/overlap/internal/report/tabular"
)

// Files returns report.html, its charts and results.xlsx. Extra tables get a section and sheets of their own.
func Files(set *tables.Set, version string, extra ...*tabular.Table) []folder.File {
	var made sync.WaitGroup
	for _, run := range set.Shown {
		made.Go(func() { set.AgeTotals(run) })
	}
	made.Wait()
	var rows []*tabular.Table
	for _, run := range set.Shown {
		rows = append(rows, tables.RetirementRows(run))
	}
	return pageFiles(report(set, version, extra...), rows...)
}

// pageFiles returns a page, its charts, and a workbook of its tables and some further ones.
func pageFiles(p *page.Page, further ...*tabular.Table) []folder.File {
	var sheets []*tabular.Table
	for _, section := range p.Sections {
		for _, block := range section.Blocks {
			if t, ok := block.(page.Tables); ok {
				sheets = append(sheets, t...)
			}
		}
	}
	sheets = append(sheets, further...)
	workbook := folder.File{Path: "results.xlsx", Write: func(w io.Writer) error { return tabular.WriteWorkbook(w, sheets...) }}
	return append([]folder.File{workbook}, p.Files()...)
}

// report returns a study's report.
func report(set *tables.Set, version string, extra ...*tabular.Table) *page.Page {
	section := func(title string, charts []*chart.Chart, names ...string) page.Section {
		return newSection(title, charts, set.Tables(names...))
	}
	p := &page.Page{
		Title: set.Baseline.Title, Subtitle: subtitle(set), Summary: summary(set.Study),
		Footer: "Made with overlap " + version + ". " + accuracy(set.Study),
		Sections: []page.Section{
			section("In brief", nil, "summary"),
			section("Who gains and who pays", welfareCharts(set), "welfare", "direct", "welfare-income", "gainers", "insurance", "welfare-wealth", "sources", "welfare-types"),
			section("Public finances", financeCharts(set), "score", "package", "sustainability", "debt", "budget", "intertemporal-budget", "generations"),
			section("The economy", economyCharts(set), "baseline", "macro"),
			section("Pensions", pensionCharts(set), "pension-spending", "labour-market", "liabilities", "adequacy", "standard-careers", "implicit-tax"),
			section("Work and retirement", retirementCharts(set), "employment", "retirement"),
			section("Inequality", inequalityCharts(set), "inequality", "distribution"),
			section("People", peopleCharts(set)),
			newSection("Further results", nil, extra),
			section("Beside official figures", nil, "official"),
			section("Calibration", nil, "calibration", "base-year"),
			section("Assumptions", nil, "changes", "assumptions"),
			section("Solver's checks", nil, "checks", "grid"),
		},
	}
	if len(set.Reforms) > 1 {
		p.Sections[0] = section("In brief", nil, "summary", "compare")
	}
	if p.Title == "" {
		p.Title = set.Baseline.Scenario.Name()
	}
	p.Warnings = set.Baseline.Scenario.Warnings()
	for _, run := range set.Runs() {
		p.Warnings = append(p.Warnings, run.Warnings...)
	}
	for _, run := range set.Reforms {
		p.Summary = append(p.Summary, tables.WelfareCaveats(run)...)
	}
	p.Summary = append(p.Summary, caveats(set.Study)...)
	return p
}

// newSection returns a section of charts, leaving out nil ones, and then tables.
func newSection(title string, charts []*chart.Chart, shown []*tabular.Table) page.Section {
	s := page.Section{Title: title}
	charts = slices.DeleteFunc(charts, func(c *chart.Chart) bool { return c == nil })
	if len(charts) > 0 {
		s.Blocks = append(s.Blocks, page.Charts(charts))
	}
	if len(shown) > 0 {
		s.Blocks = append(s.Blocks, page.Tables(shown))
	}
	return s
}

func subtitle(set *tables.Set) string {
	if len(set.Reforms) == 0 {
		return "The baseline"
	}
	names := make([]string, len(set.Reforms))
	for i, run := range set.Reforms {
		names[i] = run.Name
	}
	return "The baseline against " + strings.Join(names, ", ")
}
