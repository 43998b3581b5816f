package common

// A Band is the record scan_band; band_pkg.vhd explains these three types.
type Band struct {
	IsGathered, IsProgressive, Refines bool
	First, Last, Low                   uint32
}

// BandOrders steer the core's loop in a gathered frame.
type BandOrders struct {
	Drives, Enable, IsRaw, TakesBit, WantsDC bool
	Position                                 uint32
	Checking, NoCode, PastEnd, Damaged       bool
	IntervalDone, EndsScan                   bool
}

// A BandAnswer is what the core tells the band decoder.
type BandAnswer struct {
	HasBits, Done, NextBit, Assigned, Overrun bool
	Run, Size, Consumed                       uint32
	RestartInterval, MCUs                     uint32
}
