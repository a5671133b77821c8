package main

import (
	"errors"
	"io"
	"log"
	"os"
	"strings"
	"testing"

	"github.com/ddtool/dd"
)

func TestBothCountersHaveTenStates(t *testing.T) {
	for path, latches := range map[string]string{"../decade.bench": "4", "../decade-johnson.blif": "5"} {
		var out strings.Builder
		if err := run(&out, path, dd.Limits{}); err != nil {
			t.Fatal(err)
		}
		if want := "cycle 9: 10 of 2^" + latches + " states\n\"carry\" can first be set in cycle 9\n"; !strings.HasSuffix(out.String(), want) {
			t.Errorf("%s gives\n%s", path, &out)
		}
	}
}

func TestALimitIsAnError(t *testing.T) {
	if _, ok := errors.AsType[*dd.LimitError](run(io.Discard, "../decade.bench", dd.Limits{Nodes: 10})); !ok {
		t.Error("ten nodes were enough")
	}
}

func Example() {
	if err := run(os.Stdout, "../decade.bench", dd.Limits{}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// cycle 0: 1 of 2^4 states
	// cycle 1: 2 of 2^4 states
	// cycle 2: 3 of 2^4 states
	// cycle 3: 4 of 2^4 states
	// cycle 4: 5 of 2^4 states
	// cycle 5: 6 of 2^4 states
	// cycle 6: 7 of 2^4 states
	// cycle 7: 8 of 2^4 states
	// cycle 8: 9 of 2^4 states
	// cycle 9: 10 of 2^4 states
	// "carry" can first be set in cycle 9
}
