package tree

import (
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/household/exits"
	"github.com/overlap/overlap/olg/internal/household/lifecycle"
	"github.com/overlap/overlap/olg/internal/tax"
)

// Problem is what the people of one type and cohort know about the rest of their lives.
type Problem struct {
	// The life of those who work on for as long as they can. Its accounts are the last career's, and
	// its assets those of last period's workers.
	lifecycle.Problem
	Terms []Terms // by step
	// Careers lists first those that have ended before step 0, and then the others by their exit.
	Careers    []Career
	Workers    float64 // the share of the people whose career has not
	Dispersion float64 // σ
	// Uniform says that all schemes are, so that earnings build the same entitlements in every career.
	Uniform bool
	// Held says that exits are not chosen, and Terms.Stopping gives them.
	Held bool
	// WritesOff says that those who no longer work are forgiven the debts that they cannot pay.
	WritesOff bool
}

// Terms are what a step has beside those of a lifecycle.Step.
type Terms struct {
	exits.Terms
	Tax *tax.Progressive
	// For a whole step between exit and claim:
	Bridge     float64
	Disability float64 // on top, after a forced exit
}

// Career is the people who stop work at one step, by choice or not.
type Career struct {
	Route
	// Share and Assets are those of a career that has ended before step 0.
	Share  float64
	Assets float64

	Unclaimed []float64 // by step: the share of it before the pension begins
	Accounts  []scheme.Account
}

// Route is when and how a career ends.
type Route = exits.Route

// Plan is the choices at every node. A solved plan is the starting point of the next solve.
type Plan struct {
	Routes []Route // by career
	// By node: the trunk's first, and then each career's.
	Assets      []float64
	Consumption []float64
	// By step of the trunk:
	Hours    []float64
	Earnings []float64
	Stopping []float64 // the share of those who need not stop that do
	Working  []float64 // the share of all the people that is at work

	Shares  []float64 // by career, of all the people
	offsets []int     // by career: its node at a step, less the step
}

// NewPlan returns an empty plan for a life of so many steps.
func NewPlan(steps int, routes []Route) Plan {
	p := Plan{Routes: routes, offsets: make([]int, len(routes))}
	trunk := max(0, routes[len(routes)-1].Exit)
	nodes := trunk
	for b, r := range routes {
		p.offsets[b] = nodes - r.First()
		nodes += steps - r.First()
	}
	room := make([]float64, 2*nodes+4*trunk+len(routes))
	take := func(n int) []float64 {
		part := room[:n:n]
		room = room[n:]
		return part
	}
	p.Assets = take(nodes)
	p.Consumption = take(nodes)
	p.Hours = take(trunk)
	p.Earnings = take(trunk)
	p.Stopping = take(trunk)
	p.Working = take(trunk)
	p.Shares = take(len(routes))
	for b := range p.Shares {
		p.Shares[b] = 1 / float64(len(routes))
	}
	return p
}

// Node returns a career's node at a step of its branch. The trunk's node at a step is that step.
func (p *Plan) Node(career, step int) int { return p.offsets[career] + step }

// Forget makes the next solve start afresh.
func (p *Plan) Forget() {
	clear(p.Consumption)
	clear(p.Earnings)
}

// StartFrom makes the rest of another plan, which has so many more steps, this one's starting point.
func (p *Plan) StartFrom(other *Plan, skip int) {
	for j := range p.Hours {
		known := min(j+skip, len(other.Hours)-1)
		if known < 0 {
			return
		}
		p.Assets[j] = other.Assets[known]
		p.Consumption[j] = other.Consumption[known]
		p.Hours[j] = other.Hours[known]
		p.Earnings[j] = other.Earnings[known]
	}
	steps := len(p.Assets) - p.offsets[len(p.offsets)-1]
	for b, r := range p.Routes {
		like := other.nearest(Route{Exit: r.Exit + skip, Forced: r.Forced})
		for j := r.First(); j < steps; j++ {
			known := min(other.Node(like, max(j+skip, other.Routes[like].First())), len(other.Assets)-1)
			p.Assets[p.Node(b, j)] = other.Assets[known]
			p.Consumption[p.Node(b, j)] = other.Consumption[known]
		}
	}
}

// nearest returns the career that is most like a route.
func (p *Plan) nearest(to Route) (career int) {
	for b, r := range p.Routes {
		if r == to {
			return b
		}
		if r.Exit <= to.Exit {
			career = b
		}
	}
	return career
}

// CopyFrom makes the plan a copy of another, in the room that it has.
func (p *Plan) CopyFrom(other *Plan) {
	p.Routes = other.Routes
	p.offsets = other.offsets
	p.Assets = append(p.Assets[:0], other.Assets...)
	p.Consumption = append(p.Consumption[:0], other.Consumption...)
	p.Hours = append(p.Hours[:0], other.Hours...)
	p.Earnings = append(p.Earnings[:0], other.Earnings...)
	p.Stopping = append(p.Stopping[:0], other.Stopping...)
	p.Working = append(p.Working[:0], other.Working...)
	p.Shares = append(p.Shares[:0], other.Shares...)
}

// Follow moves a starting point as a neighbour's plan has moved from where it was, and then makes
// was this plan as it stood. All three must have the same routes.
func (p *Plan) Follow(neighbour, was *Plan) {
	for i, consumed := range p.Consumption {
		saved := p.Assets[i]
		p.Consumption[i] *= neighbour.Consumption[i] / was.Consumption[i]
		p.Assets[i] += neighbour.Assets[i] - was.Assets[i]
		was.Consumption[i] = consumed
		was.Assets[i] = saved
	}
	for j, hours := range p.Hours {
		p.Hours[j] += neighbour.Hours[j] - was.Hours[j]
		was.Hours[j] = hours
	}
}
