package slurm

import (
	"strings"

	"github.com/overlap/overlap/internal/fault"
)

// reserved are the options of sbatch that would break a job or its watching, with their letters.
var reserved = []struct{ name, letter, remedy string }{
	{"--array", "a", "For the size of the array, use --slurm-tasks."},
	{"--clusters", "M", "To choose a cluster, set SBATCH_CLUSTERS."},
	{"--wrap", "", ""}, {"--wait", "W", ""}, {"--test-only", "", ""}, {"--quiet", "Q", ""},
	{"--help", "h", ""}, {"--usage", "u", ""}, {"--version", "V", ""},
}

// withoutValue are the other letters that take no value, so that more options may follow them in one word.
const withoutValue = "HOsv"

// checkOption refuses a word that is no option, or that sbatch would read as a reserved one. It
// takes any beginning of a name for the name, and several letters after one hyphen.
func checkOption(option string) error {
	place := fault.Place{File: "--sbatch"}
	name, _, _ := strings.Cut(option, "=")
	if !strings.HasPrefix(name, "-") || strings.Trim(name, "-") == "" {
		return fault.At(place, "Give each option with its value in one word, as in --sbatch=--time=30.", "%q is not an option of sbatch", option)
	}
	letters := strings.TrimLeft(name[1:], withoutValue)
	for _, r := range reserved {
		if !strings.HasPrefix(r.name, name) && (r.letter == "" || !strings.HasPrefix(letters, r.letter)) {
			continue
		}
		if name != r.name {
			name += ", which sbatch reads as " + r.name + ","
		}
		return fault.At(place, strings.TrimSpace("Leave it out. "+r.remedy), "%s cannot be passed on: overlap submits and watches the array itself", name)
	}
	return nil
}
