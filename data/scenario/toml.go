package scenario

import (
	"bytes"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/overlap/overlap/internal/fault"
)

// setFlag is the place of whatever comes from the command line.
const setFlag = "--set"

// node is a TOML value that knows where it stands. Tables keep their keys in file order.
type node struct {
	name     string
	kind     unstable.Kind // Table for every sort of table
	text     string
	place    fault.Place
	span     unstable.Range // of a scalar, in the text of its file
	children []*node
	byName   map[string]*node
	origin   origin
}

// origin is what defined a node, which decides what may add to it.
type origin int

const (
	implied     origin = iota // by a longer header; its own may follow
	byHeader                  // only the lines under that, and longer headers, add to it
	byDottedKey               // more dotted keys, and longer headers
	byValue                   // nothing
)

func (n *node) isTable() bool { return n.kind == unstable.Table }

func (n *node) isFalse() bool { return n.kind == unstable.Bool && n.text == "false" }

func (n *node) add(child *node) *node {
	if n.byName == nil {
		n.byName = map[string]*node{}
	}
	n.byName[child.name] = child
	n.children = append(n.children, child)
	return child
}

// take removes a key from a table and returns its value, or nil.
func (n *node) take(name string) *node {
	child := n.byName[name]
	delete(n.byName, name)
	n.children = slices.DeleteFunc(n.children, func(c *node) bool { return c == child })
	return child
}

// String describes the value for a message.
func (n *node) String() string {
	switch n.kind {
	case unstable.Table:
		return "a table"
	case unstable.Array:
		return "a list"
	case unstable.String:
		return strconv.Quote(shorten(n.text))
	}
	return shorten(n.text)
}

func shorten(text string) string {
	const most = 80
	if len(text) > most {
		return strings.ToValidUTF8(text[:most], "") + "…"
	}
	return text
}

// document turns one TOML text into nodes.
type document struct {
	parser   *unstable.Parser
	file     string
	newlines []int
}

// parsers are reused: each takes several kilobytes, and every default in the schema is a text of its own.
var parsers = sync.Pool{New: func() any { return new(unstable.Parser) }}

func parseTOML(file string, text []byte) (*node, error) {
	d := document{parser: parsers.Get().(*unstable.Parser), file: file}
	defer parsers.Put(d.parser)
	for i, b := range text {
		if b == '\n' {
			d.newlines = append(d.newlines, i)
		}
	}
	root := &node{kind: unstable.Table, place: fault.Place{File: file}}
	section := root
	d.parser.Reset(text)
	for d.parser.NextExpression() {
		var err error
		e := d.parser.Expression()
		switch e.Kind {
		case unstable.KeyValue:
			err = d.assign(section, e)
		case unstable.Table:
			section, err = d.define(root, e.Key(), byHeader)
		case unstable.ArrayTable:
			err = fault.At(d.place(int(e.Child().Raw.Offset)), "Give each its own name in single brackets, as in [pension.schemes.basic].",
				"tables in double brackets are not used in scenarios")
		}
		if err != nil {
			return nil, err
		}
	}
	if err := d.parser.Error(); err != nil {
		return nil, d.syntaxFault(text, err)
	}
	return root, nil
}

func (d *document) place(offset int) fault.Place {
	if d.file == setFlag {
		return fault.Place{File: setFlag}
	}
	before, _ := slices.BinarySearch(d.newlines, offset)
	return fault.Place{File: d.file, Line: before + 1}
}

// define returns the node of a dotted key, which must not have been defined before.
func (d *document) define(at *node, key unstable.Iterator, as origin) (*node, error) {
	for key.Next() {
		name := string(key.Node().Data)
		place := d.place(int(key.Node().Raw.Offset))
		next := at.byName[name]
		if next == nil {
			next = at.add(&node{name: name, kind: unstable.Table, place: place})
		}
		closed := next.origin == byValue || next.origin == byHeader && as == byValue
		if closed || key.IsLast() && next.origin != implied {
			remedy := "Keep one of the two."
			if next.isTable() {
				remedy = "Put all of its keys in one of the two places."
			}
			return nil, fault.At(place, remedy, "%s is given twice, first at %s", shorten(name), next.place)
		}
		if as == byValue {
			next.origin = byDottedKey
		}
		at = next
	}
	at.origin = as
	return at, nil
}

