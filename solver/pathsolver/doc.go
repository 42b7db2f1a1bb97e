// Package pathsolver solves systems of equations whose unknowns are a few series in time and a
// few scalars, and whose every evaluation is dear. It knows no economics.
//
// Near a steady state the effect of an unknown in period s on a residual in period t depends
// only on t − s: the Jacobian is block Toeplitz. One perturbation of each series measures it,
// and the Fourier transform inverts its circulant approximation. Scalars border that matrix and
// are eliminated through their Schur complement.
//
// The approximate Newton steps are then combined by Anderson's method, the multisecant form of
// Broyden's update, which corrects whatever the approximation leaves out. When progress stalls,
// [Solve] shortens its steps, measures the Jacobian again, and for a small system factorises the
// true one. [Follow] is the last resort: continuation in the size of a shock.
package pathsolver
