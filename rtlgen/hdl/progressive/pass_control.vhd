-- Stands between the standalone decoder's records and the frame control, and starts the passes of a gathered frame.
-- The frame control sees such a frame as one of a single scan, whose symbols come after a long wait.
--
--   heading -> sizing -> showing -> judging -> clearing -> scanning <-> listening -> replaying -> ending
--
-- For any other frame it stays in heading, where every record passes.
--
-- A component keeps the quantisation table that stood at its first scan. So the tables are kept
-- here, and each is copied to the dequantiser, under its component's number, when that scan begins.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_band_pkg.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_dma_config_pkg.all;
use work.tilthuff_dma_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_pkg.all;
use work.tilthuff_standalone_pkg.all;
use work.tilthuff_work_pkg.all;

entity tilthuff_pass_control is
  port (
    clk                   : in  std_logic;
    reset                 : in  std_logic;
    -- the standalone decoder
    in_info               : in  info_record;
    in_valid              : in  std_logic;
    in_ready              : out std_logic;
    lacks_quantiser       : in  std_logic;
    band                  : in  scan_band;
    mcus                  : in  unsigned(25 downto 0);
    -- the frame control
    out_info              : out info_record           := no_info;
    out_valid             : out std_logic;
    out_ready             : in  std_logic;
    is_preparing          : in  std_logic;
    frame                 : in  frame_format;
    needed                : out block_need            := (others => '0');  -- from before is_preparing
    copied_step           : out step_write            := no_step;
    -- the passes
    start                 : out std_logic;
    pass                  : out work_pass;
    last_column, last_row : out unsigned(12 downto 0) := (others => '0');
    finished              : in  std_logic;  -- one clock: the last block is closed
    is_stored             : in  std_logic);
end entity;

architecture rtl of tilthuff_pass_control is
  signal heading, sizing, showing, judging, listening, ending : std_logic := '0';
  signal clearing, scanning, replaying, starting, settling    : std_logic := '0';

  signal columns, rows               : unsigned(12 downto 0) := (others => '0');  -- the last of each
  signal frame_highest, scan_highest : unsigned(1 downto 0)  := (others => '0');
  signal members, tables             : unsigned(5 downto 0)  := (others => '0');  -- by position, and by component
  signal first, last                 : unsigned(5 downto 0)  := (others => '0');
  signal blocks_left                 : unsigned(3 downto 0)  := (others => '0');
  signal total                       : block_need            := (others => '0');
  signal scans                       : unsigned(7 downto 0)  := (others => '0');  -- after the first
  signal failure                     : unsigned(4 downto 0)  := (others => '0');

  signal in_scan, has_dc   : unsigned(2 downto 0) := (others => '0');  -- by component
  signal has_table         : unsigned(2 downto 0) := (others => '0');
  signal copying, copied   : std_logic            := '0';
  signal copied_plane      : unsigned(1 downto 0) := (others => '0');
  signal index, last_index : unsigned(5 downto 0) := (others => '0');

  signal opens_scan, stops, ready, taken, keeps_step : std_logic             := '0';
  signal step_address                                : unsigned(7 downto 0)  := (others => '0');
  signal step                                        : unsigned(15 downto 0) := (others => '0');
