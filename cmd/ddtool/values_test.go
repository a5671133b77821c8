package main

import "testing"

func TestByteSize(t *testing.T) {
	for text, want := range map[string]byteSize{"4GiB": 4 << 30, "1.5 g": 3 << 29, "100MB": 1e8, "512": 512, "0": 0, "-1G": 0, "NaN": 0, "4GG": 0, "": 0} {
		var got byteSize
		if err := got.Set(text); got != want || (err == nil) != (want > 0) {
			t.Errorf("%q: %d, %v", text, got, err)
		}
	}
}
