package household

import "github.com/overlap/overlap/internal/scheme"

// This file is what earnings risk adds to a block's interface.

// Distribution is where some people are on a grid, as shares that add up to one.
type Distribution struct {
	Shocks int
	Assets []float64 // the nodes
	Mass   []float64 // by shock, then node of rights, and then node of assets
}

// Spread is how people differ from their mean Holdings.
type Spread struct {
	Distribution
	// Standard holds, by scheme, the rights of a standard earner. Each node of rights is a multiple of them.
	Standard []scheme.Rights
	// Pensions holds, by scheme and node of rights, a pension in payment over the standard earner's. It is nil
	// for a scheme that keeps the entitlement behind it.
	Pensions [][]float64
}

// EachRights visits the rights in a scheme that stand for these people: their mean, and any standard earner's.
func (h *Holdings) EachRights(s int, visit func(*scheme.Rights)) {
	visit(&h.Rights[s])
	if h.Spread != nil {
		visit(&h.Spread.Standard[s])
	}
}

// Risky is a Life under earnings risk.
type Risky interface {
	Life
	// People visits those of a step. A person is valid until the next is shown.
	People(step int, visit func(*Person))
	// Edges returns how its people lie towards the edges of their grid.
	Edges() Edges
	// Reach returns the assets, over a year's standard earnings, and the rights that all but a share of them stay below.
	Reach(share float64) (assets, rights float64)
	// Against compares it with the reference of another such life, person by person. For units, see Life.Utility.
	Against(reference Reference, units []float64) Comparison
}

// Person is the people at one node of a grid in one step.
type Person struct {
	Position
	Works   bool
	Career  int // its place among the type's, once it has ended
	Shock   int
	Brought float64 // assets
	// Rights are those of a standard earner, times:
	Rights        float64
	ClosingRights float64

	Stopping float64 // the share of the workers who reached the node that has chosen to stop instead
	Hours    float64 // over the whole period
	AtLimit  bool    // of borrowing
	Money    float64 // the marginal utility of cash
}

// Edges are the largest shares of a type's people, at any one step, that its grid does not hold.
type Edges struct {
	Assets    float64 // they save more than the last node
	Rights    float64 // likewise
	Destitute float64 // they cannot pay for any consumption
}

// Widest returns the larger of each share.
func (e Edges) Widest(other Edges) Edges {
	return Edges{max(e.Assets, other.Assets), max(e.Rights, other.Rights), max(e.Destitute, other.Destitute)}
}

// Comparison is what a life is worth beside another.
type Comparison struct {
	Utility float64 // the mean, under the reference's weights
	// Level is the equivalent variation for someone who has the mean consumption, hours and estate at every age.
	Level  float64
	People []Gain
}

// Gain is that of some people who are alike when the lives part.
type Gain struct {
	Share      float64 // of the type's people
	Equivalent float64
	Wealth     float64 // the assets that they bring
	Income     float64 // their earnings and pension in the first step of the reference
}

// Pooled is the sum of some references' utilities, each for so many people. It implements Reference, without weights.
type Pooled struct {
	people []float64
	parts  []Reference
}

// Add adds the reference of so many people.
func (p *Pooled) Add(people float64, r Reference) {
	p.people = append(p.people, people)
	p.parts = append(p.parts, r)
}

// Weights implements Reference.
func (p *Pooled) Weights() []Weights { return nil }

// Utility implements Reference.
func (p *Pooled) Utility() (sum float64) {
	for i, r := range p.parts {
		sum += p.people[i] * r.Utility()
	}
	return sum
}

// Scaled implements Reference.
func (p *Pooled) Scaled(log float64) (gain, slope float64) {
	for i, r := range p.parts {
		own, ownSlope := r.Scaled(log)
		gain += p.people[i] * own
		slope += p.people[i] * ownSlope
	}
	return gain, slope
}
