package scenario

import "github.com/overlap/overlap/data/calendar"

// PensionBase holds the rules of a scheme that pays a share of the mean earnings of some years.
type PensionBase struct {
	Years          float64                 `key:"years" default:"18" range:"1,60" reform:"dated" doc:"Consecutive years whose mean earnings, revalued with wages, make the pension base."`
	Rule           string                  `key:"rule" default:"last" choices:"last,best" reform:"dated" doc:"Whether those are the last years or the best."`
	Accrual        Path                    `key:"accrual" required:"yes" range:"0.01,1.5" doc:"First pension as a share of the base, for the cohort that retires in the year."`
	WageIndexation Path                    `key:"wage_indexation" default:"1" range:"0,1.5" doc:"Share of real wage growth that the pension index follows."`
	IndexationCut  Path                    `key:"indexation_cut" default:"0" range:"0,0.05" doc:"Taken off the yearly rise of pensions in payment."`
	IndexDeduction Path                    `key:"index_deduction" default:"0" range:"0,0.02" doc:"Taken off the yearly rise of the pension index itself, so that it also lowers the valuation coefficient and the minimum base."`
	ActualWages    bool                    `key:"actual_wages" default:"false" reform:"yes" needs:".base.frozen_after" doc:"Whether the valuation coefficient and the minimum base compare the pension index with the economy's own wages, and not with their trend."`
	Valuation      Path                    `key:"valuation" default:"1" range:"0.1,2" doc:"The valuation coefficient, which multiplies the mean earnings, as of valuation_year. From then on it is multiplied by the pension index over wages."`
	ValuationYear  Optional[calendar.Year] `key:"valuation_year" range:"0,2200" instead:"It dates the baseline's coefficient. Give base.valuation by year, or base.frozen_after." doc:"Year in which it has that value; the base year if not given."`
	FrozenAfter    Optional[calendar.Year] `key:"frozen_after" range:"0,2500" reform:"yes" doc:"After this year the valuation coefficient stays as it is, and the minimum base follows wages. The base year if not given."`
	Minimum        Path                    `key:"minimum" default:"0" range:"0,2" doc:"The minimum base as a share of mean earnings, as of the base year. From then on it is multiplied by the pension index over wages."`
	Maximum        Path                    `key:"maximum" range:"1,100" needs:".base.minimum" doc:"The maximum base, as a multiple of the minimum."`
	Spread         float64                 `key:"spread" default:"0.5" range:"0.2,1" needs:".base.minimum" reform:"dated" doc:"Members' own bases lie evenly within this share above and below their type's mean, so that the limits bind for some of a cohort."`
}

// Supplement holds what is paid into a supplementary scheme, on top of its contribution rate.
type Supplement struct {
	Premium  Profile `key:"premium" default:"0" range:"0,0.3" reform:"yes" doc:"Share of pensionable earnings paid in, by age."`
	Target   Path    `key:"target" default:"0" range:"0,1.5" doc:"Total pension that the cohort retiring in the year must reach, as a share of its pension base. Each type pays the further rate that this takes, or none."`
	MostRate float64 `key:"most_rate" default:"0.1" range:"0,0.3" reform:"yes" needs:".supplement.target" doc:"The highest such rate. It matters to those close to retirement when the target is raised."`
}
