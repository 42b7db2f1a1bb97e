// Package presets holds the scenarios that are built into the program.
//
// A preset is a folder: NAME/scenario.toml, the tables it names as NAME/*.csv, and its reforms as
// NAME/reforms/R.toml. A new folder becomes a preset with no change to the code.
package presets

import "embed"

// FS holds one folder for each preset, and nothing else.
//
//go:embed */*.toml */*.csv */reforms/*.toml
var FS embed.FS
