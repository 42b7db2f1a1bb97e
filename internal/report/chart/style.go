package chart

import "math"

// colour is 0xRRGGBB.
type colour uint32

func (c colour) rgb() (r, g, b int) { return int(c >> 16), int(c >> 8 & 0xff), int(c & 0xff) }

const (
	ink      colour = 0x1a1a1a
	grey     colour = 0x595959
	paleGrey colour = 0xe3e3e3
	white    colour = 0xffffff
)

// palette is Okabe and Ito's for colour-blind readers: blue, vermilion, green, orange, purple and
// sky blue, then yellow and grey, which suit bars but not thin lines.
var palette = [...]colour{0x0072b2, 0xd55e00, 0x009e73, 0xe69f00, 0xcc79a7, 0x56b4e9, 0xf0e442, 0x999999}

const lineColours = 6

var (
	gridPen = pen{colour: paleGrey, width: 0.6}
	axisPen = pen{colour: grey, width: 0.7}
	zeroPen = pen{colour: ink, width: 0.8}

	titleType = typeface{size: 12, colour: ink, bold: true}
	plainType = typeface{size: 10, colour: ink}
	quietType = typeface{size: 10, colour: grey}
	noteType  = typeface{size: 9, colour: grey}
)

// marker draws a regular polygon on its tip. Many corners make a dot.
func (c *canvas) marker(paint colour, at point, corners int, radius float64) {
	points := make([]point, corners)
	for i := range points {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(corners))
		points[i] = point{at.x + radius*sin, at.y - radius*cos}
	}
	c.fill(paint, points...)
}

const dot, diamond, triangle = 12, 4, 3
