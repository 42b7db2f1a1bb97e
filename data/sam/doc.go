// Package sam reads social accounting matrices and input-output tables, balances them and maps
// them to the model's accounts.
//
// Read turns any layout into a square Matrix, in which each column pays and each row receives,
// and every account has a Role. Load goes all the way to a Standard:
//
//	Read → Matrix.Settle → Matrix.Aggregate → Matrix.Standard
//
// Whatever changes a figure on the way adds a line to Warnings. Every error is a fault.Input.
package sam
