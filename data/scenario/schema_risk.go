package scenario

// Risk describes shocks to each person's productivity: a process by its persistence and variance, or else named states.
type Risk struct {
	Variance        Optional[float64] `key:"variance" range:"0,1" needs:"!households.risk.states" doc:"Variance of a year's innovation to log productivity. Giving it turns earnings risk on."`
	Persistence     float64           `key:"persistence" default:"0.95" range:"0,0.999" needs:"households.risk.variance&!households.risk.states" doc:"Autocorrelation of log productivity from one year to the next."`
	Count           int               `key:"count" default:"5" range:"2,25" needs:"households.risk.variance&!households.risk.states" doc:"States of Rouwenhorst's chain for that process."`
	InitialVariance float64           `key:"initial_variance" default:"0" range:"0,5" needs:"households.risk.variance&!households.risk.states" doc:"Variance of log productivity at the entry age. With zero, everyone enters in the middle state."`
	MeanOne         bool              `key:"mean_one" default:"true" needs:"households.risk.variance|households.risk.states" doc:"Whether productivity is scaled to a mean of one at every age, so that households.efficiency stays the mean."`
	States          []RiskState       `key:"states" limit:"25" doc:"States of your own, such as unemployment or ill health, each a table under its name. Giving them turns earnings risk on."`
	Transitions     File              `key:"transitions" needs:"households.risk.states" doc:"Table of the yearly chances of moving between those states: a column from, one for each state, and a column age if they vary with it."`
	Compensation    string            `key:"compensation" default:"by_type" choices:"by_type,one_transfer" needs:"households.risk.variance|households.risk.states" doc:"Whether --compensate gives each type of a later cohort the common gain, or pays all its types one sum on entry, which gives it to their mean utility."`
	Accuracy        float64           `key:"accuracy" default:"1" range:"0.25,32" needs:"households.risk.variance|households.risk.states" doc:"How fine the grids of assets and rights are. Twice as much halves the distance between their nodes, and takes two to four times as long."`
}

// RiskState is one state of productivity.
type RiskState struct {
	Name         string
	Productivity Profile   `key:"productivity" default:"1" range:"0,100" doc:"Multiplies efficiency, by age. With zero, nobody in the state works."`
	Benefit      Path      `key:"benefit" default:"0" range:"0,5" reform:"yes" doc:"An untaxed amount a year from the government, for everyone in the state who has not retired."`
	Entry        float64   `key:"entry" default:"0" range:"0,1" doc:"Share of entrants in the state. The shares sum to one."`
	Next         []float64 `key:"next" range:"0,1" needs:"!households.risk.transitions" doc:"The chances of each state a year later, in the order in which the states are given. They sum to one."`
}

// On reports whether earnings are at risk.
func (r *Risk) On() bool { return r.Variance.Given || len(r.States) > 0 }

// Shocks returns the number of states of productivity.
func (r *Risk) Shocks() int {
	switch {
	case len(r.States) > 0:
		return len(r.States)
	case r.Variance.Value == 0:
		return 1
	}
	return r.Count
}
