-- Follows the place of each symbol in its block, and holds the symbol for one
-- clock to check it.
--
-- After a fault the loop goes on, but every block ends at its first AC symbol,
-- so the rest of the restart interval is counted off quickly and exactly.
--
-- Of a pair, it holds the second symbol.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pair_pkg.all;

entity tilthuff_symbol_tracker is
  port (
    clk         : in  std_logic;
    reset       : in  std_logic;
    clear       : in  std_logic;
    room        : in  std_logic;  -- while it is low, the symbol being checked stays
    -- the symbol in NDR
    done        : in  std_logic;  -- it goes on to be checked; only while room is high
    run         : in  unsigned(3 downto 0);
    size        : in  unsigned(3 downto 0);
    assigned    : in  std_logic;
    pair        : in  pair_word;
    pair_fits   : out std_logic;  -- a pair may start here
    first_index : out unsigned(5 downto 0) := (others => '0');  -- that an AC symbol covers
    dc_root     : in  unsigned(slot_bits - 1 downto 0);
    ac_root     : in  unsigned(slot_bits - 1 downto 0);
    root        : out unsigned(slot_bits - 1 downto 0) := (others => '0');
    ends_block  : out std_logic;  -- counts only with done
    new_block   : out std_logic;  -- from the end of a block to the next clock with room
    is_opening  : out std_logic;  -- from clear to the first done, which carries no symbol
    is_damaged  : out std_logic;  -- from a fault to the next clear
    -- the symbol being checked
    overrun     : in  std_logic;  -- it has consumed filler
    out_valid   : out std_logic;
    out_run     : out unsigned(3 downto 0) := (others => '0');
    out_size    : out unsigned(3 downto 0) := (others => '0');
    out_after   : out unsigned(5 downto 0) := (others => '0');  -- its zig-zag index + 1
    out_dc      : out std_logic;
    out_ends    : out std_logic;
    out_damaged : out std_logic;
    no_code     : out std_logic;
    past_end    : out std_logic);
end entity;

architecture rtl of tilthuff_symbol_tracker is
  signal opening   : std_logic := '0';  -- the restart interval has had no lookup yet
  signal fresh     : std_logic := '0';  -- a block has just ended, and the next begins
  signal expect_dc : std_logic := '0';  -- the symbol in NDR is the first of its block
  signal damaged   : std_logic := '0';  -- the restart interval has had a fault

  signal position            : unsigned(6 downto 0) := (others => '0');
  signal held_run, held_size : unsigned(3 downto 0) := (others => '0');
  signal valid, was_dc       : std_logic            := '0';
  signal unassigned          : std_logic            := '0';

  signal forced, near_end, ends, past, fault : std_logic := '0';
begin
  forced   <= opening or (damaged and not expect_dc) or pair.ends;
  near_end <= position(5) and position(4) and not expect_dc;

  block_end : entity work.tilthuff_block_end
    port map (
      run => run, size => size, forced => forced, expect_dc => expect_dc, near_end => near_end,
      place => position(3 downto 0), dc_root => dc_root, ac_root => ac_root, ends_block => ends, root => root);

  past  <= position(6) and flag(std_logic_vector(position(3 downto 0)) /= x"0");
  fault <= overrun or unassigned or past;

  pair_fits   <= not (expect_dc or damaged or position(6) or (position(5) and position(4) and position(3)));
  first_index <= position(5 downto 0);
  ends_block  <= ends;
  new_block   <= fresh;
  is_opening  <= opening;
  is_damaged  <= damaged;
  out_valid   <= valid;
  out_run     <= held_run;
  out_size    <= held_size;
  out_after   <= position(5 downto 0);
  out_dc      <= was_dc;
  out_ends    <= expect_dc;
  out_damaged <= damaged or fault;
  no_code     <= unassigned;
  past_end    <= past;

  process (clk)
    variable sum  : unsigned(7 downto 0);
    variable skip : unsigned(3 downto 0);
  begin
    if rising_edge(clk) then
      if room = '1' then
        valid      <= done and not opening;
        fresh      <= done and ends;
        held_run   <= run;
        held_size  <= size;
        unassigned <= not assigned;
        was_dc     <= expect_dc;
        if pair.is_pair = '1' then
          held_run  <= resize(pair.skip(1 downto 0) + not run(1 downto 0), 4);
          held_size <= resize(pair.size, 4);
        end if;
      end if;
      skip := only_if(not pair.is_pair, run) or only_if(pair.is_pair, resize(pair.skip, 4));
      opening <= opening and not done;
      if done = '1' then
        expect_dc <= ends;
        if expect_dc = '1' then
          position <= to_unsigned(1, position'length);
        else
          -- position + skip + 1, above a bit that only brings in the carry
          sum      := ('0' & position(5 downto 0) & '1') + (skip & '1');
          position <= sum(7 downto 1);
        end if;
      end if;
      damaged <= damaged or (valid and fault);

      if clear = '1' then
        opening <= '1';
        damaged <= '0';
      end if;
      if reset = '1' then
        valid <= '0';
      end if;
    end if;
  end process;
end architecture;
