package equiv

import (
	"io"
	"strings"
	"testing"
)

func TestVCD(t *testing.T) {
	var text strings.Builder
	if err := twoCycles.WriteVCD(&text); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		"$var wire 2 B a [1:0] $end\n$var wire 1 C a[3] $end\n$var wire 1 D _$en_able $end\n",
		"$scope module second $end\n$var wire 2 H y [1:0] $end\n",
		"$enddefinitions $end\n#0\n0A\nb10 B\n1C\n1D\n0E\nb00 F\n1G\nb00 H\n1I\n#10\n1A\nb00 B\n0D\nb10 F\nb11 H\n#20\n",
	} {
		if !strings.Contains(text.String(), want) {
			t.Errorf("%q is not in\n%s", want, &text)
		}
	}
}

func TestVCDCodesDiffer(t *testing.T) {
	seen := map[string]bool{}
	for n := range 20_000 {
		seen[vcdCode(n)] = true
	}
	if len(seen) != 20_000 {
		t.Errorf("only %d codes", len(seen))
	}
}

func TestVCDRefusesOtherValues(t *testing.T) {
	c := &Counterexample{Inputs: []string{"colour"}, Cycles: []Cycle{{Inputs: []string{"red"}}}}
	if c.WriteVCD(io.Discard) == nil {
		t.Error("red was written")
	}
}
