package obdd

// Expect sizes the unique table for this many more nodes, so that it is not
// rebuilt as it grows. It does nothing near the limits.
func (e *Engine) Expect(nodes int) {
	if nodes < e.store.Room() && int64(nodes)*slotBytes < e.store.MemoryLeft()/16 {
		e.reserve(nodes)
	}
}
