package pathsolver

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// remembered is the number of past moves that Anderson's method combines.
const remembered = 40

// history holds past moves, and the fall in the Newton step that each brought.
type history struct {
	moves, falls [][]float64
}

func (h *history) add(move, stepBefore, stepAfter []float64) {
	if len(h.moves) == remembered {
		h.moves = h.moves[1:]
		h.falls = h.falls[1:]
	}
	h.moves = append(h.moves, move)
	h.falls = append(h.falls, floats.SubTo(make([]float64, len(move)), stepBefore, stepAfter))
}

// newest returns a history of at most so many of the last moves.
func (h *history) newest(moves int) history {
	from := max(0, len(h.moves)-moves)
	return history{slices.Clone(h.moves[from:]), slices.Clone(h.falls[from:])}
}

// forget drops the newest moves.
func (h *history) forget(moves int) {
	kept := max(0, len(h.moves)-moves)
	h.moves = h.moves[:kept]
	h.falls = h.falls[:kept]
}

// combine corrects a Newton step. The part of it that past falls can explain, by least squares,
// is replaced by the moves that brought them. The newest count first: an older fall that adds
// little to them is left out, since it was measured farther away.
func (h *history) combine(step []float64) []float64 {
	rest := slices.Clone(step)
	move := make([]float64, len(step))
	var basis history // orthonormal falls, with their moves
	for i := len(h.falls) - 1; i >= 0; i-- {
		fall := slices.Clone(h.falls[i])
		cause := slices.Clone(h.moves[i])
		size := floats.Norm(fall, 2)
		for k, unit := range basis.falls {
			along := floats.Dot(unit, fall)
			floats.AddScaled(fall, -along, unit)
			floats.AddScaled(cause, -along, basis.moves[k])
		}
		left := floats.Norm(fall, 2)
		if !(left > 1e-4*size) {
			continue
		}
		floats.Scale(1/left, fall)
		floats.Scale(1/left, cause)
		basis.falls = append(basis.falls, fall)
		basis.moves = append(basis.moves, cause)
		along := floats.Dot(fall, rest)
		floats.AddScaled(rest, -along, fall)
		floats.AddScaled(move, along, cause)
	}
	floats.Add(move, rest)
	return move
}
