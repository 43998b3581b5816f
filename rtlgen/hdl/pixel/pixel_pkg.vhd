-- The types, numbers and small functions that the pixel decoder's parts share.
--
-- A plane is a component of the frame: Y, Cb and Cr, or R, G and B. Signed values
-- travel in offset binary, which is two's complement with the top bit inverted.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_config_pkg.all;

package tilthuff_pixel_pkg is
  -- A lane of the inverse DCT makes two values a clock. Those of all lanes are a
  -- word. A "place" counts pairs through a block: 4 x line + position in the line.
  -- With four lanes a word is a whole line, so beats of eight pixels have no more.
  constant lanes       : positive := pixels_per_clock / (1 + pixels_per_clock / 8);
  constant lane_bits   : natural  := lanes / 2;
  constant word_values : positive := 2 * lanes;
  constant block_words : positive := 32 / lanes;
  subtype block_place is unsigned(4 downto 0);
  subtype value_index is unsigned(lane_bits downto 0);  -- within a word

  -- How often each side is halved. For a picture this is its "scale", and for a block its "reduction":
  -- the block then has 8, 4, 2 or 1 lines of as many samples. Without the scaler, both are always 0.
  subtype halvings is unsigned(1 downto 0);
  subtype line_gap is unsigned(2 downto 0);  -- lines of a block that are left out after one that is not

  -- One lane is slower than the entropy decoder, so at 1/8 it leaves out the columns that count for nothing.
  constant has_brief_blocks : boolean := has_scaler and lanes = 1;

  -- Wide enough for every block whose samples lie within -512 to 511 before the
  -- level shift. Beyond that, libjpeg-turbo's own variants disagree.
  constant coefficient_bits : positive := 13;
  constant middle_bits      : positive := 15;  -- between the two passes

  -- A store of one quantiser step
  type step_write is record
    enable  : std_logic;
    address : unsigned(7 downto 0);  -- table, then zig-zag index
    value   : unsigned(15 downto 0);
  end record;
  constant no_step : step_write := (enable => '0', address => x"00", value => x"0000");

  -- From the dequantiser on, nothing has a handshake: what is valid is taken.
  type scaled_coefficient is record
    valid : std_logic;
    value : unsigned(coefficient_bits - 1 downto 0);
    index : unsigned(5 downto 0);  -- 8 x column + row
    ends  : std_logic;             -- its block
    lost  : std_logic;             -- with ends: the block is damaged
  end record;
  constant no_coefficient : scaled_coefficient := (valid | ends | lost => '0', value => (others => '0'), index => "000000");

  -- The words of a block come without a gap. Values of under middle_bits lie side by side from bit 0.
  subtype word_field is unsigned(word_values * middle_bits - 1 downto 0);
  type word_stream is record
    valid     : std_logic;
    values    : word_field;
    lost      : std_logic;  -- the block is damaged
    reduction : halvings;
  end record;
  constant no_word : word_stream := (valid | lost => '0', values => (others => '0'), reduction => "00");

  -- What the inverse DCT gives the sample store
  subtype word_samples is unsigned(8 * word_values - 1 downto 0);
  type sample_rows is record
    -- High for one clock before each MCU, and only just after mcu_room was.
    -- All the MCU's words will follow, and cannot be stalled.
    reserve : std_logic;
    soon    : std_logic;  -- valid will be high two clocks from now
    valid   : std_logic;
    samples : word_samples;
    lost    : std_logic;  -- the block is damaged
    -- These go with soon and with valid. A reduced block has fewer rows, and gaps between them.
    soon_reduction, reduction : halvings;
  end record;
  constant no_rows : sample_rows := (reserve | soon | valid | lost => '0', samples => (others => '0'), soon_reduction | reduction => "00");

  -- Sampling factors and their ratios are 1 to 4, and are held less one.
  subtype factor is unsigned(1 downto 0);
  subtype block_total is unsigned(3 + boolean'pos(has_scaler) downto 0);  -- a scaled layout can have 24 blocks
  type plane_format is record
    h, v             : factor;
    h_ratio, v_ratio : factor;       -- pixels to a sample, before scaling
    first_block      : block_total;  -- blocks of the planes before it, in an MCU
    reduction        : halvings;
    present          : std_logic;
  end record;
  type plane_formats is array (0 to 2) of plane_format;
  type frame_format is record
    scale                : halvings;
    last_x, last_y       : unsigned(15 downto 0);  -- after scaling
    columns              : unsigned(13 downto 0);  -- MCUs in a row
    largest_h, largest_v : factor;
    blocks               : block_total;            -- in an MCU, of the planes that are decoded
    plane                : plane_formats;
    -- for each component of the scan, its plane and its quantisation table
    scan_planes          : unsigned(7 downto 0);
    scan_tables          : unsigned(7 downto 0);
    is_rgb               : std_logic;
  end record;
  constant no_plane : plane_format := (present => '0', first_block => (others => '0'), others => "00");
  constant no_frame : frame_format := (
    last_x | last_y => x"0000", columns => (others => '0'), scale | largest_h | largest_v => "00", blocks => (others => '0'),
    plane => (others => no_plane), scan_planes | scan_tables => x"00", is_rgb => '0');

  -- The samples of one beat: pixel i, plane p at bit 8 * (planes * i + p)
  subtype beat_samples is unsigned(8 * planes * pixels_per_clock - 1 downto 0);
  -- What travels beside them. A tile is an MCU, and is given line by line.
  -- In raster order a line is one of the picture, and no tile ends.
  constant valid_mark : natural := 0;
  constant line_mark  : natural := 1;  -- the beat ends a line
  constant tile_mark  : natural := 2;
  constant lost_mark  : natural := 3;
  subtype beat_marks is unsigned(3 downto 0);

  -- One transfer of the pixel stream, with the ports that belong to it
  constant pixel_bits : positive := 8 * pixel_bytes;
  subtype beat_pixels is unsigned(pixel_bits * pixels_per_clock - 1 downto 0);
  subtype pixel_set is unsigned(pixels_per_clock - 1 downto 0);
  subtype pixel_index is unsigned(1 + pixels_per_clock / 8 downto 0);  -- within a beat
  type pixel_beat is record
    pixels  : beat_pixels;  -- zero unless kept
    kept    : pixel_set;    -- those in the picture
    x, y    : unsigned(15 downto 0);
    last    : std_logic;    -- of its line
    first   : std_logic;    -- of the frame
    damaged : std_logic;
  end record;
  constant no_pixels : pixel_beat := (pixels => (others => '0'), kept => (others => '0'), x | y => x"0000", last | first | damaged => '0');

  -- Registers hold it as a vector, because a VCD file has no records.
  subtype packed_pixels is unsigned(beat_pixels'length + pixel_set'length + 34 downto 0);
  function packed(beat : pixel_beat) return packed_pixels;
  function unpacked(bits : packed_pixels) return pixel_beat;

  function format_of(frame : frame_format; plane : unsigned(1 downto 0)) return plane_format;

  -- The sample that a pixel of an MCU lies in, across or down.
  function sample_at(pixel : unsigned(4 downto 0); ratio : factor) return unsigned;

  -- A pass puts a line's values out in the order 0 7 1 6 4 3 2 5. This is the rank of an index in that order.
  -- In a reduced block, it is the rank of the one value that stands for that index and its neighbours.
  function rank_of(index : unsigned(2 downto 0); reduction : halvings) return unsigned;

  -- value / 2 ** times, rounded down
  function halved(value : unsigned; times : halvings) return unsigned;

  -- 2 ** times - 1
  function gap_of(times : halvings) return line_gap;

  -- The gap after a column of a brief block. One of a single sample needs only column 0, and one of 2 x 2 no other even one.
  function column_gap(place : block_place; reduction : halvings) return line_gap;

  -- What takes a place to the next word's, with bit 5 for the next block; and whether there is none in this block
  function step_from(place : block_place; gap : line_gap) return unsigned;
  function is_last(place : block_place; gap : line_gap) return std_logic;

  -- The pixels of a beat, less one. In MCU order a beat covers as much of the frame as it does unscaled, but has at least one.
  function last_in_beat(frame : frame_format) return unsigned;

  -- Picks one of 2 ** index'length equal fields; field 0 is the lowest.
  function picked(fields, index : unsigned) return unsigned;

  -- An offset binary value in fewer bits, or the nearest that they can hold.
  function saturated(value : unsigned; bits : positive) return unsigned;
end package;

package body tilthuff_pixel_pkg is
  function packed(beat : pixel_beat) return packed_pixels is
  begin
    return unsigned'(beat.damaged & beat.first & beat.last) & beat.y & beat.x & beat.kept & beat.pixels;
  end function;

  function unpacked(bits : packed_pixels) return pixel_beat is
    constant kept_low : natural := beat_pixels'length;
    constant x_low    : natural := kept_low + pixel_set'length;
    constant y_low    : natural := x_low + 16;
    constant last_bit : natural := y_low + 16;
  begin
    return (
      pixels => bits(kept_low - 1 downto 0), kept => bits(x_low - 1 downto kept_low),
      x => bits(y_low - 1 downto x_low), y => bits(last_bit - 1 downto y_low),
      last => bits(last_bit), first => bits(last_bit + 1), damaged => bits(last_bit + 2));
  end function;

  function format_of(frame : frame_format; plane : unsigned(1 downto 0)) return plane_format is
  begin
    if plane(1) = '1' then
      return frame.plane(2);
    elsif plane(0) = '1' then
      return frame.plane(1);
    end if;
    return frame.plane(0);
  end function;

  function sample_at(pixel : unsigned(4 downto 0); ratio : factor) return unsigned is
    variable result : unsigned(4 downto 0);
  begin
    result := pixel;
    if ratio(0) = '1' then
      result := shift_right(pixel, 1);
      if ratio(1) = '1' then
        result := shift_right(pixel, 2);
      end if;
    elsif ratio(1) = '1' then
      result := (others => '0');
      for i in 3 to 23 loop
        if equal(pixel, to_unsigned(i, 5)) = '1' then
          result := to_unsigned(i / 3, 5);
        end if;
      end loop;
    end if;
    return result;
  end function;

  function rank_of(index : unsigned(2 downto 0); reduction : halvings) return unsigned is
    variable rank : unsigned(2 downto 0);
  begin
    rank(2) := (index(2) xor index(1)) or reduction(1);
    rank(1) := index(1) xor index(0);
    rank(0) := (index(2) and (index(1) or index(0))) or (index(1) and index(0));
    if any_of(reduction) = '1' then
      rank(1 downto 0) := '1' & index(2);
    end if;
    return rank;
  end function;

  function halved(value : unsigned; times : halvings) return unsigned is
    variable result : unsigned(value'length - 1 downto 0);
  begin
    result := value;
    for i in times'range loop
      if times(i) = '1' then
        result := shift_right(result, 2 ** i);
      end if;
    end loop;
    return result;
  end function;

  function gap_of(times : halvings) return line_gap is
  begin
    return (times(1) and times(0)) & times(1) & (times(1) or times(0));
  end function;

  function column_gap(place : block_place; reduction : halvings) return line_gap is
  begin
    if reduction = "11" then
      return "111";
    end if;
    return "00" & (reduction(1) and place(2) and not (place(4) and place(3)));
  end function;

  function step_from(place : block_place; gap : line_gap) return unsigned is
  begin
    return resize(only_if(equal(place(1 downto 0), to_unsigned(4 - lanes, 2)), gap) & "00", 6) + lanes;
  end function;

  function is_last(place : block_place; gap : line_gap) return std_logic is
  begin
    return equal(place or (gap & "00"), to_unsigned(32 - lanes, 5));
  end function;

  function last_in_beat(frame : frame_format) return unsigned is
  begin
    return halved(to_unsigned(pixels_per_clock - 1, pixel_index'length), only_if(flag(not is_raster), frame.scale));
  end function;

  function picked(fields, index : unsigned) return unsigned is
    constant width : positive := fields'length / 2 ** index'length;
    variable rest  : unsigned(fields'length - 1 downto 0);
    variable by    : unsigned(index'length - 1 downto 0);
  begin
    rest := fields;
    by   := index;
    for i in by'range loop
      if by(i) = '1' then
        rest := shift_right(rest, width * 2 ** i);
      end if;
    end loop;
    return rest(width - 1 downto 0);
  end function;

  function saturated(value : unsigned; bits : positive) return unsigned is
    variable whole  : unsigned(value'length - 1 downto 0);
    variable result : unsigned(bits - 1 downto 0);
    variable beyond : std_logic;
  begin
    whole  := value;
    beyond := '0';
    for i in bits - 1 to whole'high - 1 loop
      beyond := beyond or (whole(i) xnor whole(whole'high));
    end loop;
    result := whole(whole'high) & whole(bits - 2 downto 0);
    if beyond = '1' then
      result := (others => whole(whole'high));
    end if;
    return result;
  end function;
end package body;
