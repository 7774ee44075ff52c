// Package ring holds polynomials: their terms, orders, texts and arithmetic, and their passage to
// residues and back. Nothing here solves an equation in several unknowns or factors.
package ring
