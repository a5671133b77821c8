package main

import (
	"context"
	"os"
)

func Example() {
	execute(context.Background(), &session{stdout: os.Stdout, stderr: os.Stderr}, []string{"list", "-e", "a & !b"})
	// Output: a=1 b=0
}
