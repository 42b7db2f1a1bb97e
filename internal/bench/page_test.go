//go:build unix

package bench

import (
	"bufio"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/report/pagetest"
)

// moveSlider returns the seconds from a move to the frame after the answer is drawn, and the part of them that the server says it spent solving.
const moveSlider = `new Promise(done => {
	const slider = document.querySelector("#reform [data-key='%s'] [type=range]");
	const drawn = new MutationObserver(() => {
		if (["solved", "failed"].includes(document.body.dataset.status)) {
			drawn.disconnect();
			requestAnimationFrame(() => setTimeout(() => done(document.body.dataset.status === "solved" ?
				[(performance.now() - started) / 1000, Number(document.getElementById("results").dataset.solving)] : [])));
		}
	});
	const started = performance.now();
	slider.value = slider.valueAsNumber + %d;
	slider.dispatchEvent(new Event("input"));
	drawn.observe(document.body, { attributes: true });
})`

// BenchmarkPage reports the median time from a slider's move to the drawn page, and the median part
// of it that is not the solve and its welfare. Three sliders move in turn, each to a position not seen before.
func BenchmarkPage(b *testing.B) {
	program := build(b)
	moves := []struct {
		key   string
		steps int
	}{{"pension.retirement_age", 1}, {"pension.schemes.income.contribution_rate", 5}, {"tax.labour", -5}}
	for _, preset := range []string{"sweden", "sweden-2025"} {
		b.Run(preset, func(b *testing.B) {
			tab := pagetest.Visit(b, served(b, program, preset))
			tab.Until(`document.body?.dataset.status === "solved"`)
			var whole, rest []float64
			for i := 0; b.Loop(); i++ {
				const oneWay = 10 // moves of each slider
				move := moves[i%len(moves)]
				if i/len(moves) >= oneWay {
					b.Fatalf("the sliders have no room for more than %d moves: give -benchtime 30x, or fewer", i)
				}
				seconds := pagetest.Evaluate[[]float64](tab, fmt.Sprintf(moveSlider, move.key, move.steps))
				if len(seconds) == 0 {
					b.Fatalf("move %d, of %s, has no result", i, move.key)
				}
				whole = append(whole, seconds[0])
				rest = append(rest, seconds[0]-seconds[1])
			}
			slices.Sort(whole)
			slices.Sort(rest)
			b.ReportMetric(whole[len(whole)/2], "median-s")
			b.ReportMetric(rest[len(rest)/2], "not-solving-s")
		})
	}
}

// served starts overlap serve until the benchmark ends, and returns its address.
func served(b *testing.B, program, preset string) string {
	b.Helper()
	cmd := exec.CommandContext(b.Context(), program, "serve", preset, "--no-browser")
	stdout, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		b.Fatal(err)
	}
	b.Cleanup(func() { _ = cmd.Wait() }) // it is killed
	address, err := bufio.NewReader(stdout).ReadString('\n')
	if err != nil {
		b.Fatal(err)
	}
	return strings.TrimSpace(address)
}
