package main

import (
	"strings"
	"testing"
)

func TestManualCoversCommandsAndFlags(t *testing.T) {
	page, _, _ := ddtool(t, "manual")
	for _, want := range []string{".TH DDTOOL 1", ".SS ddtool count INPUT", `\fB\-\-timeout\fR \fItime\fR`, `\fB\-o, \-\-out\fR`, "(default: local)"} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
	if strings.Contains(page, "ddtool part") {
		t.Error("the page has a hidden command")
	}
}

func TestRoffKeepsTextText(t *testing.T) {
	if got, want := roff(".dd or\n.nnf \\ 'a-b'"), `\&.dd or`+"\n"+`\&.nnf \e \(aqa\-b\(aq`; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
