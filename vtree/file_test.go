package vtree_test

import (
	"context"
	"strings"
	"testing"

	"github.com/ddtool/dd/vtree"
)

func parse(text string) (*vtree.Tree, error) {
	return vtree.Parse(context.Background(), "t.vtree", []byte(text))
}

func roundTrip(t *testing.T, tree *vtree.Tree) {
	t.Helper()
	var text strings.Builder
	if err := tree.Write(&text); err != nil {
		t.Fatal(err)
	}
	if back, err := parse(text.String()); err != nil || !back.Equal(tree) || vtree.Detect("x", []byte(text.String())) != "vtree" {
		t.Fatalf("%v came back as %v, with the error %v", tree, back, err)
	}
}

func TestFilesRoundTrip(t *testing.T) {
	roundTrip(t, new(vtree.Tree))
	for seed := range uint64(30) {
		tree, _ := randomTree(seed)
		roundTrip(t, tree)
	}
}

func TestParseTakesAnyIDsAndLineEnds(t *testing.T) {
	tree, err := parse("\ufeffc note\r\nVTREE 5\r\nl 70 3\r\nL\t8 1 \r\ni 0 70 8\r\nL 1 2\r\nI 4 1 0")
	if err != nil || tree.String() != "(1 (2 0))" {
		t.Errorf("got %v, %v", tree, err)
	}
}

func TestParseNamesFaults(t *testing.T) {
	for text, says := range map[string]string{
		"":                               "t.vtree:1: the file ends",
		"vtree 9000000000":               "outside the limits",
		"vtree 3\nL 0 1":                 "ends after 1 of its 3",
		"vtree 1\nL 0 1\nL 1 2":          "t.vtree:3: more nodes",
		"vtree 3\nL 0 1\nL 2 3\nI 1 0 2": "lacks variable 2",
		"vtree 3\nL 0 1\nL 2 1\nI 1 0 2": "t.vtree:3: variable 1 is repeated",
		"vtree 3\nL 0 1\nL 2 2\nI 1 0 0": "a child twice",
		"vtree 3\nL 0 1\nL 2 2\nI 1 0 1": "before it is defined",
		"vtree 2\nL 0 1\nL 2 2":          "not below the root",
		"vtree 2\nL 0 1\nL 0 2":          "defined twice",
		"vtree 1\nN 0 1":                 `found "N"`,
	} {
		if _, err := parse(text); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%q: got %v, want an error that says %q", text, err, says)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("c note\nvtree 5\nL 0 3\nL 2 1\nI 1 0 2\nL 4 2\nI 3 1 4\n")
	f.Fuzz(func(t *testing.T, text string) {
		if tree, err := parse(text); err == nil {
			roundTrip(t, tree)
		}
	})
}
