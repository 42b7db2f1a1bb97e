package chapter

import (
	"bytes"
	"encoding/csv"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/overlap/overlap/internal/programtest"
	"github.com/overlap/overlap/internal/report/folder"
	"github.com/overlap/overlap/internal/report/pagetest"
	"github.com/overlap/overlap/internal/report/results"
	"github.com/overlap/overlap/internal/report/tables"
	"github.com/overlap/overlap/internal/report/tabular"
)

func written(t *testing.T, output tabular.Output, shown ...*tabular.Table) string {
	t.Helper()
	var b bytes.Buffer
	must(t, tabular.Write(&b, output, shown...))
	return b.String()
}

func records(t *testing.T, text string) [][]string {
	t.Helper()
	reader := csv.NewReader(strings.NewReader(text))
	reader.FieldsPerRecord = -1
	rows, err := reader.ReadAll()
	must(t, err)
	return rows
}

func read(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	must(t, err)
	return string(data)
}

// published writes all that --out does to the folder out.
func published(t *testing.T, q question) *tables.Set {
	t.Helper()
	set := q.tables(t)
	must(t, folder.Write(t.Context(), "out", append(results.Files(set.Study, "test"), Files(set, "test")...)))
	return set
}

// inLibreOffice opens the workbook in out, and returns the rows of its sheets, from the headings on.
func inLibreOffice(t *testing.T) func(sheet string) [][]string {
	t.Helper()
	t.Setenv("LC_ALL", "C.UTF-8")
	programtest.Run(t, "out", "soffice", "-env:UserInstallation=file://"+t.TempDir(), "--headless",
		"--convert-to", "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,true,false,false,false,-1", "--outdir", "sheets", "results.xlsx")
	return func(sheet string) [][]string {
		return records(t, read(t, "out", "sheets", fmt.Sprintf("results-%.31s.csv", sheet)))[3:]
	}
}

