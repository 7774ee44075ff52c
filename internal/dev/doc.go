// Package dev holds what only developers run: the tests of the API record and of the layers, the
// comparison with other systems, and what tests share. The product never imports it.
package dev
