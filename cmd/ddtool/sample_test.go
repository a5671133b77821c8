package main

import (
	"strings"
	"testing"
)

func TestSample(t *testing.T) {
	first, _, _ := ddtool(t, "sample", phone, "-n", "30", "--seed", "5")
	prints(t, first, "sample", phone, "-n", "30", "--seed", "5", "--threads", "1")
	if other, _, _ := ddtool(t, "sample", phone, "-n", "30"); other == first || strings.Count(first, "\n") != 30 {
		t.Errorf("two seeds gave\n%s\n%s", first, other)
	}
	certain := []string{"sample", "-e", "a | !a", "-n", "40", "--weights", tempFile(t, "w", "a 1")}
	prints(t, strings.Repeat("a=1\n", 40), certain...)
	if uniform, _, _ := ddtool(t, append(certain, "--uniform")...); !strings.Contains(uniform, "a=0") {
		t.Errorf("--uniform gave\n%s", uniform)
	}
	refuses(t, exitBadInput, "no solution", "sample", "-e", "false")
	refuses(t, exitBadInput, "negative", "sample", "-e", "a", "--weights", tempFile(t, "w", "a -1"))
}
