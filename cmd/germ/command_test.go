package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/germlib/germ/internal/run/fault"
)

// mockOps are ops that misbehave, or that show the problem they were given.
func mockOps() []*op {
	return []*op{
		&readOp,
		{name: "bug", run: func(_ context.Context, p *problem) (result, error) { return readResult{Polys: p.polys[:9]}, nil }},
		{name: "refuse", run: func(context.Context, *problem) (result, error) { return nil, fault.New(fault.NotIsolated, "a line") }},
		{name: "hang", run: func(ctx context.Context, _ *problem) (result, error) {
			<-ctx.Done()
			return nil, fault.FromContext(ctx)
		}},
		{name: "echo", single: true, takes: atField | orderField | systemField | degreeField, needs: polyField, run: runEcho},
	}
}

type echoResult struct{ Text string }

func (r echoResult) describe(out *report) { out.text("echo", r.Text) }

func runEcho(_ context.Context, p *problem) (result, error) {
	text := fmt.Sprint(p.ring, p.polys, p.poly, p.at, p.order, p.degree)
	if p.system != nil {
		text += fmt.Sprint(" ", p.system.vars, p.system.polys)
	}
	return echoResult{text}, nil
}

type outcome struct {
	status         int
	stdout, stderr string
}

// invoke runs the command with the given table of ops.
func invoke(ctx context.Context, table []*op, stdin string, args ...string) outcome {
	var stdout, stderr bytes.Buffer
	c := command{stdin: strings.NewReader(stdin), stdout: &stdout, stderr: &stderr, ops: table}
	return outcome{c.run(ctx, args), stdout.String(), stderr.String()}
}

func TestEveryOpRunsItsExample(t *testing.T) {
	for _, o := range ops {
		assert.Same(t, o, findOp(ops, o.name))
		assert.Contains(t, invoke(t.Context(), ops, "", "help", o.name).stdout, exampleOf(o))
		for _, format := range append([]string{"", "json", "latex"}, o.pictures...) {
			args := append([]string{o.name}, o.example...)
			if format != "" {
				args = append(args, "--"+format)
			}
			if slices.Contains(o.pictures, format) {
				args = append(args, "-")
			}
			got := invoke(t.Context(), ops, "", args...)
			require.Equal(t, outcome{stdout: got.stdout}, got, args)
			assert.NotEmpty(t, got.stdout, args)
			assert.True(t, format != "json" || json.Valid([]byte(got.stdout)), args)
		}
	}
}

func TestFormats(t *testing.T) {
	for flag, want := range map[string]string{
		"--":     "field        Q\nvariables    x_1\npolynomials  -x_1^2\n             1/2\n",
		"--json": `{"field":"Q","vars":["x_1"],"polys":["-x_1^2","1/2"]}` + "\n",
		"--latex": `\begin{align*}
  \text{field} &\colon \text{Q} \\
  \text{variables} &\colon \text{x\_1} \\
  f_{1} &= -x_{1}^{2} \\
  f_{2} &= \frac{1}{2}
\end{align*}
`,
	} {
		assert.Equal(t, outcome{stdout: want}, invoke(t.Context(), ops, "", "read", "-x(1)^2", flag, "0.5"))
	}
}

func TestFlagsAndFieldsPoseOneProblem(t *testing.T) {
	want := `{"Text":"(F_7[a]/(a^2+1))[y,x,f] [-x+f] y^2 [-3 a+1] dp(1),ds 4 [f] [-x+f+f^2]"}`
	got := invoke(t.Context(), mockOps(), "", "echo", "--json", "--vars", "y x", "--char=2^3-1", "--minpoly", "a^2+1", "f-x",
		"--at", "(1/2, (1+a))", "--order", "dp(1),ds", "--poly", "y2", "--series", "f", "--system", "f^2+f=x", "--degree", "4")
	assert.Equal(t, outcome{stdout: want + "\n"}, got)
	got = invoke(t.Context(), mockOps(), `{"op":"echo","vars":["y","x"],"char":7,"minpoly":"a^2+1","polys":["f-x"],"at":[0.5,"1+a"],`+
		`"order":"dp(1),ds","poly":"y2","system":{"vars":["f"],"polys":["f^2+f=x"]},"degree":4,"timeout":null}`, "batch")
	assert.Equal(t, outcome{stdout: `{"result":` + want + "}\n"}, got)
}

