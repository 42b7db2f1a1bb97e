// Package design has no code. Its tests hold the module to its design: the names that it promises,
// and one statement a line.
package design
