package sim

// unstuffer turns scan bytes into data bytes, and stops at markers and tlast.
type unstuffer struct {
	data                                   byte
	valid, afterFF, stopped, restart, last bool
}

func (u *unstuffer) ready(crowded bool) bool { return !u.stopped && !crowded }

func (u *unstuffer) clock(in *Inputs, crowded, resume bool) {
	if !in.InValid || !u.ready(crowded) {
		u.valid = false
		u.stopped = u.stopped && !resume
		return
	}
	isFF := in.InData == 0xFF
	u.data, u.valid, u.stopped, u.restart = in.InData, !isFF, in.InLast, false
	if u.afterFF {
		u.follow(in.InData)
	}
	u.afterFF, u.last = isFF && !in.InLast, in.InLast
}

// follow deals with the byte after an FF.
func (u *unstuffer) follow(code byte) {
	if u.valid = code == 0; u.valid {
		u.data = 0xFF
	} else if code != 0xFF {
		u.stopped, u.restart = true, code&0xF8 == 0xD0
	}
}

func (u *unstuffer) reset() { u.afterFF, u.stopped = false, true }
