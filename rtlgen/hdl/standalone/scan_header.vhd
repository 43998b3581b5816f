-- Reads SOS (T.81 B.2.3), and holds the parser while it works on a byte.
--
--   an id:         finding -> claiming -> weighing -> adding
--   two table ids: looking -> (starting -> building ->) noting, for DC and then AC
--
-- An id means the first component that has it and is not yet coded. A table
-- gets the next slot when the scan first names it, and the table keeper provides it there and then.
--
-- A progressive scan uses one class of table or none, and its last three bytes say which. So its ids
-- are kept until then: selecting -> looking -> (starting -> building ->) noting, for each component.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_band_pkg.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_standalone_pkg.all;

entity tilthuff_scan_header is
  port (
    clk          : in  std_logic;
    reset        : in  std_logic;
    -- The marker parser explains the ports from here to complete.
    opens        : in  std_logic;
    strobe       : in  std_logic;
    data         : in  unsigned(7 downto 0);
    complete     : out std_logic;
    busy         : out std_logic;  -- from the clock after a byte that needs work; no strobe may come meanwhile
    -- the frame header
    candidates   : in  unsigned(3 downto 0);
    factors      : in  unsigned(15 downto 0);
    claim        : out unsigned(3 downto 0)             := (others => '0');
    -- the band reader, which explains these
    has_count    : out std_logic;
    has_band     : out unsigned(2 downto 0)             := (others => '0');
    band         : in  scan_band;
    -- the table keeper
    build        : out std_logic;  -- one clock; builder_busy must be high from the next until it is done
    out_key      : out table_key                        := first_key;
    slot         : out unsigned(slot_bits - 1 downto 0) := (others => '0');
    builder_busy : in  std_logic;
    -- the scan
    has_member   : out std_logic;  -- one clock: its component out_position is the frame's out_member
    out_position : out unsigned(1 downto 0)             := (others => '0');
    out_member   : out unsigned(1 downto 0)             := (others => '0');
    out_count    : out unsigned(2 downto 0)             := (others => '0');
    scale        : out sampling_factors                 := one_by_one;  -- those of a lone component
    out_blocks   : out unsigned(15 downto 0)            := (others => '0');
    out_slots    : out unsigned(31 downto 0)            := (others => '0');
    malformed    : out std_logic;  -- this and out_of_slots last one clock
    out_of_slots : out std_logic);
end entity;

architecture rtl of tilthuff_scan_header is
  constant at_count  : natural := 0;
  constant at_id     : natural := 1;
  constant at_tables : natural := 2;
  constant at_band   : natural := 3;  -- three bytes that mean nothing in a sequential scan
  constant at_end    : natural := 6;
  signal place       : unsigned(at_end downto 0) := (others => '0');

  constant finding  : natural := 0;
  constant claiming : natural := 1;
  constant weighing : natural := 2;
  constant adding   : natural := 3;
  constant looking  : natural := 4;
  constant starting : natural := 5;
  constant building : natural := 6;
  constant noting   : natural := 7;
  signal step       : unsigned(noting downto 0) := (others => '0');

  signal count, key       : unsigned(2 downto 0)  := (others => '0');
  signal position, member : unsigned(1 downto 0)  := (others => '0');
  signal sampling, taken  : unsigned(3 downto 0)  := (others => '0');
  signal weight, total    : unsigned(4 downto 0)  := (others => '0');  -- blocks in an MCU
  signal blocks           : unsigned(15 downto 0) := (others => '0');
  signal known            : unsigned(7 downto 0)  := (others => '0');

  signal slot_by_key, slots : unsigned(8 * slot_bits - 1 downto 0) := (others => '0');

  signal working, fault, no_slot : std_logic := '0';

  signal defers, selects, is_last : std_logic            := '0';
  signal kept_ids                 : unsigned(3 downto 0) := (others => '0');  -- of the component at position
