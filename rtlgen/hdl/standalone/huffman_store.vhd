-- Reads DHT (T.81 B.2.4.2) and keeps the tables as they came, for the builder.
-- A table's key is its class, then its id. The memories have a page for each
-- key, and four more, never written, that hold the tables of Annex K.
-- Each byte is compared with the one that it replaces.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_standalone_pkg.all;
use work.tilthuff_standard_pkg.all;

entity tilthuff_huffman_store is
  port (
    clk       : in  std_logic;
    reset     : in  std_logic;
    -- The marker parser explains the ports from here to complete.
    new_frame : in  std_logic;
    opens     : in  std_logic;
    strobe    : in  std_logic;
    data      : in  unsigned(7 downto 0);
    complete  : out std_logic;
    malformed : out std_logic;  -- one clock
    rewritten : out std_logic;  -- one clock: a stored byte has changed
    own_keys  : out unsigned(7 downto 0) := (others => '0');  -- the tables that DHT has defined
    -- The builder reads only while the parser waits for it.
    key       : in  table_key;
    missing   : out std_logic;  -- a clock after key: there is no such table
    reading   : in  std_logic;  -- count and symbol answer level and rank on the next clock
    level     : in  unsigned(3 downto 0);
    count     : out unsigned(7 downto 0) := (others => '0');
    rank      : in  unsigned(7 downto 0);
    symbol    : out unsigned(7 downto 0) := (others => '0'));
end entity;

architecture rtl of tilthuff_huffman_store is
  signal counts  : count_memory  := standard_counts;
  signal symbols : symbol_memory := standard_symbols;
  signal count_read, symbol_read : std_logic_vector(7 downto 0)
    -- pragma translate_off
    := (others => '0')
    -- pragma translate_on
    ;

  signal defined, position : unsigned(7 downto 0) := (others => '0');
  signal owed              : unsigned(9 downto 0) := (others => '0');  -- symbols still to come
  signal written           : unsigned(2 downto 0) := (others => '0');
  signal page              : unsigned(3 downto 0) := (others => '0');

  signal counting, none_owed, absent, fault, had_strobe, changed : std_logic := '0';

  signal count_place, count_address   : unsigned(7 downto 0)  := (others => '0');
  signal symbol_place, symbol_address : unsigned(11 downto 0) := (others => '0');
  signal stores_count, stores_symbol  : std_logic             := '0';
begin
  rewritten <= changed;
  own_keys  <= defined;
  complete  <= none_owed and not counting;
  malformed <= fault;
  missing   <= absent;
  count     <= unsigned(count_read);
  symbol    <= unsigned(symbol_read);

  stores_count  <= strobe and counting;
  stores_symbol <= strobe and not counting and not none_owed;
  count_place   <= '0' & written & position(3 downto 0);
  symbol_place  <= '0' & written & position;

  -- Strobes never come on two clocks running, so the next byte's place is read between them.
  count_address  <= page & level when reading = '1' else count_place;
  symbol_address <= page & rank when reading = '1' else symbol_place;

  process (clk)
  begin
    if rising_edge(clk) then
      if stores_count = '1' then
        counts(to_integer(count_place)) <= std_logic_vector(data);
      end if;
      if (reading or had_strobe) = '1' then
        count_read <= counts(to_integer(count_address));
      end if;
    end if;
  end process;

  process (clk)
  begin
    if rising_edge(clk) then
      if stores_symbol = '1' then
        symbols(to_integer(symbol_place)) <= std_logic_vector(data);
      end if;
      if (reading or had_strobe) = '1' then
        symbol_read <= symbols(to_integer(symbol_address));
      end if;
    end if;
  end process;

  process (clk)
    variable own : std_logic;
  begin
    if rising_edge(clk) then
      own       := defined(to_integer(key.is_ac & key.id));
      absent    <= key.id(1) and not own;
      page      <= not own & (key.is_ac and own) & ((key.id(1) and own) or (key.is_ac and not own)) & key.id(0);
      none_owed <= not any_of(owed);
      fault     <= '0';

      had_strobe <= strobe;
      changed    <= (stores_count and not equal(data, unsigned(count_read))) or (stores_symbol and not equal(data, unsigned(symbol_read)));

      if strobe = '1' then
        position <= position + 1;
        fault    <= owed(9) or (owed(8) and any_of(owed(7 downto 0)));
        if counting = '1' then
          owed <= owed + data;
          if position(3 downto 0) = x"F" then
            counting <= '0';
            position <= x"00";
          end if;
        elsif none_owed = '1' then
          fault    <= any_of(data(7 downto 5) & data(3 downto 2));
          written  <= data(4) & data(1 downto 0);
          counting <= '1';
          position <= x"00";
        else
          owed <= owed - 1;
        end if;
      end if;
      if counting = '1' then
        for i in defined'range loop
          defined(i) <= defined(i) or flag(written = i);
        end loop;
      end if;

      if opens = '1' or new_frame = '1' or reset = '1' then
        counting <= '0';
        owed     <= (others => '0');
      end if;
      if reset = '1' or (new_frame = '1' and not keep_tables) then
        defined <= x"00";
      end if;
    end if;
  end process;
end architecture;
