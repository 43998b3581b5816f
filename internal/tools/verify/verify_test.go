package verify

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/tools/cosim"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/rtlgen"
	"github.com/tilthuff/tilthuff/sim"
)

const endOfBlock = 1 << 28

func build(t *testing.T, d design.Design) *design.Circuit {
	t.Helper()
	c, err := d.Build(nil)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// picture is the built-in sample, or that without the end of its scan.
func testPicture(t *testing.T, damaged bool) *jpeg.Frame {
	t.Helper()
	frame, err := rtlgen.Sample(build(t, design.Design{}))
	if err == nil && damaged {
		frame, err = jpeg.Parse(slices.Concat(frame.Data[:len(frame.Data)-40], []byte{0xFF, 0xD9}))
	}
	if err != nil {
		t.Fatal(err)
	}
	return frame
}

func staysBusy(m *moment)   { m.ports["busy"] = 1 }
func raisesError(m *moment) { m.ports["error_code"] = 1 }
func hidesError(m *moment)  { m.ports["error_code"] = 0 }
func wrongValue(m *moment)  { m.flip(m.beats == 0, "m_axis_tdata", 1) }
func losesAClock(m *moment) { m.unseen = m.beats == 0 && m.clock == 8 }

func TestFrameCatchesEachLie(t *testing.T) {
	mustCatch(t, []lie{
		{name: "stays busy", complaint: "never finished scan 0", tell: staysBusy},
		{name: "a block short", complaint: "put out 35 blocks", tell: func(m *moment) {
			m.flip(m.ports["m_axis_tlast"] == 1, "m_axis_tdata", endOfBlock)
		}},
		{name: "hides damage", complaint: "raised no error", tell: hidesError, damaged: true},
		{name: "false alarm", complaint: "on data that the reference decoder accepts", tell: raisesError},
		{name: "wrong coefficient", complaint: "coefficients differ", tell: wrongValue},
		{name: "a clock short", complaint: "but the simulator reports", tell: losesAClock, steadyOnly: true},
	}, func(v *Verifier, damaged bool) error {
		_, err := v.Frame(t.Context(), build(t, design.Design{}), testPicture(t, damaged))
		return err
	})
}

func TestEachLieAboutALeadIsCaught(t *testing.T) {
	lead := func(change func(m *moment, user uint64) uint64) func(*moment) {
		return func(m *moment) {
			m.set(m.ports["m_axis_tuser"] != 0, "m_axis_tuser", change(m, m.ports["m_axis_tuser"]))
		}
	}
	lies := []lie{
		{name: "lost", complaint: "coefficients differ", tell: lead(func(*moment, uint64) uint64 { return 0 })},
		{name: "wrong sign", complaint: "coefficients differ", tell: lead(func(_ *moment, user uint64) uint64 { return user ^ 0x80 })},
		{name: "too early", complaint: "out of order", tell: lead(func(_ *moment, user uint64) uint64 { return user&0xFF | 1<<8 })},
		{name: "too late", complaint: "out of order", tell: lead(func(m *moment, user uint64) uint64 { return user&0xFF | m.ports["m_axis_tdata"]>>8&0x3F00 })},
		{name: "waits for tready", complaint: "changed before it was taken", tell: lead(func(m *moment, user uint64) uint64 { return user * m.ports["m_axis_tready"] }), stallingOnly: true},
	}
	t.Run("core", func(t *testing.T) {
		mustCatch(t, lies, func(v *Verifier, damaged bool) error {
			v.Seed = 2 // with which the sink stalls during so short a scan
			_, err := v.Frame(t.Context(), build(t, design.Design{Arch: design.Pair}), testPicture(t, damaged))
			return err
		})
	})
	t.Run("standalone", func(t *testing.T) { mustCatch(t, lies, runStream(t, design.Pair)) })
}

func TestCodedCatchesEachLie(t *testing.T) {
	book, err := design.BuiltinCodebook("deflate-fixed", 0)
	if err != nil {
		t.Fatal(err)
	}
	data, count := RandomStream(book, 1)
	mustCatch(t, []lie{
		{name: "stays busy", complaint: "put out 5001 beats", tell: staysBusy},
		{name: "a beat short", complaint: "put out 5000 beats", tell: func(m *moment) { m.set(m.isBeat(7), "m_axis_tvalid", 0) }},
		{name: "wrong symbol", complaint: "beat 7 differs", tell: func(m *moment) { m.flip(m.isBeat(7), "m_axis_tdata", 1<<16) }},
		{name: "wrong raw bits", complaint: "beat 0 differs", tell: wrongValue},
		{name: "early tlast", complaint: "beat 7 differs", tell: func(m *moment) { m.flip(m.isBeat(7), "m_axis_tlast", 1) }},
		{name: "no tlast", complaint: "beat 5000 differs", tell: func(m *moment) { m.ports["m_axis_tlast"] = 0 }},
		{name: "hides damage", complaint: `the core says "no error"`, tell: hidesError, damaged: true},
		{name: "false alarm", complaint: `the core says "unassigned code"`, tell: raisesError},
		{name: "a clock short", complaint: "but the simulator reports", tell: losesAClock, steadyOnly: true},
	}, func(v *Verifier, damaged bool) error {
		stream := data
		if damaged {
			stream = data[:100]
		}
		_, err := v.Coded(t.Context(), build(t, design.Design{Codebook: book}), stream, count)
		return err
	})
}

// runStream sends two frames, of which the second may be damaged.
func runStream(t *testing.T, arch design.Arch) func(*Verifier, bool) error {
	return func(v *Verifier, damaged bool) error {
		frames := []StreamFrame{{Frame: testPicture(t, false)}, {Frame: testPicture(t, damaged)}}
		verdicts, err := v.Stream(t.Context(), build(t, design.Design{Arch: arch, Standalone: true}), frames)
		for _, verdict := range verdicts {
			err = errors.Join(err, verdict.Err)
		}
		return err
	}
}

func endsWith(code uint64) func(*moment) {
	return func(m *moment) {
		m.ports["error_code"] = code
		m.set(m.isRecord(sim.FrameEnd), "m_info_tdata", uint64(sim.FrameEnd)<<24|code)
	}
}

func wrongRecord(kind sim.RecordKind, bits uint64) func(*moment) {
	return func(m *moment) { m.flip(m.isRecord(kind), "m_info_tdata", bits) }
}

func losesRecord(kind sim.RecordKind) func(*moment) {
	return func(m *moment) { m.unseen = m.isRecord(kind) }
}

func TestStreamCatchesEachLie(t *testing.T) {
	const beatsOfAFrame = 530
	mustCatch(t, []lie{
		{name: "silence", complaint: "never started the frame", tell: func(m *moment) { m.unseen = true }},
		{name: "no last end", complaint: "never finished the frame", tell: func(m *moment) {
			m.unseen = m.beats > beatsOfAFrame && m.isRecord(sim.FrameEnd)
		}},
		{name: "hides damage", complaint: "raised no error", tell: endsWith(0), damaged: true},
		{name: "false alarm", complaint: "on a frame that the reference decoder accepts", tell: endsWith(1)},
		{name: "wrong coefficient", complaint: "coefficients differ", tell: wrongValue},
		{name: "wrong width", complaint: "the hardware reported", tell: func(m *moment) {
			m.set(m.isRecord(sim.FrameWidth), "m_info_tdata", m.ports["m_info_tdata"]-1)
		}},
		{name: "wrong precision", complaint: "the hardware reported", tell: wrongRecord(sim.FramePrecision, 4)},
		{name: "wrong component", complaint: "the hardware reported", tell: wrongRecord(sim.ComponentID, 8)},
		{name: "wrong quantiser", complaint: "the hardware reported", tell: wrongRecord(sim.Quantiser, 2)},

		{name: "no end", complaint: "started before the last had ended", tell: losesRecord(sim.FrameEnd)},
		{name: "no start", complaint: "output outside a frame", tell: losesRecord(sim.FrameStart)},
		{name: "beat before a frame", complaint: "output outside a frame", tell: func(m *moment) { m.set(m.clock == 0, "m_axis_tvalid", 1) }},
		{name: "record between frames", complaint: "output outside a frame", tell: func(m *moment) {
			idle := m.ports["busy"]|m.ports["m_info_tvalid"] == 0
			m.set(idle, "m_info_tvalid", 1)
			m.set(idle, "m_info_tdata", uint64(sim.Quantiser)<<24|1)
		}},
		{name: "beat in a header", complaint: "a beat came outside a scan", tell: func(m *moment) {
			m.set(m.isRecord(sim.FrameWidth), "m_axis_tvalid", 1)
		}},
		{name: "record in a scan", complaint: "an info record came during a scan", tell: func(m *moment) {
			m.set(m.isBeat(7), "m_info_tvalid", 1)
			m.set(m.isBeat(7), "m_info_tdata", uint64(sim.Quantiser)<<24|1)
		}},
		{name: "info without tlast", complaint: "tlast of the info stream", tell: func(m *moment) { m.ports["m_info_tlast"] = 0 }},
		{name: "two error codes", complaint: "differs from error_code", tell: raisesError},
		{name: "early tlast", complaint: "tlast is wrong", tell: func(m *moment) { m.flip(m.isBeat(7), "m_axis_tlast", 1) }},
		{name: "unknown component", complaint: "a component that the frame lacks", tell: wrongRecord(sim.ScanComponent, 4)},
		{name: "component out of turn", complaint: "a component that the frame lacks", tell: wrongRecord(sim.ScanComponent, 4<<16)},
		{name: "scan without its components", complaint: "without its geometry", tell: losesRecord(sim.ScanComponent)},
		{name: "scan of no components", complaint: "without its geometry", tell: func(m *moment) {
			losesRecord(sim.ScanComponent)(m)
			wrongRecord(sim.ScanStart, 3<<16)(m)
		}},
		{name: "scan of no columns", complaint: "without its geometry", tell: wrongRecord(sim.ScanStart, 3)},
	}, runStream(t, design.Paper))
}

// differing is hardware that differs from the model.
type differing struct{}

func (differing) Compare(context.Context, cosim.Scenario) error {
	return &cosim.Mismatch{Signal: "busy"}
}

func TestAMismatchInEitherPassIsReported(t *testing.T) {
	for pass := range 2 {
		v := &Verifier{ModelOnly: true, Seed: 1}
		v.standIns[pass] = differing{}
		book, err := design.BuiltinCodebook("deflate-fixed", 0)
		if err != nil {
			t.Fatal(err)
		}
		// This is the check that synth makes before it reports a figure.
		for name, d := range map[string]design.Design{"core": {}, "standalone": {Standalone: true}, "code book": {Codebook: book}} {
			if _, found := errors.AsType[*cosim.Mismatch](v.verifySample(t.Context(), build(t, d), nil)); !found {
				t.Errorf("%s: a mismatch in pass %d is lost", name, pass)
			}
		}
	}
}

func TestSynthesisHeedsTheVerdictOnAStream(t *testing.T) {
	v := &Verifier{ModelOnly: true, Seed: 1}
	v.standIns[0] = &lie{tell: wrongValue}
	if _, found := errors.AsType[*Failure](v.verifySample(t.Context(), build(t, design.Design{Standalone: true}), nil)); !found {
		t.Error("a wrong coefficient is lost")
	}
}
