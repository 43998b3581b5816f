// Package codes is the one list of the hardware's error codes and warning bits.
// The VHDL packages, the C driver, the datasheets and the model are made from it.
package codes

// An Error is a value of the port error_code.
type Error uint8

// NoError is the value until a part raises an error.
const NoError Error = 0

// The errors: number, who raises it, name, text and meaning; see Entry. The numbers are released.
var (
	UnassignedCode = newError(1, Core, "unassigned_code", "unassigned code", "The bits match no code, or the symbol's size is above {{if eq .Form `standalone`}}the frame's precision plus 3{{else}}{{.MaxSize}}{{end}}")
	RunPastEnd     = newError(2, Core, "run_past_end", "run past coefficient 63", "A run leads past coefficient 63")
	WrongRestart   = newError(3, Core, "wrong_restart", "wrong restart number", "A restart marker has the wrong number")
	EndedEarly     = newError(4, Core, "ended_early", "data ends early", "A block needs bits beyond a marker or `tlast`")

	Progressive       = newError(5, Standalone, "progressive", "progressive", "{{if .Progressive}}Never, in this design{{else}}Progressive{{if .Memory}}; see the setting `progressive`{{end}}{{end}}")
	Arithmetic        = newError(6, Standalone, "arithmetic", "arithmetic coding", "Arithmetic coding")
	Lossless          = newError(7, Standalone, "lossless", "lossless", "Lossless, or JPEG-LS")
	Hierarchical      = newError(8, Standalone, "hierarchical", "hierarchical", "Hierarchical")
	WrongPrecision    = newError(9, Standalone, "wrong_precision", "unsupported precision", "The precision is not {{if eq .Precision 12}}8 or 12{{else}}8{{end}}")
	HeightFromDNL     = newError(10, Standalone, "height_from_dnl", "height from DNL", "The height is 0, or the scan stops early at a DNL marker")
	TooManyComponents = newError(11, Standalone, "too_many_components", "too many components", "More than 4 components")
	TooManyTables     = newError(12, Standalone, "too_many_tables", "too many tables", "A scan uses more than {{.TableCount}} Huffman tables")
	RAMOverflow       = newError(13, Standalone, "ram_overflow", "table RAM overflow", "A scan's tables need more than {{.RAMWords}} words")
	BadSOF            = newError(14, Standalone, "bad_sof", "bad SOF segment", "SOF is malformed, or comes twice")
	BadSOS            = newError(15, Standalone, "bad_sos", "bad SOS segment", "SOS is malformed, names a component that is absent or coded already, or has over 10 blocks in an MCU")
	BadDHT            = newError(16, Standalone, "bad_dht", "bad DHT segment", "DHT is malformed")
	BadDQT            = newError(17, Standalone, "bad_dqt", "bad DQT segment", "DQT is malformed")
	BadDRI            = newError(18, Standalone, "bad_dri", "bad DRI segment", "DRI is malformed")
	MissingTable      = newError(19, Standalone, "missing_table", "missing table", "A scan uses Huffman table 2 or 3, and {{if .KeepTables}}no frame has{{else}}the frame has not{{end}} defined it")
	ImpossibleTable   = newError(20, Standalone, "impossible_table", "impossible table", "A scan uses a Huffman table that is empty or over-subscribed")
	IncompleteFrame   = newError(21, Standalone, "incomplete_frame", "incomplete frame", "The frame ends before all its components are coded{{if .Progressive}}, or is progressive and has no EOI{{end}}")
	FrameTooLarge     = newError(22, Standalone, "frame_too_large", "frame too large", "The frame is more than {{.WidthLimit}} pixels wide or {{.HeightLimit}} high{{if .Scaler}} after scaling{{end}} (`max_width`, `max_height`){{if .LineBuffer}}, or its sampling needs a larger `line_buffer`{{end}}")

	WrongComponentCount = newError(23, Pixels, "wrong_component_count", "neither grey nor three components", "The frame has 2 or 4 components")
	SeveralScans        = newError(24, Pixels, "several_scans", "several scans", "{{if .Progressive}}The frame has several scans, and more than 10 blocks in an MCU{{else}}The first scan does not hold all the components{{end}}")
	FractionalSampling  = newError(25, Pixels, "fractional_sampling", "fractional sampling", "A sampling factor does not divide the largest")
	MissingQuantiser    = newError(26, Pixels, "missing_quantiser", "missing quantisation table", "A component's quantisation table has not come whole {{if .KeepTables}}since reset{{else}}in this frame; see `keep_tables`{{end}}")
	RGBFrame            = newError(27, Pixels, "rgb_frame", "coded as RGB", "The frame is coded as RGB, and the {{if .Memory}}layout is `grey`, `yuyv` or `nv12`{{else}}format is `ycbcr` or `grey`{{end}}")

	TooManyScans = newError(28, Memory, "too_many_scans", "too many scans", "{{if .Progressive}}The frame has more than {{.MostScans}} scans. The picture is that of those{{else}}Only with the setting `progressive`{{end}}")
	BadJob       = newError(32, Memory, "bad_job", "bad job", "The job's registers make no sense. Nothing was read or written")
	NoJPEG       = newError(33, Memory, "no_jpeg", "no JPEG", "The source is empty, or holds no start of a frame")
	NoRoom       = newError(34, Memory, "no_room", "no room", "The picture is wider or higher than ROOM. Nothing was written")
	ReadFailed   = newError(35, Memory, "read_failed", "read failed", "The bus answered a read with an error")
	WriteFailed  = newError(36, Memory, "write_failed", "write failed", "The bus answered a write with an error")
	Aborted      = newError(37, Memory, "aborted", "aborted", "The CPU aborted the job")
	EmptyCrop    = newError(38, Memory, "empty_crop", "empty crop", "The rectangle to crop to has no pixel of the scaled picture. Nothing was written")
	NoWorkRoom   = newError(39, Memory, "no_work_room", "work buffer too small", "{{if .Progressive}}WORK_BYTES is less than WORK_NEEDED. Nothing was written{{else}}Only with the setting `progressive`{{end}}")
)

// Warnings is a value of the port warnings.
type Warnings uint8

// The warnings, listed as the errors are. The number is that of the bit.
var (
	LeftoverData       = newWarning(0, Core, "leftover_data", "data was left over", "Data that no block uses lies before a restart marker or after a scan's last MCU. Up to {{.PaddingBytes}} bytes pass for padding; before a restart marker they must all be `FF`")
	UndefinedQuantiser = newWarning(1, Standalone, "undefined_quantiser", "a quantisation table is undefined", "A scan's component uses a quantisation table that has not come whole {{if .KeepTables}}since reset, or whose last DQT was cut short{{else}}in this frame{{end}}")
)

// Widths of the ports, which are released too.
const (
	CoreErrorBits  = 3
	FrameErrorBits = 5
	JobErrorBits   = 6
	WarningBits    = 4
)

// A Level is a circuit that raises codes. It contains those of the levels below, and passes their codes on.
type Level int

// The levels.
const (
	Core Level = iota
	Standalone
	Pixels
	Memory
)
