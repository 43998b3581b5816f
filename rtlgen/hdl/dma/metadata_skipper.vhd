-- Follows the segments before the scan, and has the reader jump over long metadata.
-- The decoder sees such a segment as an empty one. APP0 and APP14 always pass, since
-- they tell the colour space. From the scan or anything unexpected on, every byte passes.
--
-- It also notes where the frame's EOI lies, since the decoder reads a few bytes past it.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_dma_config_pkg.all;
use work.tilthuff_dma_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_standalone_pkg.all;

entity tilthuff_metadata_skipper is
  port (
    clk          : in  std_logic;
    running      : in  std_logic;
    -- the reader, which explains these
    in_data      : in  unsigned(7 downto 0);
    in_last      : in  std_logic;
    in_valid     : in  std_logic;
    in_second    : in  unsigned(7 downto 0);
    in_both      : in  std_logic;
    may_double   : out std_logic;
    take         : out std_logic;
    bytes_left   : in  unsigned(31 downto 0);
    pause        : out std_logic;
    jump         : out std_logic;
    distance     : out unsigned(15 downto 0) := (others => '0');
    -- the decoder; tlast is in_last, and a second byte goes straight from the reader
    out_data     : out unsigned(7 downto 0)  := (others => '0');
    out_valid    : out std_logic;
    out_ready    : in  std_logic;
    exhausted    : out std_logic;
    bytes_unused : out unsigned(31 downto 0) := (others => '0'));  -- after the last EOI, if that is near, and otherwise after the last byte taken
end entity;

architecture rtl of tilthuff_metadata_skipper is
  -- What the next byte is
  constant prefix      : natural := 0;  -- the FF of a marker
  constant code        : natural := 1;
  constant weighing    : natural := 2;  -- the length's high byte, before it is on offer
  constant length_high : natural := 3;
  constant length_low  : natural := 4;
  constant payload     : natural := 5;
  constant jumping     : natural := 6;
  constant passing     : natural := 7;

  signal place     : unsigned(2 downto 0)  := (others => '0');
  signal count     : unsigned(15 downto 0) := (others => '0');  -- the length's high byte, and then the payload that is left
  signal since_eoi : unsigned(2 downto 0)  := (others => '0');  -- transfers; it stays at 7
  signal unused    : unsigned(31 downto 0) := (others => '0');

  signal is_metadata, skips, after_ff, spent : std_logic := '0';
  signal ready                               : std_logic := '0';
begin
  ready        <= out_ready and flag(place /= weighing);
  take         <= ready;
  may_double   <= flag(place = passing);
  pause        <= skips and flag(place = length_low);
  jump         <= flag(place = jumping);
  distance     <= count;
  out_valid    <= in_valid and flag(place /= weighing);
  out_data     <= only_if(not skips, in_data) or only_if(skips and flag(place = length_low), x"02");
  exhausted    <= spent;
  bytes_unused <= unused;

  process (clk)
    variable next_place     : natural range 0 to passing;
    variable payload_bytes  : unsigned(16 downto 0);
    variable at_eoi, is_eoi : std_logic;  -- the first byte ends EOI; the two are EOI
  begin
    if rising_edge(clk) then
      payload_bytes := ('0' & count(7 downto 0) & in_data) - 2;
      at_eoi        := after_ff and equal(in_data, x"D9");
      is_eoi        := in_both and equal(in_data & in_second, x"FFD9");
      next_place    := passing;
      if place = prefix and in_data = x"FF" then
        next_place := code;
      elsif place = code then
        if in_data = x"FF" then
          next_place := code;
        elsif in_data = x"D8" then
          next_place := prefix;
        elsif in_data >= x"C0" and (in_data < x"D0" or in_data > x"DA") then
          next_place := weighing;
        end if;
      elsif place = length_high then
        next_place := length_low;
      elsif place = length_low then
        if skips = '1' then
          next_place := jumping;
        elsif payload_bytes = 0 then
          next_place := prefix;
        elsif payload_bytes(16) = '0' then
          next_place := payload;
        end if;
      elsif place = payload then
        next_place := payload;
        if count = 1 then
          next_place := prefix;
        end if;
      end if;

      if place = jumping then
        place <= to_unsigned(prefix, 3);
        skips <= '0';
      elsif place = weighing and in_valid = '1' then
        -- Under 256 bytes are not worth a jump, and a byte of the source must follow the segment.
        place <= to_unsigned(length_high, 3);
        skips <= is_metadata and flag(in_data /= 0) and flag(bytes_left(31 downto 8) > in_data);
      elsif (in_valid and ready) = '1' then
        place    <= to_unsigned(next_place, 3);
        after_ff <= equal(only_if(not in_both, in_data) or only_if(in_both, in_second), x"FF");
        spent    <= in_last;
        if place = code then
          is_metadata <= names_metadata(in_data);
        end if;
        if place = length_high then
          count <= resize(in_data, 16);
        elsif place = length_low then
          count <= payload_bytes(15 downto 0);
        else
          count <= count - 1;
        end if;
        if since_eoi = 7 then
          unused    <= bytes_left + unsigned'(0 => at_eoi and in_both);
          since_eoi <= only_if(not (at_eoi or is_eoi), "111");
        else
          since_eoi <= since_eoi + 1;
        end if;
      end if;

      if running = '0' then
        place     <= to_unsigned(prefix, 3);
        since_eoi <= "111";
        skips     <= '0';
        after_ff  <= '0';
        spent     <= '0';
      end if;
    end if;
  end process;
end architecture;
