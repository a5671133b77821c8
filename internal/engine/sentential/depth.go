package sentential

// levelsPerStack is how deep a recursion goes on one goroutine, at up to half a
// kilobyte a level. A vtree can be millions deep, which no one stack may be.
const levelsPerStack = 1 << 14

// descend calls op, one level further down. A limit leaves the count too high,
// which does no harm.
func (e *Engine) descend(op func(*Engine, Edge, Edge) Edge, f, g Edge) (result Edge) {
	if e.depth++; e.depth%levelsPerStack == 0 {
		result = e.onNewStack(op, f, g)
	} else {
		result = op(e, f, g)
	}
	e.depth--
	return result
}

func (e *Engine) onNewStack(op func(*Engine, Edge, Edge) Edge, f, g Edge) (result Edge) {
	unwound := make(chan any)
	go func() {
		defer func() { unwound <- recover() }()
		result = op(e, f, g)
	}()
	if r := <-unwound; r != nil {
		panic(r)
	}
	return result
}
