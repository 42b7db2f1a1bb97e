package tree

import (
	"math"

	"github.com/overlap/overlap/olg/internal/household/lifecycle"
)

// line is the trunk, or one career's branch.
type line struct {
	career int // whose accounts pay its pensions
	first  int // step
	end    int
	offset int // its node at a step, less the step
	works  bool
}

// stem returns the trunk's line.
func (s *Solver) stem() line {
	return line{career: len(s.problem.Careers) - 1, end: s.trunk, works: true}
}

func (s *Solver) branch(b int) line {
	return line{career: b, first: s.problem.Careers[b].First(), end: s.steps, offset: s.plan.offsets[b]}
}

// of returns the line's part of something that runs by node.
func (l line) of(byNode []float64) []float64 { return byNode[l.offset+l.first : l.offset+l.end] }

// opening returns the assets with which a line starts.
func (s *Solver) opening(l line) float64 {
	c := &s.problem.Careers[l.career]
	switch {
	case l.first > 0:
		return s.plan.Assets[l.first-1]
	case c.Exit < 0:
		return c.Assets
	}
	return s.problem.Assets
}

// receive works out the income at each node of a line:
//
//	lump-sum income + NetOfTax·y + PensionNetOfTax·p + exit benefits − T(taxable parts of y and p)
func (s *Solver) receive(l line) {
	p := s.problem
	s.pay(l)
	unclaimed := p.Careers[l.career].Unclaimed
	for j := l.first; j < l.end; j++ {
		step := &p.Steps[j]
		tax := p.Terms[j].Tax
		n := &s.nodes[l.offset+j]
		n.pension = s.paid[j]
		n.income = step.Income + step.PensionNetOfTax*n.pension
		earnings := 0.0
		if l.works {
			earnings = s.plan.Earnings[j]
			n.income += step.NetOfTax * earnings
		} else {
			n.income += p.ExitBenefits(l.career, j)
		}
		n.taxable = tax.Taxable(earnings, n.pension, 1-unclaimed[j])
		n.incomeTax = 0
		n.marginalTax = 0
		n.taxCurvature = 0
		if n.taxable > 0 || l.works {
			n.incomeTax, n.marginalTax, n.taxCurvature = tax.On(n.taxable)
			n.income -= n.incomeTax
		}
	}
	for i := range p.Accounts {
		fixed := p.Careers[l.career].Accounts[i].Fixed
		for j := l.first; j < min(l.end, len(fixed)); j++ {
			s.nodes[l.offset+j].income -= fixed[j]
		}
	}
}

// ExitBenefits returns the bridge and disability benefits at a step of a career's branch.
func (p *Problem) ExitBenefits(career, step int) float64 {
	c := &p.Careers[career]
	benefit := p.Terms[step].Bridge
	if c.Forced {
		benefit += p.Terms[step].Disability
	}
	return benefit * c.Unclaimed[step]
}

// netPension returns what is left after tax of one more unit of pension at a node.
func (s *Solver) netPension(step int, n *node) float64 {
	return s.problem.Steps[step].PensionNetOfTax - s.problem.Terms[step].Tax.OfPensions*n.marginalTax
}

// netEarnings is the same for earnings, at a step of the trunk.
func (s *Solver) netEarnings(step int) float64 {
	return s.problem.Steps[step].NetOfTax - s.problem.Terms[step].Tax.OfEarnings*s.nodes[step].marginalTax
}

// resuming is the length of a step that only takes a plan to new prices.
const resuming = 0

// live is the forward pass. At the plan's hours, it follows the rules for saving through a share of
// their step, and values the result. It reports whether that is affordable.
func (s *Solver) live(length float64) bool {
	s.Work += len(s.nodes)
	s.moved = 0
	s.earn()
	if s.trunk > 0 && !s.liveLine(s.stem(), length) {
		return false
	}
	for b := range s.problem.Careers {
		if !s.liveLine(s.branch(b), length) {
			return false
		}
	}
	s.exit()
	for j, earnings := range s.plan.Earnings {
		change := math.Abs(earnings-s.was.Earnings[j]) / (earnings + s.plan.Consumption[j])
		s.moved = max(s.moved, change)
	}
	return !math.IsNaN(s.value())
}

func (s *Solver) liveLine(l line, length float64) bool {
	s.receive(l)
	s.planSaving(l, length)
	if !s.spend(l) {
		return false
	}
	s.enjoy(l)
	return true
}

// spend divides each node's cash between assets and consumption:
//
//	Price·c + a = Return·a′ + income
//
// Assets follow their rule, within their limit. No step takes away most of a node's consumption, or of its estate.
func (s *Solver) spend(l line) bool {
	const kept = 0.2
	brought := s.opening(l)
	moved := s.moved
	for j := l.first; j < l.end; j++ {
		i := l.offset + j
		step := &s.problem.Steps[j]
		w := &s.weights[j]
		n := &s.nodes[i]
		cash := step.Return*brought + n.income
		was := s.was.Assets[i]
		spent := step.Price * s.was.Consumption[i]
		assets := was + n.shift + n.propensity*(cash-was-spent)
		if (assets < step.LeastAssets) != n.bound {
			s.smooth = false
		}
		if assets < step.LeastAssets {
			assets = step.LeastAssets
		}
		if cash-assets < kept*spent || assets-w.pole < kept*(was-w.pole) {
			assets = max(min(assets, cash-kept*spent), step.LeastAssets, (1-kept)*w.pole+kept*was)
			s.smooth = false
		}
		if !(cash > assets && assets > w.pole) {
			return false
		}
		change := math.Abs(cash - assets - spent)
		if change > moved*spent {
			moved = change / spent
		}
		s.plan.Assets[i] = assets
		s.plan.Consumption[i] = (cash - assets) * w.perPrice
		brought = assets
	}
	s.moved = moved
	return true
}

// enjoy works out the utility at each node of a line, and that of a branch as a whole.
func (s *Solver) enjoy(l line) {
	p := s.problem
	separable := s.curves.Separable()
	var sum float64
	for j := l.first; j < l.end; j++ {
		i := l.offset + j
		w := &s.weights[j]
		n := &s.nodes[i]
		taste := &p.Steps[j].Taste
		switch {
		case l.works:
			n.money = s.enjoyWork(j)
		case separable:
			n.money = s.curves.Isoelastic(w.alive*taste.Needs, s.plan.Consumption[i], taste.Needs)
		default:
			retired := *taste
			retired.Working = 0
			n.money = s.curves.At(&retired, s.plan.Consumption[i], 0).Times(w.alive)
		}
		n.money.Slope *= w.perPrice
		n.money.Curvature *= w.perPrice * w.perPrice
		n.estate = lifecycle.Curve{}
		if w.estate > 0 {
			n.estate = s.curves.Isoelastic(w.estate, s.plan.Assets[i]-w.pole, 1/p.Steps[j+1].EstateReturn)
		}
		sum += n.money.Value + n.estate.Value
	}
	if !l.works {
		s.values[l.career] = sum
	}
}

// enjoyWork returns the weighted utility of a step of the trunk, with its derivatives in consumption.
func (s *Solver) enjoyWork(j int) lifecycle.Curve {
	w := &s.weights[j]
	u := s.curves.At(&s.problem.Steps[j].Taste, s.plan.Consumption[j], s.plan.Hours[j])
	u.Value -= s.problem.Terms[j].WorkCost
	worker := &s.workers[j]
	worker.byHours = w.alive * u.ByHours
	worker.hoursCurvature = w.alive * u.HoursCurvature
	worker.cross = w.alive * u.Cross * w.perPrice
	return u.Times(w.alive)
}
