// Package arith holds numbers: long integers, residues modulo a word prime with their vector kernels,
// and the coefficient fields. Nothing here knows a variable.
package arith
