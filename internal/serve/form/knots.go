package form

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

type knot struct {
	at    int
	value float64
}

// line is linear between its knots, and flat after the last.
type line []knot

// knots returns the fewest that give a value in each year.
func knots(first, last int, value func(at int) float64) line {
	path := line{{first, rounded(value(first))}}
	for at := first + 1; at <= last; at++ {
		bend := value(at-1) - 2*value(at) + value(min(at+1, last))
		if math.Abs(bend) > 1e-12*max(1, math.Abs(value(at))) {
			path = append(path, knot{at, rounded(value(at))})
		}
	}
	return path
}

// toml writes the knots, or a plain number if there is one knot whose year need not be said.
func (path line) toml(born, undated bool) string {
	if len(path) == 1 && undated {
		return number(path[0].value)
	}
	var pairs []string
	for _, k := range path {
		pairs = append(pairs, fmt.Sprintf("%d = %s", k.at, number(k.value)))
	}
	text := "{ " + strings.Join(pairs, ", ") + " }"
	if born {
		return "{ born = " + text + " }"
	}
	return text
}

// rounded drops the noise of adding decimals.
func rounded(x float64) float64 {
	if math.Abs(x) < 1e-14 {
		return 0
	}
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 12, 64), 64)
	return x
}

func number(x float64) string { return strconv.FormatFloat(rounded(x), 'f', -1, 64) }
