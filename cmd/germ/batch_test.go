package main

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"testing/synctest"
	"time"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/internal/ring/syntax"
	"github.com/germlib/germ/internal/run/fault"
)

func readRequest(id int) string {
	return fmt.Sprintf(`{"id":%d,"op":"read","polys":["%[1]d"]}`+"\n", id)
}

func readAnswer(id int) string {
	return fmt.Sprintf(`{"id":%d,"result":{"field":"Q","vars":[],"polys":["%[1]d"]}}`+"\n", id)
}

func TestBadLinesAreAnsweredAndHarmNoOther(t *testing.T) {
	for _, c := range []struct{ line, kind, message string }{
		{`x^2+y^3`, "syntax", "line 2: column 1: expected a JSON object"},
		{`{"id":"a","op":"read"`, "syntax", "column 22"},
		{`{"id":"a"} {}`, "syntax", "end of the line"},
		{`{"id":01}`, "syntax", "a JSON value"},
		{`{"id":"a","polys":["x\cdot y"]}`, "syntax", "backslash"},
		{"{\"id\":\"a\",\"polys\":[\"x\xb2\"]}", "syntax", "UTF-8"},
		{`{"Char":[{"p":7}],"id":"a","op":"read","polys":["x"]}`, "invalid", `unknown field "Char"`},
		{`{"id":"a","op":"read","polys":["x"],"char":0,"char":7}`, "invalid", "twice"},
		{`{"id":"a","op":"read","polys":"x"}`, "invalid", "must be a list"},
		{`{"id":"a","op":"read","polys":[2]}`, "invalid", "double quotes"},
		{`{"id":"a","op":"read","polys":["x"],"degree":2}`, "invalid", "does not take degree"},
		{`{"id":"a","op":"read","polys":["x"],"at":["1"]}`, "invalid", "does not take a point"},
		{`{"id":"a","op":"read","polys":["x"],"char":7.5}`, "invalid", "0 or a prime"},
		{`{"id":"a","op":"read","polys":["x"],"timeout":-1}`, "invalid", "positive"},
		{`{"id":"a","op":"read","polys":["x"],"system":{"var":[]}}`, "invalid", `unknown field "var"`},
		{`{"id":"a","op":"read","polys":["x","y^"]}`, "syntax", "polynomial 2: column 3"},
		{`{"id":"a","op":"read","polys":["x","1+xy"]}`, "syntax", "polynomial 2: column 3"},
		{`{"id":"a","polys":["x"]}`, "invalid", "has no op"},
		{`[{"op":"read"}]`, "syntax", "not an array"},
		{`{"id":"a","op":"hang","polys":["x"],"timeout":0.002}`, "timeout", "time limit"},
		{`{"id":"a","op":"bug","polys":["x"]}`, "internal", "bug in germ"},
		{`{"id":"a","x":` + strings.Repeat("[", 100_000), "limit", "nests"},
		{strings.Repeat("x", syntax.MaxLength+1), "limit", "a line has at most"},
	} {
		got := invoke(t.Context(), mockOps(), readRequest(1)+c.line+"\n"+readRequest(3), "batch")
		lines := strings.SplitAfter(got.stdout, "\n")
		require.Equal(t, outcome{stdout: readAnswer(1) + lines[1] + readAnswer(3)}, got)
		var answer struct {
			ID    string
			Error failure
		}
		require.NoError(t, json.Unmarshal([]byte(lines[1]), &answer))
		assert.Equal(t, c.kind, answer.Error.Kind, lines[1])
		assert.Contains(t, answer.Error.Message, c.message)
		assert.Equal(t, strings.Contains(c.line, `"id":"a"`), answer.ID == "a", lines[1])
	}
}

func TestAnswersKeepTheirOrder(t *testing.T) {
	var requests, answers strings.Builder
	for id := range 3000 {
		if id%1000 == 0 {
			requests.WriteString(`{"op":"hang","polys":["x"],"timeout":0.01}` + "\n")
			answers.WriteString(`{"error":{"kind":"timeout","message":"the time limit ran out"}}` + "\n")
		}
		requests.WriteString(readRequest(id))
		answers.WriteString(readAnswer(id))
	}
	for _, workers := range []string{"1", "2", "16"} {
		assert.Equal(t, outcome{stdout: answers.String()}, invoke(t.Context(), mockOps(), requests.String(), "batch", "--workers", workers))
	}
}

func TestSavedFormsOfBatches(t *testing.T) {
	text := readRequest(1) + `{"op":"read","id":"α","polys":["x²` + strings.Repeat(" ", 3*bufferSize) + `"]}` + "\n"
	want := outcome{stdout: readAnswer(1) + `{"id":"α","result":{"field":"Q","vars":["x"],"polys":["x^2"]}}` + "\n"}
	for i, form := range savedForms(t, text) {
		assert.Equal(t, want, invoke(t.Context(), ops, form, "batch"), i)
	}
}

