package chart

import (
	"cmp"
	"slices"
)

// look is how a series is drawn.
type look struct {
	pen
	corners int // of its markers, if it has any
}

func (l look) mark(c *canvas, at point) {
	if l.corners > 0 {
		c.marker(l.colour, at, l.corners, 1.7+5/float64(l.corners))
	}
}

var baselineLook = look{pen: pen{colour: ink, width: 1.1, dashed: true}}

// looks gives each name a colour. Where colours run out they repeat in equal rounds, each with its
// own marker, so that five types of women match five types of men.
func (l Lines) looks() []look {
	var names []string
	add := func(s Series) {
		if !slices.Contains(names, s.Name) {
			names = append(names, s.Name)
		}
	}
	for _, s := range l.Series {
		if !s.Baseline {
			add(s)
		}
	}
	lone := slices.IndexFunc(l.Series, func(s Series) bool { return s.Baseline && !slices.Contains(names, s.Name) })
	for _, s := range l.Series {
		if lone < 0 || s.Name != l.Series[lone].Name {
			add(s)
		}
	}
	rounds := max(1, (len(names)+lineColours-1)/lineColours)
	colours := (len(names) + rounds - 1) / rounds
	looks := make([]look, len(l.Series))
	for i, s := range l.Series {
		k := slices.Index(names, s.Name)
		switch {
		case k < 0:
			looks[i] = baselineLook
		case s.Baseline:
			looks[i] = baselineLook
			looks[i].colour = palette[k%colours]
		default:
			looks[i] = look{pen{colour: palette[k%colours], width: 1.8}, [...]int{0, dot, triangle, diamond}[k/colours%4]}
		}
	}
	return looks
}

// keys lists each name once, then the dashes if baselines share their reforms' names, then the bands.
func (l Lines) keys(looks []look) (keys []key) {
	add := func(k key) {
		if !slices.ContainsFunc(keys, func(other key) bool { return other.name == k.name }) {
			keys = append(keys, k)
		}
	}
	paired := false
	for i, s := range l.Series {
		if s.Baseline && slices.ContainsFunc(l.Series, func(r Series) bool { return !r.Baseline && r.Name == s.Name }) {
			paired = true
		} else {
			add(stroke(s.Name, looks[i]))
		}
	}
	if paired {
		add(stroke("Baseline", baselineLook))
	}
	for i, s := range l.Series {
		widestFirst := slices.SortedStableFunc(slices.Values(s.Bands), func(a, b Band) int { return cmp.Compare(b.area(), a.area()) })
		for depth, b := range widestFirst {
			add(key{b.Name, func(c *canvas, at box) {
				for range depth + 1 { // as it shows, over the wider bands
					c.rectangle(pen{colour: looks[i].colour, faint: true}, at)
				}
			}})
		}
	}
	return keys
}

func (b Band) area() (sum float64) {
	for i, low := range b.Low {
		width := b.High[i] - low
		if defined(width) {
			sum += width
		}
	}
	return sum
}
