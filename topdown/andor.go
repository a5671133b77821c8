package topdown

import (
	"github.com/ddtool/dd/aomdd"
	"github.com/ddtool/dd/internal/andorsearch"
	"github.com/ddtool/dd/internal/engine/andor"
	"github.com/ddtool/dd/model/network"
)

// AOMDD compiles a valid network by AND/OR search with context caching and
// constraint propagation. The result is the handle that joining the functions
// gives, in any order.
//
// Variable i of the network is dd.Var(i), as it is for the space's tree. AOMDD
// panics unless that variable has as many values in the manager, and the tree
// has each function's scope on one path. Run it inside Manager.Try to bound it.
func AOMDD(space *aomdd.Space, n *network.Network) aomdd.Func {
	e := (*andor.Engine)(space)
	return aomdd.Func(e.Run(func() andor.Edge { return andorsearch.Compile(e, n) }))
}
