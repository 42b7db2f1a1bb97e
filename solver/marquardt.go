package solver

import "gonum.org/v1/gonum/mat"

// dampedStep tries Levenberg-Marquardt steps of rising μ, which shorten
// and turn towards steepest descent.
func (d *descent) dampedStep(h *mat.Dense, phi *mat.VecDense) bool {
	m, ok := d.newMarquardt(h, phi)
	for damping := 1e-14; ok && damping < 1e6; damping *= 10 {
		if d.tryStep(1, m.direction(damping*m.sigma[0]*m.sigma[0]), 1-armijoFraction/(1+damping)) {
			return true
		}
	}
	return false
}

// marquardt solves (HᵀH + μI) d = −HᵀΦ for any μ from one decomposition H = U Σ Vᵀ.
type marquardt struct {
	u, v  mat.Dense
	sigma []float64
	phi   *mat.VecDense
}

// newMarquardt decomposes H without the variables that a bound holds back.
func (d *descent) newMarquardt(h *mat.Dense, phi *mat.VecDense) (*marquardt, bool) {
	free := mat.DenseCopyOf(h)
	for k, x := range d.here.x {
		g := mat.Dot(h.ColView(k), phi)
		if g > 0 && x == d.lower[k] || g < 0 && x == d.upper[k] {
			free.SetCol(k, make([]float64, phi.Len()))
		}
	}
	var svd mat.SVD
	if !finiteEntries(free.RawMatrix().Data) || !svd.Factorize(free, mat.SVDThin) {
		return nil, false
	}
	m := &marquardt{sigma: svd.Values(nil), phi: phi}
	svd.UTo(&m.u)
	svd.VTo(&m.v)
	return m, true
}

func (m *marquardt) direction(mu float64) []float64 {
	dir := mat.NewVecDense(len(m.sigma), nil)
	for k, s := range m.sigma {
		dir.AddScaledVec(dir, -s/(s*s+mu)*mat.Dot(m.u.ColView(k), m.phi), m.v.ColView(k))
	}
	return dir.RawVector().Data
}
