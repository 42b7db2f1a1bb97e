package study

import (
	"errors"
	"runtime"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/memory"
	"github.com/overlap/overlap/internal/result"
)

func liveHeap() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

func TestTheStatedSizeCoversWhatRunsKeep(t *testing.T) {
	q, err := Ask("sweden", []string{"time.horizon=150"}, []string{"retire-at-68"})
	if err != nil {
		t.Fatal(err)
	}
	for _, detail := range []result.Detail{0, result.WithLives} {
		before := liveHeap()
		solved, err := q.Solve(t.Context(), Options{Threads: 1, Detail: detail})
		if err != nil {
			t.Fatal(err)
		}
		kept := memory.Bytes(liveHeap() - before)
		runtime.KeepAlive(solved)
		stated := sizeOf(q.Scenario, 2, Options{Detail: detail}).bytes()
		if stated < kept || stated > 4*kept {
			t.Errorf("with detail %d the runs keep %v, and %v is stated", detail, kept, stated)
		}
	}
}

func TestAModelBeyondTheLimitIsRefusedWithRemediesThatWork(t *testing.T) {
	limit := memory.Limit{Bytes: 150e6, Source: "the test"}
	check := func(detail result.Detail, sets ...string) error {
		q, err := Ask("sweden", append([]string{"time.horizon=1500"}, sets...), nil)
		if err != nil {
			t.Fatal(err)
		}
		return sizeOf(q.Scenario, 1, Options{Detail: detail}).check(q.Scenario, limit)
	}
	err := check(result.Everything)
	_, input := errors.AsType[*fault.Input](err)
	if !input || !strings.Contains(err.Error(), "periods: 1500") || !strings.Contains(err.Error(), "Without --out") {
		t.Fatalf("got %v", err)
	}
	if err := errors.Join(check(0), check(result.Everything, "time.horizon=300"), check(result.Everything, "time.period=5")); err != nil {
		t.Error(err)
	}
}
