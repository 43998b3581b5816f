-- Takes the standalone decoder's records, decides whether a frame can become
-- pixels, and reports each frame's end.
--
--   listening -> judging -> measuring -> running -> draining -> listening
--
-- No record is taken from a scan's start until its last pixel has left, so the
-- format and the quantiser steps stand still. A refused scan's beats are dropped.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_config_pkg.all;
use work.tilthuff_pixel_pkg.all;
use work.tilthuff_standalone_pkg.all;

entity tilthuff_frame_control is
  port (
    clk           : in  std_logic;
    reset         : in  std_logic;
    -- records
    info_valid    : in  std_logic;
    info_ready    : out std_logic;
    info          : in  info_record;
    scan_warnings : in  warning_set;
    -- reasons to refuse
    unusual_count : in  std_logic;
    partial_scan  : in  std_logic;
    fractional    : in  std_logic;
    too_large     : in  std_logic;
    is_rgb        : in  std_logic;
    -- the sample store, which explains them
    measure       : out std_logic;
    measured      : in  std_logic;
    too_wide      : in  std_logic;
    -- the pixels
    is_preparing  : out std_logic;  -- the scan's symbols must wait
    is_refused    : out std_logic;  -- they must be taken and dropped, until the frame ends
    refusal_code  : out unsigned(4 downto 0) := (others => '0');  -- with that
    finished      : in  std_logic;  -- one clock: no more beats will enter the output stage
    output_valid  : in  std_logic;  -- that stage still holds one
    -- the result of the last frame
    frame_done    : out std_logic;  -- one clock; the other two change with it
    error_code    : out unsigned(4 downto 0) := (others => '0');
    warnings      : out warning_set          := (others => '0'));
end entity;

architecture rtl of tilthuff_frame_control is
  signal listening, judging, measuring, running, draining : std_logic := '0';
  signal accepted, refused, done                          : std_logic := '0';

  signal refusal, failure : unsigned(4 downto 0) := (others => '0');
  signal warned           : warning_set          := (others => '0');
begin
  info_ready   <= listening;
  measure      <= accepted;
  is_preparing <= judging or measuring;
  is_refused   <= refused;
  refusal_code <= refusal;
  frame_done   <= done;
  error_code   <= failure;
  warnings     <= warned;

  process (clk)
    variable cause                       : natural range 0 to 31;
    variable scans, ends, accepts, ready : std_logic;
  begin
    if rising_edge(clk) then
      if unusual_count = '1' then
        cause := wrong_component_count;
      elsif partial_scan = '1' then
        cause := several_scans;
      elsif fractional = '1' then
        cause := fractional_sampling;
      elsif too_large = '1' then
        cause := frame_too_large;
      elsif scan_warnings(undefined_quantiser) = '1' then
        cause := missing_quantiser;
      elsif is_rgb = '1' and not has_converter then
        cause := rgb_frame;
      else
        cause := 0;
      end if;
      scans   := listening and info_valid and flag(info.kind = scan_start) and not refused;
      ends    := listening and info_valid and flag(info.kind = frame_end);
      accepts := judging and flag(cause = 0);
      ready   := measuring and measured;

      listening <= (listening and not scans) or (judging and not accepts) or (ready and too_wide) or (draining and not output_valid);
      judging   <= scans;
      accepted  <= accepts;
      measuring <= accepts or (measuring and not measured);
      running   <= (ready and not too_wide) or (running and not finished);
      draining  <= (running and finished) or (draining and output_valid);
      refused   <= (judging and not accepts) or (ready and too_wide) or (refused and not ends);
      done      <= ends;

      if judging = '1' then
        refusal <= to_unsigned(cause, 5);
      end if;
      if measuring = '1' then
        refusal <= to_unsigned(frame_too_large, 5);
      end if;
      if ends = '1' then
        failure <= only_if(refused, refusal) or only_if(not refused, info.value(failure'range));
        warned  <= scan_warnings;
      end if;

      if reset = '1' then
        listening <= '1';
        judging   <= '0';
        accepted  <= '0';
        measuring <= '0';
        running   <= '0';
        draining  <= '0';
        refused   <= '0';
        done      <= '0';
        failure   <= (others => '0');
        warned    <= (others => '0');
      end if;
    end if;
  end process;
end architecture;
