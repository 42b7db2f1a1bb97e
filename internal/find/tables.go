package find

import (
	"fmt"
	"math"

	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/trial"
)

// Figures returns what a script reads first.
func (a *Answer) Figures() []tabular.Figure {
	met := 0.0
	if a.Met {
		met = 1
	}
	return []tabular.Figure{
		{Key: "value", Value: a.Value}, {Key: "result", Value: a.Result}, {Key: "target", Value: a.Goal},
		{Key: "met", Value: met}, {Key: "solves", Value: float64(len(a.Attempts))},
	}
}

// Tables returns the answer, and the solves that led to it.
func (a *Answer) Tables() []*tabular.Table { return []*tabular.Table{a.answerTable(), a.solvesTable()} }

func (a *Answer) answerTable() *tabular.Table {
	q := a.question
	general := tabular.General()
	t := &tabular.Table{
		Name: "answer", Title: a.title(), Definition: "Result: " + q.measure.Label + ".",
		Columns: []tabular.Column{
			tabular.Text("key", "Key"), tabular.Number("value", "Value", general),
			tabular.Number("result", "Result", general), tabular.Number("target", "Target", general),
		},
		Notes: []string{"The key changes the " + q.parameter.Reach(q.Experiment) + "."},
	}
	t.Row().Text(q.parameter.Name).Num(a.Value, a.Result, a.Goal)
	written := q.parameter.Written(trial.Exact(a.Value))
	if q.parameter.Baseline {
		t.Notes = append(t.Notes, fmt.Sprintf("To run it: --set '%s=%s'", q.parameter.Name, written))
	} else {
		t.Notes = append(t.Notes, fmt.Sprintf("To run it, write in the reform: %s = %s", q.parameter.Name, written))
	}
	return t
}

func (a *Answer) title() string {
	q := a.question
	if !a.Met {
		return "The target is not met: this is the nearest value"
	}
	title := map[float64]string{0: "The value that meets the target", up: "The value with the greatest result", down: "The value with the least result"}[q.extreme]
	switch {
	case q.extreme == 0:
	case a.Value == q.low || a.Value == q.high:
		title += ", at the end of the range"
	case !a.surrounded():
		title += ", next to values that have none"
	}
	return title
}

// surrounded reports whether values on both sides of the answer have a result.
func (a *Answer) surrounded() bool {
	low := math.Inf(1)
	high := math.Inf(-1)
	for _, attempt := range a.Attempts {
		if attempt.Failure == nil {
			low = min(low, attempt.Value)
			high = max(high, attempt.Value)
		}
	}
	return low < a.Value && a.Value < high
}

func (a *Answer) solvesTable() *tabular.Table {
	t := &tabular.Table{
		Name: "solves", Title: "Solves",
		Columns: []tabular.Column{tabular.Year("solve", "Solve"), tabular.Number("value", "Value", tabular.General()), tabular.Number("result", "Result", tabular.General())},
	}
	for i, attempt := range a.Attempts {
		t.Row().Int(i+1).Num(attempt.Value, attempt.Result)
		if attempt.Failure != nil {
			t.Notes = append(t.Notes, fmt.Sprintf("Solve %d: %s", i+1, trial.Reason(attempt.Failure)))
		}
	}
	return t
}
