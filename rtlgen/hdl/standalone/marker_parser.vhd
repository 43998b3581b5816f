-- Finds frames and segments (T.81 B.1), hands each payload byte to its reader,
-- and lets scan data through to the core. A header byte takes two clocks, but
-- a wide input drops metadata a beat on every clock.
--
--   fetching <-> acting -> dispatching            at a marker
--                       -> ending -> checking     after a segment
--   checking -> launching -> feeding -> draining -> reviewing -> acting
--   finishing -> judging -> settling -> reporting  at EOI, tlast or the next SOI
--   reporting -> beginning                         at an SOI
--   beginning -> finishing                         if tlast came with the frame's start
--
-- After an error in a header, segments are still skipped by their length, so
-- that thumbnails stay hidden. After an error in a scan the parser is lost: damage
-- can forge a marker, so it heeds only SOI and EOI.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_standalone_pkg.all;

entity tilthuff_marker_parser is
  port (
    clk        : in  std_logic;
    reset      : in  std_logic;
    -- the input stage
    next_valid : in  std_logic;
    closes     : in  std_logic;
    take       : out std_logic;  -- takes the next byte, if that is valid
    is_whole   : in  std_logic;
    is_plain   : in  std_logic;
    many       : out std_logic;
    pair       : in  unsigned(15 downto 0);
    is_last    : in  std_logic;
    is_ff      : in  std_logic;
    is_marker  : in  std_logic;
    forget     : out std_logic;  -- one clock, after a segment
    -- the readers
    new_frame  : out std_logic;  -- one clock, after a frame's first record is raised
    -- A segment may follow: every reader must go back to its start.
    opens      : out std_logic;
    -- One clock: pair has a new payload byte for that reader. They stop once failed is high.
    strobes    : out segment_set := (others => '0');
    at_payload : out std_logic;  -- likewise, of any segment that is not dropped, and after errors too
    -- The segment may end here; if it ends elsewhere, that is its error.
    complete   : in  segment_set;
    -- A reader is at work, or a record waits. No header byte is taken meanwhile.
    hold       : in  std_logic;
    all_coded  : in  std_logic;  -- every component of the frame has been in a scan
    needs_eoi  : in  std_logic;  -- only that shows that no scan is missing
    -- the core
    launch     : out std_logic;  -- one clock, after a sound SOS; core_busy must follow
    scan_valid : out std_logic;
    scan_ready : in  std_logic;
    core_busy  : in  std_logic;
    core_error : in  std_logic_vector(2 downto 0);
    scan_done  : out std_logic;  -- one clock: the core is idle again, and its result is final
    -- status
    active     : out std_logic;
    failed     : in  std_logic;  -- the frame has had an error
    faults     : out fault_set  := (others => '0');
    records    : out record_set := (others => '0'));
end entity;

architecture rtl of tilthuff_marker_parser is
  constant fetching    : natural := 0;
  constant acting      : natural := 1;
  constant dispatching : natural := 2;
  constant ending      : natural := 3;
  constant checking    : natural := 4;
  constant launching   : natural := 5;
  constant feeding     : natural := 6;
  constant draining    : natural := 7;
  constant reviewing   : natural := 8;
  constant finishing   : natural := 9;
  constant judging     : natural := 10;
  constant settling    : natural := 11;
  constant reporting   : natural := 12;
  constant beginning   : natural := 13;
  signal phase         : unsigned(beginning downto 0) := (others => '0');

  -- What the next byte is
  constant loose       : natural := 0;
  constant after_soi   : natural := 1;
  constant length_high : natural := 2;
  constant length_low  : natural := 3;
  constant payload     : natural := 4;
  signal place         : unsigned(payload downto 0) := (others => '0');

  -- What the last byte means if it is a marker's code
  signal named               : segment_set                               := (others => '0');
  signal refused             : unsigned(hierarchical downto progressive) := (others => '0');
  signal at_soi, at_eoi      : std_logic                                 := '0';
  signal at_dnl, was_zero    : std_logic                                 := '0';

  signal reader, strobe : segment_set           := (others => '0');
  signal remaining      : unsigned(15 downto 0) := (others => '0');  -- counts down to 2
  signal fault          : fault_set             := (others => '0');
  signal scan_error     : unsigned(2 downto 0)  := (others => '0');

  signal in_frame, frame_coded, scan_failed, next_frame_due : std_logic := '0';
  signal last_is_due, starts, running, cleared              : std_logic := '0';

  -- FF D8 occurs in junk by chance, so an FF must follow, unless it comes
  -- straight after reset, tlast or EOI.
  signal adjacent : std_logic := '0';

  signal drops, skips : std_logic := '0';  -- the segment's payload; a beat of it
