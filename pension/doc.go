// Package pension holds the rules of pension schemes and the life tables they use.
//
// A scheme prices an Account for each member of a cohort. The account turns earnings into one
// entitlement, and the entitlement into benefits (the forward pass); given what income is worth
// at each age, it also gives the worth of more earnings (the backward pass).
//
// Money is detrended: an amount in period t is divided by productivity in t. A step is one
// period of a cohort's remaining life, counted from 0.
package pension
