package chart

import "slices"

// key is an entry of a legend.
type key struct {
	name   string
	swatch func(c *canvas, b box)
}

func patch(name string, p pen) key {
	return key{name, func(c *canvas, b box) { c.rectangle(p, b) }}
}

func stroke(name string, l look) key {
	return key{name, func(c *canvas, b box) {
		middle := b.middle()
		c.line(l.pen, point{b.left, middle.y}, point{b.right, middle.y})
		l.mark(c, middle)
	}}
}

const swatchWidth, swatchGap, keyGap = 18.0, 5.0, 13.0

// legend adds the keys that have names: in one row if they fit, or else in columns.
func (c *canvas) legend(keys []key) {
	var names [][]string
	var widths []float64
	keys = slices.DeleteFunc(keys, func(k key) bool { return k.name == "" })
	for _, k := range keys {
		lines := plainType.wrap(k.name, textWidth-swatchWidth-swatchGap)
		names = append(names, lines)
		widths = append(widths, swatchWidth+swatchGap+plainType.widest(lines)+keyGap)
	}
	columns := legendColumns(widths)
	x := margin
	top := c.height
	for i, k := range keys {
		if i%len(columns) == 0 {
			x = margin
			top = c.height
		}
		height := float64(max(len(names[i]), 1)) * plainType.leading()
		y := top + plainType.leading()/2
		k.swatch(c, box{x, y - 4, x + swatchWidth, y + 4})
		c.lines(names[i], point{x + swatchWidth + swatchGap, top + height/2}, flushLeft, plainType)
		c.height = max(c.height, top+height+1)
		x += columns[i%len(columns)]
	}
	c.height += 4
}

// legendColumns returns the widths of the fewest columns that give the fewest rows.
func legendColumns(widths []float64) []float64 {
	for rows := 1; ; rows++ {
		columns := make([]float64, (len(widths)+rows-1)/rows)
		for i, width := range widths {
			columns[i%len(columns)] = max(columns[i%len(columns)], width)
		}
		total := -keyGap
		for _, width := range columns {
			total += width
		}
		if total <= textWidth || len(columns) == 1 {
			return columns
		}
	}
}
