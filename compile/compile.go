// Package compile is the front door: a model of any family goes in, and a
// diagram comes out. It chooses the kind, the method and the order wherever the
// [Options] leave them open.
//
// Variables are matched by name, between models and with those that the manager
// already has. The kinds for Boolean variables (OBDD, SDD, FBDD, d-DNNF) encode
// any other variable by one Boolean variable for each value, named "colour=red",
// of which exactly one is true; so counts are those of the model.
//
// Errors are a [*dd.LimitError], or else say what is wrong with the input or the options.
package compile

import (
	"context"
	"errors"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/model/network"
)

// An Op is a binary operator that combines models.
type Op string

// The operators. More than two models are combined from left to right.
const (
	And     Op = "and"
	Or      Op = "or"
	Xor     Op = "xor"
	Iff     Op = "iff"
	Implies Op = "implies"
	Diff    Op = "diff" // the first and not the second
)

// A Combination is a function of several models. Its fields apply in the order
// in which they stand. Circuits are combined output by output, by name; a model
// with one function is combined with each.
//
// A variable has the weights that any model gives it, other than all 1; two models
// must not differ on that. Projection comes last, and hides the variables that
// some projected model has and none shows. Costs add up, and the greatest Top
// bounds their total.
type Combination struct {
	Models []*Model
	Op     Op // And if empty
	Not    bool
	Exists []string
	Forall []string
}

// conjunction reports whether c only conjoins its models.
func (c Combination) conjunction() bool {
	return (c.Op == "" || c.Op == And || len(c.Models) == 1) && !c.Not && len(c.Exists)+len(c.Forall) == 0
}

func (c Combination) check() error {
	if len(c.Models) == 0 {
		return errors.New("there is no model to compile")
	}
	semantics := network.Constraints
	for _, model := range c.Models {
		if err := model.check(); err != nil {
			return err
		}
		if own, _ := model.semantics(); own != network.Constraints {
			if semantics != network.Constraints && semantics != own {
				return errors.New("a network of weights cannot be joined with one of costs")
			}
			semantics = own
		}
	}
	return oneOf("operator", c.Op, And, Or, Xor, Iff, Implies, Diff)
}

// Compile builds the diagram of a model in m. The result's handles live as long
// as the current scope.
func Compile(ctx context.Context, m *dd.Manager, model *Model, options Options) (*Result, error) {
	return Combine(ctx, m, Combination{Models: []*Model{model}}, options)
}

// Combine is [Compile] for a combination of models.
func Combine(ctx context.Context, m *dd.Manager, c Combination, options Options) (*Result, error) {
	var result *Result
	err := run(ctx, m, c, options, func(j *job) { result = j.compile() })
	return result, err
}
