package risk

import (
	"math"
	"slices"

	"github.com/overlap/overlap/olg/internal/household"
)

// Solve implements household.Block. Plans on a grid are exact at once. Only the mean careers may need more rounds.
func (b *block) Solve(cohorts []household.Solution, in *household.Inputs, accuracy float64, sums *household.Sums) (out household.Outcome) {
	for _, each := range cohorts {
		b.pose(each.(*solution), in)
		left, stuck := b.solveCohort(accuracy)
		out.Work += b.takeWork()
		if stuck != nil {
			b.forget()
			return household.Outcome{Accuracy: infinity, Work: out.Work, Stuck: stuck}
		}
		out.Accuracy = max(out.Accuracy, left)
		for i := range b.kinds {
			b.kinds[i].aggregate(sums)
		}
	}
	if b.Claims != nil {
		out.Accuracy = accuracy
	}
	return out
}

func (b *block) takeWork() int {
	work := b.solver.Work
	b.solver.Work = 0
	for i := range b.kinds {
		work += b.kinds[i].own.Work
		b.kinds[i].own.Work = 0
	}
	return work
}

// forget drops a solution that has failed, so that it cannot mislead the next one.
func (b *block) forget() {
	for i := range b.kinds {
		b.kinds[i].means = means{}
		b.kinds[i].payment = 0
	}
	for _, pool := range b.cohort.pools {
		clear(pool)
	}
}

// dealings are a type's with its schemes, as its people have planned on them.
type dealings struct {
	byRights [][][]float64
	received []float64
	netOfTax []float64 // by step
}

// solveCohort plans a cohort's lives, again while the mean careers that they lead to would pay other pensions.
// It returns the error that is left.
func (b *block) solveCohort(accuracy float64) (left float64, stuck *household.Stuck) {
	all := make([]dealings, len(b.kinds))
	b.priceStandard()
	if b.byMeans {
		b.priceMeans()
	}
	for range 50 {
		if !b.planAll(accuracy, func(k *kind) { all[k.index] = k.take() }) {
			break
		}
		stuck = b.destitute()
		if stuck != nil {
			return 0, stuck
		}
		left = b.reconcile(accuracy / 10)
		for i := range b.kinds {
			k := &b.kinds[i]
			k.takeFlows(all[i].received, all[i].byRights)
			if b.byMeans {
				left = max(left, k.disagreement(&all[i]))
			}
		}
		if left <= accuracy {
			return left, nil
		}
		if math.IsNaN(left) {
			break
		}
	}
	return 0, &household.Stuck{Cohort: b.cohort.cohort}
}

// take records all that is kept of a life that has been distributed, but for its flows.
func (k *kind) take() dealings {
	k.takeMeans()
	k.takeMoments()
	d := dealings{byRights: k.byRights(), received: make([]float64, len(k.Schemes)*k.steps())}
	k.received(d.received, d.byRights)
	for j := range k.steps() {
		d.netOfTax = append(d.netOfTax, k.problem.Steps[j].NetOfTax)
	}
	return d
}

// mostDestitute is the share of a type that may be without consumption. A lottery leaves a few at nodes that nobody would choose.
const mostDestitute = 1e-3

// destitute returns a type of which more have none, or whose means are no numbers. Otherwise it is nil.
func (b *block) destitute() *household.Stuck {
	for i := range b.kinds {
		k := &b.kinds[i]
		if slices.ContainsFunc(k.moments, func(m household.Moments) bool { return math.IsNaN(m.Consumption + m.Saved) }) {
			return &household.Stuck{Cohort: b.cohort.cohort, Type: i}
		}
		if k.edges.Destitute > mostDestitute {
			j := k.poorest
			return &household.Stuck{Cohort: b.cohort.cohort, Type: i, Destitute: true, At: k.age(j), Earns: j < k.trunk(), Income: k.problem.Steps[j].Income}
		}
	}
	return nil
}

// reconcile prices the mean careers anew, until the schemes' terms agree with them. It returns the gap that is left.
func (b *block) reconcile(accuracy float64) (gap float64) {
	for range 50 {
		if b.byMeans {
			b.priceStandard()
		}
		b.priceMeans()
		gap = 0
		for s := 0; s < len(b.Schemes) && b.byMeans; s++ {
			gap = max(gap, b.Schemes[s].Reconcile(&b.mean.Cohort, &b.in.Pensions)/b.Time.OutputPerAdult())
		}
		if gap <= accuracy {
			break
		}
	}
	return gap
}

// disagreement states the problem anew, and returns the most by which that changes a step's mean pensions or premiums.
func (k *kind) disagreement(was *dealings) (gap float64) {
	k.state(k.Households, k.survival, k.in.Prices)
	now := make([]float64, len(was.received))
	k.received(now, was.byRights)
	alive := 1.0
	for j, netOfTax := range was.netOfTax {
		alive *= k.survival[j]
		miss := math.Abs(k.problem.Steps[j].NetOfTax-netOfTax) * k.moments[j].Earnings
		for s := range k.Schemes {
			miss += math.Abs(now[s*k.steps()+j] - was.received[s*k.steps()+j])
		}
		gap = max(gap, alive*miss)
	}
	return gap / k.Time.OutputPerAdult()
}
