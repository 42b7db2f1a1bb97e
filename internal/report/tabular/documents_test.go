package tabular_test

import (
	"fmt"
	"html"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/programtest"
	"github.com/overlap/overlap/internal/report/tabular"
)

func TestTextStaysTextInMarkdown(t *testing.T) {
	dir := t.TempDir()
	for _, s := range hostile {
		must(t, os.WriteFile(filepath.Join(dir, "a.md"), []byte(written(t, tabular.Markdown, hostileTable(s))), 0o666))
		got := programtest.Run(t, dir, "cmark-gfm", "--unsafe", "-e", "table", "-e", "strikethrough", "a.md")
		text := strings.NewReplacer("&#39;", "'", "&#34;", "&quot;").Replace(html.EscapeString(s))
		want := fmt.Sprintf(`<h3>%[1]s</h3><p>%[1]s</p><table><thead><tr><th align="left">%[1]s</th><th align="right">N</th></tr></thead>`+
			`<tbody><tr><td align="left">%[1]s</td><td align="right">7</td></tr></tbody></table><p>%[1]s</p>`, text)
		got = strings.ReplaceAll(got, "\n", "")
		if got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

// typeset compiles tables in an article on A4, requires them to fit its width, and returns the text of the PDF.
func typeset(t *testing.T, tables ...*tabular.Table) string {
	t.Helper()
	dir := t.TempDir()
	document := `\documentclass[a4paper]{article}\usepackage[T1]{fontenc}\usepackage{lmodern,booktabs,longtable}\pagestyle{empty}\begin{document}` +
		"\n" + written(t, tabular.LaTeX, tables...) + `\end{document}`
	must(t, os.WriteFile(filepath.Join(dir, "a.tex"), []byte(document), 0o666))
	log := programtest.Run(t, dir, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "a.tex")
	wide := regexp.MustCompile(`Overfull \\hbox.*`).FindAllString(log, -1)
	if wide != nil {
		t.Errorf("too wide for the page: %q", wide)
	}
	return programtest.Run(t, dir, "pdftotext", "-layout", "a.pdf", "-")
}

func TestTextStaysTextInLaTeX(t *testing.T) {
	var tables []*tabular.Table
	for _, s := range hostile {
		tables = append(tables, hostileTable(s))
	}
	squeeze := strings.NewReplacer(" ", "", "’", "'", "ė", "e\u0307").Replace
	text := squeeze(typeset(t, tables...))
	for _, s := range hostile {
		n := strings.Count(text, squeeze(s))
		if n != 5 {
			t.Errorf("%q is printed %d times, not 5", s, n)
		}
	}
	if t.Failed() {
		t.Log(text)
	}
}

func TestLaTeXCompilesWhateverTheLetters(t *testing.T) {
	var letters strings.Builder
	for r := rune(1); r < 0x2300; r++ {
		if r < 0x500 || r >= 0x1e00 {
			letters.WriteString(string(r) + " ")
		}
	}
	table := hostileTable("年金 😀 \xff")
	table.Notes = []string{letters.String()}
	text := typeset(t, table)
	if !strings.Contains(text, "?? ? ?") || !strings.Contains(text, "β") {
		t.Errorf("got %s", text)
	}
}

func TestAWideLongTableIsOneLaTeXTableWithEveryFigure(t *testing.T) {
	table := figures(60)
	wordy := hostileTable(strings.Repeat("Manufacture of wood and of products of wood ", 4))
	text := typeset(t, table, &tabular.Table{Title: "Empty", Columns: table.Columns[:2]}, wordy)
	for i := range 60 {
		x, _ := table.Value(i, "x11")
		want := strings.ReplaceAll(tabular.Fixed(2).Sprint(x), "-", "−")
		if !regexp.MustCompile(fmt.Sprint(2025+i, ` .*`, want)).MatchString(text) {
			t.Errorf("%s is missing from row %d", want, i)
		}
	}
	for _, caption := range []string{"Table 1: Figures (%)", "Table 2: Empty", "Table 3: Manufacture"} {
		if !strings.Contains(text, caption) {
			t.Errorf("no caption %q", caption)
		}
	}
}

func TestTenTypesMakeTwoEvenLaTeXPanels(t *testing.T) {
	table := &tabular.Table{Title: "Welfare", Columns: []tabular.Column{tabular.Year("born", "Born")}}
	row := table.Row().Int(1960)
	for k := range 10 {
		table.Columns = append(table.Columns, tabular.Number(fmt.Sprint(k), fmt.Sprint("Women, income tenth ", k), tabular.Signed(2)))
		row.Num(1)
	}
	text := typeset(t, table)
	if len(regexp.MustCompile(`(?m)1960( +\+1.00){5}$`).FindAllString(text, -1)) != 2 {
		t.Errorf("got %s", text)
	}
}
