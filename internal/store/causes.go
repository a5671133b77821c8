package store

import (
	"context"
	"fmt"
	"time"
)

// TimeLimitError returns the error for a time limit, to end a context with.
func TimeLimitError(limit time.Duration) *LimitError {
	return &LimitError{TimeLimit, limit.String(), context.DeadlineExceeded}
}

// MemoryLimitError returns the error for a limit of so many bytes.
func MemoryLimitError(bytes int64) *LimitError {
	if bytes >= 1<<30 {
		return &LimitError{Limit: MemoryLimit, bound: fmt.Sprintf("%.4g GiB", float64(bytes)/(1<<30))}
	}
	return &LimitError{Limit: MemoryLimit, bound: fmt.Sprintf("%.4g MiB", float64(bytes)/(1<<20))}
}
