// Amoeba simulates an amoeba that swims by changing shape and hunts bacteria by their scent.
// Run "amoeba help" for its commands.
package main

import (
	"context"
	"os"

	"github.com/amoeba/amoeba/internal/cli"
)

func main() {
	os.Exit(cli.Execute(context.Background(), os.Args[1:], os.Stdout, os.Stderr))
}
