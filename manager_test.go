package dd_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/bdd"
)

func Example() {
	m := dd.New()
	b := bdd.New(m)
	f := b.Var("rain").Implies(b.Var("wet"))
	m.Declare("season", "spring", "summer", "autumn", "winter")
	fmt.Println(dd.KindOf(f), dd.SizeOf(f).Nodes, f.Count())
	// Output: bdd 2 12
}

func half(b *bdd.Space, n int) bdd.Func {
	var xs []bdd.Func
	for i := range n {
		xs = append(xs, b.Var(fmt.Sprint("x", i)))
	}
	return b.Exactly(n/2, xs...)
}

func ExampleManager_Try() {
	m := dd.New()
	b := bdd.New(m)
	err := m.Try(context.Background(), dd.Limits{Nodes: 1000}, func() { half(b, 100) })
	fmt.Println(err)
	fmt.Println(dd.SizeOf(half(b, 4)).Nodes)
	// Output:
	// the node limit of 1000 was reached
	// 8
}

func TestTryWrapsTheErrorOfItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	err := dd.New().Try(ctx, dd.Limits{}, func() { t.Error("the work ran") })
	if limit, ok := errors.AsType[*dd.LimitError](err); !ok || limit.Limit != dd.Cancellation || !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}

func TestManagersAreIndependent(t *testing.T) {
	var all sync.WaitGroup
	for range 4 {
		all.Go(func() {
			m := dd.New()
			if f := half(bdd.New(m), 40); f.Count().String() != "137846528820" || dd.ManagerOf(f) != m {
				t.Errorf("the count is %v", f.Count())
			}
		})
	}
	all.Wait()
}

func TestVariables(t *testing.T) {
	m := dd.New()
	if _, found := m.Lookup("size"); found {
		t.Error("an empty manager has a variable")
	}
	flag, size := m.Declare("flag"), m.Declare("size", "S", "M", "L")
	m.Values(size)[0] = "changed"
	if v, _ := m.Lookup("size"); v != size || m.Declare("size", "S", "M", "L") != size || m.Variables() != 2 {
		t.Error("a name does not lead to its variable")
	}
	if m.Name(flag) != "flag" || !slices.Equal(m.Values(flag), []string{"0", "1"}) {
		t.Errorf("the first variable is %q with %q", m.Name(flag), m.Values(flag))
	}
}

func TestMisuseSaysWhatIsWrong(t *testing.T) {
	m := dd.New()
	x, other := bdd.New(m).Var("x"), bdd.New(dd.New()).Var("x")
	outer := m.Scope()
	m.Scope()
	for want, misuse := range map[string]func(){
		"has the values":   func() { m.Declare("x", "no", "yes") },
		"same value twice": func() { m.Declare("y", "a", "a") },
		"not declared":     func() { m.Name(5) },
		"not pinned":       func() { m.Unpin(x) },
		"another manager":  func() { dd.SizeOf(x, other) },
		"another open":     func() { outer.KeepOnly(x) },
	} {
		func() {
			defer func() {
				if got := fmt.Sprint(recover()); !strings.Contains(got, want) {
					t.Errorf("panic %q, want one with %q", got, want)
				}
			}()
			misuse()
		}()
	}
}
