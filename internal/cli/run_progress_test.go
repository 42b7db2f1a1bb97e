package cli

import (
	"testing"
	"time"

	"github.com/overlap/overlap/internal/progress"
	"github.com/overlap/overlap/internal/study"
)

func TestProgressShowsTheTimeLeft(t *testing.T) {
	var p runProgress
	p.note("baseline", 0.25, time.Minute)
	p.note("baseline", 0.2, 2*time.Minute) // a search has stepped back
	got := p.line(90 * time.Second)
	if got != "Solving baseline: 25% of the run, about 2m30s left" {
		t.Errorf("got %q", got)
	}
}

func TestARunReportsItsProgressInOrder(t *testing.T) {
	q, err := study.Ask("fk-risk", []string{"households.risk.accuracy=0.5"}, []string{"reform"})
	if err != nil {
		t.Fatal(err)
	}
	var last string
	var most float64
	ctx := progress.Watch(t.Context(), func(doing string, done float64) {
		last = doing
		most = max(most, done)
	})
	if _, err := q.Solve(ctx, study.Options{Threads: 1}); err != nil {
		t.Fatal(err)
	}
	if last != "reform" || most < 0.75 || most > 1 {
		t.Errorf("the run ended with %q, at %g", last, most)
	}
}
