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

// Solve solves cases, one chain a thread, and stores each as it ends. It calls done after each, perhaps
// from several goroutines. A baseline is kept only while neighbouring chains need it.
func (p *Plan) Solve(ctx context.Context, cases []int, threads int, store Store, done func()) error {
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(threads)
	wanted := p.among(cases)
	keep := func(i int, o *outcome) error {
		if !wanted[i] {
			return nil
		}
		defer done()
		return store.put(i, o)
	}
	var shared func() (*study.Run, error)
	chains := p.chains(cases)
	for n, c := range chains {
		if running.Err() != nil {
			break
		}
		if n == 0 || p.compareBaselines(chains[n-1][0], c[0]) != 0 {
			shared = sync.OnceValues(func() (*study.Run, error) { return p.experiment.Baseline(running, p.sets(c[0]), 1) })
		}
		baseline := shared
		group.Go(func() error { return p.follow(running, baseline, c, keep) })
	}
	return cmp.Or(group.Wait(), ctx.Err())
}

// follow solves a chain's cases in turn.
func (p *Plan) follow(ctx context.Context, baseline func() (*study.Run, error), c chain, keep func(int, *outcome) error) error {
	var near []*study.Run
	for _, i := range c {
		o, run := p.attempt(ctx, baseline, p.sets(i), near)
		if err := ctx.Err(); err != nil && o.Row.Failure != "" {
			return err // an interrupted case has not failed
		}
		if err := keep(i, o); err != nil {
			return err
		}
		near = append(slices.Clone(near[max(0, len(near)+1-recalled):]), run)
	}
	return nil
}

// attempt solves one case. Even a panic costs only that case.
func (p *Plan) attempt(ctx context.Context, baseline func() (*study.Run, error), c trial.Case, near []*study.Run) (o *outcome, solved *study.Run) {
	defer func() {
		cause := recover()
		if cause != nil {
			o = failed(fmt.Errorf("internal error: %v", cause))
		}
	}()
	run, err := baseline()
	if err == nil {
		run, err = p.experiment.Finish(ctx, run, c, study.Options{Threads: 1, Detail: result.WithWelfare, Near: near})
	}
	if err != nil {
		return failed(err), nil
	}
	return p.observe(run.Result), run
}
