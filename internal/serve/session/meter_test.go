package session

import (
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/overlap/overlap/internal/progress"
)

func TestASlowSolveSaysHowFarItHasCome(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var m meter
		var told []string
		ctx := m.watch(t.Context())
		stop := m.show("Solving r", func(step string) { told = append(told, step) })
		time.Sleep(time.Second / 2)
		for _, done := range []float64{0, 0.5, 0.25} {
			progress.Report(ctx, done)
			time.Sleep(time.Second)
		}
		stop()
		if !slices.Equal(told, []string{"Solving r", "Solving r: about 50% done", "Solving r: about 50% done"}) {
			t.Errorf("it says %q", told)
		}
	})
}
