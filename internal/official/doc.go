// Package official holds the presets usa, germany and sweden-2025 to what governments and actuaries have
// published. It has only tests, which read ../shared/data/official. All of them, with their tables:
//
//	go test ./internal/official -v -timeout 0 -all
package official
