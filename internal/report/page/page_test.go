package page_test

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/report/chart"
	"github.com/overlap/overlap/internal/report/folder"
	"github.com/overlap/overlap/internal/report/page"
	"github.com/overlap/overlap/internal/report/pagetest"
	"github.com/overlap/overlap/internal/report/tabular"
)

func publish(t *testing.T, p *page.Page) (dir string) {
	t.Helper()
	dir = t.TempDir()
	if err := folder.Write(t.Context(), dir, p.Files()); err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestChromiumShowsEveryChartAndTable(t *testing.T) {
	p := sample()
	dir := publish(t, p)
	shown := pagetest.Open(t, filepath.Join(dir, "report.html"))
	var titles []string
	for _, c := range p.Charts() {
		titles = append(titles, c.Title)
		for _, extension := range []string{".svg", ".pdf"} {
			if _, err := os.Stat(filepath.Join(dir, "charts", c.Name+extension)); err != nil {
				t.Error(err)
			}
		}
	}
	if len(titles) != 13 || !slices.Equal(shown.Charts, titles) {
		t.Errorf("charts shown: %q", shown.Charts)
	}
	if !slices.Equal(shown.Empty, []string{"Return on the funded scheme"}) {
		t.Errorf("empty charts: %q", shown.Empty)
	}
	if len(shown.Tables) != 3 || strings.Contains(shown.Text, "Sectors") {
		t.Errorf("want three tables and no empty section, got %q", shown.Tables)
	}
	if !strings.HasPrefix(shown.Text, p.Title+"\n\n"+p.Subtitle+"\n\n"+p.Summary[0]) {
		t.Errorf("the page does not lead with the answer: %.200q", shown.Text)
	}
}

func TestMarkupInAnyFieldStaysText(t *testing.T) {
	const s = `<script>x()</script>"&amp;=1+1`
	table := &tabular.Table{Name: s, Title: s, Units: s, Definition: s, Notes: []string{s}, Columns: []tabular.Column{tabular.Text(s, s)}}
	table.Row().Text(s)
	c := &chart.Chart{Name: s, Title: s, Units: s, Note: s, Plot: chart.Lines{XLabel: s, Series: []chart.Series{curve(s, 0, 3, func(x float64) float64 { return x })}}}
	p := &page.Page{Title: s, Subtitle: s, Summary: []string{s}, Warnings: []string{s}, Footer: s, Sections: []page.Section{
		{Title: s, Blocks: []page.Block{page.Tables{table}}},
		{Title: s, Blocks: []page.Block{page.Charts{c}}},
	}}
	shown := pagetest.Open(t, filepath.Join(publish(t, p), "report.html"))
	const inPage, inSections, inContents, inChart, inTable = 5, 2, 2, 5, 6
	got := strings.Count(shown.Text, s)
	want := inPage + inSections + inContents + inChart + inTable
	if got != want {
		t.Errorf("the text is shown %d times, not %d:\n%s", got, want, shown.Text)
	}
}

func TestChartFilesHaveSafeDistinctNames(t *testing.T) {
	var charts page.Charts
	for _, name := range []string{"gdp", "GDP", "../50% R&D_x", "", "plača", strings.Repeat("ž", 200)} {
		charts = append(charts, &chart.Chart{Name: name})
	}
	var got []string
	for _, f := range (&page.Page{Sections: []page.Section{{Blocks: []page.Block{charts}}}}).Files() {
		if name, ok := strings.CutSuffix(f.Path, ".svg"); ok {
			got = append(got, strings.TrimPrefix(name, "charts/"))
		}
	}
	want := []string{"gdp", "GDP-2", "50-R-D_x", "chart", "plača", strings.Repeat("ž", 60)}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestABadChartWritesNothing(t *testing.T) {
	var b strings.Builder
	err := (&page.Page{Sections: []page.Section{{Blocks: []page.Block{page.Charts{{Name: "debt"}}}}}}).Write(&b)
	if err == nil || !strings.Contains(err.Error(), `"debt"`) || b.Len() > 0 {
		t.Errorf("error %v after %d bytes", err, b.Len())
	}
}

// BenchmarkFiles writes the page and its 13 charts in both formats, on one thread.
func BenchmarkFiles(b *testing.B) {
	files := sample().Files()
	for _, extension := range []string{"html", "svg", "pdf"} {
		b.Run(extension, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				for _, f := range files {
					if strings.HasSuffix(f.Path, extension) {
						if err := f.Write(io.Discard); err != nil {
							b.Fatal(err)
						}
					}
				}
			}
		})
	}
}
