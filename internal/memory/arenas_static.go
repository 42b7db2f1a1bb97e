//go:build !linux || !cgo

package memory

// SpareAddresses has nothing to do in a program that is not linked to Linux's C library.
func SpareAddresses() {}
