// Package local holds the local algebra of an isolated point: its dimension, its Newton diagram, its
// inverse system and its residue.
package local
