package cli

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"strings"
	"testing"
)

func TestServePrintsItsAddressFirstAndEndsWellWhenInterrupted(t *testing.T) {
	printed, stdout := io.Pipe()
	var stderr strings.Builder
	o := &options{stdout: stdout, stderr: &stderr}
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	ended := make(chan int, 1)
	go func() {
		ended <- execute(ctx, rootCommand(o), o, []string{"serve", "fk3-tax", "--reform", "reform", "--no-browser"})
		_ = stdout.Close() // a pipe's writer always closes
	}()
	address, err := bufio.NewReader(printed).ReadString('\n')
	if err != nil {
		t.Fatalf("%v: %s", err, &stderr)
	}
	response, err := http.Get(strings.TrimSpace(address))
	if err != nil {
		t.Fatal(err)
	}
	if err := response.Body.Close(); err != nil || response.StatusCode != http.StatusOK {
		t.Errorf("%s gives %s: %v", address, response.Status, err)
	}
	interrupt()
	status := <-ended
	if status != statusDone || stderr.Len() > 0 {
		t.Errorf("status %d: %s", status, &stderr)
	}
}
