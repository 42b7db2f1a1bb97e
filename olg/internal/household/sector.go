package household

import (
	"math"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/parallel"
)

// Sector is every cohort that lives in a timeline's periods.
//
// Cohorts are solved in bands of neighbours. Each band keeps its own sums, which are added in a
// fixed order, so results do not depend on the number of threads. A band none of whose inputs
// have changed is not solved again.
type Sector struct {
	Setting *Setting
	// Sums are those of the last call of Solve, from the base year.
	Sums Sums
	// Stuck is a household that then found no plan, or nil.
	Stuck *Stuck

	newBlock  func(*Setting) Block
	blocks    []Block    // by thread
	solutions []Solution // from the oldest cohort
	bands     []band
	steps     int    // in all cohorts' lives
	solvedAt  Inputs // a copy
	effort    Effort
	sample    *sample // since the last exact solve
}

type band struct {
	cohorts []Solution
	// The periods whose inputs it may read:
	from calendar.Period
	end  calendar.Period

	steps   int
	sums    Sums
	outcome Outcome
}

// Effort is what solving has cost.
type Effort struct {
	Passes float64 // over all households
	Work   float64 // steps of life evaluated
}

const (
	bandCohorts  = 6
	worthAThread = 2000 // steps of life
)

// NewSector returns the cohorts of a setting, to be solved by blocks that newBlock makes. Their
// plans start from those of another sector, unless that is nil.
func NewSector(setting *Setting, newBlock func(*Setting) Block, threads int, guess *Sector) *Sector {
	time := setting.Time
	s := &Sector{Setting: setting, newBlock: newBlock, blocks: []Block{newBlock(setting)}}
	var cohorts []Cohort
	for entry := s.OldestEntry(); entry < time.End; entry++ {
		c := Cohort{Start: max(entry, time.First), Age: calendar.AgeGroup(max(0, time.First-entry))}
		c.Steps = int(time.AgeGroups - c.Age)
		if setting.Claims != nil {
			c.Claims = setting.Claims[len(cohorts)]
		}
		cohorts = append(cohorts, c)
		s.steps += c.Steps
	}
	size := bandCohorts
	if setting.Households.Risk == nil {
		threads = min(threads, s.steps*len(setting.Households.Types)/worthAThread)
	} else { // every cohort is worth a thread, and learns nothing from its neighbour
		size = 1
	}
	for len(s.blocks) < threads {
		s.blocks = append(s.blocks, newBlock(setting))
	}
	s.start(cohorts, guess)
	s.formBands(size)
	return s
}

// start makes each cohort's first solution. Threads share the work, most of which is to touch new memory.
func (s *Sector) start(cohorts []Cohort, guess *Sector) {
	s.solutions = make([]Solution, len(cohorts))
	parallel.Do(len(s.blocks), len(cohorts), func(thread int) func(int) {
		return func(i int) {
			var known Solution
			if guess != nil {
				known = guess.solution(s.OldestEntry() + calendar.Period(i))
			}
			s.solutions[i] = s.blocks[thread].Start(cohorts[i], known)
		}
	})
}

// formBands divides the cohorts into bands of a size, and makes room for their sums.
func (s *Sector) formBands(size int) {
	s.Sums = wholeSums(s.Setting)
	for cohorts := range slices.Chunk(s.solutions, size) {
		s.bands = append(s.bands, s.newBand(cohorts))
	}
}

// wholeSums returns room for the sums of all periods.
func wholeSums(setting *Setting) Sums {
	sums := newSums(setting.Households, 0, setting.Time.End, totalsByAge(setting))
	if setting.Households.Exit != nil {
		sums.BaseYear = make([]accounts.AgeGroup, setting.Time.AgeGroups)
	}
	return sums
}

