-- The types with which the memory form decodes frames of several scans. Without the setting
-- progressive, every signal of these types is constant.
--
-- Such a frame is "gathered": its coefficients collect in memory, and become pixels after its last scan.
-- A scan codes a "band" of each block: the coefficients from one zig-zag index to another.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

package tilthuff_band_pkg is
  -- What the headers say of the frame and of its current scan
  type scan_band is record
    is_gathered, is_progressive : std_logic;
    first, last                 : unsigned(5 downto 0);
    refines                     : std_logic;             -- it adds one bit to each coefficient
    low                         : unsigned(3 downto 0);  -- the lowest bit that it gives
  end record;
  constant no_band : scan_band := (is_gathered | is_progressive | refines => '0', first | last => "000000", low => x"0");

  -- In a gathered frame the band decoder steers the core's loop, in place of the symbol tracker.
  type band_orders is record
    drives                      : std_logic;
    enable                      : std_logic;
    -- A raw step passes one bit or none, whatever the word in NDR says. Every step looks up the next word.
    is_raw, takes_bit           : std_logic;
    wants_dc                    : std_logic;
    position                    : unsigned(1 downto 0);  -- of the component whose table that is in
    -- The core's control and leftover check explain these.
    checking, no_code, past_end : std_logic;
    damaged                     : std_logic;
    interval_done, ends_scan    : std_logic;
  end record;
  constant no_band_orders : band_orders := (position => "00", others => '0');

  type band_answer is record
    has_bits           : std_logic;  -- a raw step will be done at once
    done               : std_logic;
    next_bit           : std_logic;
    run, size          : unsigned(3 downto 0);
    assigned           : std_logic;
    consumed           : unsigned(10 downto 0);  -- these two from the clock after done
    overrun            : std_logic;
    restart_interval   : unsigned(15 downto 0);
    mcus               : unsigned(25 downto 0);  -- of the whole frame
  end record;
  constant no_band_answer : band_answer := (
    run | size => x"0", consumed => (others => '0'), restart_interval => x"0000", mcus => (others => '0'), others => '0');
end package;
