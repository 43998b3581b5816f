-- The four registers that describe a scan. Reset gives them the values of the
-- preloaded scan. The datasheet has their fields.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_tables_pkg.all;

entity tilthuff_scan_registers is
  port (
    clk              : in  std_logic;
    reset            : in  std_logic;
    write_enable     : in  std_logic;
    write_address    : in  std_logic_vector(1 downto 0);
    write_data       : in  std_logic_vector(31 downto 0);
    mcu_count        : out unsigned(25 downto 0) := (others => '0');
    restart_interval : out unsigned(15 downto 0) := (others => '0');
    component_count  : out unsigned(1 downto 0) := (others => '0');  -- 0 stands for 4
    -- one field for each component of the scan
    block_counts     : out unsigned(15 downto 0) := (others => '0');
    dc_roots         : out unsigned(4 * slot_bits - 1 downto 0) := (others => '0');
    ac_roots         : out unsigned(4 * slot_bits - 1 downto 0) := (others => '0'));
end entity;

architecture rtl of tilthuff_scan_registers is
  -- Gathers the slot numbers that start at one bit of each byte.
  function slots(value : std_logic_vector(31 downto 0); low : natural) return unsigned is
    variable result : unsigned(4 * slot_bits - 1 downto 0);
  begin
    for i in 0 to 3 loop
      result((i + 1) * slot_bits - 1 downto i * slot_bits) :=
        unsigned(value(8 * i + low + slot_bits - 1 downto 8 * i + low));
    end loop;
    return result;
  end function;

  signal mcus               : unsigned(25 downto 0)                := (others => '0');
  signal interval           : unsigned(15 downto 0)                := (others => '0');
  signal layout             : unsigned(17 downto 0)                := (others => '0');
  signal dc_slots, ac_slots : unsigned(4 * slot_bits - 1 downto 0) := (others => '0');
begin
  mcu_count        <= mcus;
  restart_interval <= interval;
  component_count  <= layout(17 downto 16);
  block_counts     <= layout(15 downto 0);
  dc_roots         <= dc_slots;
  ac_roots         <= ac_slots;

  process (clk)
  begin
    if rising_edge(clk) then
      if write_enable = '1' then
        if write_address = "00" then
          mcus <= unsigned(write_data(mcus'range));
        end if;
        if write_address = "01" then
          interval <= unsigned(write_data(interval'range));
        end if;
        if write_address = "10" then
          layout <= unsigned(write_data(layout'range));
        end if;
        if write_address = "11" then
          dc_slots <= slots(write_data, 0);
          ac_slots <= slots(write_data, 4);
        end if;
      end if;

      if reset = '1' then
        mcus     <= unsigned(preload_mcus(mcus'range));
        interval <= unsigned(preload_restart(interval'range));
        layout   <= unsigned(preload_layout(layout'range));
        dc_slots <= slots(preload_slots, 0);
        ac_slots <= slots(preload_slots, 4);
      end if;
    end if;
  end process;
end architecture;
