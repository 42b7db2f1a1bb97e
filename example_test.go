package overlap_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/overlap/overlap"
)

// A textbook economy gets a pay-as-you-go pension. The first pensioners gain, and later cohorts pay.
func Example() {
	ctx := context.Background()
	scenario, err := overlap.Load("fk3-labour-pension")
	if err != nil {
		log.Fatal(err)
	}
	baseline, err := scenario.Solve(ctx)
	if err != nil {
		log.Fatal(err)
	}
	reform, err := baseline.Reform(ctx, "reform")
	if err != nil {
		log.Fatal(err)
	}
	for _, w := range reform.Welfare()[:4] {
		fmt.Println("born in", w.BirthYear, "gains:", w.Percent > 0)
	}
	// Output:
	// born in -1 gains: true
	// born in 0 gains: true
	// born in 1 gains: false
	// born in 2 gains: false
}

// One baseline serves any number of reforms.
func ExampleRun_Reform() {
	ctx := context.Background()
	scenario, err := overlap.Load("fk3-labour-pension", "time.horizon=40")
	if err != nil {
		log.Fatal(err)
	}
	baseline, err := scenario.Solve(ctx)
	if err != nil {
		log.Fatal(err)
	}
	for _, rate := range []float64{0.1, 0.2} {
		reform, err := baseline.Reform(ctx, "reform", fmt.Sprintf("tax.capital={2=0, 4=%g}", rate))
		if err != nil {
			log.Fatal(err)
		}
		tax, err := reform.Series("capital_tax")
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(reform.Years()[:5], tax[:5])
	}
	// Output:
	// [0 1 2 3 4] [0 0 0 0.05 0.1]
	// [0 1 2 3 4] [0 0 0 0.1 0.2]
}

func ExampleLoad_mistake() {
	_, err := overlap.Load("sweden", "tax.labor=0.2")
	fmt.Println(errors.Is(err, overlap.ErrInput))
	fmt.Println(err)
	// Output:
	// true
	// --set: unknown key tax.labor
	//   Did you mean tax.labour?
}
