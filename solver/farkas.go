package solver

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// cancellation is the share of its terms below which a sum counts as zero.
const cancellation = 1e-11

// affineModel is F(x) = base.f + m (x − base.x).
type affineModel struct {
	base sample
	m    *mat.Dense
}

// provesInfeasible reports whether F is affine and has a Farkas certificate.
func (e *evaluator) provesInfeasible(base sample) bool {
	model, ok := e.fitAffine(base)
	if !ok {
		return false
	}
	model = model.withUnitRows()
	return model.refutedBy(model.leastViolation(e.box), e.box)
}

// fitAffine fits an affine model and tests it at sample points near and far.
// The short fit comes first, so a curved F is never called far from base; the
// long one gives slopes that the rounding of a large F does not blur.
func (e *evaluator) fitAffine(base sample) (affineModel, bool) {
	random := rand.New(rand.NewPCG(1, 2))
	var model affineModel
	for _, span := range []float64{1, 0x1p20} {
		model = affineModel{base, e.differences(base, span)}
		for radius := span * 1e-6; radius < span*1e7; radius *= 10 {
			if span == 1 && radius > 2 {
				break
			}
			dir := make([]float64, len(base.x))
			for k, x := range base.x {
				dir[k] = random.NormFloat64() * max(1, math.Abs(x))
			}
			if !model.predicts(e.at(e.along(base.x, radius, dir))) || !model.predicts(e.at(e.along(base.x, -radius, dir))) {
				return model, false
			}
		}
	}
	return model, model.predicts(e.best)
}

// predicts reports whether the model gives F at s to within rounding.
func (a affineModel) predicts(s sample) bool {
	for i, f := range s.f {
		miss := a.base.f[i] - f
		terms := math.Abs(a.base.f[i])
		for k, m := range a.m.RawRowView(i) {
			miss += m * (s.x[k] - a.base.x[k])
			terms += math.Abs(m) * (math.Abs(s.x[k]) + math.Abs(a.base.x[k]))
		}
		if !(math.Abs(miss) <= cancellation*terms) {
			return false
		}
	}
	return s.defined()
}

// withUnitRows rescales each row, which changes no sign of F.
func (a affineModel) withUnitRows() affineModel {
	m := mat.DenseCopyOf(a.m)
	f := slices.Clone(a.base.f)
	for i := range f {
		norm := floats.Norm(m.RawRowView(i), math.Inf(1))
		if norm > 0 {
			floats.Scale(1/norm, m.RawRowView(i))
			f[i] /= norm
		}
	}
	return affineModel{sample{a.base.x, f}, m}
}

// leastViolation returns y, the amounts by which F breaks the signs a solution
// must have, at the x that minimises ‖y‖. If y is not zero, it is a certificate.
// The conditions for that minimum, x against −Mᵀy and y against y + F(x), are a
// monotone complementarity problem that always has a solution.
func (a affineModel) leastViolation(b box) []float64 {
	n := len(a.base.x)
	j := mat.NewDense(2*n, 2*n, nil)
	lower := make([]float64, 2*n)
	upper := make([]float64, 2*n)
	scale := floats.Norm(a.base.f, math.Inf(1))
	for i, x := range a.base.x {
		lower[i] = (b.lower[i] - x) / scale
		upper[i] = (b.upper[i] - x) / scale
		if math.IsInf(b.lower[i], -1) {
			lower[n+i] = math.Inf(-1)
		}
		if math.IsInf(b.upper[i], 1) {
			upper[n+i] = math.Inf(1)
		}
		j.Set(n+i, n+i, 1)
		for k, m := range a.m.RawRowView(i) {
			j.Set(n+i, k, m)
			j.Set(k, n+i, -m)
		}
	}
	e := newEvaluator(Problem{
		F: func(f, z []float64) {
			mat.NewVecDense(2*n, f).MulVec(j, mat.NewVecDense(2*n, z))
			floats.AddScaled(f[n:], 1/scale, a.base.f)
		},
		Jacobian: func(dst *mat.Dense, _ []float64) { dst.Copy(j) },
		Lower:    lower,
		Upper:    upper,
	}, 2*n, Settings{Tolerance: 1e-16})
	origin := e.at(make([]float64, 2*n))
	if !origin.defined() {
		return origin.x[n:]
	}
	e.persist(e.descend(origin))
	return e.best.x[n:]
}

// refutedBy reports whether yᵀF(x) < 0 all over the box.
func (a affineModel) refutedBy(y []float64, b box) bool {
	y = slices.Clone(y)
	noise := 1e-9 * floats.Norm(y, math.Inf(1))
	for i := range y {
		if math.Abs(y[i]) < noise {
			y[i] = 0
		}
	}
	highest, terms := dotWithTerms(y, a.base.f)
	for k, x := range a.base.x {
		slope, size := dotWithTerms(y, mat.Col(nil, k, a.m))
		reach := b.upper[k] - x
		if slope < 0 {
			reach = b.lower[k] - x
		}
		terms += size * math.Abs(x)
		if math.IsInf(reach, 0) && math.Abs(slope) <= cancellation*size {
			continue
		}
		highest += slope * reach
	}
	return highest < -cancellation*terms
}

// dotWithTerms returns Σ aᵢbᵢ and Σ |aᵢbᵢ|.
func dotWithTerms(a, b []float64) (sum, terms float64) {
	for i := range a {
		sum += a[i] * b[i]
		terms += math.Abs(a[i] * b[i])
	}
	return sum, terms
}
