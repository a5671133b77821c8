package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/ddtool/dd/model/expr"
)

func entailsCommand(s *session) *cobra.Command {
	var claims []string
	cmd := &cobra.Command{
		Use:     "entails INPUT -e EXPR",
		GroupID: askGroup,
		Short:   "Tell whether every solution satisfies an expression",
		Long: `Tell whether every solution satisfies an expression, or each of several. If not,
the exit status is 1 and a solution that breaks it is shown. With -e false, this
asks whether the INPUT has no solution.`,
		Example: `  ddtool entails features.cnf -e 'Towbar -> Petrol'
  ddtool entails catalogue.dd --given frame=carbon -e '!rack'`,
		RunE: s.run(func(args []string) error { return s.entails(args, claims) }),
	}
	s.addQueryFlags(cmd)
	cmd.Flags().StringArrayVarP(&claims, "expr", "e", nil, "the `expression` to test, such as 'a -> b | colour=red'")
	return cmd
}

func (s *session) entails(args, claims []string) error {
	if claims == nil {
		return errors.New("entails needs an expression to test, as in -e 'a -> b'")
	}
	expressions := make([]*expr.Expr, len(claims))
	for i, claim := range claims {
		var err error
		if expressions[i], err = expr.Parse(s.ctx, "expression", []byte(claim)); err != nil {
			return err
		}
	}
	model, err := s.readOne(args)
	if err != nil {
		return err
	}
	if model.Formula != nil {
		model.Formula.Shown = nil // which changes no verdict, and would hide variables
	}
	q, err := s.subject(model)
	if err != nil {
		return err
	}
	r := q.heading()
	for i, e := range expressions {
		holds, counterexample, err := q.Entails(s.ctx, e)
		if err != nil {
			return err
		}
		if !holds {
			r = append(r, report{{"entails", false}, {"expression", claims[i]}, {"counterexample", assignment(q.variables, counterexample)}}...)
			if err := s.print(r); err != nil {
				return err
			}
			return errNo
		}
	}
	satisfiable, err := q.Satisfiable(s.ctx)
	if err != nil {
		return err
	}
	if !satisfiable {
		s.remark("there is no solution, so every expression is entailed")
	}
	return s.print(append(r, entry{"satisfiable", satisfiable}, entry{"entails", true}))
}
