// Package projection values pension schemes at given wages and interest, a cohort at a time, as
// ILO-PENS and the Lithuanian Social Insurance Model do. docs/projection.md gives the equations.
//
// It works in three passes:
//
//  1. The workforce: how many of each group contribute, at each age and in each year, and on what.
//  2. A cohort projection for each group in each defined-benefit scheme. Members are counted
//     by age, earnings band and years of service, and move between activity, inactivity and the
//     pensions that the scheme's formulas award them.
//  3. The schemes of package rules, priced for each cohort on the same insured earnings.
//
// Money is in constant prices and is not detrended. Years t count from the base year.
package projection
