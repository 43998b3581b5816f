-- Fills the table of pairs at the start of a scan, unless the last one had the same tables. Page 0 is
-- for the AC table of the scan's first component, and page 1 for that of its second, if it differs.
--
-- It needs no code lengths. For each index it looks up the first symbol in the table RAM, shifts that out,
-- and looks up what is left. Three entries are under way at once, so each takes two clocks:
--
--   even clock  looks up entry n        shifts entry n - 1        gets the second word of n - 2
--   odd clock   gets its first word     looks up what is left     makes that one's pair word

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pair_pkg.all;

entity tilthuff_pair_builder is
  port (
    clk             : in  std_logic;
    reset           : in  std_logic;
    is_warm         : in  std_logic := '0';  -- a reset leaves finished pairs in use
    table_written   : in  std_logic;
    starts          : in  std_logic;  -- one clock; the loop must wait while orders.is_probing is high after it
    component_count : in  unsigned(1 downto 0);
    ac_roots        : in  unsigned(4 * slot_bits - 1 downto 0);
    -- the block being decoded
    ac_root         : in  unsigned(slot_bits - 1 downto 0);
    has_room        : in  std_logic;  -- for a pair that starts with the symbol in NDR
    -- the loop
    orders          : out pair_orders                      := no_orders;
    probed_root     : out unsigned(slot_bits - 1 downto 0) := (others => '0');
    answer          : in  pair_answer;
    run, size       : in  unsigned(3 downto 0);
    assigned        : in  std_logic);
end entity;

architecture rtl of tilthuff_pair_builder is
  constant consistent : boolean :=
    require(root_bits <= pair_bits, "the first of the tuple must be at most 10");

  subtype slot is unsigned(slot_bits - 1 downto 0);

  signal first_slot, second_slot, probe_slot : slot      := (others => '0');
  signal building, stale, is_odd, has_page   : std_logic := '0';

  signal entry    : unsigned(pair_bits + 1 downto 0) := (others => '0');
  signal previous : pair_address                     := (others => '0');
  signal probe    : pair_index                       := (others => '0');

  -- What the lookups gave: the first of entry n - 1, the first of n - 2, and its second
  signal new_step, lead_step, second_step : unsigned(3 downto 0) := (others => '0');
  signal new_run, lead_run, second_run    : unsigned(1 downto 0) := (others => '0');
  signal new_raw, lead_raw                : unsigned(3 downto 0) := (others => '0');
  signal new_fits, lead_fits, second_fits : std_logic            := '0';
  signal second_size                      : unsigned(2 downto 0) := (others => '0');
  signal longest_step                     : unsigned(3 downto 0) := (others => '0');  -- with which the second's code lies within the index

  signal writes  : std_logic    := '0';
  signal address : pair_address := (others => '0');
  signal word    : packed_pair  := (others => '0');
begin
  probed_root <= probe_slot;
  orders      <= (
    is_allowed => has_page and has_room, page => not equal(ac_root, first_slot), is_probing => building, probe => probe,
    write_enable => writes, write_address => address, write_data => word);

  process (clk)
    variable wanted_first, wanted_second : slot;
    variable begins, is_short, is_pair   : std_logic;
    variable next_entry                  : unsigned(entry'range);
    variable shifted                     : unsigned(pair_bits + 3 downto 0);
    variable both_steps                  : unsigned(4 downto 0);

    impure function slot_of(page : std_logic) return slot is
    begin
      return only_if(page, second_slot) or only_if(not page, first_slot);
    end function;
  begin
    if rising_edge(clk) then
      wanted_first  := field(ac_roots, "00");
      wanted_second := field(ac_roots, '0' & not equal(component_count, "01"));
      begins        := starts and (stale or not equal(wanted_first & wanted_second, first_slot & second_slot));
      is_short      := answer.is_plain and assigned and not (run(3) or run(2));

      stale    <= (stale and not starts) or table_written;
      has_page <= equal(ac_root, first_slot) or equal(ac_root, second_slot);
      writes   <= building and is_odd;
      is_odd   <= building and not is_odd;

      if building = '1' and is_odd = '0' then
        shifted    := barrel(resize(previous(pair_index'range), shifted'length), new_step);
        new_raw    <= shifted(shifted'high downto pair_bits);
        probe      <= shifted(pair_index'range);
        probe_slot <= slot_of(previous(pair_bits));

        second_step  <= answer.step;
        second_run   <= run(1 downto 0);
        second_size  <= size(2 downto 0);
        second_fits  <= is_short and not size(3);
        longest_step <= x"F";
        if size(2 downto 0) < 5 then
          longest_step <= resize(size(2 downto 0), 4) + pair_bits;
        end if;
      end if;

      if building = '1' and is_odd = '1' then
        next_entry := entry + 1;
        entry      <= next_entry;
        previous   <= entry(previous'range);
        probe      <= next_entry(pair_index'range);
        probe_slot <= slot_of(next_entry(pair_bits));
        building   <= not (entry(0) and (entry(pair_bits + 1) or (entry(pair_bits) and equal(first_slot, second_slot))));

        new_step  <= answer.step;
        new_run   <= run(1 downto 0);
        new_fits  <= is_short and any_of(size) and flag(size <= 4);
        lead_step <= new_step;
        lead_run  <= new_run;
        lead_raw  <= new_raw;
        lead_fits <= new_fits;

        -- The first two words mean nothing. They go to the table's end, which is written again or not used.
        both_steps := resize(lead_step, 5) + second_step;
        is_pair    := lead_fits and second_fits and flag(both_steps <= longest_step);
        address    <= previous - 1;
        word       <= packed((
          step => only_if(is_pair, both_steps(3 downto 0)) or only_if(not is_pair, lead_step), is_pair => is_pair,
          ends => is_pair and not any_of(second_size), skip => gate_sum(lead_run, second_run, '1'), size => second_size, raw => lead_raw));
      end if;

      if starts = '1' then
        building    <= begins;
        first_slot  <= wanted_first;
        second_slot <= wanted_second;
        probe_slot  <= wanted_first;
        probe       <= (others => '0');
        entry       <= (others => '0');
        previous    <= (others => '1');
      end if;
      if reset = '1' then
        building <= '0';
        is_odd   <= '0';
        stale    <= stale or table_written or starts or building or not is_warm;
      end if;
    end if;
  end process;
end architecture;
