package grid

import (
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/household/exits"
	"github.com/overlap/overlap/olg/internal/household/lifecycle"
	"github.com/overlap/overlap/olg/internal/tax"
)

// Problem is what the people of one type and cohort know about the rest of their lives.
type Problem struct {
	// The life of those who work on for as long as they can, at a productivity of one.
	lifecycle.Problem
	Terms []Terms // by step
	// Careers lists first those that have ended before step 0, and then the others by their exit.
	Careers []Career
	// Workers is the share of the people whose career has not, and Opening is where they are.
	Workers float64
	Opening household.Distribution

	Dispersion float64 // σ
	Held       bool    // exits are not chosen, and Terms.Stopping gives them
	// Insure returns what some earnings at a step pay to schemes beyond Step.NetOfTax, and the rights that they bring.
	Insure func(step int, earnings float64) (paid, credit float64)

	Nodes *Nodes
}

// Terms are what a step has beside those of a lifecycle.Step.
type Terms struct {
	exits.Terms
	Tax *tax.Progressive
	// For a whole step between exit and claim:
	Bridge     float64
	Disability float64 // on top, after a forced exit

	// By shock:
	Productivity []float64
	Benefits     []float64 // for a whole step before the exit
	// Transition holds the chances of the next step's shocks, a row for each of this one's.
	Transition []float64

	Keep   float64 // the share of its opening rights that a step at work keeps
	Curved bool    // Insure is no straight line
}

// Career is the people who stop work at one step, by choice or not. Slices run by step.
type Career struct {
	exits.Route
	// Share and Opening are those of a career that has ended before step 0.
	Share   float64
	Opening household.Distribution

	Unclaimed []float64 // the share of the step before the pension begins
	Pensions  []float64 // by step, and then node of closing rights
	Fixed     []float64 // contributions after the exit; nil for none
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

func (p *Problem) pensions(career, step int) []float64 {
	n := len(p.Nodes.Rights)
	return p.Careers[career].Pensions[step*n:][:n]
}

// Nodes are the points of a grid.
type Nodes struct {
	Assets []float64 // above the step's limit, from zero
	Rights []float64 // a single one where earnings bring none
	// Cells is the number into which hours are divided where the budget is no straight line in them.
	Cells int
	// Hours and Earnings are those of a standard earner in a step.
	Hours    float64
	Earnings float64
}

// Lottery returns the cell of some nodes in which a value lies, and the weight of its upper end that keeps
// the mean. It searches from a guess. Beyond the nodes, a weight is negative.
func Lottery(nodes []float64, value float64, guess int) (cell int, weight float64) {
	cell = guess
	for cell > 0 && value < nodes[cell] {
		cell--
	}
	for cell+2 < len(nodes) && value >= nodes[cell+1] {
		cell++
	}
	return cell, (value - nodes[cell]) / (nodes[cell+1] - nodes[cell])
}

// slopes writes those of some values at their nodes. They are means over the neighbouring cells, so that
// they move smoothly as a kink passes a node.
func slopes(into, values, nodes []float64) {
	last := len(nodes) - 1
	into[0] = 0
	for k := 0; k <= last && last > 0; k++ {
		below := max(k-1, 0)
		above := min(k+1, last)
		into[k] = (values[above] - values[below]) / (nodes[above] - nodes[below])
	}
}

func between(low, high, weight float64) float64 { return low + weight*(high-low) }
