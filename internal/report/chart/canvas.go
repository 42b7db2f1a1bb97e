package chart

// Lengths are in points, from the top left corner.
const (
	pageWidth = 440.0
	margin    = 6.0
	textWidth = pageWidth - 2*margin
	right     = pageWidth - margin
)

// canvas is a drawing that grows downward. Paths are painted in order, and labels over them.
type canvas struct {
	height float64 // used so far
	paths  []path
	labels []label

	figures func() Figures // nil unless the plot has some for a pointer
}

type point struct{ x, y float64 }

// path is a line, or a filled polygon if its pen has no width.
type path struct {
	points []point
	pen
}

type pen struct {
	colour colour
	width  float64
	dashed bool
	faint  bool // translucent
}

const (
	dashOn, dashOff = 4.0, 3.0
	faintOpacity    = 0.2
)

// label is one line of text, centred vertically on its point.
type label struct {
	text string
	at   point
	side side
	typeface
}

// side is the share of a label's width that lies left of its point.
type side float64

const (
	flushLeft  side = 0
	centred    side = 0.5
	flushRight side = 1
)

func (l label) left() float64     { return l.at.x - float64(l.side)*l.width(l.text) }
func (l label) baseline() float64 { return l.at.y + 0.35*l.size }

// box is a rectangle.
type box struct{ left, top, right, bottom float64 }

func (b box) middle() point { return point{(b.left + b.right) / 2, (b.top + b.bottom) / 2} }

func (c *canvas) line(p pen, points ...point) { c.paths = append(c.paths, path{points, p}) }

func (c *canvas) fill(paint colour, points ...point) { c.line(pen{colour: paint}, points...) }

func (c *canvas) rectangle(p pen, b box) {
	c.line(p, point{b.left, b.top}, point{b.right, b.top}, point{b.right, b.bottom}, point{b.left, b.bottom})
}

func (c *canvas) label(text string, at point, s side, t typeface) {
	if text != "" {
		c.labels = append(c.labels, label{text, at, s, t})
	}
}

// lines sets lines of text in a block that is centred vertically on a point.
func (c *canvas) lines(lines []string, at point, s side, t typeface) {
	for i, line := range lines {
		c.label(line, point{at.x, at.y + (float64(i)-float64(len(lines)-1)/2)*t.leading()}, s, t)
	}
}

// paragraph adds text across the foot of the canvas.
func (c *canvas) paragraph(text string, t typeface) {
	c.block(t.wrap(text, textWidth), margin, flushLeft, t)
}

// block adds lines of text at the foot of the canvas.
func (c *canvas) block(lines []string, x float64, s side, t typeface) {
	height := float64(len(lines)) * t.leading()
	c.lines(lines, point{x, c.height + height/2}, s, t)
	c.height += height
}

// nothing stands in for a plot without one defined value.
func (c *canvas) nothing() {
	c.height += 20
	c.block([]string{"No values to show"}, pageWidth/2, centred, quietType)
	c.height += 20
}
