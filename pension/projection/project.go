package projection

import (
	"cmp"
	"runtime"

	"golang.org/x/sync/errgroup"
)

// Result is a projection of members and benefits.
type Result struct {
	Model       *Model
	Workforces  []Workforce // by group
	Status      [][]Status  // by group and year
	AverageWage []float64   // by year: insured earnings for each contributor
	Walks       []Walk      // by defined-benefit scheme, and then by group
}

// Project follows every group through every defined-benefit scheme that it belongs to.
// Its error is an *Inconsistent or a *BadAmount.
func Project(m *Model) (*Result, error) {
	r := &Result{Model: m}
	if err := r.employ(); err != nil {
		return nil, err
	}
	for s := range m.Schemes {
		for _, group := range m.Schemes[s].Groups {
			if m.Schemes[s].Rules != nil {
				r.Walks = append(r.Walks, Walk{Scheme: s, Group: group})
			}
		}
	}
	errs := make([]error, len(r.Walks)) // so that the first is the same for any number of threads
	var walkers errgroup.Group
	walkers.SetLimit(runtime.GOMAXPROCS(0))
	for i := range r.Walks {
		walkers.Go(func() error {
			errs[i] = r.newWalker(&r.Walks[i]).run()
			return nil
		})
	}
	return r, cmp.Or(append(errs, walkers.Wait())...)
}
