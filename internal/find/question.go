package find

import (
	"math"
	"strings"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/trial"
)

const targetFlag = "--target"

// Question is a key to vary within a range, and what a result should be.
type Question struct {
	*trial.Experiment
	parameter trial.Parameter
	low, high float64
	ranged    bool // the user gave the range
	measure   trial.Measure
	solver    Solver // nil unless the caller solves each value

	// The goal is a number, a figure of the baseline, or an extreme.
	goal      float64
	reference *trial.Measure
	extreme   float64 // up for the greatest, down for the least, else 0
}

// Ask reads KEY or KEY=FROM:TO, and NAME=VALUE. With baseline, the key changes the baseline too.
func Ask(subject trial.Subject, vary string, baseline bool, target string) (*Question, error) {
	experiment, err := trial.Open(new(scenario.Archive), subject)
	if err != nil {
		return nil, err
	}
	q := &Question{Experiment: experiment}
	q.parameter, err = experiment.Parameter(vary, baseline)
	if err != nil {
		return nil, err
	}
	if err := q.readRange(); err != nil {
		return nil, err
	}
	if err := q.readTarget(target); err != nil {
		return nil, err
	}
	q.Compensate = q.Compensate || q.measure.Compensation
	return q, nil
}

func (q *Question) readRange() error {
	k := q.parameter
	bounds, ok := trial.Numbers(k.Values, ":")
	q.ranged = k.Values != ""
	switch {
	case !k.Numeric():
		return fault.At(trial.Place, "To compare its values, use overlap sweep.", "%s is not a number", k.Name)
	case !q.ranged && k.Range == nil:
		return fault.At(trial.Place, "Write "+k.Name+"=FROM:TO.", "%s has no range of its own to search", k.Name)
	case !q.ranged:
		bounds = k.Range
	case !ok || len(bounds) != 2 || bounds[0] == bounds[1]:
		return fault.At(trial.Place, "Write KEY, or KEY=FROM:TO with two different numbers.", "%q is not a range of %s", k.Values, k.Name)
	}
	q.low = min(bounds[0], bounds[1])
	q.high = max(bounds[0], bounds[1])
	if k.Whole() {
		q.low = math.Ceil(q.low)
		q.high = math.Floor(q.high)
	}
	switch {
	case q.low > q.high:
		return fault.At(trial.Place, "Widen the range.", "%s takes whole numbers, and %s holds none", k.Name, k.Values)
	case k.Range != nil && (q.low < k.Range[0] || q.high > k.Range[1]):
		return fault.At(trial.Place, "Narrow the range. Rates and shares are fractions.", "%s lies from %g to %g, and %s goes beyond that", k.Name, k.Range[0], k.Range[1], k.Values)
	}
	return nil
}

func (q *Question) readTarget(target string) (err error) {
	const remedy = "Write NAME=VALUE, where VALUE is a number, max, min, baseline or baseline@YEAR: s2=0, say."
	place := fault.Place{File: targetFlag}
	name, value, _ := strings.Cut(target, "=")
	q.measure, err = q.Measure(name, targetFlag)
	if err != nil {
		return err
	}
	value = strings.TrimSpace(value)
	series, _, dated := strings.Cut(name, "@")
	var isNumber bool
	q.goal, isNumber = trial.Number(value)
	switch {
	case isNumber && !dated && strings.HasSuffix(value, "%"): // a headline is in per cent already
		q.goal, _ = trial.Number(strings.TrimSuffix(value, "%"))
	case isNumber:
	case value == "max":
		q.extreme = up
	case value == "min":
		q.extreme = down
	case value == "baseline" && (q.Reform == "" || q.measure.Reform):
		return fault.At(place, "Give a number.", "%s cannot be compared with the baseline's here", q.measure.Name)
	case value == "baseline":
		q.reference = &q.measure
	case dated && strings.HasPrefix(value, "baseline@"):
		reference, err := q.Measure(series+strings.TrimPrefix(value, "baseline"), targetFlag)
		q.reference = &reference
		return err
	default:
		return fault.At(place, remedy, "%q is not a target for %s", value, q.measure.Name)
	}
	return nil
}

// start returns where the search begins, and its first step.
func (q *Question) start() (x, step float64) {
	x = (q.low + q.high) / 2
	step = (q.high - q.low) / 4
	stated := q.parameter.Number
	if stated.Given && stated.Value >= q.low && stated.Value <= q.high && !q.ranged {
		x = stated.Value
	}
	if !q.ranged { // a key's own range is far wider than any policy
		step = min((q.high-q.low)/50, max(math.Abs(x)/10, 0.01))
	}
	return x, step
}
