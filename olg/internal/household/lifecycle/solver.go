package lifecycle

import (
	"errors"
	"math"

	"github.com/overlap/overlap/internal/scheme"
)

// ErrNoPlan says that no plan was found: as a rule, the household cannot pay for any consumption.
var ErrNoPlan = errors.New("no affordable plan")

// Solver solves households one after another without allocating. It serves one goroutine.
type Solver struct {
	// Work counts the steps of life evaluated, for the caller to read and reset.
	Work int
	// Residual is the largest that any solve has left, likewise.
	Residual float64
	// Trusting lets a solve end on a Newton step that is short enough to meet the tolerance, without
	// checking that it did. Budgets then hold, but a plan that crosses a bound may be off by the step.
	Trusting bool

	problem *Problem
	plan    *Plan
	rows    []row
	career  int   // steps up to the last with any work
	earned  []int // the accounts in which earnings build an entitlement

	weight   []float64       // by step: D_j
	worth    []float64       // by step: of a unit of pension, in utility at step 0
	pension  []float64       // by step
	slopes   [][]float64     // by scheme and step: of the pension in the entitlement
	credits  [][]float64     // by scheme and step: entitlement from one more unit of earnings
	margins  []scheme.Margin // by scheme
	shortage []float64       // by scheme: entitlement earned, less that assumed
	powers   powers
	border   border

	ancillary []int       // the schemes in which earnings buy ancillary benefits
	extra     [][]float64 // by scheme and step: the worth of those for one more unit of earnings below the ceiling
}

// row holds one step's residuals and their derivatives.
type row struct {
	budget     float64 // income less spending and saving
	euler      float64 // about ln λ less the logarithm of the marginal utility of saving
	bound      bool    // assets belong at their bound
	next, self float64 // of euler: minus its slope in the next ln λ, and its slope in assets
	// The marginal utility of saving that comes from the estate, and minus its slope in assets:
	dead, curvature float64
	// Derivatives in ln λ and in the worth, at step 0, of the rights that earnings bring:
	netByMarginal, netByRights           float64 // of net earnings less spending
	earningsByMarginal, earningsByRights float64
}

// NewSolver returns a solver for lives of up to so many steps.
func NewSolver(steps, schemes int) *Solver {
	return &Solver{
		rows: make([]row, steps), earned: make([]int, 0, schemes),
		weight: make([]float64, steps), worth: make([]float64, steps), pension: make([]float64, steps),
		slopes: matrix(schemes, steps), credits: matrix(schemes, steps),
		margins: make([]scheme.Margin, schemes), shortage: make([]float64, schemes),
		border: newBorder(steps, schemes), extra: matrix(schemes, steps),
	}
}

func matrix(rows, columns int) [][]float64 {
	m := make([][]float64, rows)
	for i := range m {
		m[i] = make([]float64, columns)
	}
	return m
}

// Solve improves the plan until its Kuhn-Tucker conditions hold to a relative tolerance.
func (s *Solver) Solve(p *Problem, plan *Plan, tolerance float64) error {
	s.load(p, plan)
	if plan.Marginal[0] > 0 && s.iterate(tolerance, 1, 30) {
		return nil
	}
	for _, reach := range []float64{1, 0.3, 0.05} {
		s.startCold()
		if s.iterate(tolerance, reach, int(150/reach)) {
			return nil
		}
	}
	plan.Marginal[0] = 0
	return ErrNoPlan
}

func (s *Solver) load(p *Problem, plan *Plan) {
	s.problem = p
	s.plan = plan
	s.earned = s.earned[:0]
	for i := range p.Accounts {
		if p.Accounts[i].Earned {
			s.earned = append(s.earned, i)
			clear(s.credits[i]) // the retired leave them alone
		}
	}
	s.loadAncillary(p.Accounts)
	s.powers.set(p.Preferences)
	s.career = len(plan.Assets)
	for s.career > 0 && p.Steps[s.career-1].Working == 0 {
		s.career--
	}
	weight := 1.0
	for j := range plan.Assets {
		s.weight[j] = weight
		weight *= p.Steps[j+1].Discount * p.Steps[j+1].Survival
	}
}

// iterate takes Newton steps that change no ln λ by more than reach.
func (s *Solver) iterate(tolerance, reach float64, limit int) bool {
	// Where consumption is tiny beside assets, rounding can stop progress short of the tolerance.
	const rounding = 1e-9
	s.makeFeasible()
	before := math.Inf(1)
	for range limit {
		residual := s.evaluate()
		s.Work += len(s.plan.Assets)
		if residual <= tolerance || (residual <= rounding && before <= rounding && residual > before/10) {
			s.Residual = max(s.Residual, min(residual, tolerance))
			return true
		}
		before = residual
		if math.IsNaN(residual) {
			return false
		}
		whole := s.step(reach)
		if whole && s.Trusting && len(s.ancillary) == 0 && 4*residual*residual <= tolerance {
			s.follow()
			s.Residual = max(s.Residual, tolerance)
			return true
		}
	}
	return false
}

// startCold starts from a life of level consumption and moderate hours.
func (s *Solver) startCold() {
	p := s.problem
	plan := s.plan
	n := len(plan.Assets)
	income := math.Abs(p.Assets)
	for j := range n {
		step := &p.Steps[j]
		least, most := p.Preferences.hourBounds(&step.Taste)
		plan.Earnings[j] = step.Wage * min(max(0.4*step.Time, least), most)
		income += math.Abs(step.Income) + plan.Earnings[j]
	}
	for i := range p.Accounts {
		a := &p.Accounts[i]
		benefit, _, _ := a.Benefit(n-1, p.Accounts[a.Basis].Entitlement(plan.Earnings))
		income += benefit
	}
	for j := range n {
		step := &p.Steps[j]
		plan.Consumption[j] = income / float64(n) / step.Price
		_, slope := p.Preferences.utility(&step.Taste, plan.Consumption[j], 0)
		plan.Marginal[j] = slope / (plan.Consumption[j] * step.Price)
		plan.Assets[j] = 0.5 * income / float64(n)
	}
}

// makeFeasible brings a starting point inside the bounds on assets and in line with its accounts.
func (s *Solver) makeFeasible() {
	for j := range s.plan.Assets {
		if s.plan.Assets[j] > 0 { // every bound is at zero or below
			continue
		}
		s.plan.Assets[j] = max(s.plan.Assets[j], s.problem.Steps[j].LeastAssets)
		pole := s.problem.pole(j)
		if s.plan.Assets[j] <= pole {
			s.plan.Assets[j] = pole + 0.01*s.plan.Consumption[j]
		}
	}
	for i := range s.problem.Accounts {
		s.plan.Entitlements[i] = s.problem.Accounts[i].Entitlement(s.plan.Earnings)
	}
}

// Worth returns the utility, in the plan last solved, of a little more income at these steps.
func (s *Solver) Worth(income []float64) float64 {
	var sum float64
	for j, amount := range income {
		sum += s.weight[j] * s.plan.Marginal[j] * amount
	}
	return sum
}
