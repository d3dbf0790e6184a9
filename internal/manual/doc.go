// Package manual has only tests. They run the commands in the README and in docs, and follow their links.
package manual
