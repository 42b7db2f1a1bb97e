// Package data is what a model is made from. It has no code of its own:
//
//   - scenario reads scenarios, presets and reforms;
//   - demography projects a scenario's population;
//   - sam reads and balances social accounting matrices and input-output tables;
//   - calendar keeps years, ages and periods apart.
//
// None of them solves or reports anything. An error about input names the file, the line, the cause
// and a remedy.
package data
