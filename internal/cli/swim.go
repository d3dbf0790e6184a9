package cli

import "github.com/spf13/cobra"

func swimCommand() *cobra.Command { return &cobra.Command{Use: "swim"} }
