// Package form makes the page's controls from a scenario's keys, and writes what the user does with
// them as a reform's TOML and as --set flags. It solves nothing.
package form

import (
	"math"
	"slices"
	"strings"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/keylist"
)

// Form holds a control for each key of one baseline. It does not change, so goroutines may share it.
type Form struct {
	Controls []*Control

	scenario *scenario.Scenario
	byKey    map[string]*Control
}

// The kinds of control.
const (
	sliderKind = "slider"
	choiceKind = "choice"
	textKind   = "text"
)

// Control describes how the page sets one key. Its numbers are in the scenario's units.
type Control struct {
	Key     string   `json:"key"`
	Label   string   `json:"label"`
	Doc     string   `json:"doc"`
	Needs   string   `json:"needs,omitempty"` // a condition that the baseline does not meet
	Kind    string   `json:"kind"`
	Stated  string   `json:"stated"` // the baseline's value, as TOML
	Fitted  bool     `json:"fitted,omitempty"`
	Choices []string `json:"choices,omitempty"`
	Slider  *Slider  `json:"slider,omitempty"`

	// Reform and Assumption say where it may be set. Under a heading it is shown from the start.
	Reform            bool   `json:"reform"`
	Assumption        bool   `json:"assumption"`
	ReformHeading     string `json:"reformHeading,omitempty"`
	AssumptionHeading string `json:"assumptionHeading,omitempty"`
	Order             int    `json:"order"`

	// Dated says that a reform may give it a start, Phased also some years to phase in, and Born that both go by year of birth.
	Dated  bool `json:"dated,omitempty"`
	Phased bool `json:"phased,omitempty"`
	Born   bool `json:"-"`
	// BornBefore is then the years by which the first cohort's birth precedes the announcement, unless the user names another.
	BornBefore int `json:"bornBefore,omitempty"`

	variable scenario.Variable
}

// Slider is the scale of a number.
type Slider struct {
	// Low and High are the least and the greatest value in the baseline from now on, of either sex.
	Low  float64 `json:"low"`
	High float64 `json:"high"`
	// Least and Most are the key's own limits.
	Least float64 `json:"least"`
	Most  float64 `json:"most"`
	Reach float64 `json:"reach"` // on either side of the baseline
	Step  float64 `json:"step"`
	Unit  string  `json:"unit"`            // "%" shows a hundred times the value
	Phase int     `json:"phase,omitempty"` // years, until the user gives others
}

// New returns a baseline's form.
func New(s *scenario.Scenario) *Form {
	f := &Form{scenario: s, byKey: map[string]*Control{}}
	var list keylist.Scenario
	s.ListKeys(&list)
	for _, key := range list.Keys {
		v, err := s.Variable(key.Name, fault.Place{})
		if err != nil || v.Type == "file" || key.Name == "title" || strings.HasPrefix(key.Name, "official.") {
			continue
		}
		c := f.control(key, v)
		f.Controls = append(f.Controls, c)
		f.byKey[c.Key] = c
	}
	return f
}

// Control returns a key's control, or nil.
func (f *Form) Control(key string) *Control { return f.byKey[key] }

func (f *Form) control(key keylist.Key, v scenario.Variable) *Control {
	c := &Control{
		Key: key.Name, Label: key.Name, Doc: v.Doc, Kind: textKind, Stated: key.Value, Fitted: key.Fitted, Choices: v.Choices,
		Reform: v.Reform, Assumption: !setsSize(key.Name), Dated: v.Dated || v.Type == "path", Phased: v.Type == "path", variable: v,
	}
	c.Born = slices.ContainsFunc(v.Paths, func(p scenario.NamedPath) bool { return p.ByBirth() })
	if c.Born {
		c.BornBefore = stillWorking
	}
	if key.Idle {
		c.Needs = v.Needs
	}
	switch {
	case v.Type == "boolean":
		c.Kind = choiceKind
		c.Choices = []string{"true", "false"}
	case v.Type == "text" && v.Choices != nil:
		c.Kind = choiceKind
	case (v.Type == "path" || v.Type == "number") && v.Number.Given && v.Range != nil && !key.Fitted:
		c.Slider = f.slider(c)
	}
	if c.Slider != nil {
		c.Kind = sliderKind
	}
	f.feature(c)
	return c
}

// setsSize reports whether a key decides how much work a solve is. Only the command line may change those.
func setsSize(key string) bool {
	return slices.ContainsFunc([]string{"time.", "solver.", "households.groups.count", "households.risk.count", "households.risk.accuracy", "projection.years"},
		func(prefix string) bool { return strings.HasPrefix(key, prefix) })
}

// widestRates is the widest range of a rate, or of an amount in the model's units. A wider one is of people or of money.
const widestRates = 100

// slider returns a scale about the baseline's value, or nil if some cohort has none or that gives no idea of the key's size.
func (f *Form) slider(c *Control) *Slider {
	v := c.variable
	values := []float64{v.Number.Value}
	first, last := f.span(c)
	for _, p := range v.Paths {
		for at := first; at <= last; at++ {
			values = append(values, c.baseline(p.Path, f.scenario.Time.BaseYear, at))
		}
	}
	s := &Slider{Low: slices.Min(values), High: slices.Max(values), Least: v.Range[0], Most: v.Range[1]}
	if math.IsNaN(s.Low) {
		return nil
	}
	size := max(-s.Low, s.High) / 2
	switch {
	case size == 0 && s.Most-s.Least > widestRates:
		return nil
	case size == 0:
		size = min(s.Most-s.Least, 1) / 5
	}
	s.Step = math.Pow10(int(math.Floor(math.Log10(size / 20))))
	s.Reach = rounded(math.Ceil(size/s.Step) * s.Step)
	return s
}

// stillWorking is an age at which hardly anyone draws a pension, so that a new rule can still apply.
const stillWorking = 60

// span returns the years, or years of birth, over which a reform may move a control's path.
func (f *Form) span(c *Control) (first, last int) {
	first = int(f.scenario.Time.BaseYear)
	last = first + f.scenario.Time.Horizon - 1
	if c.Born {
		first -= stillWorking
	}
	return first, last
}

// baseline returns a path's value in the year at or, for a control by birth, that of the cohort born then as the law stands now.
func (c *Control) baseline(p scenario.Path, now calendar.Year, at int) float64 {
	if !c.Born {
		return p.At(calendar.Year(at))
	}
	value, ok := p.For(now, calendar.Year(at))
	if !ok {
		return math.NaN()
	}
	return value
}