func TestLinesAreNumberedAcrossReads(t *testing.T) {
	const text = "a\r\n\r\nb\rc\n\n\rd"
	for _, in := range []io.Reader{strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text))} {
		r := lineReader{in: bufio.NewReader(in)}
		var lines []line
		for l, err := r.next(); err == nil; l, err = r.next() {
			lines = append(lines, l)
		}
		assert.Equal(t, []line{{1, "a", nil}, {3, "b", nil}, {4, "c", nil}, {7, "d", nil}}, lines)
	}
}

func TestDialogueAndInterrupt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, interrupt := context.WithCancel(t.Context())
		stdin, requests := io.Pipe()
		defer requests.Close()
		answers, status := make(signalWriter, 10), make(chan int)
		c := command{stdin: stdin, stdout: answers, stderr: io.Discard, ops: mockOps()}
		go func() { status <- c.run(ctx, []string{"batch", "--workers", "2"}) }()

		fmt.Fprint(requests, readRequest(1))
		assert.Equal(t, readAnswer(1), <-answers)
		fmt.Fprint(requests, readRequest(2)+`{"op":"hang","polys":["x"]}`+"\n"+readRequest(4))
		assert.Equal(t, readAnswer(2), <-answers)
		synctest.Wait()
		interrupt()
		assert.Equal(t, exitInterrupted, <-status)
		assert.Equal(t, readAnswer(4), <-answers)
	})
}

func TestHeldAnswersAreBounded(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var written bytes.Buffer
		o, answer := newOrderedOutput(&written, nil), make([]byte, maxHeld/2)
		go func() {
			for place := range int64(5) {
				o.put(place+1, answer)
			}
		}()
		synctest.Wait()
		assert.Len(t, o.held, 2)
		o.put(0, answer)
		synctest.Wait()
		require.NoError(t, o.close())
		assert.Equal(t, 6*len(answer), written.Len())
	})
}

func TestFailedOutputEndsTheBatch(t *testing.T) {
	reader, stdout := io.Pipe()
	require.NoError(t, reader.Close())
	requests := readRequest(1) + `{"op":"hang","polys":["x"]}`
	c := command{stdin: strings.NewReader(requests), stdout: stdout, stderr: io.Discard, ops: mockOps()}
	assert.Equal(t, exitFailed, c.run(t.Context(), []string{"batch"}))
}

// FuzzRequest holds the decoder to encoding/json, and checks that every line gets a valid answer.
func FuzzRequest(f *testing.F) {
	f.Add(`{"id":-1.5e3,"op":"read","vars":["x"],"char":7,"minpoly":"a^2+1","polys":["\u0078+a"],"probabilistic":true}`)
	f.Add(`{"id":"\"","op":"echo","polys":["f"],"poly":"x","at":[1],"order":"ds","degree":2,"system":{"vars":["f"],"polys":["f-x"]}}`)
	f.Add(`{"other":[{},null,false]}`)
	s := solver{ops: []*op{&readOp, findOp(mockOps(), "echo")}, memory: 1 << 20}
	f.Fuzz(func(t *testing.T, text string) {
		if err := new(request).decode(text); !errors.Is(err, fault.Limit) {
			object := strings.HasPrefix(strings.TrimSpace(text), "{")
			require.Equal(t, object && json.Valid([]byte(text)) && utf8.ValidString(text), !errors.Is(err, fault.Syntax), err)
		}
		var answer struct{ Error failure }
		require.NoError(t, json.Unmarshal(s.answerLine(t.Context(), newEncoder(), &request{timeout: time.Second}, line{text: text}), &answer))
		require.NotEqual(t, "internal", answer.Error.Kind, answer.Error.Message)
	})
}

// BenchmarkBatchOverhead measures a small request whose op does nothing.
func BenchmarkBatchOverhead(b *testing.B) {
	const request = `{"id":"small-0","op":"none","vars":["x","y","z"],"polys":["-3*x^3*y+4*x*y^3*z+x^2*y*z^2+x^6+y^6+z^7"],"timeout":30}` + "\n"
	none := &op{name: "none", run: func(context.Context, *problem) (result, error) { return echoResult{}, nil }}
	c := command{stdin: strings.NewReader(strings.Repeat(request, b.N)), stdout: io.Discard, stderr: io.Discard, ops: []*op{none}}
	b.ReportAllocs()
	b.ResetTimer()
	require.Zero(b, c.run(b.Context(), []string{"batch", "--workers", "1"}))
}
