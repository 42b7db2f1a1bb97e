package chart

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func laidOut(t *testing.T, ch Chart) *canvas {
	t.Helper()
	c, err := ch.layOut()
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// reader reads values off a drawing as a person does: by interpolating between two of an axis's labels.
func reader(t *testing.T, c *canvas, along func(point) float64, first, second string) func(point) float64 {
	t.Helper()
	var at, value [2]float64
	for i, text := range []string{first, second} {
		k := slices.IndexFunc(c.labels, func(l label) bool { return l.text == text && l.typeface == quietType })
		if k < 0 {
			t.Fatalf("no tick %q among %v", text, c.labels)
		}
		at[i] = along(c.labels[k].at)
		value[i], _ = strconv.ParseFloat(strings.NewReplacer("−", "-", ",", "", "m", "e6").Replace(text), 64)
	}
	return func(p point) float64 {
		return math.Round(1e4*(value[0]+(along(p)-at[0])/(at[1]-at[0])*(value[1]-value[0]))) / 1e4
	}
}

func xOf(p point) float64 { return p.x }
func yOf(p point) float64 { return p.y }

// read returns the values at the points of each path in a colour.
func read(c *canvas, paint colour, value func(point) float64) string {
	var all [][]float64
	for _, p := range c.paths {
		if p.colour == paint {
			var values []float64
			for _, at := range p.points {
				values = append(values, value(at)+0)
			}
			all = append(all, values)
		}
	}
	return fmt.Sprint(all)
}

func expect(t *testing.T, what, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %s, want %s", what, got, want)
	}
}

func TestLinesAndBandsReadBackFromTheirAxes(t *testing.T) {
	nan := math.NaN()
	c := laidOut(t, Chart{Plot: Lines{Series: []Series{{
		X: []float64{2025, 2030, 2040, 2050, 2060}, Y: []float64{-1.5e6, 2e6, nan, 3e6, 1e6},
		Bands: []Band{{Low: []float64{nan, nan, nan, 2e6, 5e5}, High: []float64{1, 1, 1, 4e6, 2e6}}},
	}}}})
	expect(t, "years", read(c, palette[0], reader(t, c, xOf, "2030", "2060")), "[[2050 2060 2060 2050] [2025 2030] [2050 2060]]")
	expect(t, "values", read(c, palette[0], reader(t, c, yOf, "−1m", "4m")), "[[4e+06 2e+06 500000 2e+06] [-1.5e+06 2e+06] [3e+06 1e+06]]")
}

func TestStackedBarsPileUpOnTheirOwnSide(t *testing.T) {
	c := laidOut(t, Chart{Plot: Bars{Stacked: true, Categories: []string{"a"}, Series: []BarSeries{
		{Values: []float64{3}}, {Values: []float64{-2}}, {Values: []float64{4}},
	}}})
	value := reader(t, c, xOf, "0", "6")
	expect(t, "negative part", read(c, palette[1], value), "[[0 -2 -2 0]]")
	expect(t, "second positive part", read(c, palette[2], value), "[[3 7 7 3]]")
	if !slices.ContainsFunc(c.labels, func(l label) bool { return l.text == "5.00" }) {
		t.Errorf("no total among %v", c.labels)
	}
}

func TestTornadoPutsTheWidestSwingFirst(t *testing.T) {
	c := laidOut(t, Chart{Plot: Tornado{Central: 5, Swings: []Swing{{"narrow", 6, 7}, {"wide", 9, 1}}}})
	c.paths = c.paths[3:] // the legend
	value := reader(t, c, xOf, "2", "8")
	expect(t, "low", read(c, palette[0], value), "[[5 9 9 5] [5 6 6 5]]")
	expect(t, "high", read(c, palette[1], value), "[[5 1 1 5] [5 7 7 5]]")
}

func TestPyramidHasMenOnTheLeftAndTheYoungAtTheFoot(t *testing.T) {
	c := laidOut(t, Chart{Plot: Pyramid{FirstAge: 20, AgeStep: 5, Populations: []Population{{Men: []float64{400, 100}, Women: []float64{300, 200}}}}})
	leftward := reader(t, c, xOf, "400", "0")
	expect(t, "people", read(c, pyramidFill, leftward), "[[400 400 100 100 0 0] [-300 -300 -200 -200 0 0]]")
	expect(t, "ages", read(c, pyramidFill, reader(t, c, yOf, "20", "30")), "[[20 25 25 30 30 20] [20 25 25 30 30 20]]")
}

func TestRoundingNoiseIsDrawnFlat(t *testing.T) {
	for _, level := range []float64{0, 25, -3e9} {
		c := laidOut(t, Chart{Plot: Lines{Series: []Series{{X: []float64{0, 1}, Y: []float64{level, level + 1e-9*max(1, -level)}}}}})
		line := c.paths[len(c.paths)-1].points
		if math.Abs(line[0].y-line[1].y) > 0.01 {
			t.Errorf("at %v the line is %v", level, line)
		}
	}
}

