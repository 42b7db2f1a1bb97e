package study

import (
	"slices"

	"github.com/overlap/overlap/internal/result"
)

// AddDetail makes the parts of a run's result that o.Detail asks for and that it lacks, with what
// they need of the runs before it. No other goroutine may be using any result that gains a part.
func (r *Run) AddDetail(o Options) (err error) {
	detail := o.Detail
	out := r.Result
	if r.Before != nil {
		mandatory := slices.ContainsFunc(out.Schemes, func(s result.Scheme) bool { return s.Mandatory })
		if detail.Has(result.WithSavers) && mandatory && out.Lives == nil {
			recordLives(out, r.Path, max(1, o.Threads))
		}
		if detail.Has(result.WithWelfare|result.WithStages) && out.Welfare == nil {
			out.Welfare = recordWelfare(r.Path)
		}
		if detail.Has(result.WithStages) && out.Stages == nil {
			out.Stages = r.Stages(out.ShownEntries())
		}
	}
	for run := r; run != nil && detail.Has(result.WithLives); run = run.Before {
		if run.Result.Lives == nil {
			recordLives(run.Result, run.Path, max(1, o.Threads))
		}
	}
	if detail.Has(result.WithProjection) && out.Projection == nil {
		out.Projection = r.Projection()
	}
	if detail.Has(result.WithFunds) && out.Funds == nil {
		out.Funds = recordFunds(r.Path)
	}
	if detail.Has(result.WithSectors) && out.Sectors == nil {
		out.Sectors, err = recordSectors(r.Path)
	}
	if err != nil || r.Compensated == nil {
		return err
	}
	o.Detail &^= result.WithStages | result.WithSavers | result.WithProjection // no table shows those of a compensated path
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
