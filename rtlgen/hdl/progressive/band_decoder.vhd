-- Adds a scan to the blocks of the work buffer as they stream through (T.81 G.2), or clears them, or
-- gives their coefficients to the inverse DCT.
--
-- It holds one word, and turns it round a coefficient a clock: the lowest is changed and goes in at the top.
-- A word that nothing can change passes in one clock.
--
--   opening -> priming -> opening    at the start of a restart interval, to fill the loop's window
--           -> aiming                looks up the block's first code in its DC table
--           -> loading -> walking -> storing -> ... -> closing -> opening
--   walking -> extending             after a symbol, whose value then waits for its place
--              extending -> adding   for DC
--              extending -> counting for the bits of a run of blocks with nothing new
--
-- After a fault the rest of the restart interval passes unchanged.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_band_pkg.all;
use work.tilthuff_beat_pkg.all;
use work.tilthuff_dma_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_work_pkg.all;

entity tilthuff_band_decoder is
  port (
    clk       : in  std_logic;
    reset     : in  std_logic;
    pass      : in  work_pass;
    band      : in  scan_band;
    -- the block on hand, and its words
    tag       : in  block_tag;
    has_tag   : in  std_logic;
    closes    : out std_logic;  -- one clock: all its words have been pushed
    reply     : in  work_reply;
    pops      : out std_logic;
    pushes    : out std_logic;
    out_word  : out bus_word    := (others => '0');
    -- the core
    orders    : out band_orders := no_band_orders;
    answer    : in  band_answer;
    -- the inverse DCT
    out_beat  : out symbol_beat := no_symbol;
    out_valid : out std_logic;
    out_ready : in  std_logic);
end entity;

architecture rtl of tilthuff_band_decoder is
  subtype coefficient is unsigned(15 downto 0);
  subtype lane_set is unsigned(word_lanes - 1 downto 0);

  signal opening, priming, aiming, loading, walking, storing, closing : std_logic := '0';
  signal extending, adding, counting                                  : std_logic := '0';

  -- the word on hand
  signal word                   : bus_word                          := (others => '0');
  signal nonzero, in_band       : lane_set                          := (others => '0');
  signal next_word, word_number : block_word                        := (others => '0');
  signal lane                   : unsigned(lane_width - 1 downto 0) := (others => '0');
  signal at_dc, is_last_word    : std_logic                         := '0';

  -- the last symbol; run counts down
  signal run, size             : unsigned(3 downto 0) := (others => '0');
  signal difference            : coefficient          := (others => '0');
  signal unit, minus_unit      : coefficient          := (others => '0');  -- of the bit that the scan refines
  signal is_pending, has_value : std_logic            := '0';

  -- the restart interval
  signal predictions                    : unsigned(47 downto 0) := (others => '0');
  signal eob_run                        : unsigned(14 downto 0) := (others => '0');  -- blocks, with this one
  signal mcus_left                      : unsigned(15 downto 0) := (others => '0');
  signal is_primed, in_eob, damaged     : std_logic             := '0';
  signal checking, unassigned, past_end : std_logic             := '0';
  signal interval_done, ends_scan       : std_logic             := '0';

  signal beat_value            : coefficient          := (others => '0');
  signal beat_index            : unsigned(5 downto 0) := (others => '0');
  signal beat_position         : unsigned(1 downto 0) := (others => '0');
  signal beat_ends, beat_valid : std_logic            := '0';

  signal decodes, needs_symbol, corrects, passes, leaves, loads, is_closed, no_code : std_logic := '0';
