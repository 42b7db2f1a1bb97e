package chart

import "math"

// row is a named group of horizontal bars, as Bars and Tornado draw them.
type row struct {
	name  string
	lanes []lane
}

// lane is the bars on one level. Each value is written beyond their end, on its side of the origin.
type lane struct {
	bars   []bar
	values []float64
	total  bool // the value is marked, and written in the margin so as not to pass for a bar's length
}

type bar struct {
	from, to float64
	colour   colour
}

const laneHeight, rowGap, nameWidth, valueGap = 12.0, 7.0, 150.0, 6.0

func (l lane) extent(origin float64) extent {
	e := extent{origin, origin}
	for _, b := range l.bars {
		e = e.with(b.to)
	}
	return e
}

// placedRows says where rows were drawn, and how their values are written.
type placedRows struct {
	box
	middles []float64
	write   func(float64) string
}

// rows adds bars that start from origin, with their names on the left.
func (c *canvas) rows(rows []row, origin float64) placedRows {
	names := make([][]string, len(rows))
	widest := 0.0
	height := func(i int) float64 {
		return max(float64(len(names[i]))*plainType.leading(), float64(len(rows[i].lanes))*laneHeight) + rowGap
	}
	top := c.height
	bottom := c.height
	for i, r := range rows {
		names[i] = plainType.wrap(r.name, nameWidth)
		widest = max(widest, plainType.widest(names[i]))
		bottom += height(i)
	}
	a, write := rowAxis(rows, origin, margin+widest+8)
	if origin != 0 {
		text := write(origin)
		half := noteType.width(text) / 2
		c.label(text, point{max(margin+half, min(a.position(origin), right-half)), top + 5}, centred, noteType)
		top += 12
		bottom += 12
	}
	c.gridAcross(a, top, bottom)
	placed := placedRows{box: box{margin, top, right, bottom}, write: write}
	y := top
	for i, r := range rows {
		middle := y + height(i)/2
		placed.middles = append(placed.middles, middle)
		c.lines(names[i], point{margin + widest, middle}, flushRight, plainType)
		for k, l := range r.lanes {
			l.draw(c, a, origin, middle+(float64(k)-float64(len(r.lanes)-1)/2)*laneHeight, write)
		}
		y += height(i)
	}
	c.line(zeroPen, point{a.position(origin), top}, point{a.position(origin), bottom + 3})
	return placed
}

// rowAxis returns an axis that leaves room for the values beside the bars, and their format, which
// gives the longest bar three digits.
func rowAxis(rows []row, origin, left float64) (axis, func(float64) string) {
	e := extent{origin, origin}
	var lanes []lane
	for _, r := range rows {
		for _, l := range r.lanes {
			reach := l.extent(origin)
			e = e.with(reach.low, reach.high)
			lanes = append(lanes, l)
		}
	}
	e = e.opened()
	digit := math.Pow10(int(math.Floor(math.Log10(max(e.high-origin, origin-e.low)))) - 2)
	write := func(x float64) string { return axis{extent: e}.format(x, digit) }
	var before, after float64
	for _, l := range lanes {
		for _, x := range l.values {
			room := noteType.width(write(x)) + valueGap
			switch {
			case l.total:
				after = max(after, max(room, noteType.width(totalHeading))+2*valueGap)
			case leftOf(x, origin):
				before = max(before, room)
			default:
				after = max(after, room)
			}
		}
	}
	return across(left+before, right-after, func(steps int) axis { return newAxis(e, steps) }), write
}

// leftOf reports whether x is below origin by more than noise.
func leftOf(x, origin float64) bool { return defined(x) && x < origin-noise*max(1, math.Abs(origin)) }

func (l lane) draw(c *canvas, a axis, origin, y float64, write func(float64) string) {
	for _, b := range l.bars {
		if defined(b.to) {
			c.rectangle(pen{colour: b.colour}, box{a.position(b.from), y - laneHeight/2 + 0.5, a.position(b.to), y + laneHeight/2 - 0.5})
		}
	}
	reach := l.extent(origin)
	for _, x := range l.values {
		switch {
		case l.total:
			c.label(write(x), point{right, y}, flushRight, noteType)
			if defined(x) {
				c.total(point{a.position(x), y})
			}
		case leftOf(x, origin):
			c.label(write(x), point{a.position(reach.low) - valueGap, y}, flushRight, noteType)
		default:
			c.label(write(x), point{a.position(reach.high) + valueGap, y}, flushLeft, noteType)
		}
	}
}
