package sweep

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/trial"
)

// noise multiplies a path by exp(x), where x is zero before the year from, and until the year to
//
//	x(year) = persistence·x(year−1) + sd·e(year),   e independent and standard normal.
//
// After that x stays as it is, so that the economy can settle. With a persistence of one this is the
// random walk of Lee and Carter's mortality index.
//
// The mean of x over these years is spread·(direction·e). A Latin hypercube stratifies that one
// normal variable, and the rest of e is drawn freely given it, which leaves e's distribution exact.
type noise struct {
	sd, persistence float64
	from, to        int
	direction       []float64 // of length one
	spread          float64

	baseline, reform []scenario.NamedPath // the reform's only where it sets them
	first, last      int                  // the years that may matter
}

func isNoise(name string) bool { return name == "walk" || name == "ar1" }

func newNoise(b *trial.Experiment, k trial.Parameter, name, arguments string) (*noise, error) {
	s := b.Stated.Scenario
	n := &noise{from: b.Announced(), baseline: k.Paths, first: int(s.Time.BaseYear), last: int(s.Time.BaseYear) + s.Time.Horizon}
	n.to = max(n.from, min(int(s.Demography.Settles), int(s.Time.BaseYear)+s.Time.Horizon/3))
	if err := n.read(name, arguments); err != nil {
		return nil, err
	}
	switch {
	case k.Type != "path" || k.Written("") != "":
		return nil, fault.At(trial.Place, "Draw one number with normal(MEAN,SD).", "%s needs a whole key that changes by year, which %s is not", name, k.Name)
	case slices.ContainsFunc(k.Paths, scenario.NamedPath.ByBirth):
		return nil, bornNoise(k.Name)
	case k.Paths[0].At(calendar.Year(n.from)) == 0 && k.Paths[0].At(calendar.Year(n.to)) == 0:
		return nil, fault.At(trial.Place, "Give it values in the scenario.", "%s multiplies %s, which is zero or not given", name, k.Name)
	}
	n.direction = make([]float64, n.to-n.from+1)
	weight := 0.0 // of a year's e in the sum of that year's x and all later ones
	for i := len(n.direction) - 1; i >= 0; i-- {
		weight = 1 + n.persistence*weight
		n.direction[i] = weight
	}
	length := floats.Norm(n.direction, 2)
	floats.Scale(1/length, n.direction)
	n.spread = n.sd * length / float64(len(n.direction))
	return n, n.findReform(b, k.Name)
}

func bornNoise(key string) error {
	return fault.At(trial.Place, fmt.Sprintf("Draw one of its knots, as in '%s={born={1960=65, 1970=normal(67,0.5)}}'.", key),
		"%s goes by year of birth, and a random path by calendar year", key)
}

func (n *noise) read(name, arguments string) error {
	a, _ := trial.Numbers(arguments, ",")
	if name == "walk" && len(a) > 0 {
		a = append([]float64{a[0], 1}, a[1:]...)
	}
	if len(a) != 2 && len(a) != 4 || a[0] <= 0 || a[0] > 1 || a[1] < 0 || a[1] > 1 {
		return fault.At(trial.Place, "Write walk(SD) or ar1(SD,PERSISTENCE), each from 0 to 1, and after them FROM,TO if you wish.", "%s(%s) is not a random path", name, arguments)
	}
	n.sd = a[0]
	n.persistence = a[1]
	if len(a) == 2 {
		return nil
	}
	n.from = int(a[2])
	n.to = int(a[3])
	if float64(n.from) != a[2] || float64(n.to) != a[3] || n.from <= n.first || n.to < n.from || n.to >= n.last {
		return fault.At(trial.Place, fmt.Sprintf("Give whole years from %d to %d, in order.", n.first+1, n.last-1), "%s cannot run from %g to %g", name, a[2], a[3])
	}
	return nil
}

// findReform notes where the reform replaces the path, since its values need the same noise.
func (n *noise) findReform(b *trial.Experiment, key string) error {
	if b.Reform == "" {
		return nil
	}
	for r := b.Stated.Reforms[0]; r != nil; r = r.Follows {
		v, err := r.Scenario.Variable(key, trial.Place)
		if err != nil {
			return err
		}
		if slices.ContainsFunc(v.Paths, scenario.NamedPath.ByBirth) {
			return bornNoise(key)
		}
		for _, path := range v.Paths {
			_, changed := path.ChangedFrom()
			if changed && r != b.Stated.Reforms[0] {
				return fault.At(trial.Place, "Set it in the last reform only.", "%s cannot be random, because the earlier reform %s sets it", key, r.Name)
			} else if changed {
				n.reform = append(n.reform, path)
			}
		}
	}
	return nil
}

// meanFactor returns the geometric mean, over the years, of the factor of a path picked by u.
func (n *noise) meanFactor(u float64) float64 { return math.Exp(n.spread * mathext.NormalQuantile(u)) }

// factors returns exp(x) for each year from n.from. Without a source, it is the typical path given u.
func (n *noise) factors(u float64, source *rand.Rand) []float64 {
	e := make([]float64, len(n.direction))
	for i := 0; source != nil && i < len(e); i++ {
		e[i] = source.NormFloat64()
	}
	floats.AddScaled(e, mathext.NormalQuantile(u)-floats.Dot(n.direction, e), n.direction)
	x := 0.0
	for i := range e {
		x = n.persistence*x + n.sd*e[i]
		e[i] = math.Exp(x)
	}
	return e
}

// turn adds the disturbed paths to a case.
func (n *noise) turn(c *trial.Case, factors []float64) {
	for _, path := range n.baseline {
		c.Baseline = append(c.Baseline, n.knots(path, 0, factors))
	}
	for _, path := range n.reform {
		since, _ := path.ChangedFrom()
		c.Reform = append(c.Reform, n.knots(path, int(since), factors))
	}
}

// knots writes a disturbed path as KEY={ year = value, ... }, without the years in which it is flat.
// The past is kept too, since the opening state depends on it.
func (n *noise) knots(path scenario.NamedPath, since int, factors []float64) string {
	at := func(year int) float64 {
		if year < n.from {
			return path.At(calendar.Year(year))
		}
		return path.At(calendar.Year(year)) * factors[min(year, n.to)-n.from]
	}
	const longestLife = 150
	var knots []string
	for year := since; year <= n.last+longestLife; year++ {
		if year == since && since > 0 || year == max(since, n.from) || at(year) != at(year-1) || at(year) != at(year+1) {
			knots = append(knots, fmt.Sprintf("%d=%s", year, trial.Exact(at(year))))
		}
	}
	return path.Key + "={" + strings.Join(knots, ",") + "}"
}