// typeset compiles tables in an article on A4, requires them to fit its width, and returns the text of the PDF.
func typeset(t *testing.T, shown []*tabular.Table) string {
	t.Helper()
	must(t, os.WriteFile("a.tex", []byte(`\documentclass[a4paper]{article}\usepackage[T1]{fontenc}\usepackage{lmodern,booktabs,longtable}\begin{document}`+
		"\n"+written(t, tabular.LaTeX, shown...)+`\end{document}`), 0o666))
	log := programtest.Run(t, ".", "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "a.tex")
	wide := regexp.MustCompile(`Overfull \\hbox.*`).FindAllString(log, -1)
	if wide != nil {
		t.Errorf("too wide for the page: %q", wide)
	}
	return programtest.Run(t, ".", "pdftotext", "a.pdf", "-")
}

func sameNumber(a, b string) bool {
	x, errX := strconv.ParseFloat(a, 64)
	y, errY := strconv.ParseFloat(b, 64)
	// A spreadsheet keeps 15 significant digits, and LibreOffice exports at most 20 decimals.
	return errX == nil && errY == nil && math.Abs(x-y) <= 1e-14*math.Abs(y)+1e-20
}

func TestSwedensDocuments(t *testing.T) {
	set := published(t, question{scenario: "sweden", reforms: []string{"retire-at-68", "more-funding"}, sets: []string{"time.period=5"}, compensate: true})
	all := set.Tables(tables.Names()...)
	t.Run("the workbook has the numbers of the CSV", func(t *testing.T) {
		sheet := inLibreOffice(t)
		for _, table := range all {
			got := sheet(table.Name)
			for i, row := range records(t, written(t, tabular.CSV, table))[1:] {
				for j, want := range row {
					_, numeric := table.Value(i, table.Columns[j].Key)
					if numeric && !sameNumber(got[i+1][j], want) {
						t.Errorf("%s, row %d, column %d: %q for %q", table.Name, i+1, j+1, got[i+1][j], want)
					}
				}
			}
		}
		welfare := records(t, read(t, "out", "retire-at-68", "welfare.csv"))
		for _, row := range sheet("welfare-types-retire-at-68")[1:10] {
			if !slices.ContainsFunc(welfare, func(w []string) bool {
				return w[0] == row[0] && strings.EqualFold(w[1], row[1]) && sameNumber(row[2], w[3]) && sameNumber(row[3], w[4]) && sameNumber(row[4], w[5])
			}) {
				t.Errorf("welfare.csv has no row like %q", row)
			}
		}
	})
	t.Run("every table compiles in LaTeX", func(t *testing.T) {
		text := typeset(t, all)
		if !strings.Contains(text, fmt.Sprintf("Table %d: Solver", len(all))) {
			t.Errorf("the last of %d tables is missing:\n%s", len(all), text)
		}
	})
}

var hostile = []string{"<script>alert(1)</script>", "=1+1", "50% R&D_x"}

// hostileQuestion gives those names to all that can bear them: titles, money and a reform's file.
func hostileQuestion() question {
	all := strings.Join(hostile, " ")
	return question{scenario: "a.toml", reforms: []string{"=1+1.toml"}, files: map[string]string{
		"a.toml":    fmt.Sprintf("format = 1\nextends = 'fk3-labour-pension'\ntitle = %q\ncurrency = %q\ncalibration.gdp = 1000\n", all, hostile[1]),
		"=1+1.toml": fmt.Sprintf("title = %q\nannounced = 1\npension.schemes.fund = { kind = 'funded', contribution_rate = 0.01 }", all),
	}}
}

func TestNamesStayText(t *testing.T) {
	set := published(t, hostileQuestion())
	all := set.Tables(tables.Names()...)
	has := func(t *testing.T, text string) {
		t.Helper()
		for _, name := range hostile {
			if !strings.Contains(strings.Join(strings.Fields(text), " "), name) {
				t.Errorf("%q is not shown as it was given", name)
			}
		}
	}
	t.Run("HTML", func(t *testing.T) {
		has(t, pagetest.Open(t, filepath.Join("out", "report.html")).Text)
		if strings.Contains(read(t, "out", "report.html"), "<script") {
			t.Error("the page has a script")
		}
	})
	t.Run("SVG", func(t *testing.T) {
		decoder := xml.NewDecoder(strings.NewReader(read(t, "out", "charts", "welfare-1-1.svg")))
		text := ""
		for token, err := decoder.Token(); !errors.Is(err, io.EOF); token, err = decoder.Token() {
			must(t, err)
			if words, ok := token.(xml.CharData); ok {
				text += " " + string(words)
			}
		}
		has(t, text)
	})
	t.Run("xlsx", func(t *testing.T) {
		book, err := excelize.OpenFile(filepath.Join("out", "results.xlsx"))
		must(t, err)
		rows, err := book.GetRows("assumptions")
		must(t, err)
		has(t, fmt.Sprint(rows))
		formula, _ := book.GetCellFormula("assumptions", "B6")
		if formula != "" || rows[5][1] != "=1+1" {
			t.Errorf("the currency became %q, with the formula %q", rows[5][1], formula)
		}
	})
	t.Run("CSV", func(t *testing.T) {
		text := written(t, tabular.CSV, all...)
		for _, row := range records(t, text) {
			if slices.ContainsFunc(row, func(cell string) bool { return strings.HasPrefix(cell, "=") }) {
				t.Errorf("a spreadsheet would run %q", row)
			}
		}
		has(t, text)
	})
	t.Run("Markdown", func(t *testing.T) {
		must(t, os.WriteFile("a.md", []byte(written(t, tabular.Markdown, all...)), 0o666))
		html := programtest.Run(t, ".", "cmark-gfm", "--unsafe", "-e", "table", "a.md")
		if strings.Contains(html, "<script") {
			t.Error("the page has a script")
		}
		has(t, strings.NewReplacer("&lt;", "<", "&gt;", ">", "&amp;", "&").Replace(html))
	})
	t.Run("LaTeX", func(t *testing.T) { has(t, typeset(t, all)) })
}
