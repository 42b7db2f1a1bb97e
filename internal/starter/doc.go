// Package starter drafts a first scenario for any country from published files: a short commented
// scenario.toml, compact tables of its own, and a reform. What no file gives is assumed, and every
// value is marked as one or the other.
package starter
