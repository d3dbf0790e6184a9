// Package version says which build of the program is running. A release sets it with
//
//	go build -ldflags "-X github.com/amoeba/amoeba/internal/version.release=v1.2.3" ./cmd/amoeba
package version
