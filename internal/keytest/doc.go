// Package keytest holds one test of the whole program: every key of the scenario format either
// changes some output, or is refused as having no effect in that scenario.
//
// It takes the keys from the schema. A new key needs work here only if no scenario in testdata
// lets it count, or if it names a file: then put one in testdata/tables, named as the key's last word.
//
//	go test ./internal/keytest -v             says which output each key changed
//	go test ./internal/keytest -presets -timeout 0   adds every preset, at full size
package keytest
