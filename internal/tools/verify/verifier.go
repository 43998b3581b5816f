package verify

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"sync"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/tools/cosim"
	"github.com/tilthuff/tilthuff/internal/tools/synth"
	"github.com/tilthuff/tilthuff/rtlgen"
	"github.com/tilthuff/tilthuff/sim"
)

// A Verifier checks frames, several at once if need be. Close it after use.
type Verifier struct {
	Sink sim.Sink
	Seed uint64 // of the random stalls; not 0
	// Layout is that of the memory form's jobs.
	Layout jobmap.Layout
	// Netlist checks GHDL's Verilog and Yosys's iCE40 cells instead of the VHDL.
	Netlist bool
	// ModelOnly checks the model instead, which needs no tool and is far quicker.
	ModelOnly bool
	// Edit, if set, may change the text of each source file before it is used.
	Edit func(file rtlgen.File) ([]byte, error)

	standIns [2]cosim.Simulator // for the model in each pass of ModelOnly; tests make them err
	given    *pass              // the only netlist to check, whatever the frames
	mutex    sync.Mutex
	netlists map[[sha256.Size]byte]*netlists // by the hash of their sources
}

// A pass is one simulation of a frame.
type pass struct {
	name      string
	circuit   *design.Circuit
	simulator cosim.Simulator
	seed      uint64
}

// netlists are a circuit in Verilog and in iCE40 cells.
type netlists struct {
	mapped         *synth.Mapped
	verilog, gates *cosim.Verilator
}

// Tools lists the programs that the verifier needs.
func (v *Verifier) Tools() []string {
	if v.ModelOnly {
		return nil
	}
	if v.Netlist {
		return []string{"ghdl", "awk", "yosys", "verilator", "make", "g++"}
	}
	return []string{"ghdl"}
}

// Close removes the compiled netlists.
func (v *Verifier) Close() {
	for _, n := range v.netlists {
		n.verilog.Close()
		n.gates.Close()
	}
}

func (v *Verifier) sources(c *design.Circuit) ([]rtlgen.File, error) {
	sources, err := rtlgen.Sources(c)
	for i := 0; i < len(sources) && err == nil && v.Edit != nil; i++ {
		sources[i].Data, err = v.Edit(sources[i])
	}
	return sources, err
}

// passes starts with one whose streams are steady.
func (v *Verifier) passes(ctx context.Context, c *design.Circuit) ([]pass, error) {
	stalling := fmt.Sprintf("with random stalls (seed %d)", v.Seed)
	if v.ModelOnly {
		model := cosim.Simulator(cosim.Model{})
		passes := []pass{{"model", c, cmp.Or(v.standIns[0], model), 0}, {"model " + stalling, c, cmp.Or(v.standIns[1], model), v.Seed}}
		if c.Tables == design.Writable {
			passes[1].circuit = c.Emptied()
		}
		return passes, nil
	}
	if v.given != nil {
		stalled := *v.given
		stalled.name, stalled.seed = stalled.name+" "+stalling, v.Seed
		return []pass{*v.given, stalled}, nil
	}
	if v.Netlist {
		c = v.commonCircuit(c)
		n, err := v.compile(ctx, c)
		if err != nil {
			return nil, err
		}
		return []pass{
			{"Verilog", c, n.verilog, 0}, {"Verilog " + stalling, c, n.verilog, v.Seed},
			{"iCE40 netlist", c, n.gates, 0}, {"iCE40 netlist " + stalling, c, n.gates, v.Seed},
		}, nil
	}
	passes := []pass{{name: "VHDL", circuit: c}, {name: "VHDL " + stalling, circuit: c, seed: v.Seed}}
	if c.Tables == design.Writable && v.Edit == nil {
		passes[1].circuit = c.Emptied()
	}
	for i := range passes {
		sources, err := v.sources(passes[i].circuit)
		if err != nil {
			return nil, err
		}
		passes[i].simulator = cosim.GHDL{Sources: sources}
	}
	return passes, nil
}

// commonCircuit preloads the standard tables where it can. Then frames share a netlist.
func (v *Verifier) commonCircuit(c *design.Circuit) *design.Circuit {
	if c.Tables == design.Writable && v.Edit == nil {
		if common, err := c.Design.Build(nil); err == nil {
			return common
		}
	}
	return c
}

// Mapped is the iCE40 netlist that Netlist checks. Each is built once.
func (v *Verifier) Mapped(ctx context.Context, c *design.Circuit) (*synth.Mapped, error) {
	n, err := v.compile(ctx, c)
	if err != nil {
		return nil, err
	}
	return n.mapped, nil
}

func (v *Verifier) compile(ctx context.Context, c *design.Circuit) (*netlists, error) {
	sources, err := v.sources(c)
	if err != nil {
		return nil, err
	}
	hash := sha256.New()
	for _, source := range sources {
		hash.Write(source.Data)
	}
	key := [sha256.Size]byte(hash.Sum(nil))
	v.mutex.Lock()
	defer v.mutex.Unlock()
	if n := v.netlists[key]; n != nil {
		return n, nil
	}
	n, err := buildNetlists(ctx, c, sources)
	if err != nil {
		return nil, err
	}
	if v.netlists == nil {
		v.netlists = map[[sha256.Size]byte]*netlists{}
	}
	v.netlists[key] = n
	return n, nil
}

func buildNetlists(ctx context.Context, c *design.Circuit, sources []rtlgen.File) (*netlists, error) {
	top := rtlgen.Top(c)
	text, err := synth.Verilog(ctx, top, sources)
	if err != nil {
		return nil, err
	}
	mapped, err := synth.HX8K.Map(ctx, top, text)
	if err != nil {
		return nil, err
	}
	n := netlists{mapped: mapped}
	if n.verilog, err = cosim.CompileTop(ctx, c, []rtlgen.File{text}, cosim.QuickBuild); err != nil {
		return nil, err
	}
	if n.gates, err = cosim.CompileTop(ctx, c, mapped.Gates, cosim.QuickBuild); err != nil {
		n.verilog.Close()
		return nil, err
	}
	return &n, nil
}
