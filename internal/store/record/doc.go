// Package record runs a hunt into a folder: its scenario, CSV tables, field snapshots and summary.
// docs/runs.md describes the files.
//
// A run that stops at any moment resumes to the same bytes as an unbroken one, because of the order
// of its writes:
//
//  1. recording.json, which marks the folder as a run's, and then scenario.toml.
//  2. Tables and snapshots, which only grow. A checkpoint is written after they reach the disk and
//     holds each table's length, so resuming cuts off whatever came later. With no checkpoint the
//     run starts again from time 0.
//  3. The stills for the figures, and summary.json, which marks the run as finished, and then the
//     checkpoint is removed.
//
// A run that is under way or was killed may also have .amoeba-lock and files that end in .amoeba-tmp.
// Resuming clears them, and checks the checkpoint, tables and snapshots against their checksums.
package record
