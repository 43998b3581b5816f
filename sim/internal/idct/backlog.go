package idct

// Backlogged is no port: it tells that the queue of blocks to be transformed is at least half full.
func (t *IDCT) Backlogged() bool {
	s := &t.store
	return (s.written-s.started)&(2*s.depth()-1) >= s.depth()/2
}

// IsBusy is no port either: a block is leaving that queue, or the rest after it lasts.
func (t *IDCT) IsBusy() bool { return t.store.reading || t.store.rest != 0 }
