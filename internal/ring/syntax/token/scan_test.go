package token

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/internal/run/fault"
)

// FuzzPlainRun holds the scanner's short cut to its general path.
func FuzzPlainRun(f *testing.F) {
	for _, seed := range []string{"3*x^2-y+ z**2*＊3", "1e-3*x1^2+2e+x_1-0.5^x", "x+\ny*" + strings.Repeat("123*x+", 1000)} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var got *Text
		slow := scanner{Text: &Text{source: text, Tokens: []Token{}}}
		want := fault.Try(func() {
			for slow.beginLine(); slow.at < len(text); {
				slow.next()
			}
		})
		if require.Equal(t, want, fault.Try(func() { got = Scan(nil, text, Origin{}) })); want == nil {
			require.Equal(t, slow.Tokens, got.Tokens[:len(slow.Tokens)])
		}
	})
}
