// Package sam reads social accounting matrices and input-output tables, balances them and maps
// them to the model's accounts.
//
// Read turns any layout into a square SAM, in which each column pays and each row receives,
// and every account has a Role. Load goes all the way to a Standard:
//
//	Read → SAM.CloseRounding → SAM.Aggregate → SAM.Standard
//
// Whatever changes a figure on the way adds a line to Warnings. Every error names the file, the cause
// and a remedy.
package sam
