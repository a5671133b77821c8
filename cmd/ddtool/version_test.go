package main

import (
	"runtime/debug"
	"strings"
	"testing"
)

func TestVersionTellsTheBuild(t *testing.T) {
	tagged := &debug.BuildInfo{
		Main:     debug.Module{Version: "v1.2.0"},
		Settings: []debug.BuildSetting{{Key: "vcs.revision", Value: "0123456789abcdef"}},
	}
	for want, got := range map[string]string{
		"v1.2.0 (commit 0123456789ab, go": describeBuild("", tagged),
		"v2.0.0 (commit 0123456789ab, go": describeBuild("v2.0.0", tagged),
		"devel (go":                       describeBuild("", nil),
	} {
		if !strings.HasPrefix(got, want) {
			t.Errorf("got %q, want %q...", got, want)
		}
	}
	// The release command reads the third word.
	if stdout, _, status := ddtool(t, "--version"); status != exitDone || !strings.HasPrefix(stdout, "ddtool version devel (") {
		t.Errorf("exit %d and %q", status, stdout)
	}
}
