package draw

import (
	"context"
	"encoding/xml"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/bdd"
)

var awkwardNames = []string{`<b>x</b>`, `a&amp;b`, `say "hi"`, `\N\l\G\\`, `x[3]|{y}`, "Größe", "`md`#35;", "end"}

func awkwardDiagram() bdd.Func {
	b := bdd.New(dd.New())
	f := b.Var("").And(b.Var("bell\a\n\xff")).And(b.Var(strings.Repeat("long", 10_000)))
	for _, name := range awkwardNames {
		f = f.And(b.Var(name))
	}
	return f
}

func needGraphviz(t *testing.T) {
	if _, err := exec.LookPath("dot"); err != nil {
		t.Skip("Graphviz is not installed")
	}
}

func TestNamesStayTextInSVG(t *testing.T) {
	needGraphviz(t)
	for _, most := range []int{0, 1} {
		var texts []string
		decoder := xml.NewDecoder(strings.NewReader(text(Diagram(Options{MaxNodes: most}, awkwardDiagram()), SVG)))
		for token, err := decoder.Token(); err != io.EOF; token, err = decoder.Token() {
			if data, ok := must(token, err).(xml.CharData); ok {
				texts = append(texts, strings.TrimSpace(string(data)))
			}
		}
		for _, name := range awkwardNames {
			if !slices.Contains(texts, name) {
				t.Errorf("%q is not among the texts %q", name, slices.DeleteFunc(texts, func(s string) bool { return s == "" }))
			}
		}
	}
}

func TestNamesStayTextInMermaid(t *testing.T) {
	mustShow(t, Diagram(Options{}, awkwardDiagram()), Mermaid, `"#60;b#62;x#60;#47;b#62;"`, `"say #34;hi#34;"`, `"#96;md#96;#35;35#59;"`, "long…")
}

func TestFormatFollowsTheExtension(t *testing.T) {
	needGraphviz(t)
	p := Diagram(Options{}, bdd.New(dd.New()).Var("x"))
	for name, start := range map[string]string{"a.GV": "digraph", "a.mmd": "flowchart", "a.png": "\x89PNG", "a.pdf": "%PDF"} {
		path := filepath.Join(t.TempDir(), name)
		if err := p.WriteFile(ctx, path); err != nil || !strings.HasPrefix(string(must(os.ReadFile(path))), start) {
			t.Errorf("%s: %v", name, err)
		}
	}
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	if err := p.Write(cancelled, io.Discard, SVG); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestWithoutGraphviz(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("PATH", folder)
	err := Diagram(Options{}, awkwardDiagram()).WriteFile(ctx, filepath.Join(folder, "a.svg"))
	if !errors.Is(err, ErrNoGraphviz) || len(must(os.ReadDir(folder))) > 0 {
		t.Errorf("got %v, and the files %v", err, must(os.ReadDir(folder)))
	}
}
