package project_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// A page is a Markdown file, parted into fenced blocks and the rest.
type page struct {
	path   string // from the module's root
	prose  string
	blocks []block
}

type block struct {
	language string
	line     int // of the opening fence
	lines    []string
}

func readPages(t *testing.T) []page {
	t.Helper()
	var pages []page
	for _, path := range checkoutFiles(t) {
		if filepath.Ext(path) != ".md" {
			continue
		}
		text, err := os.ReadFile(filepath.Join(root, path))
		if err != nil {
			t.Fatal(err)
		}
		pages = append(pages, parsePage(path, string(text)))
	}
	return pages
}

var fencePattern = regexp.MustCompile("^( *)(```+) *([^`]*)$")

func parsePage(path, text string) page {
	p := page{path: path}
	var indent, fence string
	for i, line := range strings.Split(strings.ReplaceAll(text, "\r", ""), "\n") {
		switch opening := fencePattern.FindStringSubmatch(line); {
		case fence != "" && strings.TrimSpace(line) == fence:
			fence = ""
		case fence != "":
			last := &p.blocks[len(p.blocks)-1]
			last.lines = append(last.lines, strings.TrimPrefix(line, indent))
		case opening != nil:
			indent, fence = opening[1], opening[2]
			p.blocks = append(p.blocks, block{language: strings.TrimSpace(opening[3]), line: i + 1})
		default:
			p.prose += line + "\n"
		}
	}
	return p
}

// A step is one command of a console block, with the output shown after it.
type step struct {
	line            int
	command, output string
}

var hereDocumentPattern = regexp.MustCompile(`[^<]<<-? *['"]?(\w+)`)

// steps parts a console block. A command goes on after a backslash and to the
// end of a here-document.
func (b block) steps() []step {
	var steps []step
	for i := 0; i < len(b.lines); i++ {
		command, isCommand := strings.CutPrefix(b.lines[i], "$ ")
		if !isCommand {
			if len(steps) > 0 {
				steps[len(steps)-1].output += b.lines[i] + "\n"
			}
			continue
		}
		line, here := b.line+1+i, hereDocumentPattern.FindStringSubmatch(command)
		for i+1 < len(b.lines) && (strings.HasSuffix(command, `\`) || here != nil && b.lines[i] != here[1]) {
			i++
			command += "\n" + b.lines[i]
		}
		steps = append(steps, step{line: line, command: command})
	}
	return steps
}

// matches compares output line by line, whatever the width of its blanks.
// In want, "..." is any text, and alone on a line it is any number of lines.
func matches(want, got string) bool {
	pattern := regexp.QuoteMeta(squeeze(want))
	pattern = regexp.MustCompile(`(?m)^\\\.\\\.\\\.\n`).ReplaceAllLiteralString(pattern, `(?:.*\n)?`)
	pattern = strings.ReplaceAll(pattern, `\.\.\.`, `.*`)
	return regexp.MustCompile(`(?s)^` + pattern + `$`).MatchString(squeeze(got))
}

func squeeze(text string) string {
	var b strings.Builder
	for line := range strings.Lines(strings.TrimSpace(text)) {
		b.WriteString(strings.Join(strings.Fields(line), " ") + "\n")
	}
	return b.String()
}

func TestMatches(t *testing.T) {
	for _, c := range []struct {
		want, got string
		ok        bool
	}{
		{"count 16\n", "count    16 \r\n", true},
		{"count 16\n", "count 160\n", false},
		{"count 1.5\n", "count 105\n", false},
		{"seconds ...\nnodes 3\n", "seconds 0.2\nnodes 3\n", true},
		{"a\n...\nb\n", "a\nb\n", true},
		{"a\n...\nb\n", "a\nx\ny\nb\n", true},
		{"...\nb\n", "ab\n", false},
		{"...\n", "", true},
		{"", "warning\n", false},
	} {
		if got := matches(c.want, c.got); got != c.ok {
			t.Errorf("matches(%q, %q) = %v", c.want, c.got, got)
		}
	}
}

func TestSteps(t *testing.T) {
	p := parsePage("x.md", "text\n```console\n$ cat <<'END'\n$ a\nEND\n$ a\n$ b \\\n c\nout\n```\n")
	want := []step{{3, "cat <<'END'\n$ a\nEND", ""}, {6, "a", ""}, {7, "b \\\n c", "out\n"}}
	if got := p.blocks[0].steps(); !slices.Equal(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestLinksLeadToFiles(t *testing.T) {
	code, link := regexp.MustCompile("`[^`\n]*`"), regexp.MustCompile(`(?:\]\(|src=")([^)"#: ]+)[)"#]`)
	for _, p := range readPages(t) {
		for _, found := range link.FindAllStringSubmatch(code.ReplaceAllString(p.prose, ""), -1) {
			if _, err := os.Stat(filepath.Join(root, filepath.Dir(p.path), found[1])); err != nil {
				t.Errorf("%s links to %s, which does not exist", p.path, found[1])
			}
		}
	}
}
