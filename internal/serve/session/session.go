// Package session answers the page's questions. It keeps the last baselines and reforms, so that a
// move costs one solve, and it solves one thing at a time.
//
// It reads the disk only when it opens a scenario that the command line names. After that it reads
// sealed copies, so no request can reach a file.
package session

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/serve/form"
)

// Options are what the command line says.
type Options struct {
	Scenario string // empty to offer the presets
	Sets     []string
	Reforms  []string // the first is on the page when it opens, and the others are pinned
	Threads  int
	Version  string
}

// State is all that the user has chosen. The page keeps it in its address.
type State struct {
	Scenario    string        `json:"scenario"`
	Assumptions []form.Change `json:"assumptions"`
	Reform      form.Draft    `json:"reform"`
	Pins        []form.Draft  `json:"pins"`
}

// MostPins is how many reforms may stand beside the one that is being built.
const MostPins = 5

// Progress is told, in words, of each step that may take time.
type Progress func(step string)

// Session may be shared by goroutines.
type Session struct {
	options Options
	named   *source // nil if the presets are offered
	// turn is held by whoever solves, or reads or adds to a solved run.
	turn chan struct{}

	mutex     sync.Mutex
	presets   map[string]*source
	baselines []*baseline // the latest last
}

// Open reads and checks the scenario, if there is one. It returns what the user should be warned of.
func Open(o Options) (s *Session, warnings []string, err error) {
	s = &Session{options: o, turn: make(chan struct{}, 1), presets: map[string]*source{}}
	switch {
	case len(o.Reforms) > 1+MostPins:
		return nil, nil, fault.At(fault.Place{File: "--reform"}, fmt.Sprintf("Give at most %d.", 1+MostPins), "the page cannot show %d reforms", len(o.Reforms))
	case o.Scenario != "":
		s.named, err = open(scenario.Request{Name: o.Scenario, Sets: o.Sets}, o.Reforms)
		if err != nil {
			return nil, nil, err
		}
		return s, s.named.warnings, nil
	case len(o.Sets)+len(o.Reforms) > 0:
		return nil, nil, fault.At(fault.Place{}, "Name one, as in overlap serve sweden.", "--set and --reform need a scenario")
	}
	return s, nil, nil
}

// Offer is a scenario that the page may show.
type Offer struct {
	Name    string `json:"name"`
	Title   string `json:"title"`
	Country bool   `json:"country"` // and not a textbook's economy
	Reforms int    `json:"reforms"`
}

// Offers lists the scenario that the command line names, or else the presets.
func (s *Session) Offers() (offers []Offer, err error) {
	if s.named != nil {
		return []Offer{offer(s.named.stated, len(s.named.starts))}, nil
	}
	for _, preset := range scenario.Presets() {
		stated, err := scenario.Load(preset.Name, nil)
		if err != nil {
			return nil, err
		}
		offers = append(offers, offer(stated, len(preset.Reforms)))
	}
	return offers, nil
}

func offer(s *scenario.Scenario, reforms int) Offer {
	const firstRealYear = 1000
	return Offer{Name: s.Name(), Title: s.Title, Country: s.Time.BaseYear >= firstRealYear, Reforms: reforms}
}

// source returns the scenario that is offered under a name.
func (s *Session) source(name string) (*source, error) {
	if s.named != nil && name == s.named.stated.Name() {
		return s.named, nil
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if src, ok := s.presets[name]; ok {
		return src, nil
	}
	if s.named != nil || !slices.ContainsFunc(scenario.Presets(), func(p scenario.Preset) bool { return p.Name == name }) {
		return nil, fault.At(fault.Place{}, "Open the address that overlap serve printed.", "the scenario %.80q is not served here", name)
	}
	src, err := open(scenario.Request{Name: name}, nil)
	if err == nil {
		s.presets[name] = src
	}
	return src, err
}

// takeTurn waits until nothing else is being solved.
func (s *Session) takeTurn(ctx context.Context) (release func(), err error) {
	select {
	case s.turn <- struct{}{}:
		return func() { <-s.turn }, nil
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}
