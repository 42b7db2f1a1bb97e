//go:build !purego

package vector

import "golang.org/x/sys/cpu"

// Each of these does as many whole blocks of elements as it can, and returns how many elements those are.

func combineBlocks(into, rows, weights []float64) int {
	n := whole(len(into), 16)
	if n > 0 {
		_ = rows[len(weights)*len(into)-1]
		combineAVX(&into[0], &rows[0], &weights[0], n, len(into), len(weights))
	}
	return n
}

func rootBlocks(into, all []float64) int {
	n := whole(len(all), 4)
	if n > 0 {
		rootsAVX(&into[0], &all[0], n)
	}
	return n
}

func reciprocalBlocks(into, all []float64) int {
	n := whole(len(all), 4)
	if n > 0 {
		reciprocalsAVX(&into[0], &all[0], n, 1)
	}
	return n
}

func whole(elements, block int) int {
	if !cpu.X86.HasAVX {
		return 0
	}
	return elements - elements%block
}

//go:noescape
func combineAVX(into, rows, weights *float64, n, stride, count int)

//go:noescape
func rootsAVX(into, all *float64, n int)

//go:noescape
func reciprocalsAVX(into, all *float64, n int, one float64)
