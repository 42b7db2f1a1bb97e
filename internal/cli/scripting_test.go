package cli

import (
	"math"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/programtest"
)

func TestTheManualsRAndPythonRun(t *testing.T) {
	manual, err := os.ReadFile("../../docs/scripting.md")
	if err != nil {
		t.Fatal(err)
	}
	for language, program := range map[string]string{"r": "Rscript", "python": "python3"} {
		t.Run(language, func(t *testing.T) {
			t.Chdir(t.TempDir())
			if language == "r" && os.Getenv("CI") == "" && programtest.Run(t, "", program, "-e", `cat(requireNamespace("jsonlite"))`) != "TRUE" {
				t.Skip("needs R's package jsonlite")
			}
			putFile(t, "script", string(regexp.MustCompile("(?s)```" + language + "\n(.*?)```").FindSubmatch(manual)[1]))
			printed := strings.Fields(programtest.Run(t, "", program, "script"))
			tax := asFloat(t, csvRows(t, "results/retire-at-68/macro.csv")[2060-2018]["consumption_tax"])
			if len(printed) != 2 || math.Abs(asFloat(t, printed[0])) > 10 || math.Abs(asFloat(t, printed[1])-tax) > 1e-6 {
				t.Errorf("it prints %q, and the tax is %v", printed, tax)
			}
		})
	}
}
