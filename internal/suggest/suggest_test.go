package suggest_test

import (
	"fmt"
	"testing"

	"github.com/ddtool/dd/internal/suggest"
)

func Example() {
	fmt.Println("no such feature" + suggest.Hint("Towbr", []string{"Petrol", "Towbar"}))
	// Output: no such feature; did you mean "Towbar"?
}

func TestNearest(t *testing.T) {
	names := []string{"colour", "CONFIG_FEATURE_IPV6", "frame", "x"}
	for word, want := range map[string]string{"COLOR": "colour", "colr": "colour", "co": "", "farme": "frame", "ipv6": "CONFIG_FEATURE_IPV6", "y": "", "saddle": ""} {
		if got := suggest.Nearest(word, names); got != want {
			t.Errorf("Nearest(%q) = %q, want %q", word, got, want)
		}
	}
}
