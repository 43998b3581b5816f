-- The types and numbers that the memory form's parts share. A word is one beat of the bus.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_dma_config_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_config_pkg.all;
use work.tilthuff_pixel_pkg.all;

package tilthuff_dma_pkg is
  constant byte_bits : positive := width_of(bus_bytes - 1);  -- of an address, within a word
  subtype bus_word is unsigned(8 * bus_bytes - 1 downto 0);
  subtype byte_set is unsigned(bus_bytes - 1 downto 0);
  subtype byte_index is unsigned(byte_bits - 1 downto 0);
  subtype byte_address is unsigned(31 downto 0);
  subtype word_address is unsigned(31 - byte_bits downto 0);
  subtype pixel_count is unsigned(15 downto 0);
  subtype job_error is unsigned(5 downto 0);
  subtype block_number is unsigned(24 downto 0);  -- an address or a length, in blocks of 128 bytes
  subtype block_need is unsigned(25 downto 0);    -- its top bit is set if no buffer can be so long

  -- What becomes of the picture: it is scaled, then cropped, then turned. All is 0 without the cropper.
  type job_view is record
    scale                 : halvings;
    crops                 : std_logic;
    crop_start, crop_size : unsigned(31 downto 0);  -- y or the height, and then x or the width
    -- In memory, the picture's lines are columns; x falls as it is decoded; and y does.
    transposes, mirrors, flips : std_logic;
  end record;
  constant no_view : job_view := (scale => "00", crop_start | crop_size => x"00000000", crops | transposes | mirrors | flips => '0');

  -- Registers hold all of it but the rectangle as a vector, with the fields in that order from the left.
  subtype view_bits is unsigned(5 downto 0);
  function view_of(bits : view_bits; crop_start, crop_size : unsigned(31 downto 0)) return job_view;

  -- What the CPU asks for
  type job_settings is record
    source, source_bytes        : byte_address;
    destination, chroma, stride : byte_address;
    room_width, room_height     : pixel_count;
    layout                      : unsigned(2 downto 0);
    headers_only                : std_logic;
    unknown_mode                : std_logic;  -- MODE has a bit that this circuit does not know
    view                        : job_view;
    work_start, work_blocks     : block_number;
    is_work_odd                 : std_logic;  -- WORK is no multiple of 128
  end record;
  constant no_job : job_settings := (
    source | source_bytes | destination | chroma | stride => x"00000000", room_width | room_height => x"0000",
    layout => "000", headers_only | unknown_mode | is_work_odd => '0', view => no_view, work_start | work_blocks => (others => '0'));

  -- What it gets back
  type job_results is record
    failure            : job_error;
    warnings           : unsigned(3 downto 0);
    width, height      : pixel_count;
    bytes_used, clocks : unsigned(31 downto 0);
    work_needed        : block_need;
  end record;
  constant no_results : job_results := (
    failure => "000000", warnings => x"0", width | height => x"0000", bytes_used | clocks => x"00000000", work_needed => (others => '0'));

  -- What follows from a layout
  type layout_traits is record
    size       : unsigned(1 downto 0);  -- a pixel has 2 ** size bytes
    is_paired  : std_logic;             -- two pixels share their chroma, so a line has whole pairs
    has_chroma : std_logic;             -- in a plane of its own
  end record;
  constant no_traits : layout_traits := (size => "00", others => '0');

  -- A strip is MCUs side by side, or in raster order a part of one line. It is gathered in one half of
  -- the strip RAM, so that each of its lines can be written in long bursts. Chroma has the right half of a line.
  -- With the cropper, chroma has lines of its own, and each line is a ring: see pixel_placer.
  constant offset_bits : positive := 7 + 3 * boolean'pos(is_raster);  -- of a byte, in a line of a strip
  constant line_bits   : natural  := 5 * boolean'pos(not is_raster);
  subtype strip_offset is unsigned(offset_bits - 1 downto 0);
  subtype strip_word is unsigned(offset_bits - byte_bits - 1 downto 0);
  subtype strip_line is unsigned(4 downto 0);
  subtype strip_address is unsigned(line_bits + offset_bits - byte_bits + boolean'pos(has_cropper) downto 0);
  function line_start(half : std_logic; line_number : strip_line; is_chroma : std_logic) return strip_address;
  function words_on(address : strip_address; words : unsigned) return strip_address;
  function ring_offset(byte : strip_offset; line_number : strip_line; traits : layout_traits) return strip_offset;

  type strip_shape is record
    last_column : strip_offset;  -- in pixels
    last_line   : strip_line;
    ends_row    : std_logic;     -- it reaches the picture's right edge
  end record;
  constant no_strip : strip_shape := (last_column => (others => '0'), last_line => "00000", ends_row => '0');

  -- With the cropper, pixels in the coordinates that they have in memory: the corners that are decoded first and last
  type pixel_box is record
    first_x, last_x, first_y, last_y : pixel_count;
  end record;
  constant no_box : pixel_box := (others => x"0000");

  -- A beat with at least one pixel of the rectangle
  type located_beat is record
    pixels     : beat_pixels;
    kept       : pixel_set;
    columns    : unsigned(offset_bits * pixels_per_clock - 1 downto 0);  -- the low bits of each pixel's x
    lines      : unsigned(5 * pixels_per_clock - 1 downto 0);            -- and of its y
    box        : pixel_box;                                              -- of those that are kept
    ends_strip : std_logic;
  end record;
  constant no_located : located_beat := (
    pixels => (others => '0'), kept => (others => '0'), columns => (others => '0'), lines => (others => '0'), box => no_box, ends_strip => '0');

  -- The strip RAM is written in cells of at most 8 bytes, the shortest line of an MCU. With the cropper, a cell is a byte.
  constant cells : positive := 1 + bus_bytes / 16 + boolean'pos(has_cropper) * (bus_bytes - 1 - bus_bytes / 16);
  type cell_addresses is array (0 to cells - 1) of strip_address;
  type strip_write is record
    enables   : unsigned(cells - 1 downto 0);
    addresses : cell_addresses;
    data      : bus_word;
  end record;
  constant no_write : strip_write := (enables => (others => '0'), addresses => (others => (others => '0')), data => (others => '0'));

  -- One line of a strip, and where it goes
  type line_span is record
    address     : byte_address;
    last_byte   : strip_offset;
    stored_at   : strip_address;
    stored_lane : byte_index;  -- of its first byte; 0 without the cropper
    frees       : std_logic;   -- it is the strip's last
  end record;
  constant no_span : line_span := (
    address => x"00000000", last_byte => (others => '0'), stored_at => (others => '0'), stored_lane => (others => '0'), frees => '0');

  -- The data of one burst
  type burst_plan is record
    last_beat             : unsigned(3 downto 0);
    stored_at             : strip_address;
    stored_lane           : byte_index;
    opens, closes         : std_logic;  -- it starts, or ends, its span
    first_byte, last_byte : byte_index;  -- of the span, in its first and its last word
    frees                 : std_logic;
  end record;
  constant no_burst : burst_plan := (
    last_beat => x"0", stored_at => (others => '0'), opens | closes | frees => '0', stored_lane | first_byte | last_byte => (others => '0'));

  -- value x 2 ** size, in as many bits as value has
  function in_bytes(value : unsigned; size : unsigned(1 downto 0)) return unsigned;

  function is_yuyv(traits : layout_traits) return std_logic;
end package;

package body tilthuff_dma_pkg is
  function view_of(bits : view_bits; crop_start, crop_size : unsigned(31 downto 0)) return job_view is
  begin
    return (
      scale => bits(5 downto 4), crops => bits(3), crop_start => crop_start, crop_size => crop_size,
      transposes => bits(2), mirrors => bits(1), flips => bits(0));
  end function;

  function line_start(half : std_logic; line_number : strip_line; is_chroma : std_logic) return strip_address is
    constant chroma_bit : natural := strip_word'high + boolean'pos(has_cropper);
    variable address    : strip_address;
  begin
    address               := shift_left(resize(line_number, address'length), chroma_bit + 1);
    address(address'high) := half;
    address(chroma_bit)   := is_chroma;
    return address;
  end function;

  function words_on(address : strip_address; words : unsigned) return strip_address is
    variable result : strip_address;
  begin
    result := address + words;
    if has_cropper then
      result(result'high downto strip_word'length) := address(result'high downto strip_word'length);
    end if;
    return result;
  end function;

  function ring_offset(byte : strip_offset; line_number : strip_line; traits : layout_traits) return strip_offset is
  begin
    return byte + in_bytes(resize(line_number, offset_bits), (traits.size(1) or is_yuyv(traits)) & traits.size(0));
  end function;

  function is_yuyv(traits : layout_traits) return std_logic is
  begin
    return traits.is_paired and not traits.has_chroma;
  end function;

  function in_bytes(value : unsigned; size : unsigned(1 downto 0)) return unsigned is
  begin
    if size(1) = '1' then
      return shift_left(value, 2);
    elsif size(0) = '1' then
      return shift_left(value, 1);
    end if;
    return value;
  end function;
end package body;
