// Package expr holds the tree of an expression, and evaluates it to a polynomial, an ideal,
// a matrix or a module. A tree depends on no ring, so it can be evaluated several times and in several ways.
package expr

import (
	"github.com/germlib/germ/internal/ring/syntax/token"
)

// Kind is the operation of a node.
type Kind uint8

// The kinds of node. The first five are the leaves.
const (
	Terms    Kind = iota // a sum of products of numbers and powers of names, which stays in its tokens
	Name                 // a word
	Integer              // the digits in Name
	Constant             // a number with a usual name: [Imaginary], or else a transcendental one
	Use                  // a use of a definition
	Sum
	Negation
	Product
	Reciprocal
	Power        // base and exponent, which is any rational number
	Equation     // two sides, standing for their difference
	List         // entries in brackets
	Call         // of the function Name: a constructor or an analytic function
	Substitution // an expression, then pairs of a variable and its value, all replaced at once
	Command      // a call that computes something, such as std; its only argument, if any, is its subject
)

// MaxHeight bounds the recursion of a walk.
const MaxHeight = 1 << 15

// Node is an expression.
type Node struct {
	token.Place // of its first token
	Kind        Kind
	Commanded   bool   // it only shows or combines the results of commands
	Height      uint16 // of the tree, with the definitions that it uses: at most [MaxHeight]
	End         int32  // of Terms: the token after the last
	Count       int32  // of Terms: how many there are
	Name        string
	Args        []*Node
	Definition  *Definition // of a Use
}

// Definition is an expression that has a name. Many nodes may use it, so a walk should visit it once.
type Definition struct {
	Name   string
	Params []*Node // x and y in f(x,y) = …
	Body   *Node
}

// Variable returns the name that n consists of, or "".
func (n *Node) Variable() string {
	switch {
	case n.Kind == Name:
		return n.Name
	case n.Kind == Terms && int(n.End) == n.At+1:
		return n.Text.Word(n.At)
	}
	return ""
}
