package main

import (
	"strings"
	"testing"
)

func TestEntails(t *testing.T) {
	expect(t, "entails=true", "entails", phone, "-e", "Camera -> !Basic", "-e", "!Pager")
	expect(t, "entails=true satisfiable=false", "entails", phone, "--given", "Pager", "-e", "false")
	expect(t, "entails=true", "entails", tempFile(t, "p.cnf", "p cnf 2 1\nc p show 1 0\n2 0\n"), "-e", "2")
	stdout, _, status := ddtool(t, "entails", phone, "-e", "Phone", "-e", "GPS -> HighRes", "--json")
	if status != exitNo || !strings.Contains(stdout, `"expression":"GPS -> HighRes"`) || !strings.Contains(stdout, `"HighRes":"0","GPS":"1"`) {
		t.Errorf("exit %d and %s", status, stdout)
	}
	refuses(t, exitBadInput, `did you mean "Camera"`, "entails", phone, "-e", "Camara")
	refuses(t, exitBadInput, "needs an expression", "entails", phone)
}
