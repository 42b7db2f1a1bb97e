package starter

import (
	"fmt"
	"slices"

	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/layout"
	"github.com/overlap/overlap/internal/macro"
	"github.com/overlap/overlap/internal/table"
)

// publishersCodes are the codes that the IMF and the World Bank use in place of the UN's.
var publishersCodes = map[string][]string{"Kosovo": {"UVK", "KOS", "XKX"}, "Palestinian Territories": {"WBG"}}

func (d *Draft) readAccounts() error {
	country := label.CountryName(d.request.Country)
	var isCountry func(string) bool
	if country != "" {
		isCountry = func(text string) bool {
			return table.Key(label.CountryName(text)) == table.Key(country) || slices.Contains(publishersCodes[country], text)
		}
	}
	for _, name := range d.request.Accounts {
		name, choices := layout.SplitChoices(name)
		content, err := table.ReadFile(name)
		if err != nil {
			return err
		}
		file, err := table.Read(name, content)
		if err != nil {
			return err
		}
		found, err := d.accounts.Add(macro.Source{File: file, Choices: choices, IsCountry: isCountry})
		if err != nil {
			return err
		}
		if found == 0 {
			d.Warnings = append(d.Warnings, fmt.Sprintf("%s has no figures for %s, so what it would give is assumed", named(name), country))
		}
	}
	return nil
}

// estimate is a number for a draft, and where it came from.
type estimate struct {
	value   float64
	sourced bool
	note    string
}

func (d *Draft) write(key string, e estimate) {
	d.set(Value{key, figure(e.value, 3), e.sourced, e.note})
}

func cite(f macro.Figure) string { return fmt.Sprintf("%s of %d in %s", f.Code, f.Year, named(f.File)) }

// lookUp returns the first of some series that the accounts have near the base year, or else a usual value.
func (d *Draft) lookUp(usual float64, meaning string, codes ...macro.Code) estimate {
	if f, ok := d.accounts.Near(d.base, codes...); ok {
		return estimate{f.Value, true, meaning + ": " + cite(f)}
	}
	return estimate{usual, false, meaning + d.lacking(codes[0])}
}

// lacking ends the note on an assumption that a series would have replaced.
func (d *Draft) lacking(code macro.Code) string {
	if len(d.request.Accounts) == 0 {
		return ""
	}
	return fmt.Sprintf("; the accounts have no %s within %d years", code, macro.Reach)
}

// within holds an estimate to the range in which the model describes an economy, and warns if that changes it.
func (d *Draft) within(what string, least, most float64, e estimate) estimate {
	held := min(max(e.value, least), most)
	if figure(held, 3) == figure(e.value, 3) {
		return e
	}
	d.Warnings = append(d.Warnings, fmt.Sprintf("the accounts put %s at %s, outside the range of a draft, which has %s", what, figure(e.value, 3), figure(held, 3)))
	return estimate{held, false, fmt.Sprintf("a limit, in place of %s (%s)", figure(e.value, 3), e.note)}
}

// usualGrowth is that of output an hour in the long run.
const usualGrowth = 0.015

// writeGrowth lets the country's own trend give way to the usual one, since no country catches up for ever.
func (d *Draft) writeGrowth() {
	const convergence = 30
	d.open("growth")
	t, ok := d.accounts.Trend(d.base)
	if !ok {
		d.assume("productivity", figure(usualGrowth, 3), "growth of output an hour in the long run"+d.lacking(macro.Growth))
		return
	}
	series := string(t.Output)
	if t.People != "" {
		series += " less the growth of " + string(t.People)
	}
	e := d.within("the growth of productivity", 0, 0.04, estimate{t.Rate, true, fmt.Sprintf("%s, mean of %d to %d in %s", series, t.From, t.To, named(t.File))})
	rates := []float64{e.value, usualGrowth}
	d.set(Value{"productivity", knots([]int{d.base, d.base + convergence}, 3, func(i int) float64 { return rates[i] }), e.sourced, e.note + "; the later rate is assumed"})
}

// writeGDP prefers the national currency. GDP in dollars shows whether a publisher's figures are in its usual unit.
func (d *Draft) writeGDP(counted bool) {
	const poorest, richest = 50, 1e6 // dollars a head
	for _, codes := range [][2]macro.Code{{macro.GDP, macro.GDPInDollars}, {macro.BankGDP, macro.BankGDPInDollars}} {
		dollars, ok := d.accounts.Near(d.base, codes[1])
		if !ok || !counted {
			continue
		}
		aHead := dollars.Value / d.people
		if aHead < poorest || aHead > richest {
			d.Warnings = append(d.Warnings, fmt.Sprintf("%s is not used, since it makes GDP a head %s dollars: check its unit, and the population's", cite(dollars), figure(aHead, 3)))
			continue
		}
		if own, ok := d.accounts.In(dollars.Year, codes[0]); ok {
			d.source("gdp", fmt.Sprintf("%.7g", own.Value), "in the national currency: "+cite(own))
		} else {
			d.source("gdp", fmt.Sprintf("%.7g", dollars.Value), "in US dollars: "+cite(dollars))
		}
		return
	}
	d.assume("gdp", figure(d.people, 9), "one unit a head; GDP in money gives results in money")
}
