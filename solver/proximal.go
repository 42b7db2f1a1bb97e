package solver

import "gonum.org/v1/gonum/mat"

const (
	proximalProblems = 100 // most perturbed problems in one escape
	proximalCalls    = 400 // an escape gives up after this many evaluations, times n+1
	proximalSteps    = 8   // most Newton steps on each
	proximalAccuracy = 0.1 // each counts as solved once its merit is scaled by this
	escapeFall       = 0.9 // an escape must scale the true merit by this or less
)

// persist alternates escapes with descents, from where a descent has ended.
func (e *evaluator) persist(end sample, rounding bool) {
	for !e.finished() && !rounding {
		better, ok := e.escapeMinimum(end)
		if !ok {
			return
		}
		end, rounding = e.descend(better)
	}
}

// escapeMinimum follows proximal problems from a point where descent has
// stalled until it finds a clearly better one. The weight rises when a problem
// proves hard and falls, for a longer stride, when it is solved.
func (e *evaluator) escapeMinimum(stall sample) (sample, bool) {
	unperturbed := descent{evaluator: e, centre: stall.x}
	goal := escapeFall * unperturbed.merit(stall)
	weight := mat.Norm(e.jacobian(stall), 2)
	if weight == 0 {
		weight = 1
	}
	centre := stall
	lastCall := e.calls + proximalCalls*(len(stall.x)+1)
	for k := 0; k < proximalProblems && e.calls < lastCall && !e.finished(); k++ {
		d := descent{evaluator: e, weight: weight, centre: centre.x, here: centre}
		solved := d.reach(proximalAccuracy*d.merit(centre), proximalSteps)
		switch {
		case unperturbed.merit(d.here) < goal:
			return d.here, true
		case solved:
			centre = d.here
			weight /= 2
		default:
			weight *= 5
		}
	}
	return stall, false
}
