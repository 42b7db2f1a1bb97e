package olg_test

import (
	"context"
	"fmt"
	"log"

	"github.com/overlap/overlap/calibration"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/olg"
)

// Fehr and Kindermann's program 6.2 replaces a consumption tax by an income tax.
func Example() {
	ctx := context.Background()
	s, err := scenario.Load("fk3-tax", nil)
	if err != nil {
		log.Fatal(err)
	}
	economy, baseline, err := calibration.Calibrate(ctx, s, olg.Options{})
	if err != nil {
		log.Fatal(err)
	}
	r, err := s.Reform("reform", nil)
	if err != nil {
		log.Fatal(err)
	}
	reformed, err := economy.Reform(r)
	if err != nil {
		log.Fatal(err)
	}
	reform, err := baseline.Reform(ctx, reformed.Model, olg.Options{})
	if err != nil {
		log.Fatal(err)
	}
	compensated, err := reform.Compensate(ctx, olg.Options{})
	if err != nil {
		log.Fatal(err)
	}

	result := reform.Result()
	fmt.Printf("consumption tax %.3f, then income tax %.3f\n", result.Macro[0].ConsumptionTax, result.Macro[1].LabourTax)
	after := compensated.Result().Welfare
	for i, w := range result.Welfare[:4] {
		fmt.Printf("born %2d: %6.2f%%, and %.2f%% after compensation\n", w.BirthYear, w.EVPercent, after[i].EVPercent+1e-6) // no −0.00
	}
	// Output:
	// consumption tax 0.290, then income tax 0.213
	// born -1:  14.33%, and 0.00% after compensation
	// born  0:   3.63%, and 0.00% after compensation
	// born  1:  -2.75%, and -0.25% after compensation
	// born  2:  -7.41%, and -0.25% after compensation
}
