package sam

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/overlap/overlap/internal/fault"
)

// candidate is a table in a file, not yet read.
type candidate struct {
	title string
	year  int    // 0 if the table has no column of years
	unfit string // why it cannot serve, if so
	load  func() (*block, error)
}

// choose never picks among several tables or years for the user.
func (s Source) choose(found []candidate) (candidate, error) {
	place := fault.Place{File: s.File.Name}
	fit := slices.DeleteFunc(slices.Clone(found), func(c candidate) bool { return c.unfit != "" })
	if len(fit) == 0 {
		return candidate{}, fault.At(place, "Use the symmetric input-output table at basic prices, with its value added.", "%s", found[0].unfit)
	}
	titles := distinct(fit, func(c candidate) string { return c.title })
	chosen := s.titlesAmong(titles)
	if len(chosen) != 1 {
		cause := "the file holds several tables:"
		if s.Table != "" {
			cause = fmt.Sprintf("%q picks out %d of the tables that can be used, which are:", s.Table, len(chosen))
		}
		for i, title := range titles[:min(len(titles), 100)] {
			cause += fmt.Sprintf("\n    %d  %.120s", i+1, title)
		}
		return candidate{}, fault.At(place, "Choose one with --table, by its number or by words from its title.", "%s", cause)
	}
	fit = slices.DeleteFunc(fit, func(c candidate) bool { return c.title != chosen[0] })
	years := strings.Join(distinct(fit, func(c candidate) string { return strconv.Itoa(c.year) }), ", ")
	at := slices.IndexFunc(fit, func(c candidate) bool { return c.year == int(s.Year) })
	switch {
	case at >= 0:
		return fit[at], nil
	case s.Year == 0 && len(fit) == 1, fit[0].year == 0 && strings.Contains(fit[0].title, strconv.Itoa(int(s.Year))):
		return fit[0], nil
	case s.Year == 0:
		return candidate{}, fault.At(place, "Choose one with --year.", "the file holds several years: %s", years)
	case fit[0].year == 0:
		return candidate{}, fault.At(place, "Leave the year out.", "the file does not say which year it is for, so %d cannot be chosen", s.Year)
	}
	return candidate{}, fault.At(place, "Choose one of those with --year.", "the file holds %s, but not %d", years, s.Year)
}

// titlesAmong returns the titles that the choice of table names: by number, by whole words, or else by any part.
func (s Source) titlesAmong(titles []string) []string {
	if n, err := strconv.Atoi(s.Table); err == nil && n >= 1 && n <= len(titles) {
		return titles[n-1 : n]
	}
	wanted := strings.Fields(strings.ToLower(strings.ReplaceAll(s.Table, ",", " ")))
	for _, edge := range []string{" ", ""} {
		matches := slices.DeleteFunc(slices.Clone(titles), func(title string) bool {
			title = " " + strings.ToLower(title) + " "
			return slices.ContainsFunc(wanted, func(word string) bool { return !strings.Contains(title, edge+word+edge) })
		})
		if len(matches) > 0 {
			return matches
		}
	}
	return nil
}

func distinct(found []candidate, name func(candidate) string) (names []string) {
	seen := map[string]bool{}
	for _, c := range found {
		n := name(c)
		if !seen[n] {
			seen[n] = true
			names = append(names, n)
		}
	}
	return names
}
