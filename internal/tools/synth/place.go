package synth

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/ports"
	"github.com/tilthuff/tilthuff/internal/tools"
	"github.com/tilthuff/tilthuff/rtlgen"
)

// Seeds are the placements that an Fmax is the median of. For the area alone, one shows that the design routes.
func (d Device) Seeds() []int {
	if d.AreaOnly != "" {
		return []int{1}
	}
	return []int{1, 2, 3}
}

// DefaultTimeLimit is for one placement. nextpnr's router never gives up by itself.
const DefaultTimeLimit = 30 * time.Minute

// Placement is nextpnr's result, with the port registers counted in.
type Placement struct {
	Device       string     `json:"device"`
	SpeedGrade   int        `json:"speed_grade,omitempty"`
	LogicCells   int        `json:"logic_cells"`          // on the ECP5 and Gowin, LUT sites
	FlipFlops    int        `json:"flip_flops,omitempty"` // where they are no part of a logic cell
	BlockRAMs    int        `json:"block_rams"`
	PinnedRAMs   *int       `json:"pinned_rams,omitempty"` // of the lookup loop, on a device with a floorplan
	Multipliers  int        `json:"multipliers"`
	FmaxMHz      *float64   `json:"fmax_mhz"` // the median; nil if the device is AreaOnly
	FmaxBySeed   []float64  `json:"fmax_by_seed_mhz"`
	CriticalPath []PathStep `json:"critical_path"` // of the median seed
}

// A PathStep is one cell of a timing path.
type PathStep struct {
	Cell      string  `json:"cell"`
	ArrivalNS float64 `json:"arrival_ns"`
}

// A Harnessed design has its port registers, and fits its device. Close it after use.
type Harnessed struct {
	device Device
	folder tools.Folder
	pinned int // block RAMs that the floorplan found
}

// Harness readies the netlist of a circuit for placing. If that is too large, it gives a *FitError.
func (m *Mapped) Harness(ctx context.Context, c *design.Circuit) (*Harnessed, error) {
	folder, err := tools.NewFolder(m.JSON, m.Device.harness(ports.Of(c)[0]), rtlgen.File{Name: "pins.cst", Data: []byte(m.Device.pinFile)})
	if err != nil {
		return nil, err
	}
	h := &Harnessed{device: m.Device, folder: folder}
	if err := h.pack(ctx, c); err != nil {
		h.Close()
		return nil, err
	}
	return h, nil
}

// Close removes the files.
func (h *Harnessed) Close() { h.folder.Remove() }

// pin joins the netlist to its harness in top.json, and applies the floorplan.
func (h *Harnessed) pin(ctx context.Context) error {
	// No logic is mapped again here; opt_clean only drops the registers of unused port bits.
	script := "read_json mapped.json; read_verilog harness.v; hierarchy -top harness; " +
		"setattr -mod -unset keep_hierarchy; flatten; opt_clean; " + h.device.addPads + " " + strings.Join(h.device.floorplan(), " ") + " write_json top.json"
	if _, err := h.folder.Run(ctx, h.device.Yosys, "-q", "-p", script); err != nil {
		return err
	}
	netlist, err := os.ReadFile(h.folder.Path("top.json"))
	if err != nil {
		return err
	}
	h.pinned = bytes.Count(netlist, []byte(`"BEL"`))
	return nil
}

func (h *Harnessed) pack(ctx context.Context, c *design.Circuit) error {
	if err := h.pin(ctx); err != nil {
		return err
	}
	packed, err := h.nextpnr(ctx, "packed.json", "--pack-only")
	if err != nil {
		return err
	}
	return h.device.checkFit(c, packed)
}

// Place places and routes the design. Several seeds may run at once.
func (h *Harnessed) Place(ctx context.Context, seed int, limit time.Duration) (*Placement, error) {
	limited, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	r, err := h.nextpnr(limited, fmt.Sprintf("report%d.json", seed), "--seed", fmt.Sprint(seed))
	if errors.Is(err, context.DeadlineExceeded) && ctx.Err() == nil {
		return nil, tools.Failure(h.device.Placer(), fmt.Errorf("seed %d was not routed in %v", seed, limit),
			[]byte("raise --time-limit; but a design that nearly fills the device may never route"))
	} else if err != nil {
		return nil, err
	}
	p, err := h.device.placement(r)
	if err == nil && h.device.tableSites != nil {
		p.PinnedRAMs = new(h.pinned)
	}
	return p, err
}

func (h *Harnessed) nextpnr(ctx context.Context, reportName string, flags ...string) (*report, error) {
	arguments := slices.Concat(h.device.placerArguments(), flags,
		[]string{"--json", "top.json", "--timing-allow-fail", "--quiet", "--report", reportName})
	if _, err := h.folder.Run(ctx, h.device.Placer(), arguments...); err != nil {
		return nil, err
	}
	return h.device.readReport(h.folder.Path(reportName))
}

// Median is the placement with the middle Fmax, with the Fmax of each added.
func Median(bySeed []*Placement) Placement {
	if bySeed[0].FmaxMHz == nil {
		return *bySeed[0]
	}
	sorted := slices.SortedFunc(slices.Values(bySeed), func(a, b *Placement) int { return cmp.Compare(*a.FmaxMHz, *b.FmaxMHz) })
	median := *sorted[(len(sorted)-1)/2]
	for _, p := range bySeed {
		median.FmaxBySeed = append(median.FmaxBySeed, *p.FmaxMHz)
	}
	return median
}
