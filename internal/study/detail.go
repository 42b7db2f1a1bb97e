package study

import (
	"slices"

	"github.com/overlap/overlap/internal/result"
)

// AddDetail makes the parts of a run's result that o.Detail asks for and that it lacks, with what
// they need of the runs before it. No other goroutine may be using any result that gains a part.
func (r *Run) AddDetail(o Options) error {
	if o.Detail.Has(result.WithDiversity) && (r.Result.Diverse() || r.Result.Risky()) {
		o.Detail |= result.WithInequality
	}
	detail := o.Detail
	mandatory := slices.ContainsFunc(r.Result.Schemes, func(s result.Scheme) bool { return s.Mandatory })
	if detail.Has(result.WithSavers) && mandatory && r.Before != nil {
		detail |= result.WithLives
	}
	if detail.Has(result.WithIncomes) && r.Result.Diverse() {
		detail |= result.WithDirect
	}
	if err := r.equilibrium.Record(r.Result, detail, o.solving()); err != nil {
		return err
	}
	for run := r.Before; run != nil; run = run.Before {
		if err := run.equilibrium.Record(run.Result, o.Detail&(result.WithLives|result.WithInequality), o.solving()); err != nil {
			return err
		}
	}
	if r.Compensated == nil {
		return nil
	}
	r.Compensated.Result.Direct = r.Result.Direct // compensation is no rule of the reform
	// No table shows these of a compensated path.
	o.Detail &^= result.WithStages | result.WithSavers | result.WithInequality | result.WithDiversity | result.WithStandardCareers
	return r.Compensated.AddDetail(o)
}

// AddDetail adds detail to the baseline and each reform.
func (s *Study) AddDetail(o Options) error {
	for _, run := range append([]*Run{s.Baseline}, s.Reforms...) {
		if err := run.AddDetail(o); err != nil {
			return err
		}
	}
	return nil
}
