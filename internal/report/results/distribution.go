package results

import (
	"fmt"
	"io"

	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

func writeDistribution(w io.Writer, run *result.Run) error {
	header := []string{"year", "age", "people", "at_limit", "hours_variance", "log_consumption_variance"}
	for v := range result.Variable(result.VariableCount) {
		header = append(header, v.String()+"_mean", v.String()+"_variance", v.String()+"_gini")
		for _, share := range result.Quantiles {
			header = append(header, fmt.Sprintf("%s_p%.0f", v, 100*share))
		}
	}
	csv := tabular.NewStream(w, header...)
	for t := range run.Horizon {
		write := func(age string, s *result.Spreads) {
			csv.Int(int(run.Year(t))).Text(age).Num(s.People, s.AtLimit, s.Hours, s.LogConsumption)
			for _, spread := range s.Of {
				csv.Num(spread.Mean, spread.Variance, spread.Gini).Num(spread.Quantiles[:]...)
			}
			csv.End()
		}
		d := run.DistributionAt(t)
		for age := range run.AgeGroups {
			write(fmt.Sprint(run.Age(age)), &d.ByAge[age])
		}
		write("all", &d.All)
	}
	return csv.Flush()
}
