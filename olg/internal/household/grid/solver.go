package grid

import (
	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/olg/internal/household/lifecycle"
)

// Solver holds one solved life, and the room to solve another. It serves one goroutine.
type Solver struct {
	// Work counts the nodes that have been solved.
	Work int

	problem *Problem
	steps   int
	last    int     // career
	floor   float64 // see leastConsumption
	// spendsAll says that nothing is saved in the last step.
	spendsAll bool
	closing   [][]float64 // the nodes of assets, by step

	trunk    []stage
	gates    []gate    // by step of the trunk
	branches [][]stage // by career and step
	// transfers are paid in step 0, by node: to last step's workers, and then to each career that has ended. They may be nil.
	transfers [][]float64

	demand  lifecycle.Demand
	estates estates
	ahead   continuation
	points  endogenous // by node of closing rights
	line    endogenous // at one node of opening rights
	trial   trial
	outcome outcome
	room    room
}

// room is scratch space.
type room struct {
	// By node of assets:
	cash, marginals, levels, values []float64
	// By column of endogenous points:
	cells, hoursCells []int32
	// By node of rights:
	incomes, slopes []float64
	weights         []float64 // by shock
	closing         []float64 // the mass, by node
}

// Plan finds everyone's choices. The solver keeps the problem, which must not change while it is in use.
func (s *Solver) Plan(p *Problem) {
	s.problem = p
	s.transfers = nil
	s.room.hoursCells = nil // so that no plan depends on the one before
	s.layOut()
	for j := s.steps - 1; j >= 0; j-- {
		s.planStep(j)
	}
}

// planStep finds the choices of a step, given those of the next.
func (s *Solver) planStep(j int) {
	s.valueEstates(j)
	valued := s.needsValues(j)
	m := measure{index: own}
	s.eachStage(j, func(st *stage) {
		s.expectMargins(st)
		if st.works {
			s.planWork(st)
		} else {
			s.planRetired(st)
		}
		if valued && (st.works || s.problem.Careers[st.career].Exit >= 0) {
			s.value(st, &m)
		}
	})
	if j < len(s.trunk) && s.gates[j].forced != none {
		s.chooseExits(j)
		if valued {
			s.valueGate(j, &m)
		}
	}
}

// needsValues reports whether anyone chooses to stop at a step or before it.
func (s *Solver) needsValues(step int) bool {
	for j := 0; j <= step && j < len(s.gates) && !s.problem.Held; j++ {
		if s.gates[j].chosen != none {
			return true
		}
	}
	return false
}

// cash returns, by node of a stage's row, the assets with their return and any transfer. It is valid until the next call.
func (s *Solver) cash(st *stage, row int) []float64 {
	transfers := s.transfersOf(st, row)
	if transfers == nil {
		return st.cash
	}
	cash := sized(s.room.cash, len(st.assets))
	s.room.cash = cash
	return floats.AddTo(cash, st.cash, transfers)
}

// transfersOf returns those to a stage's row, or nil.
func (s *Solver) transfersOf(st *stage, row int) []float64 {
	if st.step > 0 || s.transfers == nil {
		return nil
	}
	paid := s.transfers[0]
	if s.problem.Careers[st.career].Exit < 0 {
		paid = s.transfers[1+st.career]
	}
	return paid[row*len(st.assets):][:len(st.assets)]
}

// setDemand makes the solver's demand that of a stage's people who have a shock.
func (s *Solver) setDemand(st *stage, shock int) {
	taste := s.problem.Steps[st.step].Taste
	if !st.works {
		taste.Working = 0
	}
	s.demand.Set(s.problem.Preferences, taste, st.works && s.wage(st, shock) > 0)
}

// wage returns what a unit of hours earns.
func (s *Solver) wage(st *stage, shock int) float64 {
	return s.problem.Steps[st.step].Wage * s.problem.Terms[st.step].Productivity[shock]
}
