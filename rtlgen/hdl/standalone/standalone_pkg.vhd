-- The types, numbers and small functions that the standalone decoder's parts share.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;

package tilthuff_standalone_pkg is
  -- A part raises an error or a warning by setting the bit of its number for one clock.
  subtype fault_set is unsigned(last_standalone_error downto 0);
  subtype warning_set is unsigned(last_standalone_warning downto 0);

  -- Kinds of record on the info stream, raised in the same way.
  constant frame_start      : natural := 0;
  constant frame_precision  : natural := 1;
  constant frame_height     : natural := 2;
  constant frame_width      : natural := 3;
  constant frame_components : natural := 4;
  constant component_id     : natural := 5;
  constant component_format : natural := 6;
  constant quantiser        : natural := 7;
  constant scan_component   : natural := 8;
  constant scan_start       : natural := 9;
  constant frame_end        : natural := 10;
  subtype record_set is unsigned(frame_end downto 0);

  type info_record is record
    kind  : unsigned(3 downto 0);
    index : unsigned(7 downto 0);
    value : unsigned(15 downto 0);
  end record;
  constant no_info : info_record := (kind => x"0", index => x"00", value => x"0000");
  subtype info_tdata is std_logic_vector(31 downto 0);
  function tdata_of(info : info_record) return info_tdata;
  function info_of(tdata : info_tdata) return info_record;

  -- Each less one. A register holds them in a nibble.
  type sampling_factors is record
    h, v : unsigned(1 downto 0);
  end record;
  constant one_by_one : sampling_factors := (h | v => "00");
  function nibble_of(factors : sampling_factors) return unsigned;
  function factors_of(nibble : unsigned(3 downto 0)) return sampling_factors;

  -- What names a Huffman table
  type table_key is record
    is_ac : std_logic;
    id    : unsigned(1 downto 0);
  end record;
  constant first_key : table_key := (is_ac => '0', id => "00");

  -- The segments that have a reader, numbered in the order of their errors.
  constant sof : natural := 0;
  constant sos : natural := 1;
  constant dht : natural := 2;
  constant dqt : natural := 3;
  constant dri : natural := 4;
  subtype segment_set is unsigned(dri downto 0);

  -- Whether a marker's code is that of COM or APPn. APP0 and APP14 do not count, since they tell the colour space.
  function names_metadata(code : unsigned(7 downto 0)) return std_logic;

  function low_ones(count : natural; width : positive) return unsigned;
  function one_hot(number : natural; width : positive) return unsigned;
  function number_of(hot : unsigned; width : positive) return unsigned;
end package;

package body tilthuff_standalone_pkg is
  function tdata_of(info : info_record) return info_tdata is
  begin
    return std_logic_vector(x"0" & info.kind & info.index & info.value);
  end function;

  function info_of(tdata : info_tdata) return info_record is
  begin
    return (kind => unsigned(tdata(27 downto 24)), index => unsigned(tdata(23 downto 16)), value => unsigned(tdata(15 downto 0)));
  end function;

  function nibble_of(factors : sampling_factors) return unsigned is
  begin
    return factors.h & factors.v;
  end function;

  function factors_of(nibble : unsigned(3 downto 0)) return sampling_factors is
  begin
    return (h => nibble(3 downto 2), v => nibble(1 downto 0));
  end function;

  function names_metadata(code : unsigned(7 downto 0)) return std_logic is
  begin
    return equal(code, x"FE") or flag(code(7 downto 4) = x"E" and code /= x"E0" and code /= x"EE");
  end function;

  function low_ones(count : natural; width : positive) return unsigned is
  begin
    return to_unsigned(2 ** count - 1, width);
  end function;

  function one_hot(number : natural; width : positive) return unsigned is
  begin
    return to_unsigned(2 ** number, width);
  end function;

  function number_of(hot : unsigned; width : positive) return unsigned is
    variable result : unsigned(width - 1 downto 0);
  begin
    result := (others => '0');
    for i in hot'range loop
      if hot(i) = '1' then
        result := result or to_unsigned(i, width);
      end if;
    end loop;
    return result;
  end function;
end package body;