begin
  defers       <= band.is_progressive;
  is_last      <= equal(position + 1, count(1 downto 0));
  has_count    <= strobe and place(at_count);
  has_band     <= only_if(strobe, place(at_end - 1 downto at_band));
  complete     <= place(at_end);
  busy         <= working;
  build        <= step(starting);
  out_key      <= (is_ac => key(2), id => key(1 downto 0));
  slot         <= taken(slot'range);
  has_member   <= step(claiming);
  out_position <= position;
  out_member   <= member;
  out_count    <= count;
  scale        <= factors_of(only_if(equal(count, "001"), sampling));
  out_blocks   <= blocks;
  malformed    <= fault;
  out_of_slots <= no_slot;

  claims : for i in 0 to 3 generate
    claim(i) <= step(claiming) and equal(member, to_unsigned(i, 2));
  end generate;

  nibbles : for i in 0 to 7 generate
    out_slots(4 * i + slot_bits - 1 downto 4 * i) <= slots((i + 1) * slot_bits - 1 downto i * slot_bits);
    out_slots(4 * i + 3 downto 4 * i + slot_bits) <= (others => '0');
  end generate;

  sequential : if not has_progressive generate
    selects  <= '0';
    kept_ids <= x"0";
  end generate;

  deferring : if has_progressive generate
    signal selecting : std_logic             := '0';
    signal ids       : unsigned(15 downto 0) := (others => '0');
  begin
    selects  <= selecting;
    kept_ids <= field(ids, position);

    process (clk)
    begin
      if rising_edge(clk) then
        selecting <= defers and ((strobe and place(at_end - 1)) or (step(noting) and not is_last)) and not reset;
        for i in 0 to 3 loop
          if (strobe and place(at_tables)) = '1' and position = i then
            ids(4 * i + 3 downto 4 * i) <= data(5 downto 4) & data(1 downto 0);
          end if;
        end loop;
      end if;
    end process;
  end generate;

  process (clk)
    variable found, bad_ids, is_new, full, for_id, for_tables, for_band, needs_table, stops : std_logic;

    variable noted  : unsigned(slot_bits - 1 downto 0);
    variable in_mcu : sampling_factors;
  begin
    if rising_edge(clk) then
      -- Scans cannot tell components of one id apart if each comes many times.
      found       := any_of(candidates) and not (defers and any_of(candidates and (candidates - 1)));
      bad_ids     := data(7) or data(6) or data(3) or data(2);
      is_new      := not known(to_integer(key));
      full        := equal(taken, to_unsigned(table_count, 4));
      for_id      := strobe and place(at_id);
      for_tables  := strobe and place(at_tables) and not bad_ids and not defers;
      for_band    := strobe and place(at_end - 1) and defers;
      needs_table := any_of(band.first) or not band.refines;
      stops       := (step(finding) and not found) or step(adding) or (step(looking) and is_new and full)
                     or (step(noting) and ((key(2) and not defers) or (is_last and defers))) or (selects and not needs_table);

      step(finding)  <= for_id;
      step(claiming) <= step(finding) and found;
      step(weighing) <= step(claiming);
      step(adding)   <= step(weighing);
      step(looking)  <= for_tables or (step(noting) and not (key(2) or defers)) or (selects and needs_table);
      step(starting) <= step(looking) and is_new and not full;
      step(building) <= step(starting) or (step(building) and builder_busy);
      step(noting)   <= (step(looking) and not is_new) or (step(building) and not builder_busy);
      working        <= for_id or for_tables or for_band or (working and not stops);
      no_slot        <= step(looking) and is_new and full;
      fault          <= step(finding) and not found;

      if strobe = '1' then
        place          <= place(at_end - 1 downto 0) & '0';
        place(at_id)   <= place(at_count) or (place(at_tables) and not is_last);
        place(at_band) <= place(at_tables) and is_last;
        key            <= '0' & data(5 downto 4);
        fault          <= (place(at_count) and (any_of(data(7 downto 3)) or (data(2) xnor (data(1) or data(0)))))
                          or (place(at_tables) and bad_ids) or flag(total > 10) or place(at_end);
        if place(at_count) = '1' then
          count <= data(2 downto 0);
        end if;
        if (place(at_tables) and defers) = '1' then
          position <= only_if(not is_last, position + 1);
        end if;
      end if;
      if selects = '1' then
        key <= '0' & kept_ids(3 downto 2);
        if band.first /= 0 then
          key <= '1' & kept_ids(1 downto 0);
        end if;
      end if;
      if step(finding) = '1' then
        for i in 3 downto 0 loop
          if candidates(i) = '1' then
            member <= to_unsigned(i, 2);
          end if;
        end loop;
      end if;
      if step(claiming) = '1' then
        sampling <= field(factors, member);
      end if;
      if step(weighing) = '1' then
        in_mcu := factors_of(only_if(not equal(count, "001"), sampling));
        weight <= blocks_of(in_mcu.h, in_mcu.v);
      end if;
      if step(adding) = '1' then
        total <= total + weight;
        for i in 0 to 3 loop
          if position = i then
            blocks(4 * i + 3 downto 4 * i) <= weight(3 downto 0);
          end if;
        end loop;
      end if;
      if step(starting) = '1' then
        for i in 0 to 7 loop
          if key = i then
            known(i)                                                 <= '1';
            slot_by_key((i + 1) * slot_bits - 1 downto i * slot_bits) <= taken(slot'range);
          end if;
        end loop;
      end if;
      if step(building) = '1' and builder_busy = '0' then
        taken <= taken + 1;
      end if;
      if step(noting) = '1' then
        noted := field(slot_by_key(4 * slot_bits - 1 downto 0), key(1 downto 0));
        if key(2) = '1' then
          noted := field(slot_by_key(8 * slot_bits - 1 downto 4 * slot_bits), key(1 downto 0));
        end if;
        if (key(2) or defers) = '1' then
          position <= position + 1;
        end if;
        for i in 0 to 7 loop
          if position & key(2) = i then
            slots((i + 1) * slot_bits - 1 downto i * slot_bits) <= noted;
          end if;
        end loop;
        key <= '1' & data(1 downto 0);
      end if;

      if opens = '1' then
        place    <= one_hot(at_count, place'length);
        position <= "00";
        total    <= "00000";
        taken    <= x"0";
        known    <= x"00";
      end if;
      if reset = '1' then
        step    <= (others => '0');
        working <= '0';
      end if;
    end if;
  end process;
end architecture;
