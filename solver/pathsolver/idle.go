package pathsolver

import (
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Idle is one period of a series in which the unknown affects nothing but its own residual, and that depends on nothing else.
type Idle struct {
	Unknown int // its place in x
	Slope   float64
}

// patched is a Toeplitz matrix in which the rows of the idle unknowns are their own. It adds the
// residuals in those rows under which the matrix gives the idle unknowns their known steps.
type patched struct {
	*circulant
	idle    []Idle
	effects [][]float64 // of a unit residual in each such row
	lu      mat.LU
}

func newPatched(c *circulant, idle []Idle) *patched {
	p := &patched{circulant: c}
	if len(idle) == 0 {
		return p
	}
	among := mat.NewDense(len(idle), len(idle), nil)
	for i, source := range idle {
		effect := make([]float64, c.series*c.horizon)
		effect[source.Unknown] = 1
		c.solve(effect, effect)
		p.effects = append(p.effects, effect)
		for j, other := range idle {
			among.Set(j, i, effect[other.Unknown])
		}
	}
	p.lu.Factorize(among)
	if p.lu.Cond() < 1e12 {
		p.idle = idle
	}
	return p
}

func (p *patched) solve(x, f []float64) {
	p.circulant.solve(x, f)
	if p.idle == nil {
		return
	}
	sources := make([]float64, len(p.idle))
	for i, own := range p.idle {
		sources[i] = f[own.Unknown]/own.Slope - x[own.Unknown]
	}
	solveInPlace(&p.lu, sources)
	for i, effect := range p.effects {
		floats.AddScaled(x[:len(effect)], sources[i], effect)
	}
}
