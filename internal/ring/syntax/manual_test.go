package syntax

import (
	"os"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/internal/arith/coeff"
)

func TestReadingsInTheManual(t *testing.T) {
	manual, err := os.ReadFile("../../../docs/syntax.md")
	require.NoError(t, err)
	table := regexp.MustCompile(`(?s)## Polynomials.*?## Variables`).Find(manual)
	rows := regexp.MustCompile("(?m)^\\| `(.*?)` \\| `(.*?)` \\|").FindAllStringSubmatch(string(table), -1)
	require.NotEmpty(t, rows)
	for _, row := range rows {
		f, _, err := read(coeff.Q, "", row[1])
		require.NoError(t, err, row[1])
		assert.Equal(t, row[2], f.String(), row[1])
	}
}
