package main

import (
	"encoding/json"
	"strings"
	"testing"
)

func TestNamesStayTextInAReport(t *testing.T) {
	r := report{{"z", 1}, {"a\x1b[2J", report{{"tab\there", "\u202e"}}}, {"rows", []report{{{"name", "x\ny"}}}}}
	var text strings.Builder
	if err := r.writeText(&text, ""); err != nil || strings.ContainsAny(text.String(), "\x1b\t\u202e") || strings.Count(text.String(), "\n") != 6 {
		t.Errorf("%v\n%s", err, &text)
	}
	if data, err := json.Marshal(r); err != nil || !strings.HasPrefix(string(data), `{"z":1,"a\u001b[2J":{"tab\there":`) {
		t.Errorf("%v\n%s", err, data)
	}
}
