-- Writes blocks back to the work buffer. A block's words are all in the queue before its first burst starts.
--
--   idle -> sizing -> sending -> idle
--
-- Pixels are written only after the last scan, so the two never need the write channels at the same time.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_dma_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_work_pkg.all;

entity tilthuff_work_writer is
  port (
    clk         : in  std_logic;
    reset       : in  std_logic;
    writing     : in  std_logic;  -- while it is low no burst starts; one that has started finishes
    work_start  : in  block_number;
    work_blocks : in  block_number;
    request     : in  work_request;
    can_store   : out std_logic;
    overrun     : out std_logic;  -- a block beyond the buffer is held back; the job's own check comes first
    owns_bus    : out std_logic;  -- from a block's request until every write has been answered
    awaddr      : out word_address         := (others => '0');
    awlen       : out unsigned(3 downto 0) := (others => '0');
    awvalid     : out std_logic;
    awready     : in  std_logic;
    wdata       : out bus_word             := (others => '0');
    wlast       : out std_logic;
    wvalid      : out std_logic;
    wready      : in  std_logic;
    bvalid      : in  std_logic);
end entity;

architecture rtl of tilthuff_work_writer is
  signal idle, sizing, sending, addressing, giving : std_logic := '0';
  signal owns, is_inside, is_final                 : std_logic := '0';

  signal address               : block_number         := (others => '0');
  signal first_word, end_word  : block_word           := (others => '0');
  signal last_beat, beats_left : unsigned(3 downto 0) := (others => '0');
  signal unanswered            : unsigned(4 downto 0) := (others => '0');  -- at most 16

  signal stopped, has_word, gives : std_logic := '0';
begin
  stopped <= idle and not writing;
  gives   <= giving and has_word and wready;

  can_store <= idle;
  overrun   <= sizing and not is_inside;
  owns_bus  <= owns;
  awaddr    <= address & first_word;
  awlen     <= last_beat;
  awvalid   <= addressing;
  wlast     <= not any_of(beats_left);
  wvalid    <= giving and has_word;

  -- It holds the block that is being written, and the next.
  queue : entity work.tilthuff_work_queue
    generic map (depth_bits => 1 + block_word'length, width => bus_word'length)
    port map (clk => clk, clear => stopped, push => request.pushes, data => request.word, head => wdata, head_valid => has_word, pop => gives);

  process (clk)
    variable issues, sent, answered : std_logic;
    variable last_word              : block_word;
  begin
    if rising_edge(clk) then
      issues    := sizing and writing and is_inside and not unanswered(4);
      sent      := sending and not (addressing or giving);
      answered  := bvalid and owns;
      last_word := burst_end(first_word, end_word);

      idle       <= (idle and not (request.stores and writing)) or (sent and is_final) or (sizing and not writing);
      sizing     <= (idle and request.stores and writing) or (sent and not is_final) or (sizing and writing and not issues);
      sending    <= issues or (sending and not sent);
      addressing <= issues or (addressing and not awready);
      giving     <= issues or (giving and not (gives and not any_of(beats_left)));
      owns       <= (idle and request.stores and writing) or not idle or any_of(unanswered);

      if idle = '1' then
        address    <= work_start + request.stored;
        is_inside  <= flag(request.stored < work_blocks and request.first_word <= request.last_word);
        first_word <= request.first_word;
        end_word   <= request.last_word;
      end if;
      if sizing = '1' then
        last_beat  <= resize(last_word - first_word, 4);
        beats_left <= resize(last_word - first_word, 4);
        is_final   <= equal(last_word, end_word);
      end if;
      if gives = '1' then
        beats_left <= beats_left - 1;
      end if;
      if sent = '1' then
        first_word <= resize(first_word + last_beat + 1, first_word'length);
      end if;
      if issues /= answered then
        unanswered <= unanswered + (only_if(answered, x"F") & '1');
      end if;

      if reset = '1' then
        idle       <= '1';
        sizing     <= '0';
        sending    <= '0';
        addressing <= '0';
        giving     <= '0';
        owns       <= '0';
        unanswered <= (others => '0');
      end if;
    end if;
  end process;
end architecture;
