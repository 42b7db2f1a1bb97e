package data_test

import (
	"fmt"
	"log"

	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/data/scenario"
)

// Load a preset with one key changed, and lay a reform over it.
func Example() {
	baseline, err := scenario.Load("sweden", []string{"tax.labour=0.25"})
	if err != nil {
		log.Fatal(err)
	}
	reform, err := baseline.Reform("retire-at-68", nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("announced in", reform.Announced)
	for _, s := range []*scenario.Scenario{baseline, reform.Scenario} {
		fmt.Println("in 2060: retirement at", s.Pension.RetirementAge.Female.At(2060), "and a labour tax of", s.Tax.Labour.At(2060))
	}
	// Output:
	// announced in 2027
	// in 2060: retirement at 65 and a labour tax of 0.25
	// in 2060: retirement at 68 and a labour tax of 0.25
}

// With no population given, the population is the stable one of the births and the mortality.
func Example_population() {
	s, err := scenario.Load("dynare-60", []string{"demography.births=1000"})
	if err != nil {
		log.Fatal(err)
	}
	year := s.Time.BaseYear
	people, err := demography.Project(s, year+1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f aged 0\n", people.Aged(year, 0, 0))
	// Output: 1000 aged 0
}
