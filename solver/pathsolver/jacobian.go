package pathsolver

import (
	"slices"

	"gonum.org/v1/gonum/dsp/fourier"
)

// Jacobian is what a search has learnt of a problem's slopes: the matrix that it measured, and the
// moves that have corrected it. It does not change, so goroutines may share it.
type Jacobian struct {
	matrix *bordered
	idle   []Idle
	past   history
}

// bequeathed is the number of moves that a Jacobian keeps.
const bequeathed = 16

// fits reports whether a problem has the unknowns on which the Jacobian was measured.
func (j *Jacobian) fits(p *Problem) bool {
	return j != nil && j.matrix.inner.horizon == p.Periods && j.matrix.inner.series == p.Series && len(j.matrix.rows) == p.Scalars && slices.Equal(j.idle, p.Idle)
}

// open returns a copy that one search may use.
func (j *Jacobian) open() (*bordered, history) {
	transform := *j.matrix.inner.circulant
	transform.fft = fourier.NewFFT(transform.fft.Len()) // it has a workspace
	inner := *j.matrix.inner
	inner.circulant = &transform
	matrix := *j.matrix
	matrix.inner = &inner
	return &matrix, j.past.newest(bequeathed)
}

// learnt returns the Jacobian with which a search has ended, if it is worth keeping.
func (s *search) learnt() *Jacobian {
	matrix, ok := s.newton.(*bordered)
	if !ok || s.winding != 0 {
		return nil
	}
	return &Jacobian{matrix, s.Idle, s.past.newest(bequeathed)}
}
