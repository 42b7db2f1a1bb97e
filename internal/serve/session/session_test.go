package session

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/overlap/overlap/internal/serve/form"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func opened(t *testing.T, name string, reforms ...string) (*Session, State) {
	t.Helper()
	s, _, err := Open(Options{Scenario: name, Reforms: reforms, Threads: 2})
	must(t, err)
	return s, s.named.firstState()
}

func silent(string) {}

func TestARequestCannotNameAFile(t *testing.T) {
	dir := filepath.ToSlash(t.TempDir())
	must(t, os.WriteFile(dir+"/rates.csv", []byte("year,labour\n1,0.1\n"), 0o666))
	must(t, os.WriteFile(dir+"/other.toml", []byte("tax.labour = 0.1\n"), 0o666))
	s, first := opened(t, "fk3-tax")
	for _, c := range []struct {
		want string
		edit func(*State)
	}{
		{"among the inputs", func(s *State) { s.Reform.Changes = []form.Change{{Key: "tax.labour", Text: `"` + dir + `/rates.csv"`}} }},
		{"among the inputs", func(s *State) {
			s.Reform.Changes = []form.Change{{Key: "includes", Text: `["` + dir + `/other.toml"]`}}
		}},
		{"among the inputs", func(s *State) { s.Assumptions = []form.Change{{Key: "tax.labour", Text: `"` + dir + `/rates.csv"`}} }},
		{"is not served here", func(s *State) { s.Scenario = dir + "/other.toml" }},
		{"is not served here", func(s *State) { s.Scenario = "sweden" }},
		{"cannot be named", func(s *State) { s.Pins = []form.Draft{{Name: dir + "/other"}} }},
		{"more than 5 reforms", func(s *State) { s.Pins = make([]form.Draft, 6) }},
	} {
		state := first
		c.edit(&state)
		if _, err := s.Answer(t.Context(), state, silent); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v: got %v, want %q", state, err, c.want)
		}
	}
}

func TestAMoveCostsOneSolveAndMemoryStaysFlat(t *testing.T) {
	s, state := opened(t, "../testdata/small", "by-table", "retire-at-68")
	_, err := s.Answer(t.Context(), state, silent)
	must(t, err)
	var heap []float64
	for move := range 50 {
		state.Reform = form.Draft{Name: "moved", Announced: 2028, Changes: []form.Change{{Key: "tax.labour", By: new(0.001 * float64(move+1))}}}
		var steps []string
		_, err := s.Answer(t.Context(), state, func(step string) { steps = append(steps, step) })
		must(t, err)
		if len(steps) == 0 || slices.ContainsFunc(steps, func(step string) bool { return !strings.HasPrefix(step, "Solving moved") }) {
			t.Fatalf("move %d takes %q", move, steps)
		}
		if move == 10 || move == 49 {
			var m runtime.MemStats
			runtime.GC()
			runtime.GC()
			runtime.ReadMemStats(&m)
			heap = append(heap, float64(m.HeapAlloc))
		}
	}
	runtime.KeepAlive(s)
	if heap[1] > 1.15*heap[0] {
		t.Errorf("the heap grows from %.0f to %.0f bytes", heap[0], heap[1])
	}
}

func TestACalibrationOutlivesAMoveButNotAChangeOfAssumptions(t *testing.T) {
	s, state := opened(t, "fk3-tax")
	release, err := s.takeTurn(t.Context()) // so that it cannot end
	must(t, err)
	drop := func() *calibrating {
		ctx, cancel := context.WithCancel(t.Context())
		if _, err := s.Answer(ctx, state, func(string) { cancel() }); !errors.Is(err, context.Canceled) {
			t.Fatalf("a dropped request gives %v", err)
		}
		s.mutex.Lock()
		defer s.mutex.Unlock()
		return s.baselines[len(s.baselines)-1].calibration
	}
	first := drop()
	state.Reform.Changes = []form.Change{{Key: "tax.labour", To: new(0.1)}}
	if drop() != first || first.ended() {
		t.Error("a move of the reform begins the calibration again")
	}
	state.Assumptions = []form.Change{{Key: "firms.capital_share", To: new(0.35)}}
	second := drop()
	for _, c := range []*calibrating{first, second} { // the one at once, the other when nobody has come back for it
		select {
		case <-c.done:
		case <-time.After(time.Minute):
			t.Fatal("a calibration that nobody wants goes on")
		}
	}
	release()
	_, err = s.Answer(t.Context(), state, silent)
	must(t, err)
}
