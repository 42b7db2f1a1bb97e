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

// Parameter is a key that varies from case to case.
type Parameter struct {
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

// Parameter reads KEY or KEY=VALUES. The key changes the reform if there is one that may set it, unless
// baseline is true.
func (e *Experiment) Parameter(written string, baseline bool) (Parameter, error) {
	name, values, _ := strings.Cut(written, "=")
	p := Parameter{Name: strings.TrimSpace(name), Values: strings.TrimSpace(values)}
	if p.Name == "" {
		return p, fault.At(Place, "Start with a key, such as tax.labour.", "%q names no key", written)
	}
	if err := p.lookUp(e, baseline); err != nil {
		return p, err
	}
	if !strings.HasPrefix(p.Values, "{") {
		return p, nil
	}
	slots := slot().FindAllStringSubmatchIndex(p.Values, -1)
	switch len(slots) {
	case 0:
	case 1:
		from := slots[0][2]
		to := slots[0][3]
		p.before, p.Values, p.after = p.Values[:from], strings.TrimPrefix(p.Values[from:to], "?"), p.Values[to:]
	default:
		return p, fault.At(Place, "Give the other knots as numbers.", "only one knot of %s may vary", p.Name)
	}
	return p, nil
}

func (p *Parameter) lookUp(e *Experiment, baseline bool) (err error) {
	if p.Name == "announced" && e.Reform != "" && !baseline {
		time := e.Stated.Scenario.Time
		p.Type = "integer"
		p.Range = []float64{float64(time.BaseYear + 1), float64(int(time.BaseYear) + time.Horizon - 1)}
		p.Number = scenario.Optional[float64]{Value: float64(e.Announced()), Given: true}
		return nil
	}
	inBaseline, errBaseline := e.Stated.Scenario.Variable(p.Name, Place)
	p.Variable, err = e.final().Variable(p.Name, Place)
	if err != nil {
		return err
	}
	added := errBaseline != nil // it belongs to a scheme that the reform creates
	p.Baseline = baseline || e.Reform == "" || !p.Reform && !added
	if p.Baseline {
		p.Variable = inBaseline
		return errBaseline
	}
	return nil
}

// Numeric reports whether the key may be set to a number.
func (p Parameter) Numeric() bool {
	return slices.Contains([]string{"number", "integer", "path", "profile", "numbers"}, p.Type)
}

// Whole reports whether the key takes only whole numbers.
func (p Parameter) Whole() bool { return p.Type == "integer" }

// Written returns what stands after the key's = sign, where the parameter has a value.
func (p Parameter) Written(value string) string { return p.before + value + p.after }

// Set adds the parameter's value, as TOML or a bare word, to a case.
func (p Parameter) Set(c *Case, value string) {
	set := p.Name + "=" + p.Written(value)
	if p.Baseline {
		c.Baseline = append(c.Baseline, set)
	} else {
		c.Reform = append(c.Reform, set)
	}
}

// Reach says in words what the parameter changes.
func (p Parameter) Reach(e *Experiment) string {
	switch {
	case p.Baseline && e.Reform == "":
		return "baseline, recalibrated"
	case p.Baseline:
		return "baseline and reform, recalibrated"
	case p.Type == "path" && p.before == "" && !strings.ContainsAny(p.Values, `{"'`):
		return fmt.Sprintf("reform, in full from %d", e.Announced())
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
