package tabular

import (
	"bytes"
	"strconv"
	"strings"
	"sync"
)

// latexColumns is how many characters of small type fit across an article's text.
const latexColumns = 68

var latexEscaper = sync.OnceValue(func() *strings.Replacer {
	pairs := []string{
		`\`, `\textbackslash{}`, `{`, `\{`, `}`, `\}`, `%`, `\%`, `&`, `\&`, `_`, `\_`, `#`, `\#`, `$`, `\$`,
		`^`, `\textasciicircum{}`, `~`, `\textasciitilde{}`, `<`, `\textless{}`, `>`, `\textgreater{}`,
		`|`, `\textbar{}`, `[`, `{[}`, `]`, `{]}`, `*`, `{*}`, "`", `\textasciigrave{}`,
		`−`, `$-$`, `≤`, `$\le$`, `≥`, `$\ge$`, `≈`, `$\approx$`, `≠`, `$\ne$`, `∞`, `$\infty$`,
	}
	// pdfLaTeX reads accented Latin letters as they are, but not Greek ones.
	names := strings.Fields(`alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho
		sigma tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega`)
	for i, letter := range strings.Split("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ", "") {
		pairs = append(pairs, letter, `$\`+names[i]+`$`)
	}
	return strings.NewReplacer(pairs...)
})

// latexRare prints a letter that the document is set up for, and a question mark for one that would stop pdfLaTeX.
const latexRare = `\def\overlapletter#1{\ifdefined\Umathcode#1\else\ifcsname u8:\detokenize{#1}\endcsname#1\else?\fi\fi}`

func escapeLaTeX(s string) string {
	var b strings.Builder
	var previous rune
	for _, r := range latexEscaper().Replace(s) {
		if r == previous && strings.ContainsRune("-,'", r) {
			b.WriteString("{}") // or the two would join into a dash or a quotation mark
		}
		if r < 0x180 && !strings.ContainsRune("¸ĦħĸĿŀŉŦŧſ", r) || strings.ContainsRune("–—‘’“”…€", r) {
			b.WriteRune(r)
		} else {
			b.WriteString(`\overlapletter{` + string(r) + `}`)
		}
		previous = r
	}
	return b.String()
}

// latexCell sets numbers as mathematics, for a true minus sign.
func latexCell(c cell) string {
	if !c.defined() {
		return escapeLaTeX(c.String())
	}
	s := strings.ReplaceAll(c.String(), ",", "{,}")
	if mantissa, exponent, ok := strings.Cut(s, "e"); ok {
		power, _ := strconv.Atoi(exponent)
		s = mantissa + `\times10^{` + strconv.Itoa(power) + `}`
	}
	return "$" + s + "$"
}

// writeLaTeX writes a longtable, which may run over pages, for each panel that fits the page's width.
func (t *Table) writeLaTeX(b *bytes.Buffer) {
	b.WriteString("% In the preamble: \\usepackage[T1]{fontenc} \\usepackage{booktabs,longtable}\n")
	b.WriteString("\\begingroup\\small\\setlength{\\tabcolsep}{4pt}\n")
	var body bytes.Buffer
	t.writeLaTeXBody(&body)
	if bytes.Contains(body.Bytes(), []byte(`\overlapletter`)) {
		b.WriteString(latexRare + "\n")
	}
	b.WriteString(body.String() + "\\endgroup\n")
}

func (t *Table) writeLaTeXBody(b *bytes.Buffer) {
	g := t.grid(latexColumns)
	for i, panel := range g.panels {
		if i > 0 {
			b.WriteString("\\addtocounter{table}{-1}\n") // the same table, continued
		}
		t.writeLaTeXPanel(b, g, panel, i == 0)
	}
	for _, note := range append([]string{t.Definition}, t.Notes...) {
		paragraph(b, `\noindent{}`, note, "\\par\n", escapeLaTeX)
	}
}

func (t *Table) writeLaTeXPanel(b *bytes.Buffer, g grid, panel []int, first bool) {
	var specification string
	var headings []string
	for _, j := range panel {
		side := t.Columns[j].side()[:1]
		specification += side
		headings = append(headings, latexStack("b", side, wrap(g.headings[j], g.widths[j])))
	}
	head := "\\toprule\n" + strings.Join(headings, " & ") + " \\\\\n\\midrule\n"
	b.WriteString(`\begin{longtable}{` + specification + "}\n")
	if first {
		paragraph(b, `\caption{`, t.caption(), "} \\\\\n", escapeLaTeX)
	}
	b.WriteString(head + "\\endfirsthead\n" + head + "\\endhead\n\\bottomrule\n\\endfoot\n")
	for i, r := range t.rows {
		cells := make([]string, len(panel))
		for k, j := range panel {
			c := r.cell(j)
			if c.numeric {
				cells[k] = latexCell(c)
			} else {
				cells[k] = latexStack("t", "l", wrap(g.rows[i][j], g.widths[j]))
			}
		}
		b.WriteString(strings.Join(cells, " & ") + " \\\\\n")
	}
	b.WriteString("\\end{longtable}\n")
}

// latexStack sets several lines of text in one cell.
func latexStack(baseline, side string, lines []string) string {
	for i, line := range lines {
		lines[i] = escapeLaTeX(line)
	}
	text := strings.Join(lines, ` \\ `)
	if len(lines) < 2 {
		return text
	}
	return `\begin{tabular}[` + baseline + `]{@{}` + side + `@{}}` + text + `\end{tabular}`
}
