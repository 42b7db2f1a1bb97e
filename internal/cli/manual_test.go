package cli

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// manual returns a page of the manual, and moves to an empty folder in which to follow it.
func manual(t *testing.T, name string) string {
	t.Helper()
	page := readOrStop(t, filepath.Join("..", "..", "docs", name))
	t.Chdir(t.TempDir())
	return string(page)
}

// Whether a page must show every warning that its commands draw.
const warningsShown, anyWarnings = true, false

// follow saves a page's files, runs its commands, and looks for each output that it shows in that of
// the last command, which it returns.
func follow(t *testing.T, page string, showsWarnings bool) (output string) {
	t.Helper()
	for _, block := range regexp.MustCompile("(?s)```(\\w+) ?(\\S*)\n(.*?)\n```").FindAllStringSubmatch(page, -1) {
		kind := block[1]
		file := block[2]
		text := block[3]
		switch {
		case file != "":
			saveOrStop(t, file, []byte(text+"\n"))
		case kind == "sh":
			status, printed, messages := withWarnings(strings.Fields(text)[1:]...)
			if status != 0 {
				t.Fatalf("%s: status %d\n%s", text, status, messages)
			}
			for warning := range strings.Lines(messages) {
				sentence, _, _ := strings.Cut(warning, ". ")
				if showsWarnings && !strings.Contains(page, sentence) {
					t.Errorf("the page does not show %s", warning)
				}
			}
			output = printed + messages
		case !strings.Contains(output, text):
			t.Errorf("the page shows\n%s\nbut the output is\n%s", text, output)
		}
	}
	return output
}

func TestTheTutorial(t *testing.T) {
	output := follow(t, manual(t, "tutorial.md"), warningsShown)
	if !strings.Contains(output, "Headline results") {
		t.Errorf("the tutorial ends with\n%s", output)
	}
	readOrStop(t, "results/report.html")
}
