package tree

import (
	"math"
	"slices"

	"github.com/overlap/overlap/olg/internal/household/lifecycle"
	"github.com/overlap/overlap/olg/internal/tax"
)

// Solver solves trees one after another, in room that it keeps. It serves one goroutine.
type Solver struct {
	// Work counts the nodes evaluated, for the caller to read and reset.
	Work int
	// Residual is about the largest relative error that any solve has left, likewise.
	Residual float64
	// Trusting lets a solve end once the mean error over the people is about the tolerance. Budgets
	// then hold, but a rare career, or one that meets a bound, may be off by the last step.
	Trusting bool
	// Forgiven is the mean debt that the last problem's people had written off.
	Forgiven float64

	problem *Problem
	plan    *Plan
	was     Plan // before the step that is being tried
	curves  lifecycle.Curves
	steps   int
	trunk   int // its steps

	commons []common // by step
	nodes   []node
	workers []worker  // by step of the trunk
	values  []float64 // by career: that of its branch
	chances []float64 // by career: its share of last period's workers
	entitlements

	// Of the last backward sweep:
	exact      bool        // it had every second derivative
	indefinite bool        // some choice had no maximum
	models     []quadratic // by career: of its branch's value
	responses  []response  // of the branch in hand
	stopped    quadratic   // one of those, in the trunk's variables
	ahead      quadratic   // of the value of reaching a step of the trunk
	scratch    struct{ cash, saving, accrual []float64 }

	// Of the last forward pass:
	moved   float64 // the largest relative change in a choice
	squared float64 // the mean square of those in consumption, over the people
	smooth  bool    // no choice met or left a bound against the sweep's expectation
}

// common is what the nodes of a step share.
type common struct {
	gross      float64 // the return on the assets brought into it
	price      float64
	perPrice   float64
	least      float64 // closing assets
	lumpSum    float64
	netPension float64 // the share of pensions that the proportional tax leaves
	tax        *tax.Progressive
	fading     float64 // the share of a small windfall that is saved, roughly

	alive        float64 // the weight of its utility
	needs        float64
	perNeeds     float64
	estate       float64 // the weight of the utility of the estate left after it; zero if there is none
	estateReturn float64
	pole         float64 // the assets at which that utility is unbounded below
}

// node is the working at one node. Utilities are weighted.
type node struct {
	pension float64
	income  float64 // after tax: all but the return on assets
	// Of the progressive tax:
	taxable      float64
	incomeTax    float64
	marginalTax  float64
	taxCurvature float64

	money  derivatives // of the step's utility, in spending
	estate derivatives // of the estate's, in closing assets
	savingRule
}

type derivatives struct {
	slope     float64
	curvature float64
}

// Solve improves the plan until it is the best to a relative tolerance.
func (s *Solver) Solve(p *Problem, plan *Plan, tolerance float64) error {
	s.load(p, plan)
	if plan.Consumption[0] > 0 && s.resume() && s.iterate(tolerance, 40) {
		return nil
	}
	for _, effort := range []float64{0.4, 0.95} {
		if s.startCold(effort) && s.iterate(tolerance, 300) {
			return nil
		}
	}
	plan.Forget()
	return lifecycle.ErrNoPlan
}

// Show takes in a solved plan, whose working the solver then shows. It may change the plan by rounding.
func (s *Solver) Show(p *Problem, plan *Plan) {
	s.load(p, plan)
	s.resume()
}

func (s *Solver) load(p *Problem, plan *Plan) {
	s.problem = p
	s.plan = plan
	s.curves.Set(p.Preferences)
	s.steps = len(p.Steps) - 1
	s.trunk = len(plan.Hours)
	s.commons = resized(s.commons, s.steps)
	s.nodes = resized(s.nodes, len(plan.Assets))
	s.workers = resized(s.workers, s.trunk)
	s.values = resized(s.values, len(p.Careers))
	s.chances = resized(s.chances, len(p.Careers))
	s.loadSteps()
	s.loadAccounts()
	s.Forgiven = 0
	if p.WritesOff {
		s.writeOff()
	}
}