func (d *document) assign(section *node, pair *unstable.Node) error {
	n, err := d.define(section, pair.Key(), byValue)
	if err != nil {
		return err
	}
	if len(n.children) > 0 {
		key := pair.Key()
		key.Next()
		return fault.At(d.place(int(key.Node().Raw.Offset)), "Keep one of the two.", "%s is given twice, first at %s", shorten(n.name), n.place)
	}
	return d.fill(n, pair.Value())
}

func (d *document) fill(n *node, value *unstable.Node) error {
	n.kind = value.Kind
	switch value.Kind {
	case unstable.InlineTable:
		n.kind = unstable.Table
		for pairs := value.Children(); pairs.Next(); {
			if err := d.assign(n, pairs.Node()); err != nil {
				return err
			}
		}
	case unstable.Array:
		for items := value.Children(); items.Next(); {
			item := &node{place: n.place, origin: byValue}
			raw := items.Node().Raw
			if raw.Length > 0 {
				item.place = d.place(int(raw.Offset))
			}
			n.children = append(n.children, item)
			if err := d.fill(item, items.Node()); err != nil {
				return err
			}
		}
	default:
		n.text = string(value.Data)
		n.span = value.Raw
	}
	return nil
}

func (d *document) syntaxFault(text []byte, err error) error {
	offset := len(text)
	var syntax *unstable.ParserError
	if errors.As(err, &syntax) && len(syntax.Highlight) > 0 {
		offset = int(d.parser.Range(syntax.Highlight).Offset)
	}
	offset = min(offset, len(bytes.TrimRight(text, " \t\r\n")))
	line, _, _ := bytes.Cut(text[bytes.LastIndexByte(text[:offset], '\n')+1:], []byte("\n"))
	return fault.At(d.place(offset), syntaxRemedy(line), "cannot read `%s` as TOML: %v", shorten(string(bytes.TrimSpace(line))), err)
}

// slips are the usual ways of mistyping a line, each with its remedy.
var slips = []struct{ pattern, remedy string }{
	{`^[^#]*[“”‘’]`, `Use straight quotes ("), not a word processor's curly ones.`},
	{`^[^#"]*[\x{a0}\x{202f}\x{200b}\x{feff}]`, "Retype the line: it holds a non-breaking or invisible space."},
	{`^[^#"]*[−–]`, "Write a minus sign as a plain hyphen (-)."},
	{`=\s*[-+]?[\d.]+\s*%`, `Write a rate as a fraction, such as 0.25, or in quotes, such as "25%".`},
	{`=\s*[-+]?[\d.]+[, ']\d`, "Write a number with a decimal point and no thousands separator, such as 1234.5."},
	{`=\s*[-+]?\.\d`, "Put a zero before the decimal point, as in 0.25."},
	{`=\s*"[^"]*\\`, "Write a path with forward slashes, or in single quotes."},
	{`=\s*(True|False|TRUE|FALSE|(?i:yes|no))\s*(#|$)`, "Write true or false, in lower case."},
	{`=\s*\pL`, `Put text in quotes, as in variant = "low".`},
}

func syntaxRemedy(line []byte) string {
	for _, slip := range slips {
		if regexp.MustCompile(slip.pattern).Match(line) {
			return slip.remedy
		}
	}
	return "Write each line as key = value or [section], close every quote and bracket, and start a comment with #."
}

// parseSet reads KEY=VALUE, where VALUE is TOML or a bare word.
func parseSet(set string) (*node, error) {
	key, value, _ := strings.Cut(set, "=")
	key = strings.TrimSpace(key)
	value = strings.TrimSpace(value)
	if key == "" || value == "" || strings.ContainsAny(set, "\r\n") || strings.ContainsAny(key, "#[") {
		return nil, fault.At(fault.Place{File: setFlag}, "Write it as in --set tax.labour=0.25.", "%q is not KEY=VALUE", shorten(set))
	}
	written := strings.ContainsAny(value[:1], `{["'`)
	if written || !strings.Contains(value, "#") {
		if root, err := parseTOML(setFlag, []byte(key+" = "+value)); err == nil || written {
			return root, err
		}
	}
	return parseTOML(setFlag, []byte(key+" = "+strconv.Quote(value)))
}

// parseSets reads each of the --set flags.
func parseSets(sets []string) ([]*node, error) {
	roots := make([]*node, len(sets))
	for i, set := range sets {
		var err error
		roots[i], err = parseSet(set)
		if err != nil {
			return nil, err
		}
	}
	return roots, nil
}
