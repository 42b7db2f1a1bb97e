package government

import "slices"

// Hold leaves every budget open: an instrument that would close one moves as it did under the
// government before, and not at all if it closed none then. Stated rates remain this government's.
// An instrument that it states anew, and no longer closes with, has already lost its earlier move.
func (g *Government) Hold(before *Government) {
	var held []*Path
	for _, p := range g.Paths {
		if p.Closes() {
			i := slices.IndexFunc(before.Paths, func(old *Path) bool { return old.Instrument == p.Instrument && old.Budget == p.Budget })
			if i < 0 {
				continue
			}
			g.keepMoves(p, before.Paths[i])
		}
		held = append(held, p)
	}
	g.Paths = held
}

// keepMoves gives a closing path an earlier one's moves. While debt floats it has them already.
func (g *Government) keepMoves(p, earlier *Path) {
	for t := g.time.First; t < g.time.Priced; t++ {
		if !g.floats(p, t) {
			p.Moves[t] = earlier.Moves[t]
		}
	}
	p.until = earlier.until
	p.wanted = nil
}
