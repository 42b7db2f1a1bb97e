// Package demography projects a population by sex and single year of age, one year at a time.
//
// With N(t,a) the people aged a in year t, s their chance of being alive next year and M the net
// migrants who join them on the way,
//
//	N(t+1,a+1) = s(t,a)·N(t,a) + M(t,a)
//	N(t,0)     = fertility(t) · Σ share(a)·women(t,a), split by the sex ratio at birth.
//
// So the mortality and migration of year t act between t and t+1, a migrant's age is that of year
// t, and the births of year t are its people aged 0. From the year demography.settles, mortality
// stops falling and M(t,a)/N(t,a) keeps its value, so the population tends to a stable one.
//
// A scenario with no base-year population gives births directly, and starts from the stable
// population of the base year's births, cohort growth and mortality.
//
// An official projection gives N itself, and the same two equations then give M and fertility.
//
// The first equation also runs backwards, to give the twenty years before the base year.
package demography
