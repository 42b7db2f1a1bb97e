package model

import "github.com/overlap/overlap/internal/accounts"

// Fit frees some of a baseline's parameters, so that its base year meets as many targets. They
// are solved for together with the path.
type Fit interface {
	// Targets lists those of the path, or of the stationary economy that gives it its opening state.
	Targets(stationary bool) []Target
	// InterestRate returns the base year's rate, a year, if that is a target.
	InterestRate() (rate float64, given bool)
	// Guess sets the parameters at which a stationary economy like this one is near its targets.
	Guess(p *Parameters, g Guess)
	// Improve moves those with an obvious effect towards their targets, given the accounts that they led to.
	Improve(p *Parameters, a *accounts.National)
}

// Target is one condition on the base year, and the parameter that it determines.
type Target struct {
	Name string // of the figure, for a message
	// Gap returns by how much a period, which opens with these stocks, misses the target.
	Gap func(a *accounts.National, opening accounts.Stocks, p *Parameters) float64
	// Unknown and Set read and write the parameter, on a scale on which every number is allowed.
	Unknown func(p *Parameters) float64
	Set     func(p *Parameters, unknown float64)
}

// Guess is what is guessed of a stationary economy before it is solved.
type Guess struct {
	Interest       float64
	Labour         float64 // efficiency units a year
	Adults         float64
	Rental         float64 // a year's, at which firms without adjustment costs would pay that interest
	RequiredRental float64 // a period's, with adjustment costs
	InvestmentRate float64 // investment, with its adjustment cost, over capital
	Tilt           float64 // of consumption over a life: its yearly growth beyond productivity's
}
