-- How the line buffer is laid out.
--
-- A word is one row of a block: eight samples, and a bit that says it was lost.
-- A slice is an eighth of a row of MCUs: V lines of each plane, which make up
-- largest_v lines of the picture. It holds its MCUs one after another, and each
-- has the words of its planes in order, line by line. So any sampling fills the
-- buffer without gaps. The slices form a ring of as many as fit.
--
-- A scaled picture lies in it like an unscaled one with the format that scaled_layout gives,
-- but a row of MCUs has fewer slices.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_config_pkg.all;
use work.tilthuff_pixel_pkg.all;

package tilthuff_slice_pkg is
  subtype line_address is unsigned(line_address_bits - 1 downto 0);
  subtype slice_count is unsigned(4 downto 0);

  type line_word is record
    samples : unsigned(63 downto 0);
    lost    : std_logic;
  end record;
  constant no_line_word : line_word := (samples => (others => '0'), lost => '0');

  type line_write is record
    enable  : std_logic;
    address : line_address;
    first   : unsigned(2 downto 0);  -- the word's samples before this one stay as they are; 0 without the scaler
    data    : line_word;
  end record;
  constant no_write : line_write := (enable => '0', first => "000", address => (others => '0'), data => no_line_word);

  type line_read is record
    valid   : std_logic;
    address : line_address;
    plane   : unsigned(2 downto 0);  -- one-hot; none for a neighbour's word
    blends  : std_logic;             -- the word before was its neighbour
  end record;
  constant no_read : line_read := (valid | blends => '0', address => (others => '0'), plane => "000");

  -- After the buffer a sample is a value, with two more bits if it may be smoothed.
  constant value_bits : positive := 8 + 2 * boolean'pos(is_smooth);
  type value_word is record
    values : unsigned(8 * value_bits - 1 downto 0);
    lost   : std_logic;
  end record;
  constant no_value_word : value_word := (values => (others => '0'), lost => '0');
  subtype beat_values is unsigned(value_bits * planes * pixels_per_clock - 1 downto 0);

  -- RAMs and registers hold both kinds of word as vectors.
  subtype line_bits is unsigned(64 downto 0);
  subtype value_word_bits is unsigned(8 * value_bits downto 0);
  function packed(word : line_word) return line_bits;
  function packed(word : value_word) return value_word_bits;
  function line_word_of(bits : line_bits) return line_word;
  function value_word_of(bits : value_word_bits) return value_word;

  function slices_in_row(frame : frame_format) return slice_count;

  type slice_ring is record
    slice_words : line_address;
    last_slice  : line_address;  -- where it starts
  end record;

  function following(ring : slice_ring; slice : line_address) return line_address;

  -- Where a word lies among those of its MCU and slice
  function word_in_mcu(plane : plane_format; line, column : factor) return unsigned;

  -- sample_at for spans of eight pixels, or for lines
  function reduced(place, ratio : factor) return unsigned;

  -- Whether a span of an MCU is the first that a word of the plane covers
  function starts_sample(span, ratio : factor) return std_logic;

  -- libjpeg-turbo interpolates a plane if its ratios are 2 by 1, 1 by 2 or 2 by 2,
  -- unless it is halved across and at most two samples wide.
  function is_smoothed(frame : frame_format; plane : plane_format) return std_logic;
end package;

package body tilthuff_slice_pkg is
  function packed(word : line_word) return line_bits is
  begin
    return word.lost & word.samples;
  end function;

  function packed(word : value_word) return value_word_bits is
  begin
    return word.lost & word.values;
  end function;

  function line_word_of(bits : line_bits) return line_word is
  begin
    return (samples => bits(bits'high - 1 downto 0), lost => bits(bits'high));
  end function;

  function value_word_of(bits : value_word_bits) return value_word is
  begin
    return (values => bits(bits'high - 1 downto 0), lost => bits(bits'high));
  end function;

  function slices_in_row(frame : frame_format) return slice_count is
  begin
    return halved("01000", frame.scale);
  end function;

  function following(ring : slice_ring; slice : line_address) return line_address is
  begin
    return only_if(not equal(slice, ring.last_slice), slice + ring.slice_words);
  end function;

  function word_in_mcu(plane : plane_format; line, column : factor) return unsigned is
    variable lines_before : block_total;
  begin
    lines_before := only_if(any_of(line), resize(blocks_of(plane.h, (line(1) xnor line(0)) & not line(0)), block_total'length));
    return plane.first_block + lines_before + column;
  end function;

  function reduced(place, ratio : factor) return unsigned is
  begin
    return only_if(not any_of(ratio), place) or ('0' & (equal(ratio, "01") and place(1)));
  end function;

  function starts_sample(span, ratio : factor) return std_logic is
  begin
    return not any_of(ratio) or not any_of(span) or (not ratio(1) and not span(0));
  end function;

  function is_smoothed(frame : frame_format; plane : plane_format) return std_logic is
  begin
    return flag(is_smooth) and plane.present and not (plane.h_ratio(1) or plane.v_ratio(1))
           and (not plane.h_ratio(0) or any_of(frame.last_x(15 downto 2)));
  end function;
end package body;
