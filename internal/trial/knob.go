package trial

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/fault"
)

// Knob is a key that varies from case to case.
type Knob struct {
	Name string // the dotted key
	scenario.Variable
	// Baseline says that it changes the baseline, which is recalibrated, and so the reform too.
	// Otherwise it changes only the reform.
	Baseline bool
	// Values is what the user wrote of its values, for the caller to read. It may be empty.
	Values string

	before, after string // the rest of the knots, where only one of them varies
}

// slot finds the one knot that varies in { 2029 = 65, 2035 = 66:70:1 }.
var slot = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`=\s*(\?|[-+.\d%eE]+(?:\s*:\s*[-+.\d%eE]+)+|[a-z]\w*\([^()]*\))\s*[,}]`)
})

// Knob reads KEY or KEY=VALUES. The key changes the reform if there is one that may set it, unless
// baseline is true.
func (b *Bench) Knob(written string, baseline bool) (Knob, error) {
	name, values, _ := strings.Cut(written, "=")
	k := Knob{Name: strings.TrimSpace(name), Values: strings.TrimSpace(values)}
	if k.Name == "" {
		return k, fault.At(Place, "Start with a key, such as tax.labour.", "%q names no key", written)
	}
	if err := k.lookUp(b, baseline); err != nil {
		return k, err
	}
	if !strings.HasPrefix(k.Values, "{") {
		return k, nil
	}
	slots := slot().FindAllStringSubmatchIndex(k.Values, -1)
	switch len(slots) {
	case 0:
	case 1:
		from := slots[0][2]
		to := slots[0][3]
		k.before, k.Values, k.after = k.Values[:from], strings.TrimPrefix(k.Values[from:to], "?"), k.Values[to:]
	default:
		return k, fault.At(Place, "Give the other knots as numbers.", "only one knot of %s may vary", k.Name)
	}
	return k, nil
}

func (k *Knob) lookUp(b *Bench, baseline bool) (err error) {
	if k.Name == "announced" && b.Reform != "" && !baseline {
		time := b.Stated.Scenario.Time
		k.Type = "integer"
		k.Range = []float64{float64(time.BaseYear + 1), float64(int(time.BaseYear) + time.Horizon - 1)}
		k.Number = scenario.Optional[float64]{Value: float64(b.Announced()), Given: true}
		return nil
	}
	inBaseline, errBaseline := b.Stated.Scenario.Variable(k.Name, Place)
	k.Variable, err = b.final().Variable(k.Name, Place)
	if err != nil {
		return err
	}
	added := errBaseline != nil // it belongs to a scheme that the reform creates
	k.Baseline = baseline || b.Reform == "" || !k.Reform && !added
	if k.Baseline {
		k.Variable = inBaseline
		return errBaseline
	}
	return nil
}

// Numeric reports whether the key may be set to a number.
func (k Knob) Numeric() bool {
	return slices.Contains([]string{"number", "integer", "path", "profile", "numbers"}, k.Type)
}

// Whole reports whether the key takes only whole numbers.
func (k Knob) Whole() bool { return k.Type == "integer" }

// Written returns what stands after the key's = sign, where the knob has a value.
func (k Knob) Written(value string) string { return k.before + value + k.after }

// Turn adds the knob's value, as TOML or a bare word, to a case.
func (k Knob) Turn(c *Case, value string) {
	set := k.Name + "=" + k.Written(value)
	if k.Baseline {
		c.Baseline = append(c.Baseline, set)
	} else {
		c.Reform = append(c.Reform, set)
	}
}

// Reach says in words what the knob changes.
func (k Knob) Reach(b *Bench) string {
	switch {
	case k.Baseline && b.Reform == "":
		return "baseline, recalibrated"
	case k.Baseline:
		return "baseline and reform, recalibrated"
	case k.Type == "path" && k.before == "" && !strings.ContainsAny(k.Values, `{"'`):
		return fmt.Sprintf("reform, in full from %d", b.Announced())
	}
	return "reform"
}

// Exact writes a number so that it is read back as the same.
func Exact(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }

// Number reads a finite number or a percentage.
func Number(text string) (float64, bool) {
	text = strings.TrimSpace(text)
	if percent, ok := strings.CutSuffix(text, "%"); ok {
		text = strings.TrimSpace(percent) + "e-2"
	}
	x, err := strconv.ParseFloat(text, 64)
	return x, err == nil && !math.IsNaN(x) && !math.IsInf(x, 0)
}

// Numbers reads numbers between separators, and reports whether there is nothing else.
func Numbers(text, separator string) ([]float64, bool) {
	var numbers []float64
	for part := range strings.SplitSeq(text, separator) {
		x, ok := Number(part)
		if !ok {
			return nil, false
		}
		numbers = append(numbers, x)
	}
	return numbers, true
}
