package grid

import (
	"math"
	"slices"

	"github.com/overlap/overlap/olg/internal/household"
)

// Standing is the utility with which some people start a step. Slices run by node, as a layer's do.
type Standing struct {
	shocks, rights, width int

	Assets  []float64 // the nodes
	Mass    []float64
	Utility []float64
	// Only a reference has these:
	Slope  []float64 // of utility in the logarithm of all consumption
	Income []float64 // earnings and pension in the step, on average over its exits
}

// Node returns the place in a standing of a node of another, which may have more shocks and more nodes of rights.
func (t *Standing) Node(other *Standing, node int) int {
	row := node / other.width
	return (min(row/other.rights, t.shocks-1)*t.rights+min(row%other.rights, t.rights-1))*t.width + node%other.width
}

// starting lists the layers with which a step starts: that of last step's workers, which may be nil, and that of each career that has ended.
func (s *Solver) starting(step int) []*layer {
	all := []*layer{nil}
	for b, c := range s.problem.Careers {
		if c.Exit < step {
			all = append(all, &s.branches[b][step].layer)
		} else {
			all[0] = s.arrival(step)
		}
	}
	return all
}

// Judge works out everyone's utility in the last steps, which have these weights. For units, see household.Life.
// It returns how they stand as the first of those starts: see starting.
func (s *Solver) Judge(weights []household.Weights, units []float64) []Standing {
	step := s.steps - len(weights)
	s.evaluate(&measure{judged, weights, units}, step)
	return s.standings(step)
}

func (s *Solver) standings(step int) []Standing {
	layers := s.starting(step)
	all := make([]Standing, len(layers))
	for i, l := range layers {
		if l != nil {
			all[i] = Standing{
				shocks: l.shocks, rights: len(s.problem.Nodes.Rights), width: len(l.assets),
				Assets: slices.Clone(l.assets), Mass: slices.Clone(l.mass), Utility: slices.Clone(l.values[judged]),
			}
		}
	}
	return all
}

// JudgeReference is Judge with all that a reference has.
func (s *Solver) JudgeReference(weights []household.Weights) []Standing {
	step := s.steps - len(weights)
	all := s.Judge(weights, nil)
	var needs float64
	for i, weight := range weights {
		needs += weight.Alive * s.problem.Steps[step+i].Needs
	}
	if !s.demand.Logarithmic() {
		s.evaluate(&measure{scaling, weights, nil}, step)
	}
	for i, l := range s.starting(step) {
		switch {
		case l == nil:
		case s.demand.Logarithmic():
			all[i].Slope = slices.Repeat([]float64{needs}, len(l.mass))
		default:
			all[i].Slope = slices.Clone(l.values[scaling])
		}
	}
	s.eachStage(step, func(st *stage) {
		clear(st.valuesOf(scaling))
		s.eachNode(st, func(_, node int, who *household.Person) { st.values[scaling][node] = who.Earnings + who.Pension })
	})
	if step < len(s.trunk) && s.gates[step].forced != none {
		s.valueGate(step, &measure{index: scaling})
	}
	for i, l := range s.starting(step) {
		if l != nil {
			all[i].Income = slices.Clone(l.values[scaling])
		}
	}
	return all
}

// Means returns the mean utility of some standings, and the mean slope if they have one.
func Means(standings []Standing) (utility, slope float64) {
	for _, t := range standings {
		utility += dot(t.Mass, t.Utility)
		if t.Slope != nil {
			slope += dot(t.Mass, t.Slope)
		}
	}
	return utility, slope
}

// Restore pays each person, in step 0, the sum that gives the utility of the same node in a reference's standings.
// The life must have been planned. It reports whether all sums are found, to an accuracy relative to consumption.
func (s *Solver) Restore(reference []Standing, weights []household.Weights, units []float64, accuracy float64) bool {
	s.Distribute(0)
	now := s.Judge(weights, units)
	layers := s.starting(0)
	s.transfers = make([][]float64, len(layers))
	searches := make([][]search, len(layers))
	for i := range now {
		s.transfers[i] = make([]float64, len(now[i].Mass))
		searches[i] = make([]search, len(now[i].Mass))
	}
	for range 100 {
		var left float64
		for i, l := range layers {
			for node, share := range now[i].Mass {
				if math.Abs(share) < negligible {
					continue
				}
				due := reference[i].Node(&now[i], node)
				miss := l.values[judged][node] - reference[i].Utility[due]
				left += math.Abs(share * miss / reference[i].Slope[due])
				s.transfers[i][node] = searches[i][node].next(s.transfers[i][node], miss, l.money[node])
			}
		}
		s.replanFirst(weights, units)
		if left <= accuracy {
			return true
		}
	}
	return false
}

// PayAll pays everyone the same sum in step 0 of a life that has been judged, and returns their mean utility and its slope in the sum.
func (s *Solver) PayAll(sum float64, weights []household.Weights, units []float64) (utility, slope float64) {
	l := s.arrival(0)
	s.transfers = [][]float64{slices.Repeat([]float64{sum}, len(l.mass))}
	s.replanFirst(weights, units)
	return dot(s.problem.Opening.Mass, l.values[judged]), dot(s.problem.Opening.Mass, l.money)
}

func (s *Solver) replanFirst(weights []household.Weights, units []float64) {
	s.planStep(0)
	s.evaluateStep(&measure{judged, weights, units}, 0)
}

// search is the secant method for one person's sum, within the bounds that its misses have shown.
type search struct {
	sum, miss    float64 // the last
	low, high    float64
	below, above bool // those are known
}

func (f *search) next(sum, miss, slope float64) float64 {
	secant := (miss - f.miss) / (sum - f.sum)
	if (f.below || f.above) && secant > slope/4 && secant < 4*slope {
		slope = secant
	}
	f.sum = sum
	f.miss = miss
	if miss < 0 {
		f.low = sum
		f.below = true
	} else {
		f.high = sum
		f.above = true
	}
	next := sum - miss/slope
	if f.below && f.above && (next < f.low || next > f.high) {
		return (f.low + f.high) / 2
	}
	return next
}
