package main

import (
	"io"

	"github.com/spf13/cobra"

	"crosscap/data/published"
	"crosscap/internal/files/results"
	"crosscap/internal/knotfile"
	"crosscap/internal/present/answer"
	"crosscap/internal/prose"
)

func newLookupCommand() *cobra.Command {
	var format string
	cmd := &cobra.Command{
		Use:   "lookup NAME...|-",
		Short: "Give the published crosscap numbers of prime knots and links",
		Long: `Lookup gives the values that this project has published for the prime knots of
up to 16 crossings, and the prime links of up to 14. It computes nothing, and needs
no other file. A name may have any usual spelling, and - reads one name a line from
standard input. Links have SnapPy's names, such as L8n6, or LinkInfo's L8n6{0,1}.

Exit 1: a name has no published value.`,
		Example: `  crosscap lookup 8_15 K14a1234
  crosscap lookup - --format csv < names.txt`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return runLookup(cmd, args, format) },
	}
	choiceFlag(cmd, &format, "format", "how to write the values", "text", "csv", "json")
	return cmd
}

func runLookup(cmd *cobra.Command, args []string, format string) error {
	var found, missing int
	err := results.WriteFile("-", cmd.OutOrStdout(), func(w io.Writer) error {
		out := answer.NewLookups(w, format)
		err := knotfile.EachName(args, cmd.InOrStdin(), func(name string) error {
			if err := cmd.Context().Err(); err != nil {
				return err
			}
			value, err := published.LookupLink(name)
			if err == nil {
				found++
			} else {
				missing++
				if missing <= 20 {
					tell(cmd, err.Error())
				}
			}
			return out.Write(answer.Lookup{
				Name: name, Knot: value.Name, Components: value.Components,
				Crosscap: value.Crosscap, Genus: value.UnorientedGenus, Basis: value.Basis, Err: err,
			})
		})
		if err != nil {
			return err
		}
		return out.Flush()
	})
	if err == nil && found > 0 {
		tell(cmd, prose.Plural(found, "value")+" looked up in the published table, not computed")
	}
	if err == nil && missing > 0 {
		return findingf("no published value for %s", prose.Plural(missing, "name"))
	}
	return err
}