begin
  many       <= skips or (phase(feeding) and is_plain);
  take       <= (phase(fetching) and not hold) or (phase(feeding) and scan_ready);
  forget     <= phase(checking);
  new_frame  <= cleared;
  opens      <= phase(dispatching);
  strobes    <= strobe;
  at_payload <= phase(acting) and place(payload) and not drops;
  launch     <= starts;
  scan_valid <= phase(feeding) and next_valid;
  scan_done  <= phase(reviewing);
  active     <= in_frame;
  faults     <= fault;

  records(frame_start) <= phase(beginning) and not hold;
  records(frame_end)   <= phase(reporting) and in_frame;
  records(frame_end - 1 downto frame_start + 1) <= (others => '0');

  narrow : if input_bytes = 1 generate
    drops <= '0';
    skips <= '0';
  end generate;

  wide : if input_bytes > 1 generate
    signal is_metadata, is_far : std_logic := '0';
  begin
    drops <= is_metadata;
    skips <= phase(fetching) and is_far and is_whole;

    process (clk)
    begin
      if rising_edge(clk) then
        if phase(dispatching) = '1' then
          is_metadata <= names_metadata(pair(7 downto 0));
        end if;
        -- This is a clock old, so it leaves room for two beats. The last bytes go singly.
        is_far <= is_metadata and place(payload) and any_of(remaining(15 downto 4)) and (phase(fetching) or phase(acting)) and not reset;
      end if;
    end process;
  end generate;

  process (clk)
    variable code : unsigned(7 downto 0);

    variable fetched, fed, empty, found, opened, ended, heeded, scans, onward, by_dnl : std_logic;
  begin
    if rising_edge(clk) then
      code    := pair(7 downto 0);
      fetched := phase(fetching) and not hold and next_valid and not skips;
      fed     := phase(feeding) and scan_ready and next_valid and closes;
      empty   := was_zero and not any_of(code(7 downto 2)) and not (code(1) and code(0));
      found   := place(loose) and is_marker;
      opened  := place(after_soi) and (is_ff or adjacent);
      ended   := (place(length_low) and empty) or (place(payload) and last_is_due);
      heeded  := phase(dispatching) and in_frame and not (scan_failed or at_soi or at_eoi);
      scans   := reader(sos) and complete(sos) and not failed and not is_last;
      onward  := (phase(acting) and not (found or opened or ended))
                 or (phase(dispatching) and not at_eoi) or (phase(checking) and not scans)
                 or (phase(beginning) and not hold);

      phase(fetching)    <= (phase(fetching) and not fetched) or (onward and not is_last)
                            or (phase(reporting) and not next_frame_due);
      phase(acting)      <= fetched or phase(reviewing);
      phase(dispatching) <= phase(acting) and found;
      phase(ending)      <= (phase(acting) and ended) or (phase(ending) and hold);
      phase(checking)    <= phase(ending) and not hold;
      phase(launching)   <= (phase(checking) and scans) or (phase(launching) and not running);
      phase(feeding)     <= (phase(launching) and running) or (phase(feeding) and not fed);
      phase(draining)    <= fed or (phase(draining) and running);
      phase(reviewing)   <= phase(draining) and not running;
      phase(finishing)   <= (onward and is_last) or (phase(acting) and opened)
                            or (phase(dispatching) and at_eoi) or (phase(finishing) and hold);
      phase(judging)     <= phase(finishing) and not hold;
      phase(settling)    <= phase(judging);
      phase(reporting)   <= phase(settling);
      phase(beginning)   <= (phase(reporting) and next_frame_due) or (phase(beginning) and hold);

      starts      <= phase(checking) and scans;
      cleared     <= phase(beginning) and not hold;
      running     <= core_busy;
      scan_error  <= unsigned(core_error);
      strobe      <= only_if(fetched and place(payload) and not failed, reader);
      last_is_due <= equal(remaining, x"0003");
      fault       <= (others => '0');

      if phase(acting) = '1' or phase(draining) = '1' then
        named(sof) <= equal(code, x"C0") or equal(code, x"C1") or (equal(code, x"C2") and flag(has_progressive));
        named(sos) <= equal(code, x"DA");
        named(dht) <= equal(code, x"C4");
        named(dqt) <= equal(code, x"DB");
        named(dri) <= equal(code, x"DD");
        at_soi     <= equal(code, x"D8");
        at_eoi     <= equal(code, x"D9");
        at_dnl     <= equal(code, x"DC") and is_marker;
        was_zero   <= equal(code, x"00");

        refused(progressive)  <= equal(code, x"C2") and flag(not has_progressive);
        refused(arithmetic)   <= equal(code, x"C9") or equal(code, x"CA");
        refused(lossless)     <= equal(code, x"C3") or equal(code, x"CB") or equal(code, x"F7");
        refused(hierarchical) <= (equal(code(7 downto 4), x"C") and code(2) and (code(1) or code(0))) or equal(code, x"DE");
      end if;

      if phase(acting) = '1' then
        next_frame_due     <= opened;
        adjacent           <= adjacent and (is_ff or is_marker);
        place(loose)       <= place(loose) or place(after_soi);
        place(after_soi)   <= '0';
        place(length_high) <= '0';
        place(length_low)  <= place(length_high);
        place(payload)     <= place(length_low) or place(payload);
        if place(length_low) = '1' then
          remaining <= pair;
        else
          remaining <= remaining - 1;
        end if;
      end if;
      if (skips and not hold) = '1' then
        remaining <= remaining - input_bytes;
      end if;
      if phase(dispatching) = '1' then
        reader               <= named;
        place(loose)         <= not (heeded or at_soi);
        place(after_soi)     <= at_soi;
        place(length_high)   <= heeded;
        fault(refused'range) <= only_if(heeded, refused);
        next_frame_due       <= at_soi and adjacent;  -- in case no byte follows
      end if;
      if phase(checking) = '1' then
        fault(bad_dri downto bad_sof) <= reader and not complete;
      end if;
      if phase(reviewing) = '1' then
        -- A scan that stops early at DNL is not damaged: the header's height was not meant.
        by_dnl := at_dnl and equal(scan_error, to_unsigned(ended_early, 3));
        for i in 1 to last_core_error loop
          fault(i) <= equal(scan_error, to_unsigned(i, 3)) and not by_dnl;
        end loop;
        fault(height_from_dnl) <= by_dnl;
        scan_failed            <= any_of(scan_error);
        frame_coded            <= all_coded or needs_eoi;
      end if;
      fault(incomplete_frame) <= phase(judging) and not (frame_coded and (not needs_eoi or (at_eoi and is_marker and place(loose))));

      if phase(beginning) = '1' and hold = '0' then
        in_frame       <= '1';
        frame_coded    <= '0';
        scan_failed    <= '0';
        adjacent       <= '0';
        next_frame_due <= '0';
      end if;
      if phase(checking) = '1' or phase(reporting) = '1' or reset = '1' then
        place <= one_hot(loose, place'length);
      end if;
      if phase(reporting) = '1' or reset = '1' then
        in_frame <= '0';
        adjacent <= '1';
      end if;
      if reset = '1' then
        phase   <= one_hot(fetching, phase'length);
        strobe  <= (others => '0');
        starts  <= '0';
        running <= '0';
      end if;
    end if;
  end process;
end architecture;
