// Package solver solves mixed complementarity problems and, as the case
// without bounds, square systems of nonlinear equations.
//
// # The problem
//
// Given bounds l ≤ u and a function F from Rⁿ to Rⁿ, [Solve] finds x in [l, u]
// such that for each i
//
//	xᵢ = lᵢ       and Fᵢ(x) ≥ 0,  or
//	lᵢ < xᵢ < uᵢ  and Fᵢ(x) = 0,  or
//	xᵢ = uᵢ       and Fᵢ(x) ≤ 0.
//
// These conditions hold exactly where the residual
//
//	r(x) = maxᵢ |max(xᵢ − uᵢ, min(xᵢ − lᵢ, Fᵢ(x)))|
//
// is zero. The residual is absolute, so state F in units in which the
// tolerance means something. If F is homogeneous in prices, fix one with equal
// bounds: otherwise the residual can shrink merely because all prices do.
//
// # Semismooth Newton
//
// The Fischer-Burmeister function φ(a, b) = a + b − √(a² + b²), with
// φ(∞, b) = b, has the sign of min(a, b). The problem is therefore the system
//
//	Φᵢ(x) = φ(xᵢ − lᵢ, −φ(uᵢ − xᵢ, −Fᵢ(x))) = 0.
//
// With H in the generalised Jacobian of Φ, an iteration solves H d = −Φ and
// halves t until x + t d, projected on the bounds, lowers the merit ‖Φ‖ enough.
// A point where F is not finite counts as too long a step. Where H is singular
// or the search fails, Levenberg-Marquardt steps, (HᵀH + μI) d = −HᵀΦ, take over.
//
// Without a Jacobian from the caller, F is differenced once and the estimate is
// kept up by Broyden's update for as long as its full steps work, so that most
// iterations cost one evaluation.
//
// # Local minima
//
// Descent can end at a minimum of ‖Φ‖ that is no solution. The solver then
// follows the solutions of the proximal problems F(x) + λ(x − c), each centred
// on the solution c of the one before. They are strongly monotone for large λ,
// and their solutions may climb ‖Φ‖. Newton's method resumes at the first that
// is better than the minimum. The escape is a heuristic: [Stalled] does not mean
// that there is no solution.
//
// # Problems without a solution
//
// A solution has Fᵢ ≥ 0 where uᵢ = ∞ and Fᵢ ≤ 0 where lᵢ = −∞. So if y is
// positive only on the first kind of row and negative only on the second, a
// solution has yᵀF(x) ≥ 0. For F(x) = M x + q, such a y with
//
//	max { yᵀ(M x + q) : l ≤ x ≤ u } < 0
//
// is a Farkas certificate that there is none. The solver reports [Infeasible]
// only when F is affine at every point of a sample that reaches 10¹² from the
// start, and it has checked a certificate to 11 significant digits.
//
// Solve uses dense linear algebra, O(n³) an iteration. It is deterministic and
// calls F from the caller's goroutine only.
package solver
