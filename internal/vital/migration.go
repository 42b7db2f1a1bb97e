package vital

import (
	"cmp"
	"slices"
	"strings"

	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/layout"
)

// ReadMigration reads net migrants by age, or their total alone. Each figure is the flow over the whole of its period.
func ReadMigration(sources ...Source) (*Counts, error) {
	d, err := Read(layout.Want{Measures: []label.Class{label.Migration}, Counts: true}, sources...)
	if err != nil {
		return nil, err
	}
	relative := cmp.Or(mention(d.labels, label.Rate, label.Per1000, label.PerCent), mention(d.titles, label.Per1000))
	if relative != "" && d.source.unit() == "" {
		return nil, d.source.fault("Give numbers of migrants.", "the figures are rates, not numbers of people: the file says %.80q", relative)
	}
	gross := mention(d.labels, label.GrossMigration)
	if gross != "" && mention(d.labels, label.Migration, label.Net) == "" {
		return nil, d.source.fault(layout.GrossMigrationRemedy, "the figures are of %.80q, not net migrants", gross)
	}
	if err := d.within(-1e9, 1e9, "a number of migrants"); err != nil {
		return nil, err
	}
	if d.presumesSexes() {
		return nil, d.askForCodes("nothing says which is which")
	}
	c, err := newCounts(d)
	if err != nil {
		return nil, err
	}
	return c, c.settleSpans()
}

// settleSpans decides whether a figure is the flow of one year or of several.
func (c *Counts) settleSpans() error {
	stated := c.source.Stated
	per := strings.ToLower(stated.Take("per"))
	periods := c.Periods()
	spans := slices.ContainsFunc(periods, func(p Period) bool { return p.To-p.From > 1 })
	if !spans && !c.everyFifthYear() {
		return nil
	}
	if per == "" {
		per = c.impliedSpan(periods, spans)
	}
	switch per {
	case "year":
		c.Unit += "; each figure is a year's"
		for i, cell := range c.Cells {
			c.Cells[i].Period.To = min(cell.Period.To, cell.Period.From+1)
			if cell.Period.To-cell.Period.From > 2 {
				c.Cells[i].Period = cell.Period
				c.Cells[i].Value *= float64(cell.Period.To - cell.Period.From)
			}
		}
	case "period":
		c.Unit += "; each figure is a whole period's"
		if !spans {
			c.lengthen()
		}
	default:
		return c.source.fault(layout.Advise("per=year", "per=period"), "the figures are for %s, and the file does not say whether each is the migrants of one year or of the whole period",
			layout.Some(c.yearNames()))
	}
	return nil
}

// impliedSpan returns "year", "period" or, where the table fits both, "".
func (c *Counts) impliedSpan(periods []Period, spans bool) string {
	first := periods[0]
	groups, _ := c.groups(first, c.Cells[0].Sex)
	byFives := len(groups) > 1 && groups[0].width() == 5
	switch {
	case c.says(label.Yearly), len(periods) > 1 && first.To-first.From == 2 && periods[1].From == first.From+1: // as in 2019/20, 2020/21
		return "year"
	case spans && first.To-first.From > 2, !spans && (byFives && c.persons == 1e3 || c.isTheUNs()): // as the UN's projections have them
		return "period"
	}
	return ""
}
