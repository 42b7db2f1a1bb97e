package chart_test

import (
	"bytes"
	"encoding/xml"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/overlap/overlap/internal/programtest"
	"github.com/overlap/overlap/internal/report/chart"
)

func fan(text string) *chart.Chart {
	return &chart.Chart{Title: text, Note: text, Plot: chart.Lines{Series: []chart.Series{{
		Name: text, X: []float64{2030, 2040}, Y: []float64{-1, 2}, Bands: []chart.Band{{Low: []float64{-2, 1}, High: []float64{0, 3}}},
	}}}}
}

func written(t *testing.T, write func(io.Writer) error) []byte {
	t.Helper()
	var b bytes.Buffer
	if err := write(&b); err != nil {
		t.Error(err)
	}
	return b.Bytes()
}

var awkward = []struct{ text, svg, pdf string }{
	{text: `<script>a</script> "&amp;" ]]>`},
	{text: `=1+1 50% R&D_x (\) \`},
	{text: "Ženske, plača, Lietuvės, Födelseår, τ, пенсия"},
	{"one\x00two\nsix\ufffften", "one two six ten", "one two six ten"},
	{"年金 😀", "年金 😀", "?? ?"},
}

func TestTextStaysTextInSVG(t *testing.T) {
	for _, c := range awkward {
		var svg struct {
			Text []string `xml:"text"`
		}
		if err := xml.Unmarshal(written(t, fan(c.text).WriteSVG), &svg); err != nil {
			t.Fatal(err)
		}
		if c.svg == "" {
			c.svg = c.text
		}
		others := slices.DeleteFunc(slices.Clone(svg.Text), func(s string) bool { return s == c.svg })
		if len(svg.Text)-len(others) != 3 {
			t.Errorf("want %q as title, key and note; got %q", c.svg, svg.Text)
		}
	}
}

func TestTextStaysTextInPDF(t *testing.T) {
	dir := t.TempDir()
	for _, c := range awkward {
		if err := os.WriteFile(filepath.Join(dir, "a.pdf"), written(t, fan(c.text).WritePDF), 0o666); err != nil {
			t.Fatal(err)
		}
		if c.pdf == "" {
			c.pdf = c.text
		}
		got := programtest.Run(t, dir, "pdftotext", "-layout", "a.pdf", "-")
		if strings.Count(got, c.pdf) != 3 || !strings.Contains(got, "−2") {
			t.Errorf("want %q as title, key and note; got %q", c.pdf, got)
		}
	}
}

func TestBytesAreTheSameEveryTimeAndOnEveryThread(t *testing.T) {
	c := fan("Debt")
	for _, write := range []func(io.Writer) error{c.WriteSVG, c.WritePDF} {
		first := written(t, write)
		var group sync.WaitGroup
		for range 8 {
			group.Go(func() {
				if !bytes.Equal(written(t, write), first) {
					t.Error("the bytes differ")
				}
			})
		}
		group.Wait()
	}
	pdf := written(t, c.WritePDF)
	if bytes.Count(pdf, []byte("Date (D:19700101")) != 2 {
		t.Error("the PDF is dated")
	}
}

func TestMistakesAreErrors(t *testing.T) {
	one := []float64{1}
	two := []float64{1, 2}
	line := func(s chart.Series) chart.Plot { return chart.Lines{Series: []chart.Series{s}} }
	for _, c := range []struct {
		plot chart.Plot
		want string
	}{
		{nil, "no plot"},
		{line(chart.Series{Name: "a", X: two, Y: one}), `"a" has 1 values where 2`},
		{line(chart.Series{X: two, Y: two, Bands: []chart.Band{{Low: two}}}), "0 values where 2"},
		{line(chart.Series{X: []float64{2, 1}, Y: two}), "do not increase"},
		{line(chart.Series{X: []float64{math.NaN()}, Y: one}), "do not increase"},
		{line(chart.Series{X: one, Y: []float64{-math.MaxFloat64}}), "too large"},
		{chart.Bars{Categories: []string{"a"}, Series: []chart.BarSeries{{Values: two}}}, "2 values where 1"},
		{chart.Bars{Series: make([]chart.BarSeries, 9)}, "9 series"},
		{chart.Pyramid{Populations: []chart.Population{{Men: one, Women: two}}}, "2 values where 1"},
		{chart.Pyramid{Populations: []chart.Population{{Men: one, Women: []float64{-1}}}}, "negative"},
		{chart.Pyramid{Populations: make([]chart.Population, 5)}, "not 5"},
	} {
		bad := &chart.Chart{Name: "bad", Plot: c.plot}
		for _, write := range []func(io.Writer) error{bad.WriteSVG, bad.WritePDF} {
			if err := write(io.Discard); err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("got %v, want %q", err, c.want)
			}
		}
	}
}
