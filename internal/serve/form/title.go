package form

import (
	"fmt"
	"strings"
)

// words describes a change for a reform's title.
func (f *Form) words(ch Change, announced int) string {
	c := f.byKey[ch.Key]
	switch {
	case c == nil:
		return ch.Key + " changes"
	case ch.Text != "" && (len(ch.Text) > 24 || strings.ContainsAny(ch.Text, "{[")):
		return c.Label + " changes"
	case ch.Text != "":
		return c.Label + ": " + strings.ReplaceAll(strings.Trim(ch.Text, `"`), "_", " ") + c.when(ch, announced)
	}
	return c.Label + ": " + c.Slider.Words(ch) + c.when(ch, announced)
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
