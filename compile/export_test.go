package compile

import "testing"

// FavourRival has search pause at once, and gives Apply all the work it needs.
func FavourRival(t *testing.T) {
	pause, share := firstPause, rivalShare
	t.Cleanup(func() { firstPause, rivalShare = pause, share })
	firstPause, rivalShare = 1, 1e9
}
