package tabular

import (
	"math"
	"strconv"
	"strings"
)

// Format says how a number is rounded for a reader. The zero Format gives six significant digits.
type Format struct {
	notation notation
	decimals int
}

type notation uint8

const (
	general notation = iota
	fixed
	signed
	grouped
	scientific
)

const undefined = "n/a"

// General gives up to six significant digits: 0.0123457, 1.5, 1234568.
func General() Format { return Format{} }

// Fixed gives so many decimals: 1234.50.
func Fixed(decimals int) Format { return Format{fixed, max(decimals, 0)} }

// Signed is Fixed with a plus sign, for changes: +0.25.
func Signed(decimals int) Format { return Format{signed, max(decimals, 0)} }

// Grouped is Fixed with commas between thousands, for money and people: 1,234.50.
func Grouped(decimals int) Format { return Format{grouped, max(decimals, 0)} }

// Scientific gives a power of ten, for residuals: 3.1e-12.
func Scientific(decimals int) Format { return Format{scientific, max(decimals, 0)} }

// Sprint returns x rounded, halves away from zero. What rounds to zero has no sign.
func (f Format) Sprint(x float64) string {
	if !finite(x) {
		return undefined
	}
	digits := f.digits(math.Abs(x))
	switch {
	case !strings.ContainsAny(digits, "123456789"):
		return digits
	case x < 0:
		return "-" + digits
	case f.notation == signed:
		return "+" + digits
	}
	return digits
}

func (f Format) digits(x float64) string {
	switch {
	case f.notation == scientific:
		return strconv.FormatFloat(x, 'e', f.decimals, 64)
	case x >= 1e15, f.notation == general && x < 1e5:
		return strconv.FormatFloat(x, 'g', 6, 64)
	}
	s := strconv.FormatFloat(pastHalf(x, f.decimals), 'f', f.decimals, 64)
	if f.notation == grouped {
		whole, _, _ := strings.Cut(s, ".")
		for i := len(whole) - 3; i > 0; i -= 3 {
			s = s[:i] + "," + s[i:]
		}
	}
	return s
}

// pastHalf nudges x up if, as CSV writes it, it lies half way between two rounded values.
// So 18.5 and 2.675 round up, as they do in a spreadsheet and by hand.
func pastHalf(x float64, decimals int) float64 {
	_, fraction, _ := strings.Cut(strconv.FormatFloat(x, 'f', -1, 64), ".")
	if len(fraction) == decimals+1 && fraction[decimals] == '5' {
		return math.Nextafter(x, math.Inf(1))
	}
	return x
}

// spreadsheetCode returns the number format under which a spreadsheet shows x as Sprint does.
func (f Format) spreadsheetCode(x float64) string {
	code := "0"
	if f.decimals > 0 {
		code += "." + strings.Repeat("0", f.decimals)
	}
	switch {
	case f.notation == scientific:
		return code + "E+00"
	case f.notation == general, math.Abs(x) >= 1e15:
		return "General"
	case math.Abs(x) < 1 && f.Sprint(x) == code:
		return code + ";" + code // rounds to zero, so no sign
	case f.notation == signed:
		return "+" + code + ";-" + code + ";" + code
	case f.notation == grouped:
		return "#,##" + code
	}
	return code
}
