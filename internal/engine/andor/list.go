package andor

// Lists are chains of interned pairs, so that lists with one tail share it.

// first splits a list that is not empty into its first member and the rest.
func (e *Engine) first(list Edge) (member, rest Edge) {
	if _, kind := e.locate(list); kind == pair {
		words := e.store.Words(list)
		return words[1], words[2]
	}
	return list, True
}

// last returns the position of the last member of a list that is not empty.
func (e *Engine) last(list Edge) int32 {
	at, kind := e.locate(list)
	if kind == pair {
		return int32(e.store.Words(list)[0])
	}
	return at
}

// Members appends the meta-nodes of a list to dst, by position. A terminal has none.
func (e *Engine) Members(dst []Edge, list Edge) []Edge {
	for !list.Terminal() {
		var member Edge
		member, list = e.first(list)
		dst = append(dst, member)
	}
	return dst
}

// popList returns the members on the stack from base up, followed by rest.
func (e *Engine) popList(base int, rest Edge) Edge {
	for i := len(e.stack) - 1; i >= base; i-- {
		if member := e.stack[i]; rest == True {
			rest = member
		} else {
			rest = e.intern(e.top(member), pair, []Edge{Edge(e.last(rest)), member, rest})
		}
	}
	e.stack = e.stack[:base]
	return rest
}

// cut splits a list into the members before a position and the others.
func (e *Engine) cut(list Edge, at int32) (before, after Edge) {
	if e.last(list) < at {
		return list, True
	}
	base := len(e.stack)
	for e.top(list) < at {
		var member Edge
		member, list = e.first(list)
		e.stack = append(e.stack, member)
	}
	return e.popList(base, True), list
}

// concat joins two functions, where all the members of f come before those of
// g and none is their ancestor.
func (e *Engine) concat(f, g Edge) Edge {
	switch {
	case f == False || g == True:
		return f
	case g == False || f == True:
		return g
	}
	a, f := e.Split(f)
	b, g := e.Split(g)
	base := len(e.stack)
	e.stack = e.Members(e.stack, f)
	return e.scale(e.popList(base, g), a.Times(b))
}
