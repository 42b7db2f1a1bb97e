package sweep

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/study"
	"github.com/overlap/overlap/internal/trial"
)

// Store keeps the outcomes of cases. It is a Journal, or Memory.
type Store interface {
	put(i int, o *outcome) error
	get(i int) (o *outcome, ok bool)
}

// Memory is a Store that writes nothing to disk.
type Memory struct{ outcomes sync.Map }

func (m *Memory) put(i int, o *outcome) error {
	m.outcomes.Store(i, o)
	return nil
}

func (m *Memory) get(i int) (*outcome, bool) {
	kept, _ := m.outcomes.Load(i)
	o, ok := kept.(*outcome)
	return o, ok
}

// Missing lists the cases that a store lacks. Those that share a baseline are next to each other.
func (p *Plan) Missing(store Store) []int {
	var missing []int
	for i := range p.Solves() {
		if _, ok := store.get(i); !ok {
			missing = append(missing, i)
		}
	}
	slices.SortStableFunc(missing, p.compareBaselines)
	return missing
}

// compareBaselines orders two cases, and returns 0 only if they have the same baseline.
func (p *Plan) compareBaselines(i, j int) int {
	for k, f := range p.factors {
		a := p.point(i)[k]
		b := p.point(j)[k]
		if f.levels != nil {
			a = float64(f.level(a))
			b = float64(f.level(b))
		}
		order := cmp.Compare(a, b)
		if f.Baseline && order != 0 {
			return order
		}
	}
	return 0
}

func (p *Plan) recalibrates() bool {
	return slices.ContainsFunc(p.factors, func(f factor) bool { return f.Baseline })
}

// Solve solves cases, one a thread, and stores each as it ends. It calls done after each, perhaps
// from several goroutines. A baseline is kept only while neighbours in the list need it.
func (p *Plan) Solve(ctx context.Context, cases []int, threads int, store Store, done func()) error {
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(threads)
	var shared func() (*study.Run, error)
	for n, i := range cases {
		if running.Err() != nil {
			break
		}
		c := p.sets(i)
		if n == 0 || p.compareBaselines(cases[n-1], i) != 0 {
			shared = sync.OnceValues(func() (*study.Run, error) { return p.experiment.Baseline(running, c, 1) })
		}
		baseline := shared
		group.Go(func() error {
			o := p.attempt(running, baseline, c)
			if err := running.Err(); err != nil && o.Row.Failure != "" {
				return err // an interrupted case has not failed
			}
			defer done()
			return store.put(i, o)
		})
	}
	return cmp.Or(group.Wait(), ctx.Err())
}

// attempt solves one case. Even a panic costs only that case.
func (p *Plan) attempt(ctx context.Context, baseline func() (*study.Run, error), c trial.Case) (o *outcome) {
	defer func() {
		cause := recover()
		if cause != nil {
			o = failed(fmt.Errorf("internal error: %v", cause))
		}
	}()
	run, err := baseline()
	if err == nil {
		run, err = p.experiment.Finish(ctx, run, c, study.Options{Threads: 1, Detail: result.WithWelfare})
	}
	if err != nil {
		return failed(err)
	}
	return p.observe(run.Result)
}