func (s *Solver) loadSteps() {
	const longest = 20 // steps over which a windfall is spent
	p := s.problem
	alive := 1.0
	for j := range s.commons {
		step := &p.Steps[j]
		next := &p.Steps[j+1]
		c := &s.commons[j]
		*c = common{
			gross: step.Return, price: step.Price, perPrice: 1 / step.Price, least: step.LeastAssets, lumpSum: step.Income, netPension: step.PensionNetOfTax,
			tax: p.Terms[j].Tax, fading: 1 - 1/float64(min(s.steps-j, longest)),
			alive: alive, needs: step.Needs, perNeeds: 1 / step.Needs, estateReturn: next.EstateReturn, pole: math.Inf(-1),
		}
		if s.curves.Bequeaths(next) {
			c.estate = alive * next.Discount * (1 - next.Survival) * p.Preferences.BequestWeight
			c.pole = -p.Preferences.BequestShift / next.EstateReturn
		}
		alive *= next.Discount * next.Survival
	}
}

// resized returns a slice of a length, in the room of another if that is enough. It keeps what was there.
func resized[T any](room []T, length int) []T {
	if length <= cap(room) {
		return room[:length]
	}
	return slices.Grow(room[:cap(room)], length-cap(room))[:length]
}

// resume follows the plan at the problem's prices, and reports whether it is affordable.
func (s *Solver) resume() bool {
	s.was.CopyFrom(s.plan)
	for j := range s.workers {
		s.plan.Hours[j] = s.within(j, s.plan.Hours[j])
	}
	return s.live(resuming)
}

// iterate takes Newton steps from an affordable plan.
func (s *Solver) iterate(tolerance float64, limit int) bool {
	// Where consumption is tiny beside assets, rounding can stop progress short of the tolerance.
	const rounding = 1e-9
	before := math.Inf(1)
	longest := 1.0
	for range limit {
		s.exact = s.sweep(true) && !s.ancillary
		if s.indefinite {
			s.sweep(false)
		}
		utility := s.value()
		s.was.CopyFrom(s.plan)
		left := s.finish(tolerance)
		if left > tolerance {
			length := s.search(utility, longest)
			if length == 0 {
				return false
			}
			left = s.left(length)
		}
		if left <= tolerance || (left <= rounding && before <= rounding && left > before/2) {
			s.Residual = max(s.Residual, min(left, tolerance))
			return true
		}
		longest = s.nextLongest(longest, left > before/2, utility)
		before = left
	}
	return false
}

// nextLongest returns the longest share of the next step. A node that is too rare to show in utility
// can swing across a bend point for ever, so steps that are long, and gain nothing, are shortened.
func (s *Solver) nextLongest(longest float64, stalled bool, utility float64) float64 {
	const (
		long     = 1e-4
		shortest = 1.0 / 16
	)
	if stalled && s.moved > long && math.Abs(s.value()-utility) <= 1e-13*math.Abs(utility) {
		return max(longest/2, shortest)
	}
	return min(1, 2*longest)
}

// left returns about the error that a share of the step has left.
func (s *Solver) left(length float64) float64 {
	switch {
	case !s.exact || length < 1:
		return s.moved / length
	case s.Trusting:
		return s.squared
	case s.smooth:
		return s.moved * min(1, 10*s.moved)
	}
	return s.moved
}

// search follows the sweep's rules as far as expected utility rises from what it was, and returns that share of the
// whole step, or zero. A step that is too short to show in utility is taken on trust.
func (s *Solver) search(before, longest float64) (length float64) {
	const short = 1e-4
	for length = longest; length > 1e-6; length /= 2 {
		s.chooseHours(length)
		if s.live(length) && (s.moved < short || s.value() >= before-1e-13*math.Abs(before)) {
			return length
		}
	}
	return 0
}

// value returns the sum of the values of everyone's positions at step 0. They do not depend on one another.
func (s *Solver) value() float64 {
	var sum float64
	for b := range s.problem.Careers {
		if s.problem.Careers[b].Exit < 0 || s.trunk == 0 {
			sum += s.values[b]
		}
	}
	if s.trunk > 0 {
		sum += s.workers[0].value
	}
	return sum
}

// sweep goes backward through the tree, and reports whether the value was concave at every node.
// Without convex it leaves out all convex terms, so that it is.
func (s *Solver) sweep(convex bool) bool {
	s.indefinite = false
	for b := range s.problem.Careers {
		s.sweepBranch(b, convex)
	}
	if s.trunk > 0 {
		s.valueAncillary()
		s.sweepTrunk(convex)
	}
	return !s.indefinite
}
