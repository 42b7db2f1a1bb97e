package chart

import (
	"fmt"
	"math"
	"slices"
)

// Figures are a plot's values, with their places in the SVG, for a page that shows them under the pointer.
type Figures struct {
	// Rows says that the stops run down the plot, as bars do, and not across it.
	Rows   bool         `json:"rows"`
	Frame  [4]float64   `json:"frame"` // left, top, right and bottom
	Stops  []Stop       `json:"stops"`
	Series []SeriesText `json:"series"`
}

// Stop is a year, an age or a category.
type Stop struct {
	Label string  `json:"label"`
	At    float64 `json:"at"`
}

// SeriesText is a series' value at each stop, or "" where it has none.
type SeriesText struct {
	Name    string    `json:"name"`
	Colour  string    `json:"colour"`
	Values  []string  `json:"values"`
	Heights []float64 `json:"heights,omitempty"` // of a line, at each stop
}

// Drawn returns the chart as WriteSVG writes it, with its figures. Only Lines and Bars have any.
func (ch *Chart) Drawn() (svg string, figures Figures, err error) {
	c, err := ch.layOut()
	if err != nil {
		return "", figures, err
	}
	if c.figures != nil {
		figures = c.figures()
	}
	return string(c.svg(clean(ch.Title))), figures, nil
}

func (c colour) css() string { return fmt.Sprintf("#%06x", uint32(c)) }

func tenths(x float64) float64 { return math.Round(10*x) / 10 }

func (l Lines) figures(looks []look, x, y axis) Figures {
	const finer = 20 // than the axis' ticks
	f := Figures{Frame: [4]float64{x.from, y.to, x.to, y.from}}
	var xs []float64
	for _, s := range l.Series {
		xs = append(xs, s.X...)
	}
	slices.Sort(xs)
	xs = slices.Compact(xs)
	for _, at := range xs {
		f.Stops = append(f.Stops, Stop{fmt.Sprint(at), tenths(x.position(at))})
	}
	for i, s := range l.Series {
		text := SeriesText{s.Name, looks[i].colour.css(), make([]string, len(xs)), make([]float64, len(xs))}
		if s.Baseline && looks[i] != baselineLook {
			text.Name += ", baseline"
		}
		for j, value := range s.Y {
			if defined(value) {
				stop, _ := slices.BinarySearch(xs, s.X[j])
				text.Values[stop] = y.format(value, y.step/finer)
				text.Heights[stop] = tenths(y.position(value))
			}
		}
		f.Series = append(f.Series, text)
	}
	return f
}

func (b Bars) figures(placed placedRows) Figures {
	f := Figures{Rows: true, Frame: [4]float64{placed.left, placed.top, placed.right, placed.bottom}}
	for i, name := range b.Categories {
		f.Stops = append(f.Stops, Stop{name, tenths(placed.middles[i])})
	}
	for k, s := range b.Series {
		text := SeriesText{Name: s.Name, Colour: palette[k].css()}
		for _, value := range s.Values {
			text.Values = append(text.Values, placed.write(value))
		}
		f.Series = append(f.Series, text)
	}
	return f
}
