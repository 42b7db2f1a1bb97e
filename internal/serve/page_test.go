package serve_test

import (
	"fmt"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/xuri/excelize/v2"

	"github.com/overlap/overlap/internal/cli"
	"github.com/overlap/overlap/internal/report/pagetest"
	"github.com/overlap/overlap/internal/serve/session"
)

const (
	labour = "tax.labour"
	age    = "pension.retirement_age"
)

// TestThePage has one browser for all its parts, as starting it is the dearest step. Each begins with an empty reform.
func TestThePage(t *testing.T) {
	tab := pagetest.Visit(t, start(t, session.Options{Scenario: small}))
	for _, part := range []struct {
		name string
		test func(*testing.T, user)
	}{
		{"the figures are those of run on the downloaded reform", figuresAreRuns},
		{"reforms are compared", compare},
		{"a slider is solved for", solveFor},
		{"reload and back", reloadAndBack},
		{"a burst of moves ends on the last", burst},
		{"a problem leaves the last result", problems},
		{"a chart gives its figures and opens a life", oneLife},
		{"any key is found, and text stays text", searchAndText},
		{"downloads", downloads},
	} {
		t.Run(part.name, func(t *testing.T) {
			u := user{tab.For(t)}
			u.waitFor("solved")
			part.test(t, u)
		})
		pagetest.Evaluate[bool](tab, `new Promise(done => { addEventListener("hashchange", () => done(true)); location.hash = ""; })`)
	}
}

func overlap(t *testing.T, args ...string) string {
	t.Helper()
	var stdout, stderr strings.Builder
	if cli.Main(args, &stdout, &stderr) != 0 {
		t.Fatalf("overlap %v: %s", args, &stderr)
	}
	return stdout.String()
}

