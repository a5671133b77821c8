// Reachable explores a circuit with latches: how many states it reaches after
// each cycle, and how soon each output can be set. It shows images, scopes and
// limits.
//
//	go run ./examples/reachable examples/decade.bench
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"strings"
	"time"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/bdd"
	"github.com/ddtool/dd/equiv"
	"github.com/ddtool/dd/model/circuit"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: reachable CIRCUIT")
	}
	if err := run(os.Stdout, os.Args[1], dd.Limits{Time: time.Minute, Memory: 4 << 30}); err != nil {
		log.Fatal(err)
	}
}

func run(out io.Writer, path string, limits dd.Limits) error {
	ctx := context.Background()
	c, err := circuit.ReadFile(ctx, path)
	if err != nil {
		return err
	}
	m := dd.New()
	space := bdd.New(m)
	space.SetAutoReorder(true)
	var text strings.Builder
	limitErr := m.Try(ctx, limits, func() { err = explore(&text, space, c) })
	_, writeErr := io.WriteString(out, text.String()) // also what was found before a limit
	return errors.Join(err, limitErr, writeErr)
}

// explore goes breadth first. Machine.Reachable does the same in one call.
func explore(text *strings.Builder, space *bdd.Space, c *circuit.Circuit) error {
	machine, err := equiv.NewMachine(space, c)
	if err != nil {
		return err
	}
	scope := space.Manager().Scope()
	defer scope.Close()
	reached := machine.Initial()
	for cycle, fresh := 0, reached; !fresh.IsFalse(); cycle++ {
		fmt.Fprintf(text, "cycle %d: %v of 2^%d states\n", cycle, machine.Count(reached), len(c.Latches))
		fresh = machine.Image(fresh).Diff(reached)
		reached = reached.Or(fresh)
		scope.KeepOnly(fresh, reached)
	}
	for i, output := range machine.Outputs() {
		if output.And(reached).IsFalse() {
			fmt.Fprintf(text, "%q is never set\n", c.Outputs[i].Name)
		} else {
			fmt.Fprintf(text, "%q can first be set in cycle %d\n", c.Outputs[i].Name, len(machine.Trace(output))-1)
		}
	}
	return nil
}
