package ports

import (
	"fmt"
	"slices"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/codes"
)

// The ports are released, and so is their order: add a new one at the end of its top.

const (
	reset = "Synchronous reset, low for at least one clock"
	files = "The files. `tlast` ends a frame wherever it stands; it may be tied low"
	scans = "The bytes after the SOS header, with stuffing and RST markers. `tlast` marks the last. Bytes after the last MCU, such as EOI, are skipped"
	beats = "The beats below"
)

// streamInputs are the inputs of s_axis and m_axis.
func streamInputs(c *design.Circuit, bytes string) []Port {
	data := []Port{in("s_axis_tdata", 8*c.InputWidth(), bytes)}
	if c.InputWidth() > 1 {
		data[0].Meaning += ". The first byte is the lowest"
		data = append(data, in("s_axis_tkeep", c.InputWidth(), "A bit for each byte, which is 0 for one to be left out. Any beat may lack any bytes, but full beats are the fastest"))
	}
	return append(data, in("s_axis_tlast", 1, ""), in("s_axis_tvalid", 1, ""), in("m_axis_tready", 1, "The next stage takes the beat on offer"))
}

// streamOutputs are their outputs, for beats of 32 bits.
func streamOutputs(beats string) []Port {
	return []Port{
		out("s_axis_tready", 1, ""),
		payload("m_axis", "m_axis_tdata", 32, beats), payload("m_axis", "m_axis_tlast", 1, "The last beat of a scan or stream"), out("m_axis_tvalid", 1, "A beat is on offer"),
	}
}

// leadOutput is the port that only architecture pair has.
func leadOutput(c *design.Circuit) []Port {
	if c.Arch != design.Pair {
		return nil
	}
	return []Port{payload("m_axis", "m_axis_tuser", 16,
		"The beat's *lead*: a coefficient of the same block that comes before the one in `m_axis_tdata`. 7:0 value, 13:8 zig-zag index. It is 0 if there is none")}
}

// Core is the entity <prefix>_core, of JPEG or of a code book.
func Core(c *design.Circuit) Top {
	isJPEG, half := c.Codebook == nil, (c.Buffer+1)/2
	bookBeats := fmt.Sprintf("29:16 symbol, 15:0 the raw bits after its code, the first of them the %s", either(!isJPEG && c.Codebook.LSBFirst, "lowest", "highest"))
	return Top{c.Prefix + "_core", slices.Concat([]Port{
		in("aresetn", 1, reset),
		in("table_we", 1, either(c.Tables == design.Fixed, "No effect; tie it low",
			fmt.Sprintf("Writes `cfg_data` to table word `cfg_addr`, which must be below %d", c.RAMWords))),
		in("scan_we", 1, either(isJPEG, "Writes `cfg_data` to scan register `cfg_addr`, 0 to 3",
			"With `cfg_addr` 0, writes the count: the symbols in each stream, or 0, as after reset, to decode until the data ends")),
		in("cfg_addr", 20, "Write only while `busy` and `start` are low; the core does not check"), in("cfg_data", 32, ""),
		in("start", 1, either(isJPEG, "Starts a scan", "Starts a stream, in table 0,")+" if `busy` is low. It may be tied high"),
	}, streamInputs(c, either(isJPEG, scans, "The coded bytes. `tlast` marks the last; bytes after the last symbol are skipped")), []Port{
		out("busy", 1, "High from the clock after `start` until both streams have passed `tlast`"),
		out("half_full", 1, fmt.Sprintf(either(isJPEG,
			"The output buffer holds %d or more symbols, or the scan's last symbol has entered it. A sink that cannot pause should wait for this; `hwsim` tells whether it will ever starve",
			"The output buffer holds %d or more beats, or the closing beat has entered it"), half)),
		out("error_code", codes.CoreErrorBits, either(isJPEG, "The scan's first error, held until the next scan starts",
			fmt.Sprintf("Held until the next start. %d: the bits match no code word. %d: the data ends before the count is reached", uint8(codes.UnassignedCode), uint8(codes.EndedEarly)))),
	}, streamOutputs(either(isJPEG, beats, bookBeats)), []Port{
		out("warnings", codes.WarningBits, either(isJPEG,
			"Bit 0: data was left over. The others are 0; see Errors. Final when `busy` falls, and held until the next scan starts", "Always 0")),
	}, leadOutput(c))}
}

