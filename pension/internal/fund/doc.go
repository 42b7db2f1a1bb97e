// Package fund is a labour-market pension fund after chapter 6 of DREAM's documentation.
// Equation numbers are that chapter's; docs/fund.md gives the equations as implemented.
//
// A Basis is what the fund assumes in one year. Its Terms price three pensions (retirement,
// disablement, spouse) and the premiums for the last two. A State is what the fund holds for,
// and has promised to, the members of one type born in one period. From step to step they die,
// become disabled and retire as they really do, and each survivor is given the assets that
// last period's promises require. The bonus scales all those assets so that they add up to
// what the fund has.
//
// Money is detrended and, like people, counted for each living person of the type. Inside the
// package an age is counted in periods from entry.
package fund
