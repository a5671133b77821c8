// Queens counts the ways to place n queens on an n by n board so that none
// attacks another, and prints one. It shows scopes, limits and threads.
//
//	go run ./examples/queens -n 10
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/bdd"
)

func main() {
	n := flag.Int("n", 8, "the size of the board")
	flag.Parse()
	if err := run(os.Stdout, *n, dd.Limits{Memory: 4 << 30}); err != nil {
		log.Fatal(err)
	}
}

func run(out io.Writer, n int, limits dd.Limits) error {
	if n < 1 {
		return fmt.Errorf("a board of size %d has no squares", n)
	}
	m := dd.New()
	m.SetThreads(runtime.GOMAXPROCS(0))
	var solved bdd.Func
	if err := m.Try(context.Background(), limits, func() { solved = queens(bdd.New(m), n) }); err != nil {
		return err
	}
	text := fmt.Sprintf("%v solutions, %d nodes\n", solved.Count(), dd.SizeOf(solved).Nodes)
	if values, ok := solved.Solution(); ok {
		for row := range n {
			column := slices.Index(values[row*n:], 1)
			text += strings.Repeat(".", column) + "Q" + strings.Repeat(".", n-1-column) + "\n"
		}
	}
	_, err := io.WriteString(out, text)
	return err
}

// queens has one variable for each square, row by row.
func queens(b *bdd.Space, n int) bdd.Func {
	var squares []bdd.Func
	for i := range n * n {
		squares = append(squares, b.Var(fmt.Sprintf("r%dc%d", i/n, i%n)))
	}
	scope := b.Manager().Scope()
	defer scope.Close()
	solved := b.True()
	for row := range n {
		placed := b.False()
		for column := range n {
			var attacked []bdd.Func
			for i, square := range squares {
				if r, c := i/n-row, i%n-column; (r == 0) != (c == 0) || r != 0 && r*r == c*c {
					attacked = append(attacked, square)
				}
			}
			placed = placed.Or(squares[row*n+column].And(b.AtMost(0, attacked...)))
		}
		solved = solved.And(placed)
		scope.KeepOnly(solved) // the rest is garbage now
	}
	scope.Escape(solved)
	return solved
}
