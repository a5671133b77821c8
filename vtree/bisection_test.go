package vtree_test

import (
	"context"
	"errors"
	"testing"

	"github.com/ddtool/dd/vtree"
)

func chain(n int32) (scopes [][]int32) {
	for v := range n - 1 {
		scopes = append(scopes, []int32{v, v + 1})
	}
	return scopes
}

func TestBisectionFindsTheCutsOfAChain(t *testing.T) {
	d, err := vtree.BisectedDtree(context.Background(), 2000, chain(2000), 1)
	if err != nil || d.Width() > 5 {
		t.Errorf("width %d, error %v", d.Width(), err)
	}
}

func TestBisectionStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if _, err := vtree.Bisection(ctx, 100, chain(100), 1); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
