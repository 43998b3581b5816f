-- Finds out whether a frame must be gathered, and reads the last three bytes of SOS (T.81 G.1.1.1).

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_band_pkg.all;
use work.tilthuff_logic_pkg.all;

entity tilthuff_band_reader is
  port (
    clk       : in  std_logic;
    reset     : in  std_logic;
    -- The marker parser explains these three.
    new_frame : in  std_logic;
    opens     : in  std_logic;
    data      : in  unsigned(7 downto 0);
    -- One clock each: data is the scan's count of components, or that byte of its band.
    has_count : in  std_logic;
    has_band  : in  unsigned(2 downto 0);
    highest   : in  unsigned(1 downto 0);  -- of the frame's components
    members   : in  unsigned(2 downto 0);
    band      : out scan_band := no_band;
    malformed : out std_logic);  -- one clock
end entity;

architecture rtl of tilthuff_band_reader is
  signal is_gathered, is_progressive, refines, fault : std_logic := '0';

  signal first, last : unsigned(5 downto 0) := (others => '0');
  signal low         : unsigned(3 downto 0) := (others => '0');
begin
  band      <= (is_gathered => is_gathered, is_progressive => is_progressive, first => first, last => last, refines => refines, low => low);
  malformed <= fault;

  process (clk)
    variable bad_last, bad_bits : std_logic;
  begin
    if rising_edge(clk) then
      -- DC comes alone, and AC for one component at a time.
      if first = 0 then
        bad_last := any_of(data);
      else
        bad_last := flag(data(5 downto 0) < first or members /= 1);
      end if;
      bad_bits := flag(data(3 downto 0) > 13 or (data(7 downto 4) /= 0 and data(7 downto 4) /= data(3 downto 0) + 1));
      fault    <= is_progressive and (((has_band(0) or has_band(1)) and (data(7) or data(6))) or (has_band(1) and bad_last) or (has_band(2) and bad_bits));

      if (opens and equal(data, x"C2")) = '1' then
        is_progressive <= '1';
      end if;
      if has_count = '1' then
        is_gathered <= is_gathered or is_progressive or not equal(data(1 downto 0) - 1, highest);
      end if;
      -- A sequential scan has whole blocks, whatever these bytes say.
      if has_band(0) = '1' then
        first <= only_if(is_progressive, data(5 downto 0));
      end if;
      if has_band(1) = '1' then
        last <= data(5 downto 0) or (5 downto 0 => not is_progressive);
      end if;
      if has_band(2) = '1' then
        refines <= is_progressive and any_of(data(7 downto 4));
        low     <= only_if(is_progressive, data(3 downto 0));
      end if;
      if (new_frame or reset) = '1' then
        is_gathered    <= '0';
        is_progressive <= '0';
      end if;
    end if;
  end process;
end architecture;
