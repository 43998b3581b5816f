-- Cuts each span into bursts of at most 16 words that cross no 4 KB boundary, and drives
-- the write address channel. A burst's address and the plan of its data go on offer
-- together, so neither channel waits for the other.
--
--   idle -> sizing -> issuing -> sizing ... -> idle

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_dma_config_pkg.all;
use work.tilthuff_dma_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_config_pkg.all;

entity tilthuff_burst_planner is
  port (
    clk         : in  std_logic;
    reset       : in  std_logic;
    writing     : in  std_logic;  -- while it is low no burst starts; those that have started finish
    span        : in  line_span;
    span_valid  : in  std_logic;
    is_idle     : out std_logic;  -- it takes a valid span
    awaddr      : out word_address         := (others => '0');
    awlen       : out unsigned(3 downto 0) := (others => '0');
    awvalid     : out std_logic;
    awready     : in  std_logic;
    bvalid      : in  std_logic;
    quiet       : out std_logic;  -- every burst has been answered
    burst       : out burst_plan           := no_burst;
    burst_valid : out std_logic;
    burst_ready : in  std_logic);
end entity;

architecture rtl of tilthuff_burst_planner is
  constant page_bits : positive := 12 - byte_bits;  -- of a word's address, within 4 KB

  signal idle, sizing, issuing : std_logic := '0';

  -- what is left of the span
  signal word                  : word_address                               := (others => '0');
  signal last_word             : unsigned(offset_bits - byte_bits downto 0) := (others => '0');  -- counted from word
  signal stored_at             : strip_address                              := (others => '0');
  signal first_byte, last_byte : byte_index                                 := (others => '0');
  signal stored_lane           : byte_index                                 := (others => '0');
  signal opens, frees          : std_logic                                  := '0';
  signal last_beat             : unsigned(3 downto 0)                       := (others => '0');

  -- the burst on offer
  signal issued_word                               : word_address         := (others => '0');
  signal issued_last_beat                          : unsigned(3 downto 0) := (others => '0');
  signal issued_stored_at                          : strip_address        := (others => '0');
  signal issued_first_byte, issued_last_byte       : byte_index           := (others => '0');
  signal issued_stored_lane                        : byte_index           := (others => '0');
  signal issued_opens, issued_closes, issued_frees : std_logic            := '0';
  signal addressing, planned                       : std_logic            := '0';

  signal unanswered : unsigned(4 downto 0) := (others => '0');  -- at most 16

  signal issues : std_logic := '0';
begin
  issues <= issuing and writing and not (addressing or planned or unanswered(4));

  is_idle     <= idle;
  awaddr      <= issued_word;
  awlen       <= issued_last_beat;
  awvalid     <= addressing;
  quiet       <= flag(unanswered = 0);
  burst_valid <= planned;
  burst       <= (
    last_beat => issued_last_beat, stored_at => issued_stored_at, stored_lane => issued_stored_lane, opens => issued_opens, closes => issued_closes,
    first_byte => issued_first_byte, last_byte => issued_last_byte, frees => issued_frees);

  cropped : if has_cropper generate
    process (clk)
    begin
      if rising_edge(clk) then
        if idle = '1' then
          stored_lane <= span.stored_lane;
        end if;
        if issues = '1' then
          issued_stored_lane <= stored_lane;
        end if;
      end if;
    end process;
  end generate;

  uncropped : if not has_cropper generate
    stored_lane        <= (others => '0');
    issued_stored_lane <= (others => '0');
  end generate;

  process (clk)
    variable span_end : unsigned(offset_bits downto 0);
    variable beats    : unsigned(3 downto 0);  -- less one
    variable closes   : std_logic;
  begin
    if rising_edge(clk) then
      closes := flag(last_word = last_beat);

      idle    <= (idle and not span_valid) or (issues and closes) or not writing;
      sizing  <= ((idle and span_valid) or (issues and not closes)) and writing;
      issuing <= (sizing or (issuing and not issues)) and writing;

      if idle = '1' then
        span_end   := resize(span.last_byte, span_end'length) + span.address(byte_index'range);
        word       <= span.address(31 downto byte_bits);
        last_word  <= span_end(offset_bits downto byte_bits);
        stored_at  <= span.stored_at;
        first_byte <= span.address(byte_index'range);
        last_byte  <= span_end(byte_index'range);
        opens      <= '1';
        frees      <= span.frees;
      end if;
      if sizing = '1' then
        -- A little over 16 words go as two halves, so that no burst is needlessly short.
        if any_of(shift_right(last_word, 4)) = '0' then
          beats := resize(last_word, 4);
        elsif any_of(shift_right(last_word, 5)) = '0' then
          beats := resize(shift_right(last_word, 1), 4);
        else
          beats := x"F";
        end if;
        if (not word(page_bits - 1 downto 0)) < beats then
          beats := not word(3 downto 0);
        end if;
        last_beat <= beats;
      end if;
      if issues = '1' then
        issued_word       <= word;
        issued_last_beat  <= last_beat;
        issued_stored_at  <= stored_at;
        issued_first_byte <= first_byte;
        issued_last_byte  <= last_byte;
        issued_opens      <= opens;
        issued_closes     <= closes;
        issued_frees      <= frees and closes;

        word      <= word + last_beat + 1;
        last_word <= last_word - last_beat - 1;
        stored_at <= words_on(stored_at, resize(last_beat, 5) + 1);
        opens     <= '0';
      end if;
      addressing <= issues or (addressing and not awready);
      planned    <= issues or (planned and not burst_ready);
      if issues /= bvalid then
        unanswered <= unanswered + (only_if(bvalid, x"F") & '1');
      end if;

      if reset = '1' then
        idle       <= '1';
        sizing     <= '0';
        issuing    <= '0';
        addressing <= '0';
        planned    <= '0';
        unanswered <= (others => '0');
      end if;
    end if;
  end process;
end architecture;
