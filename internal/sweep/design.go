package sweep

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/trial"
)

// design places the cases. A point has a share u for each factor, which picks that factor's value.
// The user's cases come first. After them come any that only the tornado chart needs.
type design struct {
	cases  int
	drawn  bool
	seed   uint64
	points [][]float64

	central int     // the case with every factor at its centre
	swings  [][]int // by factor, the cases that differ from the central one in that factor alone
}

func newDesign(factors []factor, draws int, seed uint64) (d design, err error) {
	switch {
	case len(factors) == 0:
		return d, fault.At(trial.Place, valuesRemedy, "nothing is varied")
	case draws < 0 || draws > mostCases:
		return d, fault.At(fault.Place{File: "--draws"}, fmt.Sprintf("Give a number from 1 to %d.", mostCases), "there cannot be %d draws", draws)
	}
	d.drawn = draws > 0
	d.seed = seed
	if d.drawn {
		d.points = d.hypercube(factors, draws)
	} else if d.points, err = grid(factors); err != nil {
		return d, err
	}
	d.cases = len(d.points)
	centre := make([]float64, len(factors))
	for k, f := range factors {
		centre[k] = f.centre()
	}
	d.central = d.locate(centre)
	d.swings = make([][]int, len(factors))
	for k, f := range factors {
		for _, u := range f.extremes() {
			point := slices.Clone(centre)
			point[k] = u
			d.swings[k] = append(d.swings[k], d.locate(point))
		}
	}
	return d, nil
}

// grid returns every combination of levels. The first factor changes most slowly.
func grid(factors []factor) ([][]float64, error) {
	points := [][]float64{nil}
	for _, f := range factors {
		if len(points)*len(f.levels) > mostCases {
			return nil, tooMany()
		}
		var longer [][]float64
		for _, point := range points {
			for level := range f.levels {
				longer = append(longer, append(slices.Clip(point), f.share(level)))
			}
		}
		points = longer
	}
	return points, nil
}

// hypercube draws each factor once from each of n equally likely strata, in an order of its own.
func (d *design) hypercube(factors []factor, n int) [][]float64 {
	points := make([][]float64, n)
	for _, f := range factors {
		source := d.stream(f, -1)
		for i, stratum := range source.Perm(n) {
			const grains = 1 << 32
			within := (float64(source.Uint32()) + 0.5) / grains // never 0 or 1, where a quantile may be infinite
			points[i] = append(points[i], (float64(stratum)+within)/float64(n))
		}
	}
	return points
}

// stream returns random numbers that depend only on the seed, the factor's key and a case. So a
// further factor leaves the draws of the others as they were.
func (d *design) stream(f factor, i int) *rand.Rand {
	return rand.New(rand.NewChaCha8(sha256.Sum256(fmt.Appendf(nil, "%d %d %s", d.seed, i, f.Name))))
}

// source returns the random numbers of a case's path, or nil for a case of the tornado chart.
func (d *design) source(f factor, i int) *rand.Rand {
	if i >= d.cases {
		return nil
	}
	return d.stream(f, i)
}

// locate returns the case at a point, adding it if there is none.
func (d *design) locate(point []float64) int {
	i := slices.IndexFunc(d.points, func(other []float64) bool { return slices.Equal(other, point) })
	if i < 0 {
		i = len(d.points)
		d.points = append(d.points, point)
	}
	return i
}

func (d *design) point(i int) []float64 { return d.points[i] }

// Solves returns the number of cases, with those of the tornado chart.
func (d *design) Solves() int { return len(d.points) }
