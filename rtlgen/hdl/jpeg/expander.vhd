-- Expands symbols to one coefficient a beat, in zig-zag order. The symbol stays
-- at the head of the output buffer until its own index has gone out. Output
-- starts when the buffer is half full, so that it can then go on without a gap.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_beat_pkg.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pair_pkg.all;

entity tilthuff_expander is
  port (
    clk       : in  std_logic;
    idle      : in  std_logic;  -- only while no beat is on offer
    half_full : in  std_logic;  -- or the scan's last beat is in the buffer
    in_beat   : in  symbol_beat;
    in_lead   : in  lead_coefficient;
    in_valid  : in  std_logic;
    in_ready  : out std_logic;
    out_beat  : out symbol_beat := no_symbol;
    out_valid : out std_logic;
    out_ready : in  std_logic);
end entity;

architecture rtl of tilthuff_expander is
  signal index   : unsigned(5 downto 0) := (others => '0');
  signal started : std_logic            := '0';
  signal reached : std_logic            := '0';
begin
  reached   <= equal(index, in_beat.index);
  in_ready  <= started and out_ready and reached;
  out_valid <= started and in_valid;
  out_beat  <= (value => only_if(reached, in_beat.value) or only_if(equal(index, in_lead.index), wide_value(in_lead)),
                index => index, component_index => in_beat.component_index, run => x"0",
                ends => in_beat.ends and reached, damaged => in_beat.damaged, last => in_beat.last and reached);

  process (clk)
  begin
    if rising_edge(clk) then
      if started = '1' and in_valid = '1' and out_ready = '1' then
        index <= index + 1;
      end if;
      started <= started or half_full;

      if idle = '1' then
        index   <= (others => '0');
        started <= '0';
      end if;
    end if;
  end process;
end architecture;
