package chart

import (
	"fmt"
	"html"
	"math"
	"strconv"
)

// svg uses no ids and no style sheet, so that many charts can share a page.
func (c *canvas) svg(title string) []byte {
	b := fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]vpt" height="%[2]vpt" viewBox="0 0 %[1]v %[2]v" role="img" `+
		`font-family="Liberation Sans, Arial, Helvetica, sans-serif" text-rendering="geometricPrecision" stroke-linejoin="round">`+"\n"+
		"<title>%[3]s</title>\n"+`<rect width="%[1]v" height="%[2]v" fill="#ffffff"/>`+"\n", pageWidth, c.height, html.EscapeString(title))
	for _, p := range c.paths {
		b = p.appendSVG(b)
	}
	for _, l := range c.labels {
		b = l.appendSVG(b)
	}
	return append(b, "</svg>\n"...)
}

func (p path) appendSVG(b []byte) []byte {
	if p.width == 0 {
		b = fmt.Appendf(b, `<polygon fill="#%06x"`, p.colour)
	} else {
		b = fmt.Appendf(b, `<polyline fill="none" stroke="#%06x" stroke-width="%v"`, p.colour, p.width)
	}
	if p.dashed {
		b = fmt.Appendf(b, ` stroke-dasharray="%v %v"`, dashOn, dashOff)
	}
	if p.faint {
		b = fmt.Appendf(b, ` opacity="%v"`, faintOpacity)
	}
	b = append(b, ` points="`...)
	for i, at := range p.points {
		if i > 0 {
			b = append(b, ' ')
		}
		b = appendLength(append(appendLength(b, at.x), ','), at.y)
	}
	return append(b, "\"/>\n"...)
}

func (l label) appendSVG(b []byte) []byte {
	b = appendLength(append(b, `<text x="`...), l.at.x)
	b = appendLength(append(b, `" y="`...), l.baseline())
	b = fmt.Appendf(b, `" font-size="%v" fill="#%06x"`, l.size, l.colour)
	if l.bold {
		b = append(b, ` font-weight="bold"`...)
	}
	switch l.side {
	case centred:
		b = append(b, ` text-anchor="middle"`...)
	case flushRight:
		b = append(b, ` text-anchor="end"`...)
	}
	return fmt.Appendf(b, ">%s</text>\n", html.EscapeString(l.text))
}

func appendLength(b []byte, x float64) []byte {
	return strconv.AppendFloat(b, math.Round(100*x)/100, 'f', -1, 64)
}
