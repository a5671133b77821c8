package sentential

import (
	"slices"
	"testing"

	"github.com/ddtool/dd/vtree"
)

func TestSearchKnowsTheSizeAndNeverRaisesIt(t *testing.T) {
	shrunk := 0
	for seed := range uint64(40) {
		f, e := randomProblem(seed, 9, 12+int(seed/2))
		root := conjoin(e, f)
		_, before := e.Measure([]Edge{root})
		claimed := e.Search(Thorough, root)
		if _, after := e.Measure([]Edge{root}); claimed != after || after > before {
			t.Fatalf("search turned %d elements into %d, and claims %d", before, after, claimed)
		} else if after < before {
			shrunk++
		}
		if conjoin(e, f) != root {
			t.Fatal("building again on the new vtree gave another edge")
		}
		mustMatch(t, e, root, f)
	}
	if shrunk < 35 {
		t.Errorf("search improved only %d of 40 random vtrees", shrunk)
	}
}

func TestSearchStaysBelowItsTops(t *testing.T) {
	for seed := range uint64(20) {
		f, e := randomProblem(seed, 9, 20)
		root, left := conjoin(e, f), e.tree.Left(e.tree.Root())
		_, middle := e.tree.Span(left)
		rest := e.tree.Order()[middle:]
		e.search([]vtree.Node{left}, Thorough, nil)
		if e.tree.Left(e.tree.Root()) != left || !slices.Equal(e.tree.Order()[middle:], rest) {
			t.Fatal("the vtree changed outside the subtree")
		}
		mustMatch(t, e, root, f)
	}
}

func TestSearchCanBeStoppedAnywhere(t *testing.T) {
	for seed := range uint64(30) {
		f, e := randomProblem(seed, 9, 20)
		root := conjoin(e, f)
		if e.Within(int64(1+70*seed), func() { e.Search(Thorough) }) {
			t.Fatal("the search was not stopped")
		}
		if conjoin(e, f) != root {
			t.Fatal("building again gave another edge")
		}
		mustMatch(t, e, root, f)
	}
}

func BenchmarkSearch(b *testing.B) {
	for b.Loop() {
		b.StopTimer()
		f, e := randomProblem(1, 22, 60)
		root := conjoin(e, f)
		b.StartTimer()
		e.Search(Thorough, root)
	}
}
