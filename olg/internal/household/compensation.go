package household

import "math"

// Trial plans a household's life with the payment as it then stands. It returns the plan's utility
// under the claim's weights, and the worth in utility of the claim's shape and of all its consumption.
type Trial func() (utility, ofShape, ofConsumption float64, ok bool)

// Settle finds the factor on a claim's shape that brings a household to its due utility, by the secant
// method from the slope that the envelope theorem gives. One that enters later is due a gain as well.
func (c *Claim) Settle(payment *float64, entersLater bool, gain, accuracy float64, try Trial) bool {
	var due float64
	if entersLater {
		due, _ = c.Reference.Scaled(math.Log1p(gain))
	}
	var lastPayment, lastMiss float64
	solved := false
	for range 60 {
		utility, slope, size, ok := try()
		if !ok {
			*payment = (*payment + lastPayment) / 2
			continue
		}
		miss := utility - c.Reference.Utility() - due
		if math.Abs(miss) <= 10*accuracy*size {
			return true
		}
		secant := (miss - lastMiss) / (*payment - lastPayment)
		if solved && secant > slope/2 && secant < 2*slope {
			slope = secant
		}
		lastPayment = *payment
		lastMiss = miss
		solved = true
		*payment -= miss / slope
	}
	*payment = 0
	return false
}
