package draw

import "strings"

// mermaidText escapes text for a quoted label, which is never empty.
func mermaidText(text string) string {
	if text == "" {
		return " "
	}
	return escape(text, "#%d;")
}

// mermaid has no cells for an edge to start from, so it labels the edge instead.
// It has no ranks either, but an edge can be told how many to span.
func (p *Picture) mermaid(out *printer) {
	if p.chart != nil {
		p.chart.mermaid(out)
		return
	}
	out.printf("flowchart TD\n")
	brackets := [...][2]string{
		decision: {"([", "])"}, terminal: {"[", "]"}, gate: {"((", "))"}, word: {"(", "):::word"},
		metaNode: {"[[", "]]"}, element: {"[", "]"},
	}
	for i, s := range p.shapes {
		label := mermaidText(s.label)
		if s.note != "" {
			label += "<br>" + mermaidText(s.note)
		}
		if s.form == element {
			label = mermaidCell(s.cells[0].text) + " │ " + mermaidCell(s.cells[1].text)
		}
		out.printf("  n%d%s\"%s\"%s\n", i, brackets[s.form][0], label, brackets[s.form][1])
	}
	rowOf := make([]int, len(p.shapes))
	for i, row := range p.rows {
		for _, s := range row {
			rowOf[s] = i
		}
	}
	for _, a := range p.arrows {
		const longestLink = 10 // Mermaid's limit
		span := min(max(rowOf[a.to]-rowOf[a.from], 1), longestLink)
		link := strings.Repeat("-", span+1) + ">"
		if a.dashed {
			link = "-" + strings.Repeat(".", span) + "->"
		} else if a.plain {
			link = "---"
		}
		switch from := p.shapes[a.from]; from.form {
		case element:
			a.label = []string{"prime", "sub"}[a.cell]
		case metaNode:
			a.label = strings.TrimSpace(from.cells[a.cell].text + " " + from.cells[a.cell].note)
		}
		if a.label != "" {
			link += `|"` + mermaidText(a.label) + `"|`
		}
		out.printf("  n%d %s n%d\n", a.from, link, a.to)
	}
	out.printf("  classDef word fill:none,stroke:none\n")
}

func mermaidCell(text string) string {
	if text == "" {
		return "•"
	}
	return mermaidText(text)
}
