package form

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/fault"
)

// Change is what the user has done with one control. It has one of To, By and Text.
type Change struct {
	Key  string   `json:"key"`
	To   *float64 `json:"to,omitempty"`   // the new value
	By   *float64 `json:"by,omitempty"`   // what is added to the baseline's, in every year and for both sexes
	Text string   `json:"text,omitempty"` // TOML, or a bare word

	// In a reform:
	Start *int `json:"start,omitempty"` // a year or a year of birth; as soon as may be, if it is nil
	Years int  `json:"years,omitempty"` // from the start until it holds in full
}

// Mistake is bad input that belongs to one control.
type Mistake struct {
	Key        string
	Assumption bool // the control is the baseline's, not the reform's
	Err        error
}

func (m *Mistake) Error() string { return m.Err.Error() }
func (m *Mistake) Unwrap() error { return m.Err }

func mistake(key, remedy, cause string, args ...any) *Mistake {
	return &Mistake{Key: key, Err: fault.At(fault.Place{}, remedy, cause, args...)}
}

const (
	mostChanges = 100
	mostYears   = 150 // of phasing in
)

var dottedKey = regexp.MustCompile(`^[\w-]+(\.[\w-]+)*$`)

// check refuses a change that is not one value of one key.
func (ch Change) check() *Mistake {
	switch {
	case !dottedKey.MatchString(ch.Key):
		return mistake(ch.Key, "Write it as in tax.labour.", "%.80q is not a key", ch.Key)
	case strings.ContainsFunc(ch.Text, unicode.IsControl):
		return mistake(ch.Key, "Write it on one line.", "the value of %s has a line break or a tab", ch.Key)
	case ch.Years < 0 || ch.Years > mostYears:
		return mistake(ch.Key, fmt.Sprintf("Give from 0 to %d years.", mostYears), "%s is phased in over %d years", ch.Key, ch.Years)
	case ch.To == nil && ch.By == nil && ch.Text == "":
		return mistake(ch.Key, "Give a value, or reset it.", "%s has no value", ch.Key)
	}
	return nil
}

// moved returns a baseline's value when some share of the change is in force.
func (ch Change) moved(baseline, share float64) float64 {
	if ch.To != nil {
		return baseline + share*(*ch.To-baseline)
	}
	return baseline + share**ch.By
}

// phase returns the share of the change that is in force in a year.
func (ch Change) phase(start, year int) float64 {
	switch {
	case year < start:
		return 0
	case year >= start+ch.Years:
		return 1
	}
	return float64(year-start) / float64(ch.Years)
}

// start returns the year, or year of birth, from which a change counts.
func (c *Control) start(ch Change, announced int) int {
	if ch.Start != nil {
		return *ch.Start
	}
	return announced - c.BornBefore
}

// bare finds the text that is not yet a TOML value.
var bare = regexp.MustCompile(`^[^"'{\[]`)

// text returns a written value as TOML.
func (c *Control) text(written string) string {
	written = strings.TrimSpace(written)
	isWord := c != nil && c.variable.Type == "text" || strings.HasSuffix(written, "%") || strings.IndexFunc(written, unicode.IsLetter) == 0
	if isWord && bare.MatchString(written) && written != "true" && written != "false" {
		return quoted(written)
	}
	return written
}

// quoted writes a TOML string of text that has no control characters.
func quoted(text string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(text) + `"`
}

// reformValue returns what a reform writes for a change.
func (f *Form) reformValue(ch Change, announced int) (string, *Mistake) {
	c := f.byKey[ch.Key]
	if ch.Text != "" {
		return dated(c.text(ch.Text), ch, announced), nil
	}
	if c == nil || c.Slider == nil {
		return "", mistake(ch.Key, "Reset it, and write its value.", "%s has no slider in this baseline", ch.Key)
	}
	if !c.Phased {
		return dated(number(ch.moved(c.variable.Number.Value, 1)), ch, announced), nil
	}
	start := c.start(ch, announced)
	first, last := f.span(c)
	if c.Born {
		first -= stillWorking
	} else {
		first = announced
	}
	if start < first || start > last {
		return "", mistake(ch.Key, fmt.Sprintf("Give a year from %d to %d.", first, last), "%s cannot start in %d, in a reform that is announced in %d", ch.Key, start, announced)
	}
	return c.bySex(func(baseline func(now calendar.Year, at int) float64) string {
		path := knots(start, max(last, start+ch.Years), func(at int) float64 {
			return ch.moved(baseline(calendar.Year(announced), at), ch.phase(start, at))
		})
		return path.toml(c.Born, !c.Born && start == announced)
	}), nil
}

// dated gives a value its start, if that is not the announcement.
func dated(value string, ch Change, announced int) string {
	if ch.Start == nil || *ch.Start == announced || strings.HasPrefix(value, "{") {
		return value
	}
	return fmt.Sprintf("{ %d = %s }", *ch.Start, value)
}

// assumedValue returns what --set writes for a change, which holds in every year.
func (f *Form) assumedValue(c *Control, ch Change) string {
	switch {
	case ch.Text != "":
		return c.text(ch.Text)
	case ch.To != nil:
		return number(*ch.To)
	case !c.Phased:
		return number(ch.moved(c.variable.Number.Value, 1))
	}
	const past = 150 // years, which cover all who are alive
	first, last := f.span(c)
	return c.bySex(func(baseline func(now calendar.Year, at int) float64) string {
		path := knots(max(0, first-past), last, func(at int) float64 { return ch.moved(baseline(f.scenario.Time.BaseYear, at), 1) })
		if len(path) > 1 && path[0].value == path[1].value {
			path = path[1:]
		}
		return path.toml(c.Born, true)
	})
}

// bySex writes a path from each sex's baseline: once, if they come out the same.
func (c *Control) bySex(write func(baseline func(now calendar.Year, at int) float64) string) string {
	var written []string
	for _, p := range c.variable.Paths {
		written = append(written, write(func(now calendar.Year, at int) float64 { return c.baseline(p.Path, now, at) }))
	}
	if len(slices.Compact(slices.Clone(written))) == 1 {
		return written[0]
	}
	return fmt.Sprintf("{ male = %s, female = %s }", written[0], written[1])
}
