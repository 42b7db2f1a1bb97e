package scenario

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/fault"
)

// Reform is a change of policy, or a shock, that households learn of in one year.
type Reform struct {
	Name      string
	Title     string // its name, if it gives no title
	Announced calendar.Year
	Scenario  *Scenario // the whole economy with the reform laid over it
	Follows   *Reform   // the reform that it comes after, or nil
	// Parts are the reforms that a package includes, and last its own keys, each by itself and announced with it.
	Parts []*Reform
}

// Reform reads a reform, given as a name or a TOML file, and lays it over a copy of s.
// Each of sets, KEY=VALUE, replaces what the reform's file says of that key.
func (s *Scenario) Reform(nameOrFile string, sets []string) (*Reform, error) {
	flags, err := parseSets(sets)
	if err != nil {
		return nil, err
	}
	file, err := s.findReform(nameOrFile, s.origin, fault.Place{})
	if err != nil {
		return nil, err
	}
	reform, err := s.readReform([]source{file}, fault.Place{}, flags)
	if err == nil {
		reform.Scenario.request = Request{nameOrFile, sets}
	}
	return reform, err
}

// readReform reads the last reform of a chain in which each follows the next.
func (s *Scenario) readReform(chain []source, named fault.Place, flags []*node) (*Reform, error) {
	file := chain[len(chain)-1]
	reform := &Reform{Name: file.stem(), Title: file.stem()}
	if strings.EqualFold(reform.Name, "baseline") || strings.Trim(reform.Name, ".") == "" {
		return nil, fault.At(fault.Place{File: file.String()}, "Rename the file: its name is that of its folder of results.", "a reform cannot be named %q", reform.Name)
	}
	var r reader
	root, err := r.toml(file, named)
	if err != nil {
		return nil, err
	}
	if err := takeFormat(root, false); err != nil {
		return nil, err
	}
	before := s
	follows := takeLast("follows", root, flags)
	if follows != nil {
		reform.Follows, err = s.readFollowed(chain, follows)
		if err != nil {
			return nil, err
		}
		before = reform.Follows.Scenario
	}
	included, err := s.readIncluded(&r, chain, takeLast("includes", root, flags))
	if err != nil {
		return nil, err
	}
	announced := cmp.Or(takeLast("announced", root, flags), earliest(included))
	if err := reform.announce(s.Time, announced, root.place); err != nil {
		return nil, err
	}
	own := overlay{file: file, root: root}
	reform.Scenario, err = before.reformed(&r, reform.Announced, append(included, own), flags)
	if err != nil {
		return nil, err
	}
	if err := reform.addParts(before, included, own); err != nil {
		return nil, err
	}
	if reform.Scenario.settings["title"].layer > before.layers {
		reform.Title = reform.Scenario.Title
	}
	if announced != nil {
		reform.Scenario.settings["announced"] = setting{place: announced.place}
	}
	return reform, nil
}

// takeLast removes a key from a file and from the flags, and returns the value that prevails.
func takeLast(name string, root *node, flags []*node) *node {
	last := root.take(name)
	for _, flag := range flags {
		n := flag.take(name)
		if n != nil {
			last = n
		}
	}
	return last
}

func (s *Scenario) readFollowed(chain []source, follows *node) (*Reform, error) {
	name, err := topKey("follows").text(follows)
	if err != nil {
		return nil, err
	}
	file, err := s.findLinked(chain, "follows", name, follows.place)
	if err != nil {
		return nil, err
	}
	return s.readReform(append(chain, file), follows.place, nil)
}

// findLinked finds the reform that the last of a chain names under a key: beside it, or else among the scenario's.
func (s *Scenario) findLinked(chain []source, key, name string, named fault.Place) (file source, err error) {
	from := chain[len(chain)-1]
	if named.File == setFlag {
		from = s.origin
	}
	file = from.beside(name + ".toml")
	if !file.isFile() {
		file, err = s.findReform(name, from, named)
		if err != nil {
			return file, err
		}
	}
	return file, checkChain(chain, file, key, named)
}

// announce sets the year of the announcement, which is the next period if none is written.
func (r *Reform) announce(time Time, written *node, place fault.Place) (err error) {
	after := time.BaseYear
	event := "the base year"
	end := time.BaseYear + calendar.Year(time.Horizon) - 1
	if r.Follows != nil {
		after = r.Follows.Announced
		event = "the announcement of " + r.Follows.Name
	}
	r.Announced = after + calendar.Year(time.Period)
	if written != nil {
		place = written.place
		var year int
		year, err = topKey("announced").integer(written)
		r.Announced = calendar.Year(year)
		if err != nil {
			return err
		}
	}
	switch {
	case r.Announced <= after:
		return fault.At(place, fmt.Sprintf("Announce it in %d or later.", int(after)+time.Period), "announced is %d, which is not after %s, %d", r.Announced, event, after)
	case r.Announced > end:
		return fault.At(place, "Announce it earlier, or raise time.horizon.", "announced is %d, after the horizon ends in %d", r.Announced, end)
	}
	return nil
}

