package solver_test

import (
	"fmt"
	"log"

	"github.com/overlap/overlap/solver"
)

// A market with demand 12/p, marginal cost 1 + q and a capacity of 2. Output is
// at capacity, so the price exceeds marginal cost.
func ExampleSolve() {
	market := solver.Problem{
		F: func(f, x []float64) {
			q := x[0]
			p := x[1]
			f[0] = 1 + q - p // marginal loss
			f[1] = q - 12/p  // excess supply
		},
		Lower: []float64{0, 0},
		Upper: []float64{2, 100},
	}
	r, err := solver.Solve(market, []float64{1, 1}, solver.Settings{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v: output %.4f, price %.4f\n", r.Status, r.X[0], r.X[1])
	// Output: converged: output 2.0000, price 6.0000
}
