package scenario

import "github.com/overlap/overlap/data/calendar"

// FirstYears are forecasts that the baseline follows, each up to the last year that it gives.
type FirstYears struct {
	GDPGrowth        Path `key:"gdp_growth" range:"-0.2,0.2" reform:"no" doc:"Growth of real GDP. Productivity departs from its trend to meet it, and keeps the level that it has reached."`
	EmploymentGrowth Path `key:"employment_growth" range:"-0.2,0.2" reform:"no" doc:"Growth of the number at work. The share that has a job, of those who have not retired, moves to meet it, and then stays."`
	PrimaryDeficit   Path `key:"primary_deficit" range:"-0.2,0.2" reform:"no" needs:"!calibration.sam" doc:"The public sector's, as a share of GDP. After the base year a flat transfer moves to meet it, and then stays. Debt floats in those years, under a reform too."`
	GrossDebt        Path `key:"gross_debt" range:"0,4" reform:"no" doc:"Gross public debt at the year's end, as a share of GDP. The government's financial assets move to meet it, and then keep their ratio to GDP."`
}

// StandardCareer describes the OECD's standard worker.
type StandardCareer struct {
	Wage          Optional[float64] `key:"wage" range:"1e-6,1e12" doc:"The average gross wage of a full year in the base year, in money. It follows wages. If not given, it is that of everyone who has not retired."`
	EmployerShare float64           `key:"employer_share" default:"0" range:"0,1" needs:"households.wage_share" doc:"Share of pension contributions that the employer pays, and so is not taken off the gross wage."`
}

// OfficialFigure is one published figure, or a series of them.
type OfficialFigure struct {
	Name   string
	Figure string                  `key:"figure" required:"yes" choices:"cost_rate,income_rate,contribution_rate,public_pensions,public_pensions_change,gdp_growth,employment_growth,primary_deficit,gross_debt,actuarial_balance,actuarial_balance_change,depletion_year,s2,gross_replacement,net_replacement" doc:"Which of the model's results it is set beside."`
	Years  []float64               `key:"years" required:"yes" range:"0,7000" needs:".figure=cost_rate,income_rate,contribution_rate,public_pensions,public_pensions_change,gdp_growth,employment_growth,primary_deficit,gross_debt" doc:"The year of each value."`
	Values []float64               `key:"values" required:"yes" range:"-1e4,1e4" doc:"The published figures, in per cent, or a year of depletion."`
	Since  Optional[calendar.Year] `key:"since" range:"0,7000" needs:".figure=public_pensions_change" doc:"Year from which the change is measured; the base year if not given."`
	Fitted bool                    `key:"fitted" default:"false" doc:"Whether anything in the scenario was fitted to it."`
	Source string                  `key:"source" doc:"Its publisher, for the table."`
}

// checkOfficial refuses figures that do not have one value for each year, or one in all.
func (s *Scenario) checkOfficial() error {
	for _, f := range s.Official {
		if len(f.Values) != max(1, len(f.Years)) {
			return s.Fault("official."+f.Name+".values", "Give one value for each year or, for a figure that has no years, one in all.",
				"official.%s has %d values for %d years", f.Name, len(f.Values), len(f.Years))
		}
	}
	return nil
}
