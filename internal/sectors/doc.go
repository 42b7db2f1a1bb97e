// Package sectors is production and trade within one period of a small open economy, in calibrated
// share form (SIOLG 2.0, equations A2 to A5, A10, A11, A13, A14 and A16).
//
// Every price is 1 in the benchmark, so volumes are in its money. World prices stay at 1, and the
// exchange rate is the numeraire. With w the wage, r the rental and p the price of a sector's home sales:
//
//	value added  pV = CES(w, r; σV)
//	composite    pA = CES(p, 1; σA)           home sales and imports
//	output       pY = CET(p, 1; η)            home sales and exports
//	zero profit  (1 − t)·pY = (1 + s)·Σ a·pA + v·pV
//
// where a and v are inputs and value added for a unit of output, s is the tax on inputs and t that
// on production. These equations fix p without any quantity. Quantities are then linear in final demand F:
//
//	composite    A = Σ a·Y + F
//	home sales   D = θA·(pA/p)^σA·A = θY·(p/pY)^η·Y
//	exports      X = (1 − θY)·(1/pY)^η·Y
//
// So home demand fixes D, and the CET shares fix output and exports from D: constant returns leave
// nothing free.
//
// The other side of this is that a sector which sells little at home, outside itself, has a very
// elastic supply of exports, and no price at all once costs fall a little. In detailed tables of
// open economies 1% can be enough. WithHeadroom finds such sectors and lets them export at cost,
// against a foreign demand X = X₀·p^(−ε), which keeps prices independent of quantities.
//
// A State solves both steps, each from its last solution and without allocating:
//
//	economy, err := sectors.New(benchmark)
//	state := economy.NewState()
//	err = state.SetPrices(sectors.Terms{Wage: 1.02, Rental: 0.97})
//	err = state.Meet(demand)
//	totals := state.Totals()
package sectors
