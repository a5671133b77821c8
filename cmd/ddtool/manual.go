package main

import (
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func manualCommand(s *session) *cobra.Command {
	return &cobra.Command{
		Use:     "manual",
		Short:   "Print the manual page",
		Long:    "Print the manual page in roff, made from the help of all commands.",
		Example: "  ddtool manual | man -l -",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := io.WriteString(s.stdout, manualPage(cmd.Root()))
			return err
		},
	}
}

func manualPage(root *cobra.Command) string {
	var page strings.Builder
	release, _, _ := strings.Cut(root.Version, " ")
	fprintf(&page, ".TH DDTOOL 1 \"\" \"ddtool %s\" \"User Commands\"\n.nh\n.ad l\n", roff(release))
	fprintf(&page, ".SH NAME\nddtool \\- %s\n", roff(root.Short))
	page.WriteString(".SH SYNOPSIS\n.B ddtool\n.I COMMAND\n[flags] [INPUT...]\n.SH DESCRIPTION\n")
	writeManualEntry(&page, root)
	page.WriteString(".SH COMMANDS\n")
	for _, cmd := range root.Commands() {
		if cmd.IsAvailableCommand() {
			fprintf(&page, ".SS %s\n", roff(cmd.UseLine()))
			writeManualEntry(&page, cmd)
		}
	}
	return page.String()
}

func writeManualEntry(page *strings.Builder, cmd *cobra.Command) {
	fprintf(page, "%s\n", strings.ReplaceAll(roff(strings.TrimSpace(cmd.Long)), "\n\n", "\n.PP\n"))
	if cmd.Example != "" {
		fprintf(page, ".PP\n.nf\n%s\n.fi\n", roff(cmd.Example))
	}
	cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) {
		if flag.Hidden || flag.Name == "help" {
			return
		}
		names := "--" + flag.Name
		if flag.Shorthand != "" {
			names = "-" + flag.Shorthand + ", " + names
		}
		value, usage := pflag.UnquoteUsage(flag)
		if !slices.Contains([]string{"", "0", "0s", "false", "[]"}, flag.DefValue) {
			usage += " (default: " + flag.DefValue + ")"
		}
		fprintf(page, ".TP\n\\fB%s\\fR \\fI%s\\fR\n%s\n", roff(names), roff(value), roff(usage))
	})
}

// roff escapes text, so that it is neither a request nor typeset into other characters.
func roff(text string) string {
	text = strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, "^", `\(ha`, "\n.", "\n\\&.").Replace(text)
	if strings.HasPrefix(text, ".") {
		return `\&` + text
	}
	return text
}
