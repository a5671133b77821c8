package obdd

import (
	"fmt"
	"slices"
	"time"

	"github.com/ddtool/dd/internal/engine/obdd/sift"
	"github.com/ddtool/dd/internal/store"
)

// Run passes a safe point and runs op, which has none inside. To reorder or to
// collect, it may stop op and start it again.
func (e *Engine) Run(op func() Edge) Edge {
	e.SafePoint()
	return e.store.Run(op)
}

// SafePoint checks the limits, and collects and reorders if that is due.
func (e *Engine) SafePoint() { e.store.SafePoint() }

// AutoReorder reports whether the engine sifts when its diagrams grow.
func (e *Engine) AutoReorder() bool { return e.auto }

// SetAutoReorder switches automatic sifting.
func (e *Engine) SetAutoReorder(on bool) { e.auto = on }

// SetOrder puts the listed variables first, and the others after them as they
// were. It is a safe point. If a limit stops it, the order is part of the way there.
func (e *Engine) SetOrder(first []store.Var) {
	order, listed := slices.Clone(first), make([]bool, len(e.Order()))
	for _, v := range first {
		e.store.MustHave(v, 0)
		if listed[v] {
			panic(fmt.Sprintf("bdd: the order lists variable %q twice", e.store.Name(v)))
		}
		listed[v] = true
	}
	for _, v := range e.order {
		if !listed[v] {
			order = append(order, v)
		}
	}
	if !slices.Equal(order, e.order) {
		e.reorder(func(g *sift.Graph) { g.SetOrder(order) })
	}
}

// Reorder sifts every variable once. It is a safe point.
func (e *Engine) Reorder() {
	defer func(start time.Time) { e.store.NoteReordering(time.Since(start)) }(time.Now())
	e.reorder(func(g *sift.Graph) { g.Sift() })
}

// reorder copies the live nodes to a graph, lets change work on that, and
// copies them back, also when a limit stops the work.
func (e *Engine) reorder(change func(*sift.Graph)) {
	e.store.Collect()
	g := sift.Load(e.store, e.Order())
	defer func() {
		defer e.store.Unlimited()()
		e.order = g.Unload()
		for level, v := range e.order {
			e.levels[v] = uint32(level)
		}
		e.rebuild(2 * e.store.Allocated())
	}()
	change(g)
}
