package main

import (
	"fmt"

	"crosscap/internal/prose"

	"github.com/spf13/cobra"
)

// tell writes lines to standard error, and cuts a long list short.
func tell(cmd *cobra.Command, lines ...string) {
	const most = 100
	for _, line := range lines[:min(len(lines), most)] {
		fmt.Fprintln(cmd.ErrOrStderr(), prose.Printable(line))
	}
	if len(lines) > most {
		fmt.Fprintf(cmd.ErrOrStderr(), "and %d more\n", len(lines)-most)
	}
}

// tellPending says how to go on with work that stopped early.
func tellPending(cmd *cobra.Command, out string, pending int, noun string) {
	if pending > 0 && out != "-" {
		tell(cmd, fmt.Sprintf("stopped with %s to go; the same command goes on from the finished rows", prose.Plural(pending, noun)))
	}
}
