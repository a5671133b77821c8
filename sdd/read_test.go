package sdd_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/sdd"
	"github.com/ddtool/dd/vtree"
)

func parse(m *dd.Manager, text string) (sdd.Func, error) {
	return sdd.Parse(context.Background(), m, vtree.RightLinear(upTo(3)), "f.sdd", []byte(text))
}

// withLiterals starts a file whose nodes 1, 2, 3 are the variables, 4, 5, 6 their
// negations, 7 false and 8 true.
func withLiterals(decisions ...string) string {
	return fmt.Sprintf("sdd %d\nL 1 0 1\nL 2 2 2\nL 3 4 3\nL 4 0 -1\nL 5 2 -2\nL 6 4 -3\nF 7\nT 8\n%s",
		8+len(decisions), strings.Join(decisions, "\n"))
}

func TestParseMakesOddFilesCanonical(t *testing.T) {
	m := dd.New()
	s := sdd.New(m, vtree.RightLinear(upTo(3)))
	x, y, z := s.Var("1"), s.Var("2"), s.Var("3")
	for text, want := range map[string]sdd.Func{
		withLiterals("D 0 1 2 1 2 4 7"):                           x.And(y),
		withLiterals("D 0 1 2 1 2 4 2"):                           y,
		withLiterals("D 0 1 1 8 3"):                               z,
		withLiterals("D 0 1 2 1 7 4 8"):                           x.Not(),
		withLiterals("D 0 1 3 7 3 1 2 4 7"):                       x.And(y),
		withLiterals("D 0 99 2 3 1 6 2"):                          z.ITE(x, y),
		withLiterals("D 0 1 2 1 1 4 1"):                           x,
		withLiterals("D 9 3 2 2 3 5 7", "D 0 1 2 2 9 5 1"):        y.ITE(z, x),
		"\ufeffc note\r\nSDD\t1 \r\nc variable x\r\nl 0 2 -2\r\n": y.Not(),
	} {
		if got, err := parse(m, text); err != nil || got != want {
			t.Errorf("%q gave another function, or the error %v", text, err)
		}
	}
	if err := m.Check(); err != nil {
		t.Error(err)
	}
}

func TestParseNamesFaults(t *testing.T) {
	for text, says := range map[string]string{
		"":                                    "f.sdd:1: the file ends",
		"sdd 0":                               "number of nodes",
		"sdd 2000000000\nT 0":                 "ends after 1 of",
		"sdd 1\nT 0\nF 1":                     "f.sdd:3: more nodes",
		"sdd 2\nT 0\nF 0":                     "defined twice",
		"sdd 1\nX 0":                          `found "X"`,
		"sdd 1\nL 0 0 4":                      "lacks variable 4",
		"sdd 1\nL 0 0 0":                      "lacks variable 0",
		"sdd 1\nD 0 1 1 0 0":                  "before it is defined",
		"c variable 1 \"2\"\nsdd 1\nT 0":      "both called",
		"c variable 1 \"wide\"\nsdd 1\nT 0":   "two values here",
		withLiterals("D 0 1 999999999 1 2"):   "truncated",
		withLiterals("D 0 1 2 1 2 8 3"):       "f.sdd:10: not an SDD node: its primes overlap",
		withLiterals("D 0 1 3 1 2 4 3 1 2"):   "overlap",
		withLiterals("D 0 1 1 1 2"):           "do not cover",
		withLiterals("D 0 1 2 7 2 7 3", "T9"): "T9",
	} {
		m := dd.New()
		m.Declare("wide", "a", "b", "c")
		if _, err := parse(m, text); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%q: got %v, want an error that says %q", text, err, says)
		}
	}
}

func TestParseStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if _, err := sdd.Parse(ctx, dd.New(), new(vtree.Tree), "f", []byte("sdd 1\nT 0")); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestDetect(t *testing.T) {
	if sdd.Detect("x", []byte("c a\nSDD 3")) != "sdd" || sdd.Detect("X.SDD.gz", nil) != "sdd" || sdd.Detect("x", []byte("sdd & b")) != "" {
		t.Error("a format was mistaken")
	}
}

// meaning evaluates a file as a plain circuit, or fails on one that is not plainly written.
func meaning(text string, values []int) (holds, plain bool) {
	nodes := map[string]bool{}
	for _, line := range strings.Split(strings.TrimSpace(text), "\n")[1:] {
		var literal int
		switch words := strings.Split(line, " "); {
		case strings.ContainsAny(line, "+\t\r"):
			return false, false
		case len(words) == 2 && (words[0] == "T" || words[0] == "F"):
			holds = words[0] == "T"
		case len(words) == 4 && words[0] == "L":
			if _, err := fmt.Sscan(words[3], &literal); err != nil || len(words[3]) > 2 {
				return false, false
			}
			holds = values[max(literal, -literal)-1] == 1 == (literal > 0)
		case len(words) > 4 && words[0] == "D" && words[3] == fmt.Sprint(len(words)/2-2):
			holds = false
			for pair := words[4:]; len(pair) > 1; pair = pair[2:] {
				prime, knownPrime := nodes[pair[0]]
				sub, knownSub := nodes[pair[1]]
				if !knownPrime || !knownSub {
					return false, false
				}
				holds = holds || prime && sub
			}
		default:
			return false, false
		}
		nodes[strings.Split(line, " ")[1]] = holds
	}
	return holds, len(nodes) > 0 && strings.HasPrefix(text, "sdd")
}

func FuzzParse(f *testing.F) {
	f.Add(withLiterals("D 9 3 2 2 3 5 7", "D 0 1 2 1 9 4 6"))
	f.Add(withLiterals("D 9 3 2 2 8 5 7", "D 10 3 2 5 3 2 7", "D 11 3 2 5 6 2 7", "D 0 1 3 9 1 10 4 11 3"))
	f.Add("c variable 2 \"b\"\nsdd 1\nL 0 2 -2\n")
	f.Fuzz(func(t *testing.T, text string) {
		m := dd.New()
		got, err := parse(m, text)
		if err != nil {
			return
		}
		for row := range 8 {
			values := []int{row & 1, row >> 1 & 1, row >> 2}
			if want, plain := meaning(text, values); plain && got.Eval(values) != want {
				t.Fatalf("at %v the file says %v", values, want)
			}
		}
		var saved bytes.Buffer
		if err := errors.Join(m.Check(), got.Write(&saved)); err != nil {
			t.Fatal(err)
		}
		if again, err := parse(m, saved.String()); err != nil || again != got {
			t.Fatalf("writing and reading changed the function: %v", err)
		}
	})
}
