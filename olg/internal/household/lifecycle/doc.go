// Package lifecycle solves one household's life-cycle problem at given prices (MIMER 1.5 to 1.15).
//
// The household chooses consumption c, hours l and assets a at each step j to maximise
//
//	Σ_j D_j · [U(c_j, l_j) + Discount_{j+1}·(1 − Survival_{j+1})·V(EstateReturn_{j+1}·a_j)]
//
// with D_j = Π_{i=1..j} Discount_i·Survival_i, subject to
//
//	Price_j·c_j + a_j = Return_j·a_{j−1} + Income_j + NetOfTax_j·Wage_j·l_j + PensionNetOfTax_j·pension_j
//
// and to bounds on assets and hours. Pensions depend on earnings through its accounts.
//
// Given the marginal utility of wealth λ and the worth of pension rights, consumption and hours
// follow from their own Kuhn-Tucker conditions. What remains is the budget and the Euler
// condition, complementary to the bound on assets. A semismooth Newton step on those is
// tridiagonal in assets, with a border of two columns for each earned pension.
package lifecycle
