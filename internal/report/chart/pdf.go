package chart

import (
	"bytes"
	"io"
	"strings"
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
			pdf.AddUTF8FontFromBytes("sans", style, bytes.Clone(l.file())) // fpdf writes to the bytes it is given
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
