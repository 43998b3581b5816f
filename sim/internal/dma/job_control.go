package dma

import (
	"math"

	"github.com/tilthuff/tilthuff/internal/hardware/codes"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// jobControl takes one job from its start to its results.
type jobControl struct {
	*config
	job     jobSettings
	traits  layoutTraits
	results jobResults
	controlState
}

type controlState struct {
	idle, checking, running, flushing, stopping, reporting         bool
	writing, abortedEarly, wasPreparing, tooLarge, warm, lacksWork bool
	silence                                                        uint32
}

// controlInputs are what the parts other than the registers and the pixel path tell it.
type controlInputs struct {
	checked, isBad, exhausted, flushed, overrun, workOverrun, readFault, writeFault, quiet bool
	bytesUnused                                                                            uint32
}

func (t layoutTraits) wantsYCbCr() bool { return t.isPaired || t.size == 0 }

func (r *jobControl) clock(registers *jobRegisters, path *pathOutputs, in *controlInputs, reset bool) {
	was, job, results := r.controlState, &r.job, &r.results
	begins, judged := was.idle && registers.waiting, was.checking && in.checked
	accepted := was.running && was.wasPreparing && !(path.IsPreparing || path.IsRefused)
	active := was.checking || was.running || was.flushing

	var cause codes.Error
	switch {
	case in.writeFault:
		cause = codes.WriteFailed
	case in.readFault:
		cause = codes.ReadFailed
	case active && (registers.aborting || was.abortedEarly):
		cause = codes.Aborted
	case judged && in.isBad:
		cause = codes.BadJob
	case judged && job.sourceBytes == 0, was.running && was.silence>>6 != 0:
		cause = codes.NoJPEG
	case accepted && path.Frame.IsRGB && r.traits.wantsYCbCr():
		cause = codes.RGBFrame
	case accepted && path.IsEmpty:
		cause = codes.EmptyCrop
	case accepted && was.tooLarge && !job.headersOnly, was.writing && in.overrun:
		cause = codes.NoRoom
	case accepted && was.lacksWork && !job.headersOnly, was.writing && in.workOverrun:
		cause = codes.NoWorkRoom
	}
	decoded := path.FrameDone || path.IsCutOff
	givesUp := was.running && path.IsRefused && (job.headersOnly && r.hasScaler || path.IsGathered)
	halts := active && (cause != 0 || accepted && job.headersOnly || givesUp)
	runsOn := (judged || was.running && !decoded) && !halts
	flushesOn := (was.running && decoded || was.flushing && !in.flushed) && !halts

	r.idle = was.idle && !begins || was.reporting && !registers.done
	r.checking = begins || was.checking && !(in.checked || halts)
	r.running, r.flushing, r.writing = runsOn, flushesOn, (runsOn || flushesOn) && !job.headersOnly
	r.stopping = halts || was.flushing && in.flushed || was.stopping && !in.quiet
	r.reporting = was.stopping && in.quiet || was.reporting && registers.done

	r.warm, r.wasPreparing = !reset, was.running && path.IsPreparing
	r.tooLarge = path.LastX|common.Bit(r.traits.isPaired) >= job.roomWidth || path.LastY >= job.roomHeight
	r.silence = common.OnlyIf(was.running && in.exhausted && !path.Busy, low(was.silence+1, 7))
	if (active || was.stopping) && results.clocks != math.MaxUint32 {
		results.clocks++
	}
	if was.running && path.IsPreparing && !path.IsEmpty {
		results.width, results.height = uint32(path.Width), uint32(path.Height)
	}
	if r.lacksWork = path.WorkNeeded > job.work.blocks; was.running && path.IsPreparing {
		results.workNeeded = path.WorkNeeded
	}
	if was.running && path.FrameDone {
		results.failure, results.warnings, results.bytesUsed = path.Error, path.Warnings, job.sourceBytes-in.bytesUnused
	}
	if givesUp {
		results.failure = path.Refusal
	}
	if cause != 0 {
		results.failure = cause
	}

	if was.idle {
		r.job, r.abortedEarly, r.results = registers.nextJob(), registers.cancelled, jobResults{}
		r.traits = layoutTraits{
			size:      common.Bit(job.layout == jobmap.XRGB8888 || job.layout == jobmap.XBGR8888)<<1 | common.Bit(job.layout == jobmap.RGB565 || job.layout == jobmap.YUYV),
			isPaired:  job.layout == jobmap.YUYV || job.layout == jobmap.NV12,
			hasChroma: job.layout == jobmap.NV12,
		}
	}
	if reset {
		r.idle, r.checking, r.running, r.flushing, r.writing, r.stopping, r.reporting = true, false, false, false, false, false, false
	}
}

func (r *jobControl) list(l probe.List) {
	if r.hasCropper {
		listView(l, &r.job.view)
	}
	if r.hasProgressive {
		r.job.work.list(l, &r.results.workNeeded)
		l.Flag("lacks_work", &r.lacksWork)
	}
	probe.Register(l, "source", 32, &r.job.source)
	probe.Register(l, "source_bytes", 32, &r.job.sourceBytes)
	probe.Register(l, "destination", 32, &r.job.destination)
	probe.Register(l, "chroma", 32, &r.job.chroma)
	probe.Register(l, "stride", 32, &r.job.stride)
	probe.Register(l, "room_width", 16, &r.job.roomWidth)
	probe.Register(l, "room_height", 16, &r.job.roomHeight)
	probe.Register(l, "layout", 3, &r.job.layout)
	l.Flag("headers_only", &r.job.headersOnly)
	l.Flag("unknown_mode", &r.job.unknownMode)
	probe.Register(l, "size", 2, &r.traits.size)
	l.Flag("is_paired", &r.traits.isPaired)
	l.Flag("has_chroma", &r.traits.hasChroma)
	l.Flag("idle", &r.idle)
	l.Flag("checking", &r.checking)
	l.Flag("running", &r.running)
	l.Flag("flushing", &r.flushing)
	l.Flag("stopping", &r.stopping)
	l.Flag("reporting", &r.reporting)
	l.Flag("writing", &r.writing)
	l.Flag("aborted_early", &r.abortedEarly)
	l.Flag("warm", &r.warm)
	l.Flag("was_preparing", &r.wasPreparing)
	l.Flag("too_large", &r.tooLarge)
	probe.Register(l, "silence", 7, &r.silence)
	probe.Register(l, "failure", 6, &r.results.failure)
	probe.Register(l, "warnings", 4, &r.results.warnings)
	probe.Register(l, "width", 16, &r.results.width)
	probe.Register(l, "height", 16, &r.results.height)
	probe.Register(l, "bytes_used", 32, &r.results.bytesUsed)
	probe.Register(l, "clocks", 32, &r.results.clocks)
}
