// Package trial solves one scenario and reform again and again with some keys changed. It holds
// what a search for a policy and a sweep have in common: the keys that vary (Parameter), the figures
// that are read off (Measure), and the solving of one case (Experiment).
package trial
