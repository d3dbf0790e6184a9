package cli

import "github.com/spf13/cobra"

func strokeCommand() *cobra.Command { return &cobra.Command{Use: "stroke"} }