// AXI is the entity <prefix>_axi.
func AXI(c *design.Circuit) Top {
	return Top{c.Prefix + "_axi", slices.Concat([]Port{
		in("aresetn", 1, reset),
		in("s_axi_awaddr", 12, "An AXI4-Lite slave, with the registers below"), in("s_axi_awvalid", 1, ""),
		in("s_axi_wdata", 32, ""), in("s_axi_wstrb", 4, ""), in("s_axi_wvalid", 1, ""), in("s_axi_bready", 1, ""),
		in("s_axi_araddr", 12, ""), in("s_axi_arvalid", 1, ""), in("s_axi_rready", 1, ""),
	}, streamInputs(c, scans), []Port{
		out("s_axi_awready", 1, ""), out("s_axi_wready", 1, ""), out("s_axi_bvalid", 1, ""), out("s_axi_bresp", 2, ""),
		out("s_axi_arready", 1, ""), out("s_axi_rvalid", 1, ""), out("s_axi_rresp", 2, ""), out("s_axi_rdata", 32, ""),
		out("irq", 1, "High while DONE and its enable are"),
		out("half_full", 1, "The core's"),
	}, streamOutputs("The core's beats"), []Port{
		out("warnings", codes.WarningBits, "The core's"),
	}, leadOutput(c))}
}

// Standalone is the entity <prefix>_standalone.
func Standalone(c *design.Circuit) Top {
	return Top{c.Prefix + "_standalone", slices.Concat([]Port{
		in("aresetn", 1, reset+". It abandons a frame"),
	}, streamInputs(c, files), []Port{
		in("m_info_tready", 1, "The next stage takes the record on offer. Tie it high if you do not use them"),
		out("busy", 1, "High from a frame's first record until its last is on offer"),
		out("half_full", 1, "The output buffer is half full, or has the scan's last symbol. A sink that cannot pause should wait for this in each scan"),
		out("error_code", codes.FrameErrorBits, "The frame's first error, held until the next frame starts"),
	}, streamOutputs(beats), []Port{
		payload("m_info", "m_info_tdata", 32, "The records below"), payload("m_info", "m_info_tlast", 1, "The last record of a frame"),
		out("m_info_tvalid", 1, "A record is on offer"),
		out("warnings", codes.WarningBits, "The frame's warnings. Final with its last record, and held until the next frame starts"),
		out("segment_data", 8, "The headers' bytes, for reading Exif or comments. `segment_marker` is high for one clock with a marker's code, "+
			"and `segment_valid` with each byte of its payload. They cannot be stalled, and may be left open"+
			either(c.InputWidth() > 1, ". With this wide input, COM and APPn other than APP0 and APP14 show only their codes", "")),
		out("segment_marker", 1, ""), out("segment_valid", 1, ""),
	}, leadOutput(c))}
}

// Decoder is the entity <prefix>_decoder.
func Decoder(c *design.Circuit) Top {
	bytes := c.Pixels.Bytes() * c.PixelsPerClock
	keep := payload("m_axis", "m_axis_tkeep", bytes,
		"A bit for each byte. "+either(c.PixelsPerClock == 1, "All are 1 in every beat", "All are 1, except where a line ends inside a beat; the unused pixels are 0"))
	keep.Vector = true
	var scale []Port
	if c.Scaler {
		scale = append(scale, in("scale", 2, "0 to 3 scale a frame by 1/1, 1/2, 1/4 and 1/8. It is taken while the frame's header is read"))
		if c.PixelsPerClock > 1 && c.Order == design.MCUOrder {
			keep.Meaning += ". A scaled frame has fewer pixels in a beat"
		}
	}
	return Top{c.Prefix + "_decoder", slices.Concat([]Port{
		in("aresetn", 1, reset+". It abandons a frame"),
	}, scale, streamInputs(c, files), []Port{
		out("s_axis_tready", 1, ""),
		payload("m_axis", "m_axis_tdata", 8*bytes, "The pixels. One transfer is a *beat*"),
		keep,
		payload("m_axis", "m_axis_tuser", 1, "The first beat of a frame"),
		payload("m_axis", "m_axis_tlast", 1, "The last beat of a line"+either(c.Order == design.RasterOrder, "", " of an MCU, which ends early at the picture's right edge")),
		out("m_axis_tvalid", 1, "A beat is on offer"),
		payload("m_axis", "pixel_x", 16, "Where the beat's first pixel lies, from 0, 0 at the top left. They hold with the beat"),
		payload("m_axis", "pixel_y", 16, ""),
		payload("m_axis", "pixel_damaged", 1, "The beat comes from lost data; see Damage. It holds with the beat"),
		out("width", 16, "The picture's size, valid from its first beat to its last"), out("height", 16, ""),
		out("busy", 1, "A frame is being read or decoded"),
		out("frame_done", 1, "High for one clock for every frame, refused ones too: after its last beat is taken and its end is read"),
		out("error_code", codes.FrameErrorBits, "Those of the last frame that is done. They change with `frame_done`"), out("warnings", codes.WarningBits, ""),
	})}
}