begin
  opens_scan <= in_valid and band.is_gathered and flag(in_info.kind = scan_start);
  stops      <= flag(in_info.kind = frame_end) or (opens_scan and (lacks_quantiser or flag(scans = most_scans - 1)));
  ready      <= (((heading and not opens_scan) or showing or ending) and out_ready and not copying) or (listening and not (stops or copying));
  taken      <= in_valid and ready;
  keeps_step <= taken and flag(in_info.kind = quantiser);

  in_ready    <= ready;
  out_valid   <= in_valid and ((heading and not opens_scan) or showing or ending) and not copying;
  needed      <= total;
  copied_step <= (enable => copied, address => copied_plane & last_index, value => step);
  start       <= starting;
  last_column <= columns;
  last_row    <= rows;
  pass        <= (
    clears => clearing, replays => replaying, scans => scanning, first => first, last => last,
    highest => only_if(scanning, scan_highest) or only_if(not scanning, frame_highest),
    planes => only_if(scanning, members) or only_if(not scanning, "100100"));

  process (in_info, ending, failure)
  begin
    out_info <= in_info;
    if ending = '1' then
      out_info.kind                 <= to_unsigned(frame_end, 4);
      out_info.value(failure'range) <= failure;
    end if;
  end process;

  step_address <= field("00" & tables, copied_plane) & index;

  steps : entity work.tilthuff_block_ram
    generic map (depth => 256, width => 16)
    port map (
      clk => clk, write_enable => keeps_step, write_address => in_info.index, write_data => in_info.value,
      read_enable => copying, read_address => step_address, read_data => step);

  process (clk)
    variable sum                                     : unsigned(26 downto 0);
    variable side                                    : unsigned(15 downto 0);
    variable sized, clears, adds_scan, replays, done : std_logic;
  begin
    if rising_edge(clk) then
      sized     := sizing and equal(blocks_left, x"1");
      done      := settling and is_stored;
      clears    := judging and not is_preparing;
      adds_scan := (clearing and done) or (listening and taken and opens_scan);
      replays   := listening and in_valid and stops and not copying;

      heading   <= heading and not opens_scan;
      sizing    <= (heading and opens_scan) or (sizing and not sized);
      showing   <= sized or (showing and not taken);
      judging   <= (showing and taken) or (judging and not clears);
      clearing  <= clears or (clearing and not done);
      scanning  <= adds_scan or (scanning and not done);
      listening <= (scanning and done) or (listening and not (adds_scan or replays));
      replaying <= replays or (replaying and not done);
      ending    <= (replaying and done) or (ending and not taken);
      starting  <= clears or adds_scan or replays;
      settling  <= finished or (settling and not done);
      first     <= only_if(scanning, band.first);
      last      <= band.last or (5 downto 0 => not scanning);

      if heading = '1' then
        blocks_left <= resize(frame.blocks, 4);
      end if;
      if sizing = '1' then
        sum               := resize(total, 27) + mcus;
        total             <= sum(total'range);
        total(total'high) <= total(total'high) or sum(26) or sum(25);
        blocks_left       <= blocks_left - 1;
      end if;
      if replays = '1' then
        if opens_scan = '0' and in_info.value(failure'range) = 0 and has_dc /= frame_highest(1) & frame_highest(1) & '1' then
          failure <= to_unsigned(incomplete_frame, 5);  -- a component has had no scan of DC
        elsif opens_scan = '0' then
          failure <= in_info.value(failure'range);
        elsif lacks_quantiser = '1' then
          failure <= to_unsigned(missing_quantiser, 5);
        else
          failure <= to_unsigned(too_many_scans, 5);
        end if;
      end if;

      if (scanning and done) = '1' then
        has_dc  <= has_dc or only_if(not any_of(first), in_scan);
        in_scan <= "000";
      end if;

      copied     <= copying;
      last_index <= index;
      if copying = '1' then
        index   <= index + 1;
        copying <= not equal(index, "111111");
      end if;

      if taken = '1' then
        side := in_info.value - 1;
        if in_info.kind = frame_width then
          columns <= side(15 downto 3);
        end if;
        if in_info.kind = frame_height then
          rows <= side(15 downto 3);
        end if;
        if in_info.kind = frame_components then
          frame_highest <= side(1 downto 0);
        end if;
        if in_info.kind = scan_start then
          scan_highest <= in_info.index(1 downto 0) - 1;
          if listening = '1' then
            scans <= scans + 1;
          end if;
        end if;
        for p in 0 to 2 loop
          if in_info.kind = component_format and in_info.index(1 downto 0) = p then
            tables(2 * p + 1 downto 2 * p) <= in_info.value(1 downto 0);
          end if;
          if in_info.kind = scan_component and in_info.index(1 downto 0) = p then
            members(2 * p + 1 downto 2 * p) <= in_info.value(1 downto 0);
          end if;
          if in_info.kind = scan_component and in_info.value(1 downto 0) = p then
            in_scan(p) <= '1';
          end if;
          if in_info.kind = scan_component and in_info.value(1 downto 0) = p and band.is_gathered = '1' and has_table(p) = '0' then
            has_table(p) <= '1';
            copied_plane <= to_unsigned(p, 2);
            copying      <= '1';
          end if;
        end loop;
      end if;

      if reset = '1' then
        heading   <= '1';
        sizing    <= '0';
        showing   <= '0';
        judging   <= '0';
        clearing  <= '0';
        scanning  <= '0';
        listening <= '0';
        replaying <= '0';
        ending    <= '0';
        starting  <= '0';
        settling  <= '0';
        copying   <= '0';
        index     <= (others => '0');
        has_table <= "000";
        has_dc    <= "000";
        in_scan   <= "000";
        total     <= (others => '0');
        scans     <= (others => '0');
      end if;
    end if;
  end process;
end architecture;
