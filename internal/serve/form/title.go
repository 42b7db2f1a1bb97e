package form

import (
	"fmt"
	"strings"
)

// Words describes some changes of the baseline, which Sets has accepted.
func (f *Form) Words(assumptions []Change) string {
	var words []string
	for _, ch := range assumptions {
		what, _ := f.what(ch)
		words = append(words, what)
	}
	return strings.Join(words, "; ")
}

// words describes a change for a reform's title.
func (f *Form) words(ch Change, announced int) string {
	what, valued := f.what(ch)
	if valued {
		return what + f.byKey[ch.Key].when(ch, announced)
	}
	return what
}

// what names a change, with its value if that can be said briefly.
func (f *Form) what(ch Change) (words string, valued bool) {
	const brief = 24
	c := f.byKey[ch.Key]
	switch {
	case c == nil:
		return ch.Key + " changes", false
	case len(ch.Text) > brief || strings.ContainsAny(ch.Text, "{["):
		return c.Label + " changes", false
	case ch.Text != "":
		return c.Label + ": " + strings.ReplaceAll(strings.Trim(ch.Text, `"`), "_", " "), true
	}
	return c.Label + ": " + c.Slider.Words(ch), true
}

// Words gives a slider's position in its own units.
func (s *Slider) Words(ch Change) string {
	switch {
	case ch.To != nil:
		return s.amount(*ch.To, "%")
	case *ch.By < 0:
		return "down " + s.amount(-*ch.By, " points")
	}
	return "up " + s.amount(*ch.By, " points")
}

func (s *Slider) amount(x float64, percent string) string {
	if s.Unit == "%" {
		return number(100*x) + percent
	}
	return strings.TrimSpace(number(x) + " " + s.Unit)
}

func (c *Control) when(ch Change, announced int) string {
	start := c.start(ch, announced)
	switch {
	case ch.Text != "" && ch.Start == nil:
		return ""
	case ch.Text != "":
		return fmt.Sprintf(" from %d", start)
	case c.Born && ch.Years > 0:
		return fmt.Sprintf(", phased in for those born %d to %d", start, start+ch.Years)
	case c.Born:
		return fmt.Sprintf(" for those born from %d", start)
	case c.Phased && ch.Years > 0:
		return fmt.Sprintf(", phased in from %d to %d", start, start+ch.Years)
	case c.Dated:
		return fmt.Sprintf(" from %d", start)
	}
	return ""
}
