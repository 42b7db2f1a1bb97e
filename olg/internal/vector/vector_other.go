//go:build !amd64 || purego

package vector

func combineBlocks(_, _, _ []float64) int { return 0 }

func rootBlocks(_, _ []float64) int { return 0 }

func reciprocalBlocks(_, _ []float64) int { return 0 }
