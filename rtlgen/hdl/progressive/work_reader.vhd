-- Reads blocks of the work buffer into a queue, which has room for all that can be asked for.
--
--   idle -> sizing -> asking -> idle
--
-- It shares the read channels with the source reader. Only one of the two has bursts in flight
-- at a time, so every word goes to the right one. The source reader has the first claim.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_dma_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_work_pkg.all;

entity tilthuff_work_reader is
  port (
    clk          : in  std_logic;
    reset        : in  std_logic;
    running      : in  std_logic;  -- while it is low no burst starts, and the queue is empty
    work_start   : in  block_number;
    request      : in  work_request;
    can_fetch    : out std_logic;
    has_word     : out std_logic;
    word         : out bus_word             := (others => '0');
    source_asks  : in  std_logic;
    source_quiet : in  std_logic;
    owns_bus     : out std_logic;
    araddr       : out word_address         := (others => '0');
    arlen        : out unsigned(3 downto 0) := (others => '0');
    arvalid      : out std_logic;
    arready      : in  std_logic;
    rdata        : in  bus_word;
    rlast        : in  std_logic;
    rvalid       : in  std_logic;
    quiet        : out std_logic);  -- no word is still to come
end entity;

architecture rtl of tilthuff_work_reader is
  signal idle, sizing, asking, owns, is_final : std_logic := '0';

  signal address    : block_number         := (others => '0');
  signal first_word : block_word           := (others => '0');
  signal last_beat  : unsigned(3 downto 0) := (others => '0');
  signal unanswered : unsigned(4 downto 0) := (others => '0');  -- bursts

  signal stopped, arrives, is_quiet : std_logic := '0';
begin
  stopped  <= not running;
  arrives  <= rvalid and owns;
  is_quiet <= not (asking or any_of(unanswered));

  can_fetch <= idle;
  owns_bus  <= owns;
  araddr    <= address & first_word;
  arlen     <= last_beat;
  arvalid   <= asking;
  quiet     <= is_quiet;

  queue : entity work.tilthuff_work_queue
    generic map (depth_bits => ahead_block_bits + block_word'length, width => bus_word'length)
    port map (clk => clk, clear => stopped, push => arrives, data => rdata, head => word, head_valid => has_word, pop => request.pops);

  process (clk)
    variable asks, accepted, answered : std_logic;
    variable last_word                : block_word;
  begin
    if rising_edge(clk) then
      asks      := sizing and running and owns and not source_asks;
      accepted  := asking and arready;
      answered  := arrives and rlast;
      last_word := burst_end(first_word, request.last_word);

      idle   <= (idle and not request.fetches) or (accepted and is_final) or (sizing and stopped);
      sizing <= (idle and request.fetches) or (accepted and not is_final) or (sizing and running and not asks);
      asking <= asks or (asking and not arready);
      owns   <= (owns and not (source_asks and is_quiet)) or (sizing and source_quiet);

      if idle = '1' then
        address    <= work_start + request.fetched;
        first_word <= request.first_word;
      end if;
      if sizing = '1' then
        last_beat <= resize(last_word - first_word, 4);
        is_final  <= equal(last_word, request.last_word);
      end if;
      if accepted = '1' then
        first_word <= resize(first_word + last_beat + 1, first_word'length);
      end if;
      if accepted /= answered then
        unanswered <= unanswered + (only_if(answered, x"F") & '1');
      end if;

      if reset = '1' then
        idle       <= '1';
        sizing     <= '0';
        asking     <= '0';
        owns       <= '0';
        unanswered <= (others => '0');
      end if;
    end if;
  end process;
end architecture;
