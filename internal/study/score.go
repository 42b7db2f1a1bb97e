package study

import (
	"context"
	"fmt"
	"time"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/result"
)

// addParts solves each part of a package by itself.
func (r *Run) addParts(ctx context.Context, whole *scenario.Reform, o Options) error {
	for _, part := range whole.Parts {
		alone, err := r.Root().Reform(ctx, part, Options{Threads: o.Threads, Detail: result.WithWelfare})
		if err != nil {
			return fmt.Errorf("%s, in its part %w", whole.Name, err)
		}
		r.Result.Parts = append(r.Result.Parts, alone.Result)
	}
	return nil
}

// addFixed solves each reform again at fixed behaviour.
func (s *Study) addFixed(ctx context.Context, reforms []*scenario.Reform, o Options) error {
	fixed, err := s.Baseline.fixed(ctx, o)
	if err != nil {
		return err
	}
	for i, r := range reforms {
		run, err := fixed.Reform(ctx, r, Options{Threads: o.Threads})
		if err != nil {
			return fmt.Errorf("at fixed behaviour, %w", err)
		}
		s.Reforms[i].Result.Fixed = run.Result
	}
	return nil
}

// fixed returns a baseline with hours, exits, wages and interest held at its base year's.
func (r *Run) fixed(ctx context.Context, o Options) (*Run, error) {
	economy, equilibrium, err := r.economy.PartialEquilibrium(ctx, r.equilibrium, o.solving())
	if err != nil {
		return nil, err
	}
	return newRun(economy, equilibrium, nil, time.Now())
}