func TestExitStatuses(t *testing.T) {
	for _, c := range []struct {
		args    string
		status  int
		message string
	}{
		{"", exitBadInput, "Usage"},
		{"read xy", exitAnswered, `note: read "xy" as one variable`},
		{"refuse x", exitNoAnswer, "germ: a line"},
		{"raed x", exitBadInput, "unknown command"},
		{"read x --at 1", exitBadInput, "unknown flag --at"},
		{"read x --char", exitBadInput, "needs a value"},
		{"read x --json --latex", exitBadInput, "choose one"},
		{"read x --memory lots", exitBadInput, "--memory takes a size"},
		{"read x --workers 0", exitBadInput, "--workers"},
		{"read", exitBadInput, "the input has none"},
		{"read x y+", exitBadInput, "polynomial 2: column 3"},
		{"read x^2 - y^3", exitBadInput, "put it in quotes"},
		{"read x^2 +y^3", exitBadInput, "put it in quotes"},
		{"echo x", exitBadInput, "needs a value for poly"},
		{"echo x,y --poly x", exitBadInput, "one polynomial, not 2"},
		{"echo x+y --poly x --at 1", exitBadInput, "a coordinate for each of x, y"},
		{"read 9^9^9^9", exitGaveUp, "bits"},
		{"hang x --timeout 1ms", exitGaveUp, "time limit"},
		{"read missing.txt", exitFailed, "missing.txt"},
		{"batch missing.jsonl", exitFailed, "missing.jsonl"},
		{"bug x", exitFailed, "bug in germ"},
	} {
		got := invoke(t.Context(), mockOps(), "", strings.Fields(c.args)...)
		assert.Equal(t, c.status, got.status, c.args)
		assert.Contains(t, got.stderr, c.message, c.args)
	}
}

// savedForms returns a text as editors and shells save it.
func savedForms(t *testing.T, text string) []string {
	forms := []string{text, strings.TrimSpace(text), "\n# a comment\n\n" + text + "\n\x1a", strings.ReplaceAll(text, "\n", "\r")}
	for _, e := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		form, err := e.NewEncoder().String(strings.ReplaceAll(text, "\n", "\r\n"))
		require.NoError(t, err)
		forms = append(forms, form)
	}
	return forms
}

func TestSavedFormsOfPolynomials(t *testing.T) {
	want := outcome{stdout: `{"field":"Q","vars":["x","α"],"polys":["x^2-α^3","40001*x"]}` + "\n"}
	path := filepath.Join(t.TempDir(), "ideal.txt")
	for i, form := range savedForms(t, "x² −\n α^3 # a cusp\nx"+strings.Repeat("+x", 40_000)+"\n") {
		require.NoError(t, os.WriteFile(path, []byte(form), 0o600))
		assert.Equal(t, want, invoke(t.Context(), ops, "", "read", "--json", path), i)
		assert.Equal(t, want, invoke(t.Context(), ops, form, "read", "--json"), i)
	}
	assert.Contains(t, invoke(t.Context(), ops, "x\ny\xb2\n", "read").stderr, "standard input: line 2, column 2: the text is not valid UTF-8")
	assert.Contains(t, invoke(t.Context(), ops, "\x1f\x8b\x08", "read").stderr, "compressed")
}

func TestCompletionsNameOpsAndFlags(t *testing.T) {
	for _, shell := range []string{"bash", "zsh", "fish"} {
		script := invoke(t.Context(), mockOps(), "", "completion", shell).stdout
		for _, word := range []string{"refuse", "batch", "degree", "workers"} {
			assert.Contains(t, script, word, shell)
		}
	}
}

func TestLaTeXTextStaysText(t *testing.T) {
	assert.Equal(t, `\text{\textbackslash{}input\{a\_b\}\%\^{}\$}`, latexText(`\input{a_b}%^$`))
}

type signalWriter chan string

func (w signalWriter) Write(text []byte) (int, error) {
	w <- string(text)
	return len(text), nil
}

func TestProgressIsDrawnAndErased(t *testing.T) {
	terminal := make(signalWriter, 100)
	p := startProgress(terminal, time.Hour)
	p.report("degree", 12)
	p.draw()
	assert.Contains(t, <-terminal, "degree: 12")
	p.stop()
	p.draw()
	close(terminal)
	var last string
	for last = range terminal {
	}
	assert.Equal(t, eraseLine, last)
}
