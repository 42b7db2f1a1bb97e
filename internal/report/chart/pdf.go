package chart

import (
	"bytes"
	"io"
	"strings"
	"sync"
	"time"

	"codeberg.org/go-pdf/fpdf"
)

func (c *canvas) writePDF(w io.Writer, title string) error {
	pdf := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: pageWidth, Ht: c.height}})
	undated := time.Unix(0, 0).UTC()
	pdf.SetCreationDate(undated)
	pdf.SetModificationDate(undated)
	pdf.SetCatalogSort(true)
	pdf.SetTitle(titleType.printable(title), true)
	pdf.AddPage()
	pdf.SetLineJoinStyle("round")
	for _, p := range c.paths {
		p.paint(pdf)
	}
	embedded := map[bool]bool{}
	for _, l := range c.labels {
		style := ""
		if l.bold {
			style = "B"
		}
		if !embedded[l.bold] {
			pdf.AddUTF8FontFromBytes("sans", style, bytes.Clone(c.fontFile(l.typeface))) // fpdf writes to the bytes it is given
			embedded[l.bold] = true
		}
		l.text = l.printable(l.text)
		pdf.SetFont("sans", style, l.size)
		pdf.SetFillColor(l.colour.rgb())
		pdf.SetTextColor(l.colour.rgb())
		pdf.Text(l.left(), l.baseline(), l.text)
	}
	return pdf.Output(w)
}

// usualLetters are those of nearly every chart.
const usualLetters = " !\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`abcdefghijklmnopqrstuvwxyz{|}~–−’…×"

// usualFonts are the regular and the bold font, cut down to those letters. fpdf reads the whole of
// a font twice for each page that uses it.
var usualFonts = sync.OnceValue(func() map[bool][]byte {
	cut := func(t typeface) []byte { return fpdf.UTF8CutFont(bytes.Clone(t.file()), usualLetters) }
	return map[bool][]byte{false: cut(typeface{}), true: cut(typeface{bold: true})}
})

// fontFile returns a typeface's font, with at least the letters of all the labels.
func (c *canvas) fontFile(t typeface) []byte {
	for _, l := range c.labels {
		if strings.Trim(l.text, usualLetters) != "" {
			return t.file()
		}
	}
	return usualFonts()[t.bold]
}

func (p path) paint(pdf *fpdf.Fpdf) {
	if p.faint {
		pdf.SetAlpha(faintOpacity, "Normal")
		defer pdf.SetAlpha(1, "Normal")
	}
	if p.dashed {
		pdf.SetDashPattern([]float64{dashOn, dashOff}, 0)
		defer pdf.SetDashPattern(nil, 0)
	}
	operator := "F"
	if p.width == 0 {
		pdf.SetFillColor(p.colour.rgb())
	} else {
		operator = "D"
		pdf.SetDrawColor(p.colour.rgb())
		pdf.SetLineWidth(p.width)
	}
	pdf.MoveTo(p.points[0].x, p.points[0].y)
	for _, at := range p.points[1:] {
		pdf.LineTo(at.x, at.y)
	}
	pdf.DrawPath(operator)
}

// printable replaces the letters that the font lacks.
func (t typeface) printable(text string) string {
	return strings.Map(func(r rune) rune {
		if _, ok := t.advance(r); !ok {
			return '?'
		}
		return r
	}, text)
}
