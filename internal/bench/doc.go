// Package bench holds benchmarks of whole processes, which docs/performance.md reports:
//
//	go test ./internal/bench -bench . -benchtime 10x
package bench
