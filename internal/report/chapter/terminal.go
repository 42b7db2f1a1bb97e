package chapter

import (
	"bytes"
	"io"

	"github.com/overlap/overlap/internal/report/tables"
	"github.com/overlap/overlap/internal/report/tabular"
)

// WriteBrief writes a study for the terminal: the answer in words, a few tables with any extra
// ones, and the residual.
func WriteBrief(w io.Writer, set *tables.Set, extra ...*tabular.Table) error {
	var b bytes.Buffer
	for _, paragraph := range append(shortSummary(set.Study), caveats(set.Study)...) {
		b.WriteString(tabular.Wrap(paragraph) + "\n\n")
	}
	if err := tabular.Write(&b, tabular.Terminal, append(set.Brief(), extra...)...); err != nil {
		return err
	}
	b.WriteString("\n" + tabular.Wrap(accuracy(set.Study)+" --table shows more tables.") + "\n")
	_, err := b.WriteTo(w)
	return err
}
