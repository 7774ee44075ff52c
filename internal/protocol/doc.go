// Package protocol answers requests: text in, text out. It reads no file and keeps no state of
// the process, so the command, a page and a server can all call it.
//
// A [Request] is filled from a line of JSON by [Request.Decode], or flag by flag by [Request.Set].
// A [Solver] gives its [Answer], which is written as a line of a batch, or as text, JSON, LaTeX,
// plain generators or a picture. docs/command.md describes the formats.
//
// To add an op, describe it in a file of its own, as milnor.go does, and list it in ops.go.
// What it computes only on request is a [Part] of its result.
// To add a field to requests, give it a name and an entry in fields.go. Its JSON key, its flag,
// its help and the check that an op takes it all come from there.
package protocol
