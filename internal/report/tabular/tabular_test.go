package tabular_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"html"
	"io"
	"math"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/report/tabular"
)

// hostile is text that some format would take for markup or a formula.
var hostile = []string{
	`<script>alert(1)</script>`, `=1+1`, `50% R&D_x`, `+SUM(A1)`, `-2+3`, `@a`, `a,"b";c`, `a|b\|c`, `\input{x} $y$ #1 ~^`,
	`*a* [b](c) &amp;`, "`a` 'b' ?`", `1. first`, `--- a`, `_x0041_`, `a,,b << c`, `Ženske plača ė å ø`,
}

func hostileTable(s string) *tabular.Table {
	t := &tabular.Table{Name: s, Title: s, Definition: s, Notes: []string{s}, Columns: []tabular.Column{tabular.Text(s, s), tabular.Year("n", "N")}}
	t.Row().Text(s).Int(7)
	return t
}

// figures has numbers of every size in every format, and is too wide and too long for a page.
func figures(rows int) *tabular.Table {
	t := &tabular.Table{Name: "figures", Title: "Figures", Units: "%", Definition: "Of every size.", Columns: []tabular.Column{tabular.Year("year", "Year")}}
	formats := []tabular.Format{tabular.General(), tabular.Fixed(2), tabular.Signed(3), tabular.Grouped(0), tabular.Scientific(1)}
	for j := range 15 {
		t.Columns = append(t.Columns, tabular.Number(fmt.Sprint("x", j), fmt.Sprint("Equivalent variation of type ", j), formats[j%5]))
	}
	random := rand.New(rand.NewPCG(1, 2))
	for i := range rows {
		row := t.Row().Int(2025 + i)
		for range 15 {
			row.Num(random.NormFloat64() * math.Pow10(random.IntN(20)-9))
		}
	}
	t.Row().Int(2025+rows).Num(math.NaN(), math.Inf(1), math.Copysign(0, -1), 1e300, 1e-300)
	return t
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func written(t *testing.T, output tabular.Output, tables ...*tabular.Table) string {
	t.Helper()
	var b strings.Builder
	must(t, tabular.Write(&b, output, tables...))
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

func TestFormatsRound(t *testing.T) {
	for _, c := range []struct {
		format tabular.Format
		x      float64
		want   string
	}{
		{tabular.General(), 0.012345678, "0.0123457"}, {tabular.General(), 1234567.8, "1234568"},
		{tabular.Fixed(2), -0.004, "0.00"}, {tabular.Fixed(2), -0.006, "-0.01"}, {tabular.Fixed(1), math.NaN(), "n/a"},
		{tabular.Signed(1), 0.04, "0.0"}, {tabular.Signed(1), 9.96, "+10.0"},
		{tabular.Grouped(0), 999.6, "1,000"}, {tabular.Grouped(1), -123456789, "-123,456,789.0"}, {tabular.Grouped(0), 2e18, "2e+18"},
		{tabular.Scientific(1), -3.14e-12, "-3.1e-12"}, {tabular.Scientific(1), 0, "0.0e+00"},
	} {
		got := c.format.Sprint(c.x)
		if got != c.want {
			t.Errorf("%v as %v: got %s, want %s", c.x, c.format, got, c.want)
		}
	}
}

func TestCSVAndJSONKeepEveryBit(t *testing.T) {
	table := figures(200)
	rows := records(t, written(t, tabular.CSV, table))
	var document struct {
		Tables []struct{ Rows []map[string]*float64 }
	}
	must(t, json.Unmarshal([]byte(written(t, tabular.JSON, table)), &document))
	for i := range table.Len() {
		for j, key := range rows[0] {
			want, defined := table.Value(i, key)
			inCSV, err := strconv.ParseFloat(rows[i+1][j], 64)
			inJSON := document.Tables[0].Rows[i][key]
			if defined && (err != nil || inCSV != want || *inJSON != want) || !defined && (rows[i+1][j] != "" || inJSON != nil) {
				t.Fatalf("row %d, %s: %v is %q in CSV and %v in JSON", i, key, want, rows[i+1][j], inJSON)
			}
		}
	}
}

func TestCSVDisarmsFormulasAndNothingElse(t *testing.T) {
	for _, s := range append([]string{" =1", "\t@a", "-5", "+1.5", "two\nlines"}, hostile...) {
		want := s
		if regexp.MustCompile(`^\s*([=@]|[-+].*[^\d.])`).MatchString(s) {
			want = "'" + s
		}
		rows := records(t, written(t, tabular.CSV, hostileTable(s)))
		if rows[0][0] != want || rows[1][0] != want || rows[1][1] != "7" {
			t.Errorf("%q became %q", s, rows)
		}
	}
}

func TestABlankRowOfOneColumnSurvivesCSV(t *testing.T) {
	var b strings.Builder
	s := tabular.NewStream(&b, "x")
	s.Num(math.NaN()).End()
	must(t, s.Int(1).Flush())
	rows := records(t, b.String())
	if len(rows) != 3 {
		t.Errorf("got %q", rows)
	}
}

func TestTextStaysTextInHTML(t *testing.T) {
	tags := regexp.MustCompile(`</?(section|h3|p|div|table|thead|tbody|tr|th|td)( \w+="[^"<>]*")*>`)
	for _, s := range hostile {
		text := tags.ReplaceAllString(written(t, tabular.HTML, hostileTable(s)), "\n")
		if strings.ContainsAny(text, `<>"`) || strings.Count(html.UnescapeString(text), s) != 5 {
			t.Errorf("%q became %q", s, text)
		}
	}
}

func TestTheTerminalFitsAndLosesNoFigure(t *testing.T) {
	table := figures(30)
	table.Title = strings.Repeat("long \x1b[31m", 40)
	table.Notes = []string{strings.Repeat("x", 250)}
	text := written(t, tabular.Terminal, table)
	for line := range strings.Lines(text) {
		if len(line) > 101 || strings.Contains(line, "\x1b") {
			t.Errorf("bad line %q", line)
		}
	}
	cells := map[string][]string{}
	for _, row := range regexp.MustCompile(`(?m)^(20\d\d) (.*)$`).FindAllStringSubmatch(text, -1) {
		cells[row[1]] = append(cells[row[1]], strings.Fields(row[2])...)
	}
	for i := range 30 {
		x, _ := table.Value(i, "x13")
		row := cells[strconv.Itoa(2025+i)]
		if len(row) != 15 || row[13] != tabular.Grouped(0).Sprint(x) {
			t.Errorf("row %d is %q", i, row)
		}
	}
}

func TestMistakesAreErrorsInEveryFormat(t *testing.T) {
	overfull := hostileTable("a")
	overfull.Row().Num(1, 2, 3)
	for _, bad := range []*tabular.Table{{}, hostileTable("n"), overfull} {
		var b bytes.Buffer
		for _, output := range []tabular.Output{tabular.Terminal, tabular.JSON, tabular.CSV, tabular.Markdown, tabular.LaTeX, tabular.HTML} {
			if tabular.Write(&b, output, hostileTable("good"), bad) == nil {
				t.Errorf("%s accepts %+v", output, bad)
			}
		}
		if tabular.WriteWorkbook(&b, bad) == nil || b.Len() > 0 {
			t.Errorf("wrote %d bytes of %+v", b.Len(), bad)
		}
	}
	if tabular.NewStream(io.Discard, "a", "b").Int(1).Flush() == nil {
		t.Error("a short CSV row is accepted")
	}
}

// BenchmarkStream writes a life cycle of 300 years, 10 types and 86 ages.
func BenchmarkStream(b *testing.B) {
	for b.Loop() {
		s := tabular.NewStream(io.Discard, strings.Fields("year type age people consumption hours earnings pension assets")...)
		for i := range 300 * 10 * 86 {
			x := math.Sqrt(float64(i))
			s.Int(2025+i/860).Text("women-1").Int(20+i%86).Num(x, 3*x, x/7, 11*x, x/13, 17*x).End()
		}
		if err := s.Flush(); err != nil {
			b.Fatal(err)
		}
	}
}

// BenchmarkWorkbook writes 12 sheets of 300 rows and 16 columns.
func BenchmarkWorkbook(b *testing.B) {
	var tables []*tabular.Table
	for range 12 {
		tables = append(tables, figures(299))
	}
	for b.Loop() {
		if err := tabular.WriteWorkbook(io.Discard, tables...); err != nil {
			b.Fatal(err)
		}
	}
}