begin
  decodes      <= pass.scans and in_band(0) and not damaged;
  needs_symbol <= decodes and not (is_pending or in_eob or (at_dc and band.refines));
  corrects     <= decodes and band.refines and (at_dc or (nonzero(0) and (is_pending or in_eob)));
  -- The inverse DCT needs a beat for the first coefficient of a block, and one for the last.
  passes       <= not any_of(lane) and (pass.clears or (pass.replays and not (any_of(nonzero) or at_dc or is_last_word))
                  or (pass.scans and (damaged or (in_eob and not (band.refines and any_of(nonzero))))));
  leaves       <= storing or (walking and passes);
  loads        <= (loading or (leaves and not is_last_word)) and (reply.has_word or pass.clears);
  is_closed    <= closing and (reply.can_store or pass.replays);
  no_code      <= extending and (unassigned or (band.refines and any_of(size(3 downto 1))));

  closes    <= is_closed;
  pops      <= loads and not pass.clears;
  pushes    <= leaves and not pass.replays;
  out_word  <= word;
  out_valid <= beat_valid;
  out_beat  <= (value => beat_value, index => beat_index, component_index => beat_position, run => x"0", ends => beat_ends, others => '0');
  orders    <= (
    drives => band.is_gathered, enable => priming or aiming or counting or (walking and (needs_symbol or corrects)),
    is_raw => aiming or counting or (walking and corrects), takes_bit => not aiming, wants_dc => aiming, position => tag.position,
    checking => checking, no_code => no_code, past_end => past_end, damaged => damaged, interval_done => interval_done, ends_scan => ends_scan);

  process (clk)
    variable old, changed, above, sum                : coefficient;
    variable index                                   : unsigned(5 downto 0);
    variable opens, needs_dc, fetched, fault, is_eob : std_logic;
    variable negative, steps, counts, places         : std_logic;
    variable ends_word, ends_band, overshoots        : std_logic;
    variable counted, ends_interval                  : std_logic;
  begin
    if rising_edge(clk) then
      opens      := opening and has_tag and (is_primed or not pass.scans);
      needs_dc   := pass.scans and not (any_of(pass.first) or band.refines or damaged);
      fetched    := walking and needs_symbol and answer.done;
      fault      := (checking and answer.overrun) or no_code or past_end;
      is_eob     := not (at_dc or any_of(size) or equal(run, x"F"));
      counted    := counting and answer.done and equal(run, x"1");
      steps      := walking and not (passes or needs_symbol) and (answer.has_bits or not corrects) and (out_ready or not beat_valid);
      counts     := decodes and is_pending and not corrects;
      places     := counts and not any_of(run);
      ends_word  := not any_of(not lane);
      ends_band  := is_last_word and not in_band(1);
      overshoots := decodes and is_pending and ends_band and not places and (has_value or not band.is_progressive);

      opening   <= (opening and not has_tag) or (priming and answer.done) or is_closed;
      priming   <= (opening and has_tag and not opens) or (priming and not answer.done);
      aiming    <= (opens and needs_dc) or (aiming and not answer.done);
      loading   <= (opens and not needs_dc) or (aiming and answer.done) or ((loading or (leaves and not is_last_word)) and not loads);
      walking   <= loads or (walking and not (passes or fetched or (steps and ends_word)))
                   or (extending and not (at_dc or (is_eob and any_of(run)))) or adding or counted;
      extending <= fetched;
      adding    <= extending and at_dc;
      counting  <= (extending and is_eob and any_of(run)) or (counting and not counted);
      storing   <= steps and ends_word;
      closing   <= (leaves and is_last_word) or (closing and not is_closed);

      checking      <= (answer.done and pass.scans and not priming) or (steps and overshoots);
      past_end      <= steps and overshoots;
      damaged       <= damaged or fault;
      interval_done <= '0';
      unit          <= barrel(x"0001", band.low);
      minus_unit    <= barrel(x"FFFF", band.low);

      if fetched = '1' then
        run        <= answer.run;
        size       <= answer.size;
        unassigned <= not answer.assigned;
      end if;
      if extending = '1' then
        above    := barrel(x"FFFF", size);
        negative := any_of(size) and not any_of(resize(answer.consumed, 16) and not above and shift_right(above, 1));
        difference <= ((resize(answer.consumed, 16) and not above) or only_if(negative, above)) + unsigned'(0 => negative);
        has_value  <= at_dc or any_of(size);
        is_pending <= not is_eob;
        in_eob     <= is_eob;
        eob_run    <= to_unsigned(1, eob_run'length);
      end if;
      if adding = '1' then
        sum        := difference + field(x"0000" & predictions, tag.position);
        difference <= sum;
        for p in 0 to 2 loop
          if tag.position = p then
            predictions(16 * p + 15 downto 16 * p) <= sum;
          end if;
        end loop;
      end if;
      if (counting and answer.done) = '1' then
        eob_run <= eob_run(13 downto 0) & answer.next_bit;
        run     <= run - 1;
      end if;

      old     := word(15 downto 0);
      changed := old;
      if (places and has_value) = '1' then
        changed := barrel(difference, band.low);
      elsif (corrects and answer.next_bit and not any_of(old and unit)) = '1' then
        negative := old(15) and not at_dc;
        changed  := old + (only_if(negative, minus_unit) or only_if(not negative, unit));
      end if;
      if out_ready = '1' then
        beat_valid <= '0';
      end if;
      if steps = '1' then
        word    <= changed & word(word'high downto 16);
        nonzero <= shift_right(nonzero, 1);
        in_band <= shift_right(in_band, 1);
        lane    <= lane + 1;
        at_dc   <= '0';
        if counts = '1' then
          run <= run - 1;
        end if;
        is_pending    <= is_pending and not places;
        beat_valid    <= pass.replays and (nonzero(0) or at_dc or ends_band);
        beat_value    <= old;
        beat_index    <= word_number & lane;
        beat_position <= tag.position;
        beat_ends     <= ends_band;
      end if;

      if opening = '1' then
        next_word  <= pass.first(5 downto lane_width);
        is_pending <= '0';
      end if;
      if loads = '1' then
        word         <= only_if(not pass.clears, reply.word);
        word_number  <= next_word;
        next_word    <= next_word + 1;
        at_dc        <= not any_of(next_word) and not any_of(pass.first);
        is_last_word <= equal(next_word, pass.last(5 downto lane_width));
        for i in lane_set'range loop
          index      := next_word & to_unsigned(i, lane_width);
          nonzero(i) <= any_of(reply.word(16 * i + 15 downto 16 * i));
          in_band(i) <= flag(index >= pass.first and index <= pass.last);
        end loop;
      end if;

      if (is_closed and pass.scans) = '1' then
        ends_interval := tag.ends_pass or (tag.ends_mcu and any_of(answer.restart_interval) and flag(mcus_left = 1));
        interval_done <= ends_interval;
        ends_scan     <= tag.ends_pass;
        is_primed     <= not ends_interval;
        in_eob        <= in_eob and flag(eob_run /= 1);
        eob_run       <= eob_run - 1;
        if tag.ends_mcu = '1' then
          mcus_left <= mcus_left - 1;
        end if;
      end if;
      if (priming and answer.done) = '1' then
        predictions <= (others => '0');
        mcus_left   <= answer.restart_interval;
        is_primed   <= '1';
        in_eob      <= '0';
        damaged     <= '0';
      end if;

      if reset = '1' then
        opening       <= '1';
        priming       <= '0';
        aiming        <= '0';
        loading       <= '0';
        walking       <= '0';
        extending     <= '0';
        adding        <= '0';
        counting      <= '0';
        storing       <= '0';
        closing       <= '0';
        lane          <= (others => '0');
        is_primed     <= '0';
        damaged       <= '0';
        checking      <= '0';
        past_end      <= '0';
        interval_done <= '0';
        beat_valid    <= '0';
      end if;
    end if;
  end process;
end architecture;