func totalsByAge(setting *Setting) [][][]scheme.CohortTotals {
	time := setting.Time
	all := make([][][]scheme.CohortTotals, len(setting.Schemes))
	for i, s := range setting.Schemes {
		if s.Terms().Braked && !time.Stationary {
			cells := make([]scheme.CohortTotals, int(time.End)*int(time.AgeGroups))
			all[i] = slices.Collect(slices.Chunk(cells, int(time.AgeGroups)))
		}
	}
	return all
}

func (s *Sector) newBand(cohorts []Solution) band {
	time := s.Setting.Time
	youngest := cohorts[len(cohorts)-1].Cohort()
	b := band{
		cohorts: cohorts,
		from:    cohorts[0].Cohort().Start,
		end:     youngest.Start + calendar.Period(youngest.Steps*time.Stride()) + 1,
		outcome: Outcome{Accuracy: math.Inf(1)},
	}
	for _, c := range cohorts {
		b.steps += c.Cohort().Steps
	}
	b.sums = newSums(s.Setting.Households, b.from, min(b.end, time.End), s.Sums.ByAge)
	b.sums.BaseYear = s.Sums.BaseYear
	return b
}

// Keep returns a copy of all cohorts' solutions.
func (s *Sector) Keep() (kept []Solution) {
	for _, solved := range s.solutions {
		kept = append(kept, s.blocks[0].Start(solved.Cohort(), solved))
	}
	return kept
}

// Revert makes kept solutions the start of the next solve.
func (s *Sector) Revert(kept []Solution) {
	for i, solved := range kept {
		s.solutions[i] = s.blocks[0].Start(solved.Cohort(), solved)
	}
	for i := range s.bands {
		s.bands[i].outcome = Outcome{Accuracy: math.Inf(1)}
	}
}

// Combine starts the plans from a weighted sum of some sectors' with the same cohorts, if their kind allows it.
func (s *Sector) Combine(weights []float64, others []*Sector) {
	solved := make([]Solution, len(others))
	for i, each := range s.solutions {
		own, ok := each.(Combining)
		if !ok {
			return
		}
		for n, other := range others {
			solved[n] = other.solutions[i]
		}
		own.Combine(weights, solved)
	}
}

// OldestEntry returns the period in which the oldest cohort entered. A stationary economy has only one.
func (s *Sector) OldestEntry() calendar.Period {
	if s.Setting.Time.Stationary {
		return 0
	}
	return s.Setting.Time.OldestEntry(s.Setting.Time.First)
}

func (s *Sector) solution(entry calendar.Period) Solution {
	return s.solutions[int(entry-s.OldestEntry())*s.Setting.Time.Stride()]
}

// Solve has every cohort plan its life to a relative accuracy, and adds up. It reports whether all found a plan.
func (s *Sector) Solve(in *Inputs, accuracy float64) bool {
	if s.sample != nil {
		s.Sums = s.sample.exact
		s.sample = nil
	}
	s.solveBands(in, accuracy)
	s.addOldest(in)
	return s.Stuck == nil
}

func (s *Sector) solveBands(in *Inputs, accuracy float64) {
	due := s.dueBands(in, accuracy)
	parallel.Do(len(s.blocks), len(due), func(thread int) func(int) {
		return func(i int) {
			b := due[i]
			b.sums.reset()
			b.outcome = s.blocks[thread].Solve(b.cohorts, &s.solvedAt, accuracy, &b.sums)
		}
	})
	s.Stuck = nil
	for _, b := range due {
		s.effort.Work += float64(b.outcome.Work)
		s.effort.Passes += float64(b.steps) / float64(s.steps)
		if s.Stuck == nil {
			s.Stuck = b.outcome.Stuck
		}
	}
	s.addBands()
}

func (s *Sector) addBands() {
	s.Sums.reset()
	for i := range s.bands {
		s.Sums.add(1, &s.bands[i].sums)
	}
}

