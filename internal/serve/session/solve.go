package session

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/report/chapter"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/serve/form"
	"github.com/overlap/overlap/internal/study"
)

// keptReforms holds the pins, the reform that is being built, and its last two positions.
const keptReforms = MostPins + 3

// solved is a reform's run, with the file that it answers.
type solved struct {
	path, text string
	run        *study.Run
}

// question is a state that has been read without error.
type question struct {
	*baseline
	state State
	// reforms are the one that is being built, unless it is empty, and then the pins that are not that one.
	reforms  []drafted
	building bool
	read     time.Time // when solving could begin
}

// ask reads a state, so that bad input is refused without waiting for a solve.
func (s *Session) ask(state State) (q question, err error) {
	if len(state.Pins) > MostPins {
		return q, fault.At(fault.Place{}, "Remove one.", "more than %d reforms are pinned", MostPins)
	}
	q = question{state: state, building: len(state.Reform.Changes) > 0}
	q.baseline, err = s.baseline(state)
	if err != nil {
		return q, err
	}
	if q.building {
		if err := q.add(state.Reform); err != nil {
			return q, err
		}
	}
	for _, pin := range state.Pins {
		if err := q.add(pin); err != nil {
			return q, ofPin(pin.Name, err)
		}
	}
	asked := q.stated()
	if len(q.reforms) > 0 {
		if err := asked.Audit(); err != nil {
			return q, q.reforms[0].file.Blame(err, q.reforms[0].path)
		}
	}
	q.read = time.Now()
	return q, asked.CheckSize(study.Options{})
}

func (q *question) add(d form.Draft) error {
	r, err := q.readDraft(d)
	if err != nil {
		return err
	}
	i := slices.IndexFunc(q.reforms, func(other drafted) bool { return other.Name == r.Name })
	switch {
	case i < 0:
		q.reforms = append(q.reforms, r)
	case q.reforms[i].file.Text != r.file.Text:
		return &form.Mistake{Key: "name", Err: fault.At(fault.Place{}, "Rename the one that you are building.", "another reform is named %s", r.Name)}
	}
	return nil
}

func (q *question) stated() study.Question {
	asked := study.Question{Scenario: q.scenario}
	for _, r := range q.reforms {
		asked.Reforms = append(asked.Reforms, r.Reform)
	}
	return asked
}

// ofPin returns a pinned reform's error, which belongs to the list of pins and to no control of a key.
func ofPin(name string, err error) error {
	if errors.Is(err, context.Canceled) {
		return err
	}
	return &form.Mistake{Key: "pins", Err: fmt.Errorf("pinned reform %s: %w", name, err)}
}

// withBaseline calls use with a question's solved baseline, while nothing else is being solved.
func (s *Session) withBaseline(ctx context.Context, q question, progress Progress, use func(*study.Run) error) error {
	run, err := s.calibrated(ctx, q.baseline, progress)
	if err != nil {
		return form.BlameAssumption(err, q.state.Assumptions)
	}
	release, err := s.takeTurn(ctx)
	if err != nil {
		return err
	}
	defer release()
	return use(run)
}

// withStudy is withBaseline for a state's baseline and reforms.
func (s *Session) withStudy(ctx context.Context, state State, progress Progress, use func(question, *study.Study) error) error {
	q, err := s.ask(state)
	if err != nil {
		return err
	}
	return s.withBaseline(ctx, q, progress, func(baseline *study.Run) error {
		runs := make([]*study.Run, len(q.reforms))
		for i, r := range slices.Backward(q.reforms) { // the pins first, as the next move will not change them
			runs[i], err = s.reform(ctx, q.baseline, baseline, r, progress)
			if err != nil && (i > 0 || !q.building) {
				return ofPin(r.Name, err)
			} else if err != nil {
				return err
			}
		}
		return use(q, &study.Study{Baseline: baseline, Reforms: runs})
	})
}

// reform returns a reform's run, and keeps it.
func (s *Session) reform(ctx context.Context, b *baseline, baseline *study.Run, r drafted, progress Progress) (*study.Run, error) {
	latest := solved{path: r.path, text: r.file.Text}
	i := slices.IndexFunc(b.solved, func(kept solved) bool { return kept.path == latest.path && kept.text == latest.text })
	if i >= 0 {
		latest = b.solved[i]
		b.solved = slices.Delete(b.solved, i, i+1)
	} else {
		var m meter
		defer m.show("Solving "+r.Name, progress)()
		var err error
		latest.run, err = baseline.SolveReform(m.watch(ctx), r.Reform, study.Options{Threads: s.options.Threads, Detail: chapter.OverviewDetail(baseline.Result), Near: b.runs()})
		if err != nil {
			return nil, r.file.Blame(err, r.path)
		}
	}
	b.solved = append(slices.Delete(b.solved, 0, max(0, len(b.solved)+1-b.room(r.Reform))), latest)
	return latest.run, nil
}

// room returns how many reforms like one may be kept: fewer than usual, if memory would not hold them.
func (b *baseline) room(like *scenario.Reform) int {
	n := keptReforms
	for ; n > 1; n-- {
		all := study.Question{Scenario: b.scenario, Reforms: slices.Repeat([]*scenario.Reform{like}, keptBaselines*n)}
		if all.CheckSize(study.Options{Detail: result.WithLives}) == nil {
			break
		}
	}
	return n
}

// runs returns the reforms that are kept, from the nearest of which the next one starts.
func (b *baseline) runs() (runs []*study.Run) {
	for _, kept := range b.solved {
		runs = append(runs, kept.run)
	}
	return runs
}
