package olg

import "math"

// Target asks that a moment of the base year have a value, and frees a parameter to that end.
type Target struct {
	Moment    Moment
	Value     float64
	Parameter Parameter
	Opening   bool // it holds in the stationary economy only
}

// Moment is a figure of one period.
type Moment int

// The moments. Shares are of GDP unless the name says otherwise.
const (
	GDPAHead Moment = iota // a year, as an amount
	MeanHours
	ConsumptionShare
	InvestmentShare
	PublicShare
	PublicShareOfOutput // before tax
	InterestRate        // a year
	LeverMove
	ForeignAssetsShare // at the period's start, over a year's GDP
)

func (m Moment) String() string {
	if m >= MatrixWage {
		return matrixMoments[m-MatrixWage]
	}
	return [...]string{
		"GDP", "hours", "consumption", "investment", "public consumption", "public consumption",
		"the interest rate", "the public budget", "net foreign assets",
	}[m]
}

// Parameter names one of the Parameters.
type Parameter int

// The parameters that can be fitted.
const (
	Productivity Parameter = iota
	CapitalShare
	DiscountFactor
	LeisureWeight
	PublicScale
	FlatTransfer
	OpeningCapital
)

// Of returns the parameter's place among some parameters.
func (p Parameter) Of(all *Parameters) *float64 {
	if p >= CapitalYield {
		return all.place(p)
	}
	return [...]*float64{
		&all.Productivity, &all.CapitalShare, &all.DiscountFactor, &all.LeisureWeight,
		&all.PublicScale, &all.FlatTransfer, &all.OpeningCapital,
	}[p]
}

// patienceScale makes a change of one in the unknown behind the discount factor large, but not absurd.
const patienceScale = 20

// unknown returns the parameter on a scale on which every number is allowed.
func (p Parameter) unknown(all *Parameters) float64 {
	if p > CapitalYield {
		return *p.Of(all)
	}
	value := *p.Of(all)
	switch p {
	case FlatTransfer:
		return value
	case CapitalShare:
		return math.Log(value / (1 - value))
	case DiscountFactor:
		return patienceScale * math.Log(value)
	default:
		return math.Log(value)
	}
}

// value is the inverse of unknown.
func (p Parameter) value(x float64) float64 {
	if p > CapitalYield {
		return x
	}
	switch p {
	case FlatTransfer:
		return x
	case CapitalShare:
		return 1 / (1 + math.Exp(-x))
	case DiscountFactor:
		return math.Exp(x / patienceScale)
	default:
		return math.Exp(x)
	}
}

func (tr *transition) setParameters() {
	for k, s := range tr.scalars {
		p := s.target.Parameter
		if s.role == parameterRole {
			*p.Of(&tr.Parameters) = p.value(tr.scalarValues(tr.x)[k])
		}
	}
}

// measureTargets writes each target's miss, as it would read in every period.
func (tr *transition) measureTargets(f []float64) {
	for k, s := range tr.scalars {
		if s.role != parameterRole {
			continue
		}
		misses := tr.row(f, len(tr.series)+k)
		for t := tr.first; t < tr.end; t++ {
			misses.set(t, tr.moment(s.target.Moment, t)-s.target.Value)
		}
	}
}

func (tr *transition) moment(m Moment, t int) float64 {
	if m >= MatrixWage {
		return tr.matrixMoment(m, t)
	}
	b := &tr.books[t]
	switch m {
	case GDPAHead:
		return tr.yearly(t) / (b.Population * b.Unit)
	case MeanHours:
		return b.Hours
	case ConsumptionShare:
		return b.Consumption / b.GDP
	case InvestmentShare:
		return b.Investment / b.GDP
	case PublicShare:
		return b.PublicConsumption / b.GDP
	case PublicShareOfOutput:
		return b.Prices.Public * b.Demand.Public / b.Output
	case InterestRate:
		return tr.Annual(b.Interest)
	case LeverMove:
		return b.Lever
	default:
		return tr.before(t).NetForeignAssets / tr.yearly(t)
	}
}

// Annual returns the yearly rate that compounds to a period's.
func (c Calendar) Annual(rate float64) float64 {
	if c.Years == 1 {
		return rate
	}
	return math.Pow(1+rate, 1/float64(c.Years)) - 1
}

// stationaryTargets returns the targets that shape the opening state. In an open economy that is
// the wealth that people have, not what they consume now: the two need not agree, because the
// past was not stationary.
func (m *Model) stationaryTargets(targets []Target) []Target {
	var own []Target
	for _, target := range targets {
		if target.Moment == ConsumptionShare && m.NetForeignAssets != nil {
			target.Moment = ForeignAssetsShare
			target.Value = *m.NetForeignAssets
		}
		if target.Parameter == OpeningCapital {
			target.Parameter = DiscountFactor
		}
		own = append(own, target)
	}
	return own
}
