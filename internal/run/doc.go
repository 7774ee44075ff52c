// Package run holds what every computation runs on: typed errors, and jobs that share cores and memory
// and notice cancellation. It knows no mathematics.
package run
