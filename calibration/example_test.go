package calibration_test

import (
	"context"
	"fmt"
	"log"

	"github.com/overlap/overlap/calibration"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/olg"
)

func ExampleCalibrate() {
	s, err := scenario.Load("sweden", []string{"time.period=5"})
	if err != nil {
		log.Fatal(err)
	}
	economy, _, err := calibration.Calibrate(context.Background(), s, olg.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, fit := range economy.Fits[1:3] {
		fmt.Printf("%s is %.3f, by %s\n", fit.Target, fit.Model, fit.Parameter)
	}
	// Output:
	// calibration.hours is 0.330, by households.leisure_weight
	// calibration.consumption is 0.441, by households.discount_factor
}

// A scenario without groups of members is projected at given hours, wages and interest.
func ExampleEconomy_PartialEquilibrium() {
	ctx := context.Background()
	s, err := scenario.Load("sweden", []string{"time.period=5"})
	if err != nil {
		log.Fatal(err)
	}
	economy, baseline, err := calibration.Calibrate(ctx, s, olg.Options{})
	if err != nil {
		log.Fatal(err)
	}
	_, projection, err := economy.PartialEquilibrium(ctx, baseline, olg.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, row := range projection.Result().Pensions[:3] {
		fmt.Println(row.Year, row.Scheme, row.Benefits > 0)
	}
	// Output:
	// 2018 income true
	// 2018 premium true
	// 2018 guarantee true
}
