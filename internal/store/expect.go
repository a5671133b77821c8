package store

// ExpectWords makes room for wide nodes with this many words in all, so that the
// pool is not copied as it grows. It does nothing near the memory limit.
func (s *Store) ExpectWords(words int) {
	if int64(words)*wordBytes < s.MemoryLeft()/4 && len(s.pool)+words < MaxNodes {
		s.reserveWords(words)
	}
}