// sameAsRun downloads the reform, runs the command at its head, and compares all that the page says.
func sameAsRun(t *testing.T, u user, name string) {
	t.Helper()
	u.press("#download-reform", kb.Enter)
	file := u.Downloaded(name + ".toml")
	content, err := os.ReadFile(file)
	must(t, err)
	must(t, os.Rename(file, strings.Replace(file, ".toml", ".TOML", 1))) // out of the way of the next download
	var args []string
	command, _, _ := strings.Cut(strings.TrimPrefix(string(content), "# overlap "), "\n")
	for _, word := range regexp.MustCompile(`'[^']*'|\S+`).FindAllString(command, -1) {
		args = append(args, strings.Trim(word, "'"))
	}
	args[len(args)-1] = strings.Replace(file, ".toml", ".TOML", 1)

	words := strings.Join(strings.Fields(overlap(t, args...)), " ")
	contains(t, words, u.text("#opening"))
	tables := overlap(t, append(args, "--format", "markdown", "--table", "summary,welfare,welfare-income,sustainability,macro,baseline")...)
	tables = strings.Join(strings.Fields(strings.NewReplacer("|", " ", `\`, "").Replace(tables)), " ")
	rows := pagetest.Evaluate[[]string](u.Tab, `[...document.querySelectorAll("#results tbody tr")].map(row => [...row.cells].map(cell => cell.textContent).join(" ").split(/\s+/).join(" ").trim())`)
	if len(rows) < 25 {
		t.Fatalf("the page has only %d rows of figures", len(rows))
	}
	contains(t, tables, rows...)
	contains(t, tables, "of today's adults, % of consumption "+u.tile("ev_adults_percent"), "Gain in the long run, % of consumption "+u.tile("ev_long_run_percent"),
		"S2, % of GDP "+strings.TrimPrefix(u.text(".tile .was"), "Baseline ")+" "+u.tile("s2"))
}

func figuresAreRuns(t *testing.T, u user) {
	contains(t, u.text("#opening"), "In the baseline")
	u.press(control(age, "[type=range]"), strings.Repeat(kb.ArrowRight, 8))
	u.write(control(age, ".start"), "2033")
	u.write(control(age, ".years"), "10")
	u.write(control(labour, ".amount"), "20,5")
	u.choose(control("closure.instrument", "select"), "lump_sum")
	u.press("#assumptions-tab", kb.Enter)
	u.press("#assumptions [data-key='world.interest_rate'] [type=range]", kb.ArrowRight+kb.ArrowRight)
	u.waitFor("solved")
	u.press("#reform-tab", kb.Enter)
	contains(t, u.text("#toml"), "pension.retirement_age = { 2033 = 65, 2043 = 67 }", "tax.labour = 0.205", `closure.instrument = "lump_sum"`)
	contains(t, u.text("#command"), "--set world.interest_rate=0.041")
	contains(t, u.text("#assumed"), "World interest rate: 4.1%")
	sameAsRun(t, u, "reform-1")
	u.CheckLayout(768)
	u.CheckLayout(1366)
}

func compare(t *testing.T, u user) {
	var gaps []string
	for i := range session.MostPins {
		u.write(control(labour, ".amount"), fmt.Sprint(20+i))
		u.waitFor("solved")
		gaps = append(gaps, u.tile("s2"))
		u.press("#pin", kb.Enter)
		u.waitFor("solved")
	}
	u.choose("#start", "retire-at-68")
	u.waitFor("solved")
	row := strings.Fields(u.text("#compared tbody tr"))
	if !slices.Equal(row[len(row)-6:], append([]string{u.tile("s2")}, gaps...)) || len(slices.Compact(gaps)) != session.MostPins {
		t.Errorf("the gaps were %v, and side by side they are %v", gaps, row)
	}
	if !pagetest.Evaluate[bool](u.Tab, `document.getElementById("pin").disabled`) {
		t.Error("a sixth reform can be pinned")
	}
	u.press("#pins .unpin", kb.Enter)
	u.press("#pins button", kb.Enter)
	u.waitFor("solved")
	if u.text(control(labour, ".amount")) != "21" || u.tile("s2") != gaps[1] || strings.Contains(u.text("#compared"), "reform-1") {
		t.Errorf("the second pin is not on the sliders, or the first is left:\n%s", u.text("#compared"))
	}
}

func solveFor(t *testing.T, u user) {
	u.press(control(labour, ".solve"), kb.Enter)
	u.write(control(labour, ".goal"), "-1")
	u.waitFor("solved")
	if u.tile("s2") != "-1.00" {
		t.Errorf("the gap is %s at a tax of %s", u.tile("s2"), u.text(control(labour, ".amount")))
	}
	found := overlap(t, "find", small, "--reform", "by-table", "--vary", "tax.labour", "--target", "s2=-1", "--format", "json")
	contains(t, found, `"value": 0.`+strings.Replace(u.text(control(labour, ".amount")), ".", "", 1)[:4])

	u.press(control("tax.profit", ".solve"), kb.Enter)
	u.write(control("tax.profit", ".goal"), "-50")
	u.waitFor("solved")
	contains(t, u.text(control("tax.profit", "")), "No position was found that meets the target. The nearest, 52%")
	if u.tile("s2") != "-1.00" || u.text(control("tax.profit", ".amount")) != "22" {
		t.Error("a search that failed has moved its slider")
	}
}

func reloadAndBack(t *testing.T, u user) {
	u.choose("#start", "retire-at-68")
	u.waitFor("solved")
	first := u.figures()
	u.write(control(labour, ".amount"), "23")
	u.waitFor("solved")
	second := u.figures()
	u.Do(chromedp.Reload())
	u.waitFor("solved")
	if second == first || u.figures() != second || u.text(control(labour, ".amount")) != "23" {
		t.Errorf("after a reload the page says:\n%s", u.text("#opening"))
	}
	pagetest.Evaluate[bool](u.Tab, `new Promise(done => { addEventListener("hashchange", () => done(true)); history.back(); })`)
	u.waitFor("solved")
	if u.figures() != first || u.text(control(labour, ".amount")) != "19.5" || u.text(control(age, ".amount")) != "68" {
		t.Errorf("a step back the page says:\n%s", u.text("#opening"))
	}
}

func heap() float64 {
	var m runtime.MemStats
	runtime.GC()
	runtime.GC()
	runtime.ReadMemStats(&m)
	return float64(m.HeapAlloc)
}

func burst(t *testing.T, u user) {
	// Some moves cancel a solve and some find it done. Each must dim the figures at once.
	const moves = `(async () => {
		const slider = document.querySelector(%q);
		let dimmed = 0;
		for (let i = 1; i <= 50; i++) {
			await new Promise(done => setTimeout(done, i %% 5 ? 2 : 60));
			slider.value = %d + i;
			slider.dispatchEvent(new Event("input"));
			dimmed += document.getElementById("results").classList.contains("stale");
		}
		return dimmed;
	})()`
	var bytes, elements [2]float64
	for i := range 2 {
		dimmed := pagetest.Evaluate[int](u.Tab, fmt.Sprintf(moves, control(labour, "[type=range]"), 50*i))
		u.waitFor("solved")
		bytes[i] = heap()
		elements[i] = pagetest.Evaluate[float64](u.Tab, `document.querySelectorAll("*").length`)
		if dimmed != 50 || u.dimmed() {
			t.Errorf("%d of 50 moves dimmed the figures, which are dimmed at the end: %v", dimmed, u.dimmed())
		}
	}
	if bytes[1] > bytes[0]+10e6 || elements[1] > 1.1*elements[0] {
		t.Errorf("over 50 moves the server's bytes go from %.0f to %.0f, and the page's elements from %.0f to %.0f", bytes[0], bytes[1], elements[0], elements[1])
	}
	contains(t, u.text("#toml"), "tax.labour = 0.295\n")
	sameAsRun(t, u, "reform-1")
}

func problems(t *testing.T, u user) {
	u.write(control(labour, ".amount"), "22")
	u.waitFor("solved")
	good := u.text("#opening")
	u.press("#reform [type=search]", "tax.lump_sum"+kb.Enter)
	for _, c := range []struct{ key, field, text, status, message string }{
		{labour, ".amount", "a lot", "typing", "“a lot” is not a number"},
		{labour, ".amount", "95", "typing", "Give from -50 to 90 %"},
		{labour, ".amount", "89", "failed", "the labour tax and contributions take"},
		{"tax.payroll", ".amount", "-1", "typing", "Give from 0 to 100 %"},
		{labour, ".start", "2020", "failed", "cannot start in 2020"},
		{"tax.lump_sum", ".amount", "1", "failed", "no equilibrium found"},
	} {
		u.write(control(c.key, c.field), c.text)
		u.waitFor(c.status)
		contains(t, u.text(control(c.key, "> .message")), c.message)
		if !u.dimmed() || u.text("#opening") != good || !pagetest.Evaluate[bool](u.Tab, `document.getElementById("download-report").disabled`) {
			t.Errorf("after %q the last result is gone, is not dimmed or can be downloaded", c.text)
		}
		u.press(control(c.key, ".reset"), kb.Enter)
		u.write(control(labour, ".amount"), "22")
		u.waitFor("solved")
		if u.dimmed() || pagetest.Evaluate[int](u.Tab, `document.querySelectorAll(".message:not([hidden])").length`) > 0 {
			t.Errorf("the problem with %q outlasts its remedy", c.text)
		}
	}
}

func oneLife(t *testing.T, u user) {
	u.choose("#start", "retire-at-68")
	u.waitFor("solved")
	const chart = "[data-chart=welfare-retire-at-68] "
	at := pagetest.Evaluate[[2]float64](u.Tab, `(() => {
		const line = document.querySelectorAll("`+chart+`polyline[stroke='#d55e00']")[1];
		line.scrollIntoView({ block: "center" });
		const point = line.points[12].matrixTransform(line.getScreenCTM());
		return [point.x, point.y];
	})()`)
	u.Do(chromedp.MouseEvent("mouseMoved", at[0], at[1]))
	u.Until(`document.querySelector("` + chart + `.readout .chosen")`)
	born := u.text(chart + ".readout strong")
	var gain float64
	_, err := fmt.Sscan(u.text(chart+".readout .chosen b"), &gain)
	must(t, err)
	u.Do(chromedp.MouseClickXY(at[0], at[1]))
	u.Until(`document.querySelector("#life-shown:not(.stale) figure")`)
	contains(t, u.text("#life-shown"), fmt.Sprintf("Those born in %s (high) gain %.1f%%", born, gain), "Assets of those born in "+born)

	u.press("[data-chart=income-retire-at-68] .plot", kb.Home+kb.Enter)
	u.Until(`document.querySelector("#life-shown:not(.stale)")?.innerText.includes("(low)")`)
	before := u.text("#life-shown p")
	u.write(control(age, ".amount"), "66")
	u.Until(`document.querySelector("#life-shown:not(.stale)")?.textContent.includes("reform-1")`)
	if u.text("#life-shown p") == before {
		t.Errorf("the life does not follow the slider: %s", before)
	}
}

func searchAndText(t *testing.T, u user) {
	u.press("#reform [type=search]", "guarantee.taper"+kb.Enter)
	u.write(control("pension.schemes.guarantee.taper", ".amount"), "0.9")
	u.waitFor("solved")
	contains(t, u.text("#toml"), "pension.schemes.guarantee.taper = 0.9")
	u.press(control("pension.schemes.guarantee.taper", ".about button"), kb.Enter)
	u.write(control("pension.schemes.guarantee.taper", "textarea"), "{ 2033 = 0.7, 2038 = 0.5, 2043 = 0.6 }")
	u.waitFor("solved")
	contains(t, u.text("#toml"), "taper = { 2033 = 0.7, 2038 = 0.5, 2043 = 0.6 }")
	const markup = "<img src=x><b>bold</b>"
	u.write(control("closure.start_year", "textarea"), markup)
	u.waitFor("failed")
	contains(t, u.text(control("closure.start_year", "> .message")), markup)

	const titled = `{"scenario":"small","reform":{"name":"r","title":"` + markup + `","announced":2028,"changes":[{"key":"tax.labour","to":0.2}]}}`
	pagetest.Evaluate[string](u.Tab, fmt.Sprintf("location.hash = encodeURIComponent(%q)", titled))
	u.waitFor("solved")
	contains(t, u.text("#opening"), markup)
	contains(t, u.text("#title"), "<b>Sweden</b>")
	if pagetest.Evaluate[bool](u.Tab, `Boolean(document.querySelector("img, #title b, #opening b, svg b, .table b"))`) {
		t.Error("a user's text has become markup")
	}
}

func downloads(t *testing.T, u user) {
	u.choose("#start", "by-table")
	u.waitFor("solved")
	saved := func(button, name string) string {
		u.press(button, kb.Enter)
		content, err := os.ReadFile(u.Downloaded(name))
		must(t, err)
		return string(content)
	}
	contains(t, saved("#download-report", "report.html"), "Where the gain comes from: by-table", strings.ReplaceAll(u.text("#opening"), "'", "&#39;"))
	contains(t, saved("[data-chart=welfare-by-table] .save-svg", "welfare-by-table.svg"), "<title>Welfare by year of birth: by-table")
	contains(t, saved("[data-chart=debt] .save-pdf", "debt.pdf")[:8], "%PDF")
	book, err := excelize.OpenReader(strings.NewReader(saved("#download-workbook", "results.xlsx")))
	must(t, err)
	rows, err := book.GetRows("summary")
	must(t, err)
	contains(t, fmt.Sprint(rows), "Gain in the long run, % of consumption  "+u.tile("ev_long_run_percent"))
}

func TestWithoutAScenarioThePresetsAreOfferedAndASlowOneCanBeStopped(t *testing.T) {
	u := user{pagetest.Visit(t, start(t, session.Options{}))}
	u.press("#textbooks [href*=fk3-tax]", kb.Enter)
	u.waitFor("solved")
	u.choose("#start", "reform")
	u.waitFor("solved")
	contains(t, u.text("#opening"), "An income tax replaces the consumption tax")

	u.press("#others", kb.Enter)
	u.press("#countries [href*=sweden-2025]", kb.Enter)
	u.Until(`document.getElementById("status").textContent.startsWith("Calibrating the baseline")`)
	pagetest.Evaluate[bool](u.Tab, `(document.getElementById("stop").click(), true)`)
	u.waitFor("stopped")
	if u.text("#opening") != "" {
		t.Errorf("Sweden's page says: %s", u.text("#opening"))
	}
}
