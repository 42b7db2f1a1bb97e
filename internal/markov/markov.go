// Package markov makes and reads the transition matrices of finite chains. A row holds the chances of what follows its state.
package markov

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Rouwenhorst returns the matrix of Rouwenhorst (1995) for an autocorrelation. A state is the number of some
// switches that are on, each of which keeps its position with the chance (1 + persistence)/2.
func Rouwenhorst(states int, persistence float64) *mat.Dense {
	keeps := (1 + persistence) / 2
	matrix := mat.NewDense(states, states, nil)
	for on := range states {
		row := matrix.RawRowView(on)
		row[0] = 1
		for each := range states - 1 {
			chance := 1 - keeps // that it is on next
			if each < on {
				chance = keeps
			}
			for i := each + 1; i > 0; i-- {
				row[i] = (1-chance)*row[i] + chance*row[i-1]
			}
			row[0] *= 1 - chance
		}
	}
	return matrix
}

// RouwenhorstLevels returns the evenly spaced values that give that chain a mean of zero and a variance, in the long run.
func RouwenhorstLevels(states int, variance float64) []float64 {
	levels := make([]float64, states)
	for i := 0; i < states && states > 1; i++ {
		levels[i] = float64(2*i-(states-1)) * math.Sqrt(variance/float64(states-1))
	}
	return levels
}

// Then returns the matrix of one transition after another.
func Then(first, second *mat.Dense) *mat.Dense {
	var both mat.Dense
	both.Mul(first, second)
	return &both
}

// Step returns the states' shares after a transition.
func Step(shares []float64, transition *mat.Dense) []float64 {
	return Then(mat.NewDense(1, len(shares), shares), transition).RawRowView(0)
}

// Normalise makes chances sum to one exactly. It reports false, and leaves them, if they miss by more than a spreadsheet's rounding.
func Normalise(chances []float64) bool {
	sum := floats.Sum(chances)
	if math.Abs(sum-1) > 1e-6 {
		return false
	}
	floats.Scale(1/sum, chances)
	return true
}

// Remedy says how to mend a state's row that does not sum to one.
func Remedy(row []float64, own int, names []string) string {
	sum := floats.Sum(row)
	staying := row[own] + 1 - sum
	switch {
	case math.Abs(sum-100) < 1:
		return "Give fractions, or write a per cent sign after each number."
	case staying < 0:
		return "Lower the chances of leaving, so that the row sums to one."
	}
	return fmt.Sprintf("Correct the row: with %.7g for %s it sums to one. A row holds what follows its own state, so a matrix by columns must be transposed.", staying, names[own])
}
