package scenario

import "github.com/overlap/overlap/data/calendar"

// TransfersByAge says how the age profiles of transfers move over time (MIMER 1.31).
type TransfersByAge struct {
	TaxedChange       BySex[Profile] `key:"taxed_change" default:"0" range:"-10,10" reform:"yes" doc:"Added to government.taxed_transfers, times phase."`
	Change            BySex[Profile] `key:"change" default:"0" range:"-10,10" reform:"yes" doc:"Added to government.transfers, times phase."`
	Phase             Path           `key:"phase" default:"1" range:"0,10" needs:"government.by_age.taxed_change|government.by_age.change" doc:"The share of those changes that holds in a year."`
	FollowsRetirement float64        `key:"follows_retirement" default:"0" range:"0,1" reform:"yes" needs:"government.taxed_transfers&!pension.not_retired" doc:"Years by which taxed transfers, such as sickness and disability benefits, move to older ages for each year that the retirement age has risen since the base year."`
	FromAge           calendar.Age   `key:"from_age" default:"60" range:"0,100" reform:"yes" needs:"government.by_age.follows_retirement" doc:"The age above which they move. The ages that are left open get its amount."`
}
