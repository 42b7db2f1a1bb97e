package result

// Study is a baseline and the reforms that were tried on it.
type Study struct {
	Baseline *Run
	Reforms  []*Run
}

// Runs lists the baseline, then each reform followed by its compensated path if there is one.
func (s *Study) Runs() []*Run {
	runs := []*Run{s.Baseline}
	for _, r := range s.Reforms {
		runs = append(runs, r)
		if r.Compensated != nil {
			runs = append(runs, r.Compensated)
		}
	}
	return runs
}

// Study returns a baseline by itself, or a reform with its baseline.
func (r *Run) Study() *Study {
	if r.Before == nil {
		return &Study{Baseline: r}
	}
	return &Study{Baseline: r.Root(), Reforms: []*Run{r}}
}
