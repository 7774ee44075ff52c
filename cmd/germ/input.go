package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/germlib/germ/internal/ring/syntax"
	"github.com/germlib/germ/internal/run/fault"
)

const (
	bufferSize    = 64 << 10
	byteOrderMark = "\ufeff"
)

// open opens a file, or standard input for "-".
func (c *command) open(path string) (io.ReadCloser, error) {
	if path == "-" {
		return io.NopCloser(c.stdin), nil
	}
	return os.Open(path)
}

func isStored(r io.Reader) bool {
	file, ok := r.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode().IsRegular()
}

// asUTF8 decodes UTF-16 and UTF-32, which show by a byte-order mark or by the zero
// bytes of the first character.
func asUTF8(r io.Reader) (*bufio.Reader, error) {
	in := bufio.NewReaderSize(r, bufferSize)
	if _, err := in.Peek(2); err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	head, _ := in.Peek(min(4, in.Buffered()))
	switch start := string(head) + "    "; {
	case start[:2] == "\x1f\x8b" || start[:4] == "PK\x03\x04":
		return nil, fault.New(fault.Syntax, "the input is compressed: unpack it first")
	case start[:4] == "\xff\xfe\x00\x00" || start[1:4] == "\x00\x00\x00":
		r = utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewDecoder().Reader(in)
	case start[:2] == "\x00\x00":
		r = utf32.UTF32(utf32.BigEndian, utf32.UseBOM).NewDecoder().Reader(in)
	case start[:2] == "\xff\xfe" || start[1] == 0:
		r = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Reader(in)
	case start[:2] == "\xfe\xff" || start[0] == 0:
		r = unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Reader(in)
	default:
		return in, nil
	}
	return bufio.NewReaderSize(r, bufferSize), nil
}

// readPolys adds a file of polynomials to the request.
func (c *command) readPolys(path string) error {
	file, err := c.open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	if path == "-" {
		path = "standard input"
	}
	in, err := asUTF8(file)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	text, err := io.ReadAll(io.LimitReader(in, syntax.MaxLength+int64(len(byteOrderMark))+1))
	c.request.AddPolys(strings.TrimPrefix(strings.TrimRight(string(text), "\x1a"), byteOrderMark), path)
	return err
}

// line is a line of a batch that holds a request.
type line struct {
	number int64
	text   string
	err    error // if it is too long
}

// lineReader cuts its input at LF, CRLF or CR.
type lineReader struct {
	in      *bufio.Reader
	number  int64
	afterCR bool
}

// hasMore waits for more input, and reports whether it came.
func (r *lineReader) hasMore() bool {
	_, err := r.in.Peek(1)
	return !errors.Is(err, io.EOF)
}

// next returns the next line that is neither blank nor a comment, or io.EOF.
func (r *lineReader) next() (line, error) {
	for {
		l, err := r.physical()
		if err != nil || l.err != nil {
			return l, err
		}
		l.text = strings.TrimRight(strings.TrimPrefix(l.text, byteOrderMark), "\x1a")
		if text := strings.TrimSpace(l.text); text != "" && text[0] != '#' && !strings.HasPrefix(text, "//") {
			return l, nil
		}
	}
}

func (r *lineReader) physical() (line, error) {
	var text strings.Builder
	r.number++
	for length, ended := 0, false; ; {
		if _, err := r.in.Peek(1); err != nil {
			if ended = true; length == 0 || !errors.Is(err, io.EOF) {
				return line{}, err
			}
		}
		chunk, _ := r.in.Peek(r.in.Buffered())
		used := len(chunk)
		if lf := bytes.IndexByte(chunk, '\n'); lf == 0 && r.afterCR {
			chunk, used = nil, 1
		} else if lf >= 0 {
			chunk, used, ended = chunk[:lf], lf+1, true
		}
		cr := bytes.IndexByte(chunk, '\r')
		if r.afterCR = cr >= 0; r.afterCR {
			chunk, used, ended = chunk[:cr], cr+1, true
		}
		if length = min(length+len(chunk), syntax.MaxLength+1); length <= syntax.MaxLength {
			text.Write(chunk)
		}
		_, _ = r.in.Discard(used) // these bytes are buffered
		switch {
		case ended && length > syntax.MaxLength:
			return line{number: r.number, err: fault.New(fault.Limit, "a line has at most %d MiB", syntax.MaxLength>>20)}, nil
		case ended:
			return line{number: r.number, text: text.String()}, nil
		}
	}
}
