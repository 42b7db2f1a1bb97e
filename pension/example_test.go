package pension_test

import (
	"fmt"
	"log"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/pension"
)

// Project a scheme and a reform of it, and compare their spending with their contributions.
func ExampleProject() {
	s, err := scenario.Load("ilo", nil)
	if err != nil {
		log.Fatal(err)
	}
	reform, err := s.Reform("retire-at-65", nil)
	if err != nil {
		log.Fatal(err)
	}
	projections, err := pension.Project(s, reform)
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range projections {
		for _, row := range p.Rows {
			if row.Year == 2060 {
				fmt.Printf("%s: in %d, %s pays %.2f times its contributions\n", p.Name, row.Year, row.Scheme, row.Benefits/row.Contributions)
			}
		}
	}
	// Output:
	// baseline: in 2060, general pays 2.03 times its contributions
	// retire-at-65: in 2060, general pays 1.56 times its contributions
}
