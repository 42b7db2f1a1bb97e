package sweep

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/trial"
)

// distribution returns the quantile function of name(arguments).
func distribution(name, arguments string) (func(u float64) float64, error) {
	a, _ := trial.Numbers(arguments, ",")
	var form string
	switch name {
	case "uniform":
		form = "uniform(FROM,TO), with FROM below TO"
		if len(a) == 2 && a[0] < a[1] {
			return func(u float64) float64 { return a[0] + u*(a[1]-a[0]) }, nil
		}
	case "normal":
		form = "normal(MEAN,SD), with SD above 0"
		if len(a) == 2 && a[1] > 0 {
			return func(u float64) float64 { return a[0] + a[1]*mathext.NormalQuantile(u) }, nil
		}
	case "lognormal":
		form = "lognormal(MEDIAN,SD), with both above 0; SD is that of the logarithm"
		if len(a) == 2 && a[0] > 0 && a[1] > 0 {
			return func(u float64) float64 { return a[0] * math.Exp(a[1]*mathext.NormalQuantile(u)) }, nil
		}
	case "triangular":
		form = "triangular(FROM,MODE,TO), in rising order"
		if len(a) == 3 && a[0] <= a[1] && a[1] <= a[2] && a[0] < a[2] {
			return func(u float64) float64 { return triangular(a[0], a[1], a[2], u) }, nil
		}
	default:
		return nil, fault.At(trial.Place, "The choices are: uniform, normal, lognormal, triangular and, for a path, walk and ar1.", "there is no distribution named %q", name)
	}
	return nil, fault.At(trial.Place, "Write "+form+".", "%s(%s) is not a distribution", name, arguments)
}

func triangular(from, mode, to, u float64) float64 {
	if u*(to-from) < mode-from {
		return from + math.Sqrt(u*(to-from)*(mode-from))
	}
	return to - math.Sqrt((1-u)*(to-from)*(to-mode))
}
