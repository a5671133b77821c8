package compile

import (
	"context"
	"errors"

	"github.com/ddtool/dd"
)

// With makes a Result of a diagram that the caller builds by a method of its
// own, so that it is queried and saved with the model's names, weights and
// projection. The manager must have no variables yet. With declares those of
// the model, variable i as dd.Var(i), and calls build inside [dd.Manager.Try].
// Of the options it takes only Limits, and Method for the record.
func With(ctx context.Context, m *dd.Manager, model *Model, options Options, build func() dd.Diagram) (*Result, error) {
	if m.Variables() > 0 {
		return nil, errors.New("a diagram from outside needs a manager without variables")
	}
	var result *Result
	err := run(ctx, m, Combination{Models: []*Model{model}}, options, func(j *job) {
		j.declare()
		root := build()
		j.route = route{Kind(dd.KindOf(root)), options.Method}
		result = j.result([]dd.Diagram{root}, nil)
	})
	return result, err
}
