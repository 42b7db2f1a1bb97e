package session

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/find"
	"github.com/overlap/overlap/internal/serve/form"
	"github.com/overlap/overlap/internal/study"
	"github.com/overlap/overlap/internal/trial"
)

// Goal asks for the position of one of the reform's sliders at which a result meets a target.
type Goal struct {
	Slider form.Change `json:"slider"` // where the search starts, with its start and its phasing
	Target string      `json:"target"` // NAME=VALUE, as for overlap find
}

// searched is how many times a slider's own reach the search may go from the baseline.
const searched = 3

// SolveFor returns the slider at the position that meets a goal.
func (s *Session) SolveFor(ctx context.Context, state State, goal Goal, progress Progress) (form.Change, error) {
	key := goal.Slider.Key
	state.Pins = nil
	state.Reform.Title = ""
	others := slices.DeleteFunc(slices.Clone(state.Reform.Changes), func(ch form.Change) bool { return ch.Key == key })
	state.Reform.Changes = slices.Concat(others, []form.Change{goal.Slider})
	q, err := s.ask(state)
	if err != nil {
		return form.Change{}, err
	}
	if goal.Slider.Text != "" {
		return form.Change{}, fault.At(fault.Place{}, "Reset it first.", "%s is written out, and only a slider can be solved for", key)
	}
	var answer *find.Answer
	err = s.withBaseline(ctx, q, progress, func(baseline *study.Run) error {
		answer, err = s.search(ctx, q, baseline, goal, progress)
		return err
	})
	if err == nil && !answer.Met {
		err = unmet(q.form.Control(key).Slider, goal, answer)
	}
	if err != nil {
		return form.Change{}, err
	}
	value, _ := strconv.ParseFloat(strconv.FormatFloat(answer.Value, 'g', 6, 64), 64)
	return at(goal.Slider, value), nil
}

// at returns a slider at another position.
func at(slider form.Change, value float64) form.Change {
	if slider.To != nil {
		slider.To = &value
	} else {
		slider.By = &value
	}
	return slider
}

func (s *Session) search(ctx context.Context, q question, baseline *study.Run, goal Goal, progress Progress) (*find.Answer, error) {
	draft := q.state.Reform
	var tried []*study.Run // the last two
	solve := func(ctx context.Context, value float64, m trial.Measure) (*study.Run, error) {
		draft.Changes[len(draft.Changes)-1] = at(goal.Slider, value)
		r, err := q.readDraft(draft)
		if err != nil {
			return nil, err
		}
		run, err := baseline.Reform(ctx, r.Reform, study.Options{Threads: s.options.Threads, Detail: m.Detail, Compensate: m.Compensation, Near: append(q.runs(), tried...)})
		if err == nil {
			tried = append(slices.Delete(tried, 0, max(0, len(tried)-1)), run)
		}
		return run, err
	}
	control := q.form.Control(goal.Slider.Key)
	search, err := find.AskOf(q.stated(), parameter(control, goal.Slider), goal.Target, solve)
	if input, ok := errors.AsType[*fault.Input](err); ok {
		return nil, fault.At(fault.Place{}, "Give a number, max, min or baseline.", "%s", input.Cause)
	} else if err != nil {
		return nil, err
	}
	solves := 0
	progress("Searching")
	return search.Solve(ctx, s.options.Threads, func(a find.Attempt) {
		solves++
		progress(fmt.Sprintf("Searching: solve %d, at %s", solves, position(control.Slider, goal.Slider, a.Value)))
	})
}

// parameter returns a slider's position, and the range over which it is searched.
func parameter(c *form.Control, slider form.Change) trial.Parameter {
	scale := c.Slider
	reach := searched * scale.Reach
	p := trial.Parameter{Name: c.Key}
	p.Type = "number"
	if slider.To != nil {
		p.Number = scenario.Optional[float64]{Value: *slider.To, Given: true}
		p.Range = []float64{max(scale.Least, scale.Low-reach), min(scale.Most, scale.High+reach)}
	} else {
		p.Number = scenario.Optional[float64]{Value: *slider.By, Given: true}
		p.Range = []float64{max(scale.Least-scale.Low, -reach), min(scale.Most-scale.High, reach)}
	}
	return p
}

func position(scale *form.Slider, slider form.Change, value float64) string {
	return scale.Words(at(slider, math.Round(value/scale.Step*100)*scale.Step/100))
}

// unmet says, in the slider's units, how near a search came.
func unmet(scale *form.Slider, goal Goal, answer *find.Answer) error {
	result := fmt.Sprintf("%.2f", answer.Result)
	if strings.Contains(goal.Target, "@") {
		result = fmt.Sprintf("%.2f%%", 100*answer.Result)
	}
	remedy := "Try another slider or another target."
	if !slices.ContainsFunc(answer.Attempts, func(a find.Attempt) bool { return math.Abs(a.Result-answer.Result) > 1e-6 }) {
		remedy = "The result does not depend on this slider. Try another, or check what closes the budget."
	}
	return fault.At(fault.Place{}, remedy, "no position was found that meets the target. The nearest, %s, gives %s", position(scale, goal.Slider, answer.Value), result)
}
