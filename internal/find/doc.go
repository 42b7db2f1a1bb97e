// Package find answers the inverse question: which value of a key makes a result hit a target, or
// makes it greatest or least.
//
// Each evaluation is a whole equilibrium, and some have none, so the search is built to be frugal
// and to step round failures. It keeps every point, and interpolates through the best three: inverse
// quadratic interpolation for a root and a parabola for a maximum, each falling back on cutting the
// bracket as in Brent's methods. The answer is local: of several roots it is the one that the search
// meets first, starting from the value that the reform states.
package find