// reformed returns a copy of s under a reform's files, of which its own is the last, and flags.
func (s *Scenario) reformed(r *reader, announced calendar.Year, files []overlay, flags []*node) (*Scenario, error) {
	c := s.stated.clone()
	c.root().walk(func(at slot) {
		for _, part := range at.parts(at.value) {
			if p, ok := reflect.TypeAssert[*Path](part.Addr()); ok {
				p.changed = Optional[calendar.Year]{}
				p.earlier = nil
			}
		}
	})
	rule := &reformRule{announced: announced, from: announced, first: c.layers + 1}
	r.inputs = slices.Concat(c.inputs, r.inputs)
	own := files[len(files)-1]
	for _, part := range files[:len(files)-1] {
		if err := c.layPart(r, *rule, part); err != nil {
			return nil, err
		}
	}
	if err := c.lay(r, own.file, rule, own.root); err != nil {
		return nil, err
	}
	if err := c.lay(r, s.origin, rule, flags...); err != nil {
		return nil, err
	}
	c.inputs = r.inputs
	return review{Scenario: c, judged: rule.first, reforming: true}.settle()
}

// reformRule is what a reform's layers must keep to.
type reformRule struct {
	announced calendar.Year
	from      calendar.Year // when a value without a year starts
	first     int           // the number of its first layer
}

// adds reports whether the reform itself made a named entry.
func (r *reformRule) adds(s *Scenario, entry string) bool {
	return entry != "" && s.settings[entry].layer >= r.first
}

func (f *field) structural(key string, n *node) error {
	remedy := cmp.Or(f.instead, fmt.Sprintf("Change it for baseline and reform alike, in the scenario or with --set %s=VALUE.", key))
	return fault.At(n.place, remedy, "%s is structural, so a reform cannot change it", key)
}

func beforeAnnouncement(key string, n *node, year int, announced calendar.Year) error {
	return fault.At(n.place, fmt.Sprintf("Start it in %d or later, or announce the reform earlier.", announced),
		"%s has a value for %d, before the reform is announced in %d", key, year, announced)
}

// reformPath continues a path's earlier values with what a reform writes.
func (l *layer) reformPath(at leaf, p *Path, n *node) error {
	earlier := *p
	announced := l.reform.announced
	if p.earlier != nil {
		earlier = *p.earlier
	}
	born, err := l.bornKnots(at, n)
	switch {
	case err != nil:
		return err
	case born != nil:
		return l.reformBorn(at, p, earlier, born)
	}
	later, err := l.reformSeries(at, n)
	if err != nil {
		return err
	}
	*p = Path{series: later, given: true, changed: Optional[calendar.Year]{calendar.Year(later.first), true}, earlier: &earlier}
	switch {
	case later.first < int(announced):
		return beforeAnnouncement(at.key, n, later.first, announced)
	case n.isFalse() && at.mayBeAbsent():
		p.given = false
		p.past = &pastPath{earlier, announced}
	case len(earlier.values) > 0:
		p.past = earlier.past
		p.series = earlier.then(later)
		if earlier.cohorts != nil {
			p.setCohorts(earlier.thenByYear(later))
		}
		p.given = earlier.given || !n.isFalse()
	case later.first > int(announced) && !at.added:
		return fault.At(n.place, fmt.Sprintf("Add a knot at %d, or give the key in the scenario.", announced),
			"%s has no value from %d to %d, because the baseline does not give it", at.key, announced, later.first-1)
	case !at.added:
		p.past = &pastPath{earlier, announced}
	}
	return nil
}

// reformSeries reads a reform's values. Without knots, they start at the announcement, or at that of a package's part.
func (l *layer) reformSeries(at leaf, n *node) (later series, err error) {
	if n.isFalse() {
		fallback, _ := seriesOf(at.blank)
		later = *fallback
	} else if later, err = l.series(at, n, years); err != nil {
		return series{}, err
	}
	_, plain := at.asNumber(n)
	if plain || n.isFalse() {
		later.first = int(l.reform.from)
	}
	return later, nil
}
