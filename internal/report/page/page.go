// Package page writes a report as one HTML file that opens offline, and its charts as files of their
// own. It knows no economics.
//
// All text is plain text, never markup. The page has no script and refers to no other file.
package page

import (
	"bytes"
	_ "embed"
	"fmt"
	"html"
	"io"
	"strings"
	"unicode"

	"github.com/overlap/overlap/internal/report/chart"
	"github.com/overlap/overlap/internal/report/folder"
)

// Page is a report.
type Page struct {
	Title    string
	Subtitle string   // such as the scenario and the reform
	Summary  []string // the opening paragraphs, which give the answer
	Warnings []string // set apart under the summary
	Sections []Section
	Footer   string // such as the version and the command
}

// Section is a titled part of a page. One without blocks is left out.
type Section struct {
	Title  string
	Blocks []Block
}

// StyleSheet sets a report's text, charts and tables.
//
//go:embed style.css
var StyleSheet string

const head = `<!DOCTYPE html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
`

// Write writes the page as HTML.
func (p *Page) Write(w io.Writer) error {
	b := bytes.NewBufferString(head)
	element(b, "<title>", p.Title, "</title>")
	b.WriteString("<style>\n" + StyleSheet + "</style>\n</head>\n<body>\n")
	p.writeOpening(b)
	b.WriteString("<main>\n")
	for i, s := range p.sections() {
		fmt.Fprintf(b, "<section id=\"section-%d\">\n", i+1)
		element(b, "<h2>", s.Title, "</h2>")
		for _, block := range s.Blocks {
			if err := block.write(b); err != nil {
				return err
			}
		}
		b.WriteString("</section>\n")
	}
	b.WriteString("</main>\n")
	element(b, "<footer>", p.Footer, "</footer>")
	b.WriteString("</body>\n</html>\n")
	_, err := b.WriteTo(w)
	return err
}

func (p *Page) writeOpening(b *bytes.Buffer) {
	b.WriteString("<header>\n")
	element(b, "<h1>", p.Title, "</h1>")
	element(b, `<p class="subtitle">`, p.Subtitle, "</p>")
	for _, text := range p.Summary {
		element(b, `<p class="summary">`, text, "</p>")
	}
	for _, text := range p.Warnings {
		element(b, `<p class="warning"><strong>Warning:</strong> `, text, "</p>")
	}
	b.WriteString("</header>\n")
	sections := p.sections()
	if len(sections) > 1 {
		b.WriteString("<nav aria-label=\"Contents\">\n")
		for i, s := range sections {
			element(b, fmt.Sprintf(`<a href="#section-%d">`, i+1), s.Title, "</a>")
		}
		b.WriteString("</nav>\n")
	}
}

func (p *Page) sections() (filled []Section) {
	for _, s := range p.Sections {
		if len(s.Blocks) > 0 {
			filled = append(filled, s)
		}
	}
	return filled
}

// Charts returns the page's charts, in order.
func (p *Page) Charts() (all []*chart.Chart) {
	for _, s := range p.Sections {
		for _, block := range s.Blocks {
			if charts, ok := block.(Charts); ok {
				all = append(all, charts...)
			}
		}
	}
	return all
}

// Files returns report.html, and charts/NAME.pdf and charts/NAME.svg for each chart. In NAME, a
// hyphen replaces anything but letters, digits and underscores, and a number tells equal names apart.
func (p *Page) Files() []folder.File {
	files := []folder.File{{Path: "report.html", Write: p.Write}}
	taken := map[string]bool{}
	for _, c := range p.Charts() {
		stem := "charts/" + fileName(c.Name, taken)
		files = append(files, folder.File{Path: stem + ".pdf", Write: c.WritePDF}, folder.File{Path: stem + ".svg", Write: c.WriteSVG})
	}
	return files
}

func fileName(name string, taken map[string]bool) string {
	const longest = 60 // letters, of up to four bytes each
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' })
	if len(words) == 0 {
		words = []string{"chart"}
	}
	stem := fmt.Sprintf("%.*s", longest, strings.Join(words, "-"))
	name = stem
	for n := 2; taken[strings.ToLower(name)]; n++ {
		name = fmt.Sprint(stem, "-", n)
	}
	taken[strings.ToLower(name)] = true
	return name
}

// element writes text, escaped, between two pieces of markup, unless it is empty.
func element(b *bytes.Buffer, before, text, after string) {
	if text != "" {
		b.WriteString(before + html.EscapeString(strings.ToValidUTF8(text, "\uFFFD")) + after + "\n")
	}
}
