// Package rules holds the parts that a pension scheme is made of, and the [Scheme] that joins them.
//
//	who is covered       [Coverage]
//	contribution base    [Rules].Ceiling
//	accrual              [NotionalAccount], [InvestedAccount], [Window], [Points]
//	benefit              [NotionalAnnuity], [LifeAnnuity], [ShareOfBase], [PointValue], [Flat], [Guarantee]
//	claiming age, cohort [Claiming], [CohortFactor]
//	means of many        [Averages]
//	automatic rules      [Formulas]
//	indexation           [IndexedAmount], [PensionIndex]
//	own premiums, fees   [Premiums], [Fees]
//	brake, financing     package ledger
//
// A [Fund] is accrual and benefit in one. The benefit of a formula scheme is in package projection.
//
// Each part prices a whole cohort, so that what its members share is computed once, and allocates
// nothing. Slices run by period, rates are for a whole period, and money is detrended.
package rules
