// Package pension builds the pension system that a scenario describes: its retirement rule, its
// schemes and, where it has groups of members, their actuarial projection. [Project] is the
// entry point for that projection alone, at given wages and interest.
//
// A scheme is made of parts, which are in internal/rules, one benefit formula a file. The table in
// kinds.go says which parts each kind of scheme has. Nothing outside this folder knows a scheme's kind.
package pension
