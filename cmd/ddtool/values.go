package main

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// A byteSize is a flag such as 512MiB or 4G.
type byteSize int64

func (b *byteSize) Type() string { return "size" }

func (b *byteSize) String() string {
	if *b == 0 {
		return ""
	}
	return formatBytes(int64(*b))
}

func (b *byteSize) Set(text string) error {
	text = strings.ToLower(strings.TrimSpace(text))
	digits := strings.TrimRight(text, "kmgtib ")
	unit := strings.TrimSpace(text[len(digits):])
	scale, known := 1.0, unit == "" || unit == "b"
	for i, prefix := range []string{"k", "m", "g", "t"} {
		switch unit {
		case prefix, prefix + "i", prefix + "ib":
			scale, known = math.Pow(1024, float64(i+1)), true
		case prefix + "b":
			scale, known = math.Pow(1000, float64(i+1)), true
		}
	}
	n, err := strconv.ParseFloat(digits, 64)
	if err != nil || !known || !(n*scale >= 1 && n*scale < 1<<60) {
		return errors.New("expected a size such as 512MiB or 4GiB")
	}
	*b = byteSize(n * scale)
	return nil
}

func formatBytes(n int64) string {
	switch {
	case n >= 1<<30:
		return fmt.Sprintf("%.1f GiB", float64(n)/(1<<30))
	case n >= 1<<20:
		return fmt.Sprintf("%.1f MiB", float64(n)/(1<<20))
	}
	return fmt.Sprintf("%.0f KiB", float64(n)/(1<<10))
}

// A timeLimit is a flag such as 30s or 1h30m. A bare number is seconds.
type timeLimit time.Duration

func (t *timeLimit) Type() string { return "time" }

func (t *timeLimit) String() string {
	if *t == 0 {
		return ""
	}
	return time.Duration(*t).String()
}

func (t *timeLimit) Set(text string) error {
	d, err := time.ParseDuration(text)
	if err != nil {
		d, err = time.ParseDuration(text + "s")
	}
	if err != nil || d < 0 {
		return errors.New("expected a time such as 30s or 5m")
	}
	*t = timeLimit(d)
	return nil
}
