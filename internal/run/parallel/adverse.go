package parallel

import "context"

type adverseKey struct{}

// Adverse returns a context for tests, in whose jobs bad luck is common: modular methods start
// with tiny primes, and the exact shortcuts that would spare them small inputs are skipped.
// No proved answer may change.
func Adverse(ctx context.Context) context.Context { return context.WithValue(ctx, adverseKey{}, true) }

// IsAdverse reports whether the job runs in a context from [Adverse].
func (j *Job) IsAdverse() bool { return j != nil && j.adverse }
