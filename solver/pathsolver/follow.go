package pathsolver

// shortestStride is the least share of a shock worth adding.
const shortestStride = 1.0 / 64

// Follow solves a problem that failed whole by growing its shock. try solves for a share of the
// shock, starting from the last share that it solved, and reports whether it did. Follow returns
// the largest share solved.
func Follow(try func(share float64) bool, exhausted func() bool) (solved float64) {
	for stride := 0.5; solved < 1 && stride >= shortestStride && !exhausted(); {
		share := min(1, solved+stride)
		if try(share) {
			solved = share
			stride = 1.5 * stride
		} else {
			stride = (share - solved) / 2
		}
	}
	return solved
}
