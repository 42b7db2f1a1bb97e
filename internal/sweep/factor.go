package sweep

import (
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/trial"
)

// factor is a key with the values that it takes. A share u between 0 and 1 picks one of them.
// Exactly one of levels, quantile and noise is set.
type factor struct {
	trial.Parameter
	levels   []string // as TOML or bare words
	quantile func(u float64) float64
	noise    *noise
}

const valuesRemedy = "Write KEY=FROM:TO:STEP, or KEY=A,B,C, or with --draws a distribution such as KEY=normal(0.5,0.1)."

func newFactor(b *trial.Experiment, written string, baseline bool) (f factor, err error) {
	f.Parameter, err = b.Parameter(written, baseline)
	if err != nil {
		return f, err
	}
	name, arguments, isCall := call(f.Values)
	bounds, isRange := trial.Numbers(f.Values, ":")
	switch {
	case f.Values == "":
		err = fault.At(trial.Place, valuesRemedy, "%s is given no values", f.Name)
	case !f.Numeric():
		f.levels, err = f.list()
	case isCall && isNoise(name):
		f.Parameter, err = b.Parameter(written, true)
		if err == nil {
			f.noise, err = newNoise(b, f.Parameter, name, arguments)
		}
	case isCall:
		f.quantile, err = distribution(name, arguments)
	case isRange && len(bounds) == 2:
		f.quantile, err = distribution("uniform", strings.Replace(f.Values, ":", ",", 1))
	case isRange && len(bounds) == 3:
		f.levels, err = f.steps(bounds[0], bounds[1], bounds[2])
	case strings.Contains(f.Values, ":") && !strings.ContainsAny(f.Values, `/\`):
		err = fault.At(trial.Place, "Write FROM:TO:STEP, with decimal points.", "%q is not a range of %s", f.Values, f.Name)
	default:
		f.levels, err = f.list()
	}
	return f, err
}

// call takes name(arguments) apart.
func call(text string) (name, arguments string, ok bool) {
	name, arguments, opened := strings.Cut(text, "(")
	arguments, closed := strings.CutSuffix(arguments, ")")
	return strings.TrimSpace(name), arguments, opened && closed && !strings.ContainsAny(name, `"'/.,`)
}

// steps counts in exact decimals, so that 0:0.3:0.1 ends at 0.3.
func (f factor) steps(from, to, step float64) ([]string, error) {
	count := (to - from) / step
	switch {
	case step == 0 || count < 0:
		return nil, fault.At(trial.Place, "Give a step with the sign of TO − FROM.", "steps of %g do not lead from %g to %g", step, from, to)
	case count >= mostCases:
		return nil, tooMany()
	}
	decimal := func(x float64) *big.Rat {
		r, _ := new(big.Rat).SetString(trial.Exact(x))
		return r
	}
	var levels []string
	last := decimal(to)
	by := decimal(step)
	for x := decimal(from); x.Cmp(last) != by.Sign(); x.Add(x, by) {
		level, _ := x.Float64()
		levels = append(levels, trial.Exact(level))
	}
	return levels, nil
}

// itemEnd returns the place of the comma that ends a list's first item, or the length of the text.
// Quotes and brackets count only in an item that starts with one, so a bare word may have any.
func itemEnd(text string) int {
	var quote rune
	depth := 0
	escaped := false
	for i, r := range text {
		opening := i == 0 || depth > 0
		switch {
		case escaped:
			escaped = false
		case quote != 0:
			escaped = r == '\\' && quote == '"'
			if r == quote {
				quote = 0
			}
		case opening && strings.ContainsRune(`"'`, r):
			quote = r
		case opening && strings.ContainsRune("{[", r):
			depth++
		case depth > 0 && strings.ContainsRune("}]", r):
			depth--
		case depth == 0 && r == ',':
			return i
		}
	}
	return len(text)
}

// list reads values between commas.
func (f factor) list() ([]string, error) {
	var levels []string
	for rest := "," + f.Values; rest != ""; {
		rest = strings.TrimSpace(rest[1:])
		end := itemEnd(rest)
		levels = append(levels, strings.TrimSpace(rest[:end]))
		rest = rest[end:]
	}
	for i, level := range levels {
		if level == "" || slices.Contains(levels[:i], level) {
			return nil, fault.At(trial.Place, "List each value once, with a decimal point in numbers.", "the values of %s, %s, have a gap or a repeat", f.Name, f.Values)
		}
	}
	return levels, nil
}

// share returns the u that picks a level.
func (f factor) share(level int) float64 { return (float64(level) + 0.5) / float64(len(f.levels)) }

func (f factor) level(u float64) int { return min(int(u*float64(len(f.levels))), len(f.levels)-1) }

// centre returns the u of the median, or of the lower of two middle levels.
func (f factor) centre() float64 {
	if f.levels == nil {
		return 0.5
	}
	return f.share((len(f.levels) - 1) / 2)
}

// value returns what u picks, as it is set and shown. For a random path it is the mean factor.
func (f factor) value(u float64) string {
	switch {
	case f.levels != nil:
		return f.levels[f.level(u)]
	case f.noise != nil:
		return trial.Exact(f.noise.meanFactor(u))
	case f.Whole():
		return strconv.FormatFloat(math.Round(f.quantile(u)), 'f', 0, 64)
	}
	return trial.Exact(f.quantile(u))
}

// The tails of a distribution at which the tornado chart is drawn.
const lowTail, highTail = 0.1, 0.9

// extremes returns the u of each value to try for the tornado chart.
func (f factor) extremes() []float64 {
	if f.levels == nil {
		return []float64{lowTail, highTail}
	}
	var shares []float64
	numbers, numeric := trial.Numbers(strings.Join(f.levels, ","), ",")
	if numeric {
		return []float64{f.share(slices.Index(numbers, slices.Min(numbers))), f.share(slices.Index(numbers, slices.Max(numbers)))}
	}
	for i := range f.levels {
		shares = append(shares, f.share(i))
	}
	return shares
}
