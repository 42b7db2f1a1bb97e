// Package household is the block of all households. Given after-tax prices (budget.go) and pension
// schemes, a [Sector] has every cohort plan its life, and adds up what they do.
//
// How a cohort plans is behind the interface [Block]. Package riskless is that of households whose
// only risk is the length of life; the Euler equation and labour supply are in package lifecycle.
//
// Money is detrended. A step is one period of a cohort's remaining life, counted from 0.
package household
