// Package formula compiles the arithmetic in which a scenario states its benefits, such as
//
//	if(service >= 10, 0.40 + 0.02 * max(0, service - 25), 0) * reference
//
// A formula has numbers, names, + - * /, comparisons, and, or, not, and the functions min, max,
// if, pow and floor. A comparison is 1 if it holds and 0 if not. Where its names include
// "wages(-1)", that is a variable too. A Machine evaluates a formula
// for many members at once.
package formula
