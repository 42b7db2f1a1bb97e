package projection

import (
	"cmp"
	"runtime"

	"golang.org/x/sync/errgroup"

	"github.com/overlap/overlap/internal/result"
)

// Members is a projection of members and benefits.
type Members struct {
	Model       *Model
	Workforces  []Workforce             // by group
	Status      [][]result.LabourStatus // by group and year
	AverageWage []float64               // by year: insured earnings for each contributor
	WageBill    []float64               // by year: earnings before any floor, ceiling or change in coverage
	scales      []float64               // by year: what brings salaries to the average wage
	Insured     []InsuredGroup          // by defined-benefit scheme, and then by group
}

// Project follows every group through every defined-benefit scheme that it belongs to.
// Its error is an *Inconsistent or a *BadAmount.
func Project(m *Model) (*Members, error) {
	r := &Members{Model: m}
	if err := r.projectWorkforce(); err != nil {
		return nil, err
	}
	for s := range m.Schemes {
		for _, group := range m.Schemes[s].Groups {
			if m.Schemes[s].Rules != nil {
				r.Insured = append(r.Insured, InsuredGroup{Scheme: s, Group: group})
			}
		}
	}
	errs := make([]error, len(r.Insured)) // so that the first is the same for any number of threads
	var running errgroup.Group
	running.SetLimit(runtime.GOMAXPROCS(0))
	for i := range r.Insured {
		running.Go(func() error {
			errs[i] = r.newCohortProjection(&r.Insured[i]).run()
			return nil
		})
	}
	return r, cmp.Or(append(errs, running.Wait())...)
}
