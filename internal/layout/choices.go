package layout

import (
	"os"
	"path"
	"strings"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/table"
)

// SplitChoices takes "FILE#CHOICES" apart, unless a file has that whole name.
func SplitChoices(name string) (file, choices string) {
	i := strings.LastIndexByte(name, '#')
	if _, err := os.Stat(name); err == nil || i < 0 {
		return name, ""
	}
	return name[:i], name[i+1:]
}

// Open reads "FILE" or "FILE#CHOICES" from the disk.
func Open(name string) (*table.File, Stated, error) {
	name, choices := SplitChoices(name)
	choices, err := Expand(choices, table.ReadFile)
	if err != nil {
		return nil, Stated{}, err
	}
	stated, err := Parse(choices)
	if err != nil {
		return nil, Stated{}, At(fault.Place{File: name}, err)
	}
	file, err := table.OpenPath(name)
	return file, stated, err
}

// Load reads a file that a scenario holds, whose name may end in its choices. More choices follow those.
func Load(name string, content []byte, more string) (*table.File, Stated, error) {
	name, choices := CutChoices(name)
	stated, err := Parse(choices + "," + more)
	if err != nil {
		return nil, Stated{}, At(fault.Place{File: name}, err)
	}
	file, err := table.Open(name, content)
	return file, stated, err
}

// CutChoices takes "file.csv#choices" apart without asking the disk. A # before the file's extension is part of its name.
func CutChoices(text string) (name, choices string) {
	i := strings.LastIndexByte(text, '#')
	if i >= 0 && path.Ext(text[:i]) != "" && !isFolderOf(text[i:]) {
		return text[:i], text[i+1:]
	}
	return text, ""
}

// isFolderOf reports whether what follows a # goes on to name a file, as in "v1.2#old/people.csv".
func isFolderOf(rest string) bool {
	return strings.ContainsAny(rest, `/\`) && !strings.Contains(rest, "=") && path.Ext(rest) != ""
}

// Expand replaces layout=FILE among choices by what the file holds: one choice a line, and comments after #.
func Expand(choices string, read func(name string) ([]byte, error)) (string, error) {
	parts := splitOutside(choices, ',')
	for i, part := range parts {
		c := parseChoice(part)
		if !c.paired || table.Key(c.key) != "layout" {
			continue
		}
		content, err := read(c.value)
		if err != nil {
			return "", err
		}
		text, err := table.Text(c.value, content)
		if err != nil {
			return "", err
		}
		parts[i] = inLine(text)
		if _, err := Parse(parts[i]); err != nil {
			return "", At(fault.Place{File: c.value}, err)
		}
	}
	return strings.Join(parts, ","), nil
}

func inLine(text string) string {
	var choices []string
	for line := range strings.Lines(text) {
		c := parseChoice(splitOutside(line, '#')[0])
		switch {
		case c.key == "":
		case c.paired:
			choices = append(choices, quoted(c.key)+"="+quoted(c.value))
		default:
			choices = append(choices, quoted(c.key))
		}
	}
	return strings.Join(choices, ",")
}

// choice is KEY=VALUE, or a bare word.
type choice struct {
	key, value string
	paired     bool
}

func parseChoice(text string) choice {
	plain := func(text string) string { return strings.TrimSpace(strings.ReplaceAll(text, `"`, "")) }
	parts := splitOutside(text, '=')
	return choice{plain(parts[0]), plain(strings.Join(parts[1:], "=")), len(parts) > 1}
}

// splitOutside splits at a mark that stands outside quotation marks and brackets.
func splitOutside(text string, mark byte) (parts []string) {
	inQuotes := false
	depth := 0
	start := 0
	for i := range len(text) {
		b := text[i]
		switch {
		case b == '"':
			inQuotes = !inQuotes
		case inQuotes:
		case b == '(' && strings.Contains(text[i:], ")"):
			depth++
		case b == ')':
			depth = max(0, depth-1)
		case b == mark && depth == 0:
			parts = append(parts, text[start:i])
			start = i + 1
		}
	}
	return append(parts, text[start:])
}

// quoted writes a label so that it can stand in a choice.
func quoted(text string) string {
	text = strings.Join(strings.Fields(strings.ReplaceAll(text, `"`, "")), " ")
	if text == "" || strings.ContainsAny(text, ",=()") {
		return `"` + text + `"`
	}
	return text
}

// Advise words a remedy that adds one of some choices to a file's name.
func Advise(examples ...string) string {
	return "Put #" + strings.Join(examples, " or #") + " after the file's name; a comma separates several such choices."
}

// Some lists the first few of many names.
func Some(names []string) string {
	const most = 12
	list := strings.Join(names[:min(len(names), most)], ", ")
	if len(names) > most || len(list) > 300 {
		return strings.ToValidUTF8(list[:min(len(list), 300)], "") + ", ..."
	}
	return list
}
