package main

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"
)

// version, if the linker sets it, stands in for the version that Go records.
var version string

func addVersionFlag(root *cobra.Command) {
	build, _ := debug.ReadBuildInfo()
	root.Version = describeBuild(version, build)
	root.Flags().Bool("version", false, "print the version, commit, Go version and system")
}

// describeBuild returns a text such as "v1.0.0 (commit 1a2b3c4d5e6f, go1.26.0, linux/amd64)".
func describeBuild(version string, build *debug.BuildInfo) string {
	details := fmt.Sprintf("%s, %s/%s", runtime.Version(), runtime.GOOS, runtime.GOARCH)
	if build == nil {
		build = &debug.BuildInfo{}
	}
	for _, setting := range build.Settings {
		if setting.Key == "vcs.revision" {
			details = fmt.Sprintf("commit %.12s, %s", setting.Value, details)
		}
	}
	if version == "" {
		version = build.Main.Version
	}
	if version == "" || version == "(devel)" {
		version = "devel"
	}
	return fmt.Sprintf("%s (%s)", version, details)
}
