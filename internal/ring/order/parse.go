package order

import (
	"errors"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/germlib/germ/internal/run/fault"
)

// Parse reads an order such as ds, ws(2,3), lex, M(1,1,0,-1) or (c,a(1,2),dp(1),ds(2)).
func Parse(text string) Spec {
	s := scanner{text: text}
	bracketed := s.accept("(")
	var blocks []Spec
	for more := true; more; more = s.accept(",") {
		kind := s.span("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ")
		if kind == "" {
			s.fail("the name of an order, such as ds")
		}
		blocks = append(blocks, Block(kind, s.numbers()...))
	}
	if bracketed && !s.accept(")") {
		s.fail("a closing bracket")
	}
	if s.skipSpace(); s.at < len(text) {
		s.fail("a comma or the end")
	}
	return Product(blocks...)
}

type scanner struct {
	text string
	at   int
}

func (s *scanner) skipSpace() { s.at = len(s.text) - len(strings.TrimLeft(s.text[s.at:], " \t\r\n")) }

func (s *scanner) accept(mark string) bool {
	s.skipSpace()
	found := strings.HasPrefix(s.text[s.at:], mark)
	if found {
		s.at += len(mark)
	}
	return found
}

func (s *scanner) span(characters string) string {
	s.skipSpace()
	start := s.at
	s.at = len(s.text) - len(strings.TrimLeft(s.text[start:], characters))
	return s.text[start:s.at]
}

func (s *scanner) numbers() (numbers []int64) {
	if !s.accept("(") {
		return nil
	}
	for more := true; more; more = s.accept(",") {
		digits := s.span("+-0123456789")
		n, err := strconv.ParseInt(digits, 10, 64)
		if err != nil && !errors.Is(err, strconv.ErrRange) {
			s.at -= len(digits)
			s.fail("an integer")
		}
		numbers = append(numbers, n)
	}
	if !s.accept(")") {
		s.fail("a comma or a closing bracket")
	}
	return numbers
}

func (s *scanner) fail(wanted string) {
	column := utf8.RuneCountInString(s.text[:s.at]) + 1
	fault.Abort(fault.At(fault.New(fault.Syntax, "in the order: expected %s", wanted), 1, column))
}
