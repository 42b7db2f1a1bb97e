package olg

import (
	"math"
	"slices"

	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/household"
)

// society is every cohort that lives in a transition's periods, and the sums of what they do.
//
// Cohorts are solved in bands of neighbours. Each band keeps its own sums, which are added in a
// fixed order, so results do not depend on the number of threads. A band none of whose terms
// have changed is not solved again.
type society struct {
	cohorts   []cohort // by period of entry
	bands     []band
	threads   int
	workshops []*workshop
	totals    []tally                   // by period
	ledgers   [][][]scheme.CohortTotals // by scheme with a brake, then period and age

	seen     []terms // at the last pass
	steering [][]scheme.Adjustment
	gain     float64
	steps    int     // in all cohorts' lives
	passes   float64 // over all households, since they were last counted
	work     float64 // likewise, in periods of life evaluated
	stuck    *cohort // one that found no plan in the last pass
}

// cohort is the people who enter in one period.
type cohort struct {
	start, age, steps int              // where the part of its life within the transition begins
	plans             []household.Plan // by type
	pools             [][]float64      // by scheme
	claims            []claim          // by type, under compensation
}

type band struct {
	cohorts  []cohort
	from, to int // the periods whose terms matter to it
	steps    int
	work     int     // at its last solve
	sums     []tally // from the period from
	accuracy float64 // to which it is solved; +Inf if it is not
	stuck    *cohort
}

const bandCohorts = 6

// populate creates the cohorts, with empty plans.
func (tr *transition) populate(threads int) {
	s := &tr.society
	schemes := len(tr.Schemes)
	oldest := tr.first - tr.stride*(tr.Ages-1)
	for entry := oldest; entry < tr.end; entry++ {
		c := cohort{start: max(entry, tr.first), age: max(0, tr.first-entry), pools: make([][]float64, schemes)}
		c.steps = tr.Ages - c.age
		for range tr.Households.Types {
			c.plans = append(c.plans, household.NewPlan(c.steps, schemes))
		}
		for i := range tr.Schemes {
			c.pools[i] = make([]float64, c.steps)
		}
		s.cohorts = append(s.cohorts, c)
	}
	for cohorts := range slices.Chunk(s.cohorts, bandCohorts) {
		last := &cohorts[len(cohorts)-1]
		b := band{cohorts: cohorts, from: cohorts[0].start, to: last.start + last.steps*tr.stride + 1, accuracy: math.Inf(1)}
		for _, c := range cohorts {
			b.steps += c.steps
		}
		b.sums = newTallies(min(b.to, tr.end)-b.from, schemes)
		s.bands = append(s.bands, b)
		s.steps += b.steps
	}
	s.totals = newTallies(tr.end, schemes)
	s.seen = make([]terms, tr.priced())
	s.ledgers = make([][][]scheme.CohortTotals, schemes)
	for i := range tr.Schemes {
		s.steering = append(s.steering, make([]scheme.Adjustment, tr.priced()))
		if tr.Schemes[i].Common().Braked && !tr.stationary() {
			s.ledgers[i] = slices.Collect(slices.Chunk(make([]scheme.CohortTotals, tr.end*tr.Ages), tr.Ages))
		}
	}
	const worthAThread = 2000 // steps of life
	s.threads = max(1, min(threads, s.steps*len(tr.Households.Types)/worthAThread))
	s.workshops = make([]*workshop, s.threads)
}

// cohort returns the cohort that enters in a period.
func (tr *transition) cohort(entry int) *cohort {
	return &tr.society.cohorts[(entry-tr.first+tr.Ages-1)*tr.stride]
}

// startFrom makes another transition's plans the starting point of this one's.
func (tr *transition) startFrom(other *transition) {
	for i := range tr.society.cohorts {
		c := &tr.society.cohorts[i]
		old := other.cohort(c.start - c.age)
		for k := range c.plans {
			c.plans[k].StartFrom(&old.plans[k])
		}
		for s, pool := range old.pools {
			copy(c.pools[s], pool[max(0, len(pool)-c.steps):])
		}
	}
}

// live solves every household whose terms have changed, adds up, and reports whether all found a plan.
func (tr *transition) live(accuracy float64) bool {
	s := &tr.society
	due := tr.dueBands(accuracy)
	inParallel(s.threads, len(due), func(thread int) func(int) {
		w := tr.workshop(thread)
		return func(i int) { w.solveBand(due[i], accuracy) }
	})
	s.stuck = nil
	for _, b := range due {
		s.work += float64(b.work)
		s.passes += float64(b.steps) / float64(s.steps)
		if b.stuck != nil && s.stuck == nil {
			s.stuck = b.stuck
		}
	}
	for t := tr.first; t < tr.end; t++ {
		s.totals[t].reset()
	}
	for _, b := range s.bands {
		for i := range b.sums {
			s.totals[b.from+i].add(&b.sums[i])
		}
	}
	for i := range tr.Schemes { // fees are the managers' income, and reach households as estates do
		heirs := tr.Schemes[i].Common().RefundsTo < 0
		for t := tr.first; t < tr.end; t++ {
			sum := &s.totals[t]
			sum.estates += sum.schemes[i].Fees
			if heirs {
				sum.estates += sum.schemes[i].Estates
			}
		}
	}
	p := &tr.terms[tr.first]
	if !tr.Households.SharedAtOnce {
		s.totals[tr.first].estates += tr.opening.oldest * p.restated * p.bequeathed
	}
	return s.stuck == nil
}

func (tr *transition) workshop(thread int) *workshop {
	if tr.society.workshops[thread] == nil {
		tr.society.workshops[thread] = newWorkshop(tr)
	}
	return tr.society.workshops[thread]
}

// dueBands returns the bands whose terms have changed, or that were solved less accurately.
func (tr *transition) dueBands(accuracy float64) []*band {
	s := &tr.society
	gain := tr.value(tr.x, gainRole)
	changes := make([]int, tr.priced()+1) // before each period
	for t := tr.first; t < tr.priced(); t++ {
		changed := gain != s.gain || tr.terms[t] != s.seen[t]
		for i, adjustments := range tr.economy.Adjustments {
			changed = changed || s.steering[i][t] != adjustments[t]
			s.steering[i][t] = adjustments[t]
		}
		changes[t+1] = changes[t]
		if changed {
			changes[t+1]++
		}
	}
	copy(s.seen, tr.terms)
	s.gain = gain
	var due []*band
	for i := range s.bands {
		b := &s.bands[i]
		if changes[b.to] > changes[b.from] || b.accuracy > accuracy {
			due = append(due, b)
		}
	}
	return due
}

// release drops the room that only solving needs.
func (s *society) release() {
	s.bands = nil
	s.ledgers = make([][][]scheme.CohortTotals, len(s.ledgers))
	s.workshops = nil
}
