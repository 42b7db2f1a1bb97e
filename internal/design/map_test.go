package design

import (
	"os"
	"regexp"
	"testing"
)

func TestEveryFileOnTheMapOfEquationsExists(t *testing.T) {
	page, err := os.ReadFile(root + "/docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	files := regexp.MustCompile("`(\\w+/[\\w/]+\\.go)`").FindAllSubmatch(page, -1)
	if len(files) == 0 {
		t.Fatal("the page names no file")
	}
	for _, file := range files {
		if _, err := os.Stat(root + "/" + string(file[1])); err != nil {
			t.Error(err)
		}
	}
}
