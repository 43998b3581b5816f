-- Knows which tables the table RAM holds, and has the builder make only those that it lacks.
--
--   comparing -> choosing -> starting -> building -> choosing
--
-- A table's place in the RAM depends on those in the slots before it. So if one
-- is not what the scan wants, all are built again, from slot 0.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_standalone_pkg.all;

entity tilthuff_table_keeper is
  port (
    clk          : in  std_logic;
    reset        : in  std_logic;
    is_warm      : in  std_logic := '0';  -- a reset leaves finished tables in use
    -- the scan header, which asks for slots in order
    wanted       : in  std_logic;  -- one clock; the next two must then stay while busy is high
    wanted_key   : in  table_key;
    wanted_slot  : in  unsigned(slot_bits - 1 downto 0);
    busy         : out std_logic;  -- from the clock after wanted
    -- all else that a table depends on
    rewritten    : in  std_logic;  -- one clock: a byte of the Huffman store has changed
    defined      : in  unsigned(7 downto 0);
    is_variant   : in  std_logic;  -- the frame has 12 bits or is progressive; no design takes both
    -- the builder, which explains these
    clear        : out std_logic;
    start        : out std_logic;
    out_key      : out table_key                        := first_key;
    slot         : out unsigned(slot_bits - 1 downto 0) := (others => '0');
    builder_busy : in  std_logic;
    has_failed   : in  std_logic);  -- on the clock on which builder_busy falls
end entity;

architecture rtl of tilthuff_table_keeper is
  signal comparing, choosing, starting, building : std_logic := '0';

  signal built   : unsigned(slot_bits downto 0)           := (others => '0');  -- slots that hold their tables
  signal keys    : unsigned(3 * table_count - 1 downto 0) := (others => '0');  -- by slot
  signal key     : unsigned(2 downto 0)                   := (others => '0');
  signal sources : unsigned(8 downto 0)                   := (others => '0');  -- is_variant and defined, as they were

  signal working : std_logic := '0';
begin
  working <= comparing or choosing or starting or building;
  busy    <= working;
  clear   <= starting and not any_of(built);
  start   <= starting;
  out_key <= (is_ac => key(2), id => key(1 downto 0));
  slot    <= built(slot'range);

  process (clk)
    variable named                   : unsigned(2 downto 0);
    variable is_held, differs, ended : std_logic;
  begin
    if rising_edge(clk) then
      named   := wanted_key.is_ac & wanted_key.id;
      is_held := flag(built > wanted_slot);
      ended   := building and not builder_busy;
      differs := not equal(sources, is_variant & defined);
      for i in 0 to table_count - 1 loop
        if wanted_slot = i then
          differs := differs or (is_held and not equal(keys(3 * i + 2 downto 3 * i), named));
          if comparing = '1' then
            keys(3 * i + 2 downto 3 * i) <= named;
          end if;
        end if;
        if choosing = '1' and built = i then
          key <= keys(3 * i + 2 downto 3 * i);
        end if;
      end loop;

      comparing <= wanted and not reset;
      choosing  <= (comparing or (ended and not has_failed)) and not reset;
      starting  <= choosing and not is_held and not reset;
      building  <= (starting or (building and builder_busy)) and not reset;

      if comparing = '1' then
        sources <= is_variant & defined;
      end if;
      if ended = '1' then
        built <= built + 1;
      end if;
      if (rewritten or (comparing and differs) or (ended and has_failed) or (reset and (working or not is_warm))) = '1' then
        built <= (others => '0');
      end if;
    end if;
  end process;
end architecture;