func TestTwentyFourSeriesAllLookDifferent(t *testing.T) {
	var l Lines
	for i := range 24 {
		l.Series = append(l.Series, Series{Name: fmt.Sprint(i)})
		seen := map[look]bool{}
		for _, style := range l.looks() {
			seen[style] = true
		}
		if len(seen) != len(l.Series) {
			t.Errorf("%d series have %d looks", len(l.Series), len(seen))
		}
	}
}

type dice struct{ *rand.Rand }

func (d dice) text() string {
	words := []string{"tax", "Women,", "households.intertemporal_elasticity", "年金", strings.Repeat("W", 70), "retire-at-68", " ", "plača"}
	var text []string
	for range d.IntN(1 + d.IntN(12)) {
		text = append(text, words[d.IntN(len(words))])
	}
	return strings.Join(text, " ")
}

// numbers returns a source of columns that share a level and a spread, each of any size.
func (d dice) numbers() func(n int) []float64 {
	level := float64(d.IntN(3)-1) * math.Pow(10, 26*d.Float64()-8)
	spread := float64(d.IntN(5)) * math.Pow(10, 26*d.Float64()-8)
	return func(n int) []float64 {
		column := make([]float64, n)
		for i := range column {
			column[i] = level + spread*d.NormFloat64()
			if d.IntN(10) == 0 {
				column[i] = []float64{math.NaN(), math.Inf(1), math.Inf(-1)}[d.IntN(3)]
			}
		}
		return column
	}
}

func (d dice) plot(kind int) Plot {
	numbers := d.numbers()
	n := d.IntN(9)
	switch kind {
	case 0:
		l := Lines{XLabel: d.text(), Zero: d.IntN(2) == 0, Events: []Event{{float64(d.IntN(9)), d.text()}, {2026, d.text()}}}
		xs := make([]float64, n)
		first := float64(2025 * d.IntN(2))
		step := []float64{0.01, 1, 5, 400}[d.IntN(4)]
		for i := range xs {
			xs[i] = first + step*float64(i)
		}
		for range d.IntN(12) {
			l.Series = append(l.Series, Series{d.text(), xs, numbers(n), d.IntN(3) == 0, []Band{{d.text(), numbers(n), numbers(n)}}[:d.IntN(2)]})
		}
		return l
	case 1:
		b := Bars{Stacked: d.IntN(2) == 0}
		for range n {
			b.Categories = append(b.Categories, d.text())
		}
		for range d.IntN(9) {
			b.Series = append(b.Series, BarSeries{d.text(), numbers(n)})
		}
		return b
	case 2:
		t := Tornado{Central: numbers(1)[0]}
		for range n {
			t.Swings = append(t.Swings, Swing{d.text(), numbers(1)[0], numbers(1)[0]})
		}
		return t
	}
	p := Pyramid{FirstAge: d.IntN(30), AgeStep: d.IntN(20)}
	for range d.IntN(5) {
		people := numbers(n)
		for i, x := range people {
			people[i] = math.Abs(x)
		}
		p.Populations = append(p.Populations, Population{d.text(), people, people})
	}
	return p
}

func TestNothingIsClippedAndNoLabelsOverlap(t *testing.T) {
	for seed := range 2000 {
		d := dice{rand.New(rand.NewPCG(uint64(seed), 0))}
		plot := d.plot(seed % 4)
		c := laidOut(t, Chart{Title: d.text(), Units: d.text(), Note: d.text(), Plot: plot})
		inside := func(p point) bool { return p.x >= 0 && p.x <= pageWidth && p.y >= 0 && p.y <= c.height }
		var boxes []box
		for _, l := range c.labels {
			b := box{l.left(), l.at.y - l.size/2, l.left() + l.width(l.text), l.at.y + l.size/2}
			if !inside(point{b.left, b.top}) || !inside(point{b.right, b.bottom}) {
				t.Fatalf("seed %d, %T: %q is clipped", seed, plot, l.text)
			}
			for k, o := range boxes {
				if b.left < o.right && o.left < b.right && b.top < o.bottom && o.top < b.bottom {
					t.Fatalf("seed %d, %T: %q overlaps %q", seed, plot, l.text, c.labels[k].text)
				}
			}
			boxes = append(boxes, b)
		}
		for _, p := range c.paths {
			if slices.ContainsFunc(p.points, func(at point) bool { return !inside(at) }) {
				t.Fatalf("seed %d, %T: a path leaves the page: %v", seed, plot, p.points)
			}
		}
	}
}

func TestAnAxisHasSeveralTicksThatAllDiffer(t *testing.T) {
	d := dice{rand.New(rand.NewPCG(1, 0))}
	for range 5000 {
		e := extentOf(d.numbers()(3))
		if e.empty() {
			continue
		}
		_, labels := newAxis(e, 7).rounded().ticks()
		n := len(labels)
		if n < 4 || n > 9 || len(slices.Compact(labels)) < n {
			t.Fatalf("%v has ticks %q", e, labels)
		}
	}
}