// addOldest adds the estates of those whose last age was in the period before the first.
func (s *Sector) addOldest(in *Inputs) {
	first := s.Setting.Time.First
	if !s.Setting.Households.SharedAtOnce {
		p := &in.Prices[first]
		s.Sums.Households[first].Estates += s.Setting.Opening.Oldest * p.AssetScale * p.EstateReturn
	}
}

// dueBands returns the bands that read an input that has changed, or that were solved less
// accurately, and keeps a copy of the inputs.
func (s *Sector) dueBands(in *Inputs, accuracy float64) (due []*band) {
	changes := make([]int, len(in.Prices)+1) // before each period
	relinked := false
	for t := range calendar.Period(len(in.Prices)) {
		changes[t+1] = changes[t]
		if relinked || !in.sameAs(&s.solvedAt, t) {
			changes[t+1]++
			relinked = relinked || s.linked(t)
		}
	}
	s.solvedAt.copyFrom(in)
	for i := range s.bands {
		b := &s.bands[i]
		if changes[b.end] > changes[b.from] || b.outcome.Accuracy > accuracy || b.outcome.Stuck != nil {
			due = append(due, b)
		}
	}
	return due
}

// linked reports whether some scheme reads a period's prices in all later periods.
func (s *Sector) linked(t calendar.Period) bool {
	return slices.ContainsFunc(s.Setting.Schemes, func(each scheme.Scheme) bool { return slices.Contains(each.Terms().Linked, t) })
}

// sameAs reports whether all that can be read of period t is as in other inputs.
func (in *Inputs) sameAs(other *Inputs, t calendar.Period) bool {
	if other.Prices == nil || in.Gain != other.Gain || in.WorkCost != other.WorkCost || in.Prices[t] != other.Prices[t] || in.Pensions.Prices[t] != other.Pensions.Prices[t] {
		return false
	}
	for i, adjustments := range in.Pensions.Adjustments {
		if adjustments[t] != other.Pensions.Adjustments[i][t] {
			return false
		}
	}
	return true
}

func (in *Inputs) copyFrom(other *Inputs) {
	in.Gain = other.Gain
	in.WorkCost = other.WorkCost
	in.Prices = append(in.Prices[:0], other.Prices...)
	in.Pensions.PeriodLength = other.Pensions.PeriodLength
	in.Pensions.Prices = append(in.Pensions.Prices[:0], other.Pensions.Prices...)
	if in.Pensions.Adjustments == nil {
		in.Pensions.Adjustments = make([][]scheme.Adjustment, len(other.Pensions.Adjustments))
	}
	for i, adjustments := range other.Pensions.Adjustments {
		in.Pensions.Adjustments[i] = append(in.Pensions.Adjustments[i][:0], adjustments...)
	}
}

// TakeEffort returns what solving has cost since the last call.
func (s *Sector) TakeEffort() Effort {
	spent := s.effort
	s.effort = Effort{}
	return spent
}

// Release drops the room that only solving needs. The sector then no longer changes, and
// goroutines may share it.
func (s *Sector) Release() {
	s.bands = nil
	s.Sums.ByAge = nil
	clear(s.blocks)
}

// Threads returns how many are worth using on all the cohorts.
func (s *Sector) Threads() int { return len(s.blocks) }

// Reader shows a solved sector's cohorts. It serves one goroutine.
type Reader struct {
	sector *Sector
	block  Block
}

// NewReader returns a reader of the last solution.
func (s *Sector) NewReader() Reader { return Reader{s, s.newBlock(s.Setting)} }

// Generation is a solved cohort. It is valid until its reader's next call.
type Generation struct {
	Cohort
	Lives   []Life // by type
	Members *scheme.Cohort
}

// Read returns the cohort that enters in a period.
func (r Reader) Read(entry calendar.Period) Generation {
	solution := r.sector.solution(entry)
	lives, members := r.block.Lives(solution, &r.sector.solvedAt)
	return Generation{solution.Cohort(), lives, members}
}
