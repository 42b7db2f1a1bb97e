// Package lifetable holds life tables, and the annuities that they price.
package lifetable

import (
	"math"

	"github.com/overlap/overlap/data/calendar"
)

// Table is the share of a birth cohort that reaches each age, in years. Nobody outlives it.
type Table []float64

// New returns the table for these probabilities of surviving from each age to the next.
func New(survival []float64) Table {
	l := make(Table, len(survival))
	alive := 1.0
	for age, s := range survival {
		l[age] = alive
		alive *= s
	}
	return l
}

// Unisex returns the table of a cohort in which menShare of the births are boys.
func Unisex(men, women Table, menShare float64) Table {
	l := make(Table, len(men))
	for age := range l {
		l[age] = menShare*men[age] + (1-menShare)*women[age]
	}
	return l
}

// Divisors is the capital that buys a pension of one a year, by age in years.
type Divisors []float64

// Divisors returns the life annuities that discount at norm. Paid monthly, with deaths spread
// evenly over each year of age, they are
//
//	D(n) = 1/(12·L(n)) · Σ_{k≥n} Σ_{m=0..11} [L(k) + (L(k+1) − L(k))·m/12] · (1+norm)^−(k−n+m/12)
//
// and otherwise each year's pension is paid at its start.
func (l Table) Divisors(norm float64, monthly bool) Divisors {
	own := 1.0
	next := 0.0 // weights of L(k) and L(k+1) in a year's payments
	if monthly {
		own = 0
		month := math.Pow(1+norm, -1.0/12)
		v := 1.0
		for m := 0.0; m < 12; m++ {
			own += v * (1 - m/12) / 12
			next += v * m / 144
			v *= month
		}
	}
	d := make(Divisors, len(l))
	var sum, older float64
	for age := len(l) - 1; age >= 0; age-- {
		sum = own*l[age] + next*older + sum/(1+norm)
		d[age] = own
		older = l[age]
		if l[age] > 0 {
			d[age] = sum / l[age]
		}
	}
	return d
}

// At returns the divisor at an age that may be fractional.
func (d Divisors) At(age float64) float64 {
	whole := int(age)
	if whole >= len(d)-1 {
		return d[len(d)-1]
	}
	return d[whole] + (age-float64(whole))*(d[whole+1]-d[whole])
}

// PayoutAge returns the mean age at which a pension that starts at an age is paid, with
// payments weighted by survival and discounted at norm.
func (l Table) PayoutAge(from, norm float64) float64 {
	var total, weighted float64
	v := 1.0
	for age := int(from); age < len(l); age++ {
		paid := min(1, float64(age+1)-from) * l[age] * v
		total += paid
		weighted += paid * float64(age)
		v /= 1 + norm
	}
	if total == 0 {
		return from
	}
	return weighted / total
}

// Expectancy returns the years left to live at an age, with deaths spread evenly over each year.
func (l Table) Expectancy(age calendar.Age) float64 {
	return l.Divisors(0, false).At(float64(age)) - 0.5
}
