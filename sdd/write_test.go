package sdd_test

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/sdd"
	"github.com/ddtool/dd/vtree"
)

func TestFilesRoundTrip(t *testing.T) {
	path := filepath.Join(t.TempDir(), "f.sdd")
	for seed := range uint64(30) {
		m := newModel(seed)
		for range 2 * seed {
			m.step()
		}
		m.space.Reorder()
		p := m.pick()
		if err := p.f.WriteFile(path); err != nil {
			t.Fatal(err)
		}
		if same, err := sdd.ReadFile(context.Background(), m.space.Manager(), path); err != nil || same != p.f {
			t.Fatalf("another handle came back, or the error %v", err)
		}
		other := dd.New()
		other.Declare("extra")
		last := other.Declare("v7")
		f, err := sdd.ReadFile(context.Background(), other, path)
		if err != nil {
			t.Fatal(err)
		}
		if got, want := f.Cofactor(last, 1).Count().Int64(), 2*p.f.Cofactor(7, 1).Count().Int64(); got != want {
			t.Fatalf("in another manager the count is %d, want %d", got, want)
		}
	}
}

func TestAnyNameSurvives(t *testing.T) {
	const name = "a \"b\"\nsdd 1\r\xff é"
	var text strings.Builder
	s := sdd.New(dd.New(), nil)
	if err := s.Var(name).Write(&text); err != nil {
		t.Fatal(err)
	}
	m := dd.New()
	if _, err := sdd.Parse(context.Background(), m, s.Tree(), "f", []byte(text.String())); err != nil || m.Name(0) != name {
		t.Errorf("got the error %v, or another name", err)
	}
}

func TestWriteRefusesWhatTheFormatLacks(t *testing.T) {
	s, dir := sdd.New(dd.New(), vtree.Balanced(upTo(2))), t.TempDir()
	x := s.Var("x")
	if err := x.Write(io.Discard); err == nil || !strings.Contains(err.Error(), "only 1 are declared") {
		t.Errorf("got %v", err)
	}
	s.Manager().Declare("colour", "red", "green", "blue")
	if err := x.WriteFile(filepath.Join(dir, "f.sdd")); err == nil || !strings.Contains(err.Error(), "3 values") {
		t.Errorf("got %v", err)
	}
	if left, _ := os.ReadDir(dir); len(left) > 0 {
		t.Errorf("%s was left behind", left[0].Name())
	}
}

func TestTreePath(t *testing.T) {
	for path, want := range map[string]string{"a/x.sdd": "a/x.vtree", "X.SDD.gz": "X.vtree", "x.1": "x.1.vtree"} {
		if got := sdd.TreePath(path); got != want {
			t.Errorf("TreePath(%q) = %q, want %q", path, got, want)
		}
	}
}
