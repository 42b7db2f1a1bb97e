package scenario

// Claiming adjusts a pension, for life, for the age at which it is claimed.
type Claiming struct {
	Deduction       Path    `key:"deduction" default:"0" range:"0,0.2" born:"yes" needs:"households.retirement=chosen&!.from_normal_age|.old_age.early" doc:"Share of the pension lost for each year by which it is claimed before the normal age. It is not compounded."`
	SecondDeduction Path    `key:"second_deduction" range:"1e-6,0.2" born:"yes" needs:"households.retirement=chosen&!.from_normal_age|.old_age.early" doc:"Takes the place of deduction for the years beyond second_deduction_after."`
	SecondAfter     Path    `key:"second_deduction_after" default:"3" range:"0,20" born:"yes" months:"yes" needs:".claiming.second_deduction" doc:"The number of years before the normal age for which the first deduction holds."`
	Credit          Path    `key:"credit" default:"0" range:"0,0.2" born:"yes" needs:"households.retirement=chosen|.kind=defined_benefit&projection.groups" doc:"Share of the pension gained for each year by which it is claimed after the normal age. It is not compounded."`
	Factor          Profile `key:"factor" default:"1" range:"0.01,5" reform:"yes" doc:"Multiplies the pension, by the age at which it is claimed, on top of any deduction or credit."`
}
