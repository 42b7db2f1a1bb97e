package pension

// Rider is the part of an account that one entitlement cannot sum up, such as a disablement
// pension that depends on earnings so far. It is proportional to earnings. Slices run by step.
type Rider interface {
	// Pay is the forward pass: it adds to pension what these earnings buy.
	Pay(pension, earnings []float64)
	// Value is the backward pass: it adds to byEarnings the worth of one more unit of earnings,
	// given the worth of a unit of pension.
	Value(byEarnings, worth []float64)
}
