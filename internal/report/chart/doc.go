// Package chart draws line, fan, bar and tornado charts and population pyramids, as SVG and PDF.
// It knows no economics.
//
// Numbers are given in the units that the reader sees, so a percentage is 2.5, not 0.025. NaN and
// the infinities mean "undefined": a gap in a line, n/a beside a bar. An axis never magnifies
// rounding noise: values that differ by less than 1e-6, or by a millionth of their size, look equal.
//
// Text is measured and wrapped, so a chart is always 440 points (15.5 cm) wide and as tall as its
// labels need. The same chart always gives the same bytes.
//
// A chart is laid out once as a canvas of paths and labels, which svg.go and pdf.go write out.
// gonum/plot is not used because its PDFs garble every letter outside ASCII.
package chart
