package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/compile"
	"github.com/ddtool/dd/model/network"
	"github.com/ddtool/dd/query"
)

// A subject is a compiled INPUT that a command asks about.
type subject struct {
	*query.Circuit
	result *compile.Result
	// variables are those of the circuit: of a projected model, only the shown ones.
	variables []network.Variable
}

func (s *session) addWeightsFlag(cmd *cobra.Command) {
	cmd.Flags().StringVar(&s.input.weights, "weights", "", "a `file` with a literal and its weight on each line")
}

func (s *session) readWeights(model *compile.Model) error {
	if s.input.weights == "" {
		return nil
	}
	return model.ReadWeights(s.ctx, s.input.weights)
}

// readSubject reads and compiles the one INPUT of a command.
func (s *session) readSubject(args []string) (*subject, error) {
	model, err := s.readOne(args)
	if err != nil {
		return nil, err
	}
	return s.subject(model)
}

func (s *session) subject(model *compile.Model) (*subject, error) {
	severalOutputs := func(n int, first string) error {
		return fmt.Errorf("%s has %d outputs; pick one, as in --output %s", model.Name, n, first)
	}
	if c := model.Circuit; c != nil && len(c.Outputs) > 1 && s.options.output == "" {
		return nil, severalOutputs(len(c.Outputs), c.Outputs[0].Name)
	}
	result, err := s.compile(model)
	if err != nil {
		return nil, err
	}
	if len(result.Roots) > 1 {
		return nil, severalOutputs(len(result.Roots), result.Names[0])
	}
	s.setPhase("querying")
	c, err := result.Circuit(s.ctx, 0)
	if err != nil {
		return nil, err
	}
	variables := result.Variables()
	if c.Variables() != len(variables) {
		variables = make([]network.Variable, c.Variables())
		for v := range variables {
			variables[v] = network.Variable{Name: c.Name(dd.Var(v)), Values: c.Values(dd.Var(v))}
		}
	}
	return &subject{c, result, variables}, nil
}

func isWeightedNetwork(model *compile.Model) bool {
	return model.Network != nil && model.Network.Semantics == network.Weights
}

// infer finds the posterior of a network of weights.
func (s *session) infer(model *compile.Model) (*compile.Posterior, error) {
	options, err := s.compileOptions(model)
	if err != nil {
		return nil, err
	}
	s.setPhase("inferring")
	return compile.Infer(s.ctx, s.newManager(), model, options)
}

func (q *subject) heading() report {
	return heading(compile.Answer{Kind: q.result.Kind, Method: q.result.Method, Width: q.result.Width}, len(q.result.Variables()))
}

// weighted reports whether the model has weights, even if all are 1.
func (q *subject) weighted() bool {
	semantics, _ := q.result.Semantics()
	return q.HasWeights() || semantics == network.Weights
}

func addWeight(r *report, w query.Weight) {
	r.add("weight", w.String())
	r.add("log10", logarithm(w.Log10()))
}
