-- Takes one job from its start to its results.
--
--   idle -> checking -> running -> flushing -> stopping -> reporting -> idle
--
-- Whatever goes wrong leads to stopping, which waits until the bus has answered every
-- burst. The decoder is held in reset except while running, so no job can spoil the next.
-- Only its Huffman tables last, and it uses them again only if the next file has the same bytes.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_dma_config_pkg.all;
use work.tilthuff_dma_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_pixel_config_pkg.all;
use work.tilthuff_pixel_pkg.all;

entity tilthuff_job_control is
  port (
    clk           : in  std_logic;
    reset         : in  std_logic;
    -- the registers, which explain these
    next_job      : in  job_settings;
    is_waiting    : in  std_logic;
    is_cancelled  : in  std_logic;
    aborts        : in  std_logic;
    busy          : out std_logic;
    results       : out job_results   := no_results;
    is_reporting  : out std_logic;
    is_done       : in  std_logic;
    -- The job holds still until its results are taken.
    job           : out job_settings  := no_job;
    traits        : out layout_traits := no_traits;
    is_checking   : out std_logic;
    checked       : in  std_logic;
    is_bad        : in  std_logic;
    -- reading and decoding
    is_running    : out std_logic;
    is_warm       : out std_logic;  -- low on the clock after a reset
    exhausted     : in  std_logic;  -- the decoder has taken the source's last byte
    bytes_unused  : in  unsigned(31 downto 0);
    frame         : in  frame_format;  -- with the size that the picture has in memory
    frame_width   : in  pixel_count;
    frame_height  : in  pixel_count;
    in_frame      : in  std_logic;
    is_preparing  : in  std_logic;  -- the frame's format is known, and is being judged
    is_refused    : in  std_logic;
    refusal_code  : in  unsigned(4 downto 0);
    is_empty      : in  std_logic;  -- the rectangle to crop to is
    is_cut_off    : in  std_logic;  -- it is complete, and the rest of the frame is not needed
    is_gathered   : in  std_logic;
    frame_work    : in  block_need;
    frame_done    : in  std_logic;
    frame_error   : in  unsigned(4 downto 0);
    frame_warning : in  unsigned(3 downto 0);
    -- writing
    is_writing    : out std_logic;
    flushed       : in  std_logic;  -- every pixel so far is in a burst
    overrun       : in  std_logic;
    work_overrun  : in  std_logic;
    -- the bus
    read_fault    : in  std_logic;
    write_fault   : in  std_logic;
    quiet         : in  std_logic);  -- every burst has been answered
end entity;

architecture rtl of tilthuff_job_control is
  signal source, source_bytes, destination, chroma, stride : byte_address         := (others => '0');
  signal room_width, room_height                           : pixel_count          := (others => '0');
  signal layout                                            : unsigned(2 downto 0) := (others => '0');
  signal size                                              : unsigned(1 downto 0) := (others => '0');
  signal headers_only, unknown_mode, is_paired, has_chroma : std_logic            := '0';

  -- With the cropper
  signal view                  : view_bits             := (others => '0');
  signal crop_start, crop_size : unsigned(31 downto 0) := (others => '0');

  -- With a work buffer
  signal work_start, work_blocks : block_number := (others => '0');
  signal work_needed             : block_need   := (others => '0');
  signal is_work_odd, lacks_work : std_logic    := '0';

  signal idle, checking, running, flushing, stopping, reporting : std_logic := '0';
  signal writing, aborted_early, was_preparing, too_large, warm : std_logic := '0';

  -- A frame starts long before this has counted through, once its first bytes are in.
  signal silence            : unsigned(6 downto 0)  := (others => '0');
  signal failure            : job_error             := (others => '0');
  signal warnings           : unsigned(3 downto 0)  := (others => '0');
  signal width, height      : pixel_count           := (others => '0');
  signal bytes_used, clocks : unsigned(31 downto 0) := (others => '0');
begin
  busy         <= not idle;
  is_checking  <= checking;
  is_running   <= running;
  is_warm      <= warm;
  is_writing   <= writing;
  is_reporting <= reporting;

  job <= (
    source => source, source_bytes => source_bytes, destination => destination, chroma => chroma, stride => stride,
    room_width => room_width, room_height => room_height, layout => layout, headers_only => headers_only, unknown_mode => unknown_mode,
    view => view_of(view, crop_start, crop_size), work_start => work_start, work_blocks => work_blocks, is_work_odd => is_work_odd);
  traits  <= (size => size, is_paired => is_paired, has_chroma => has_chroma);
  results <= (
    failure => failure, warnings => warnings, width => width, height => height, bytes_used => bytes_used, clocks => clocks, work_needed => work_needed);

  gathering : if has_progressive generate
    process (clk)
    begin
      if rising_edge(clk) then
        lacks_work <= flag(frame_work > work_blocks);
        if (running and is_preparing) = '1' then
          work_needed <= frame_work;
        end if;
        if idle = '1' then
          work_start  <= next_job.work_start;
          work_blocks <= next_job.work_blocks;
          is_work_odd <= next_job.is_work_odd;
          work_needed <= (others => '0');
        end if;
      end if;
    end process;
  end generate;

  sequential : if not has_progressive generate
    work_start  <= (others => '0');
    work_blocks <= (others => '0');
    work_needed <= (others => '0');
    is_work_odd <= '0';
    lacks_work  <= '0';
  end generate;

  cropped : if has_cropper generate
    process (clk)
    begin
      if rising_edge(clk) then
        if idle = '1' then
          view       <= next_job.view.scale & next_job.view.crops & next_job.view.transposes & next_job.view.mirrors & next_job.view.flips;
          crop_start <= next_job.view.crop_start;
          crop_size  <= next_job.view.crop_size;
        end if;
      end if;
    end process;
  end generate;

  uncropped : if not has_cropper generate
    view       <= (others => '0');
    crop_start <= (others => '0');
    crop_size  <= (others => '0');
  end generate;

  process (clk)
    variable cause                                    : natural range 0 to 63;
    variable begins, judged, accepted, wants_ycbcr    : std_logic;
    variable decoded, gives_up                        : std_logic;
    variable active, halts, runs_on, flushes_on, ends : std_logic;
  begin
    if rising_edge(clk) then
      begins      := idle and is_waiting;
      judged      := checking and checked;
      accepted    := running and was_preparing and not (is_preparing or is_refused);
      wants_ycbcr := is_paired or equal(size, "00");
      decoded     := frame_done or is_cut_off;
      -- A driver learns from such a job that a photo needs a smaller scale, and should not wait for the whole frame to be dropped.
      -- Nothing could drop the scans of a gathered frame.
      gives_up    := running and is_refused and ((headers_only and flag(has_scaler)) or is_gathered);
      active      := checking or running or flushing;

      if write_fault = '1' then
        cause := write_failed;
      elsif read_fault = '1' then
        cause := read_failed;
      elsif (active and (aborts or aborted_early)) = '1' then
        cause := aborted;
      elsif (judged and is_bad) = '1' then
        cause := bad_job;
      elsif (judged = '1' and source_bytes = 0) or (running and silence(6)) = '1' then
        cause := no_jpeg;
      elsif (accepted and frame.is_rgb and wants_ycbcr) = '1' then
        cause := rgb_frame;
      elsif (accepted and is_empty) = '1' then
        cause := empty_crop;
      elsif ((accepted and too_large and not headers_only) or (writing and overrun)) = '1' then
        cause := no_room;
      elsif ((accepted and lacks_work and not headers_only) or (writing and work_overrun)) = '1' then
        cause := no_work_room;
      else
        cause := 0;
      end if;
      halts      := active and (flag(cause /= 0) or (accepted and headers_only) or gives_up);
      runs_on    := (judged or (running and not decoded)) and not halts;
      flushes_on := ((running and decoded) or (flushing and not flushed)) and not halts;
      ends       := stopping and quiet;

      idle      <= (idle and not begins) or (reporting and not is_done);
      checking  <= begins or (checking and not (checked or halts));
      running   <= runs_on;
      flushing  <= flushes_on;
      writing   <= (runs_on or flushes_on) and not headers_only;
      stopping  <= halts or (flushing and flushed) or (stopping and not quiet);
      reporting <= ends or (reporting and is_done);

      warm          <= not reset;
      was_preparing <= running and is_preparing;
      too_large     <= flag((frame.last_x(15 downto 1) & (frame.last_x(0) or is_paired)) >= room_width) or flag(frame.last_y >= room_height);
      silence       <= only_if(running and exhausted and not in_frame, silence + 1);
      if (active or stopping) = '1' and clocks /= x"FFFFFFFF" then
        clocks <= clocks + 1;
      end if;
      if (running and is_preparing and not is_empty) = '1' then
        width  <= frame_width;
        height <= frame_height;
      end if;
      if (running and frame_done) = '1' then
        failure    <= resize(frame_error, failure'length);
        warnings   <= frame_warning;
        bytes_used <= source_bytes - bytes_unused;
      end if;
      if gives_up = '1' then
        failure <= resize(refusal_code, failure'length);
      end if;
      if cause /= 0 then
        failure <= to_unsigned(cause, failure'length);
      end if;

      if idle = '1' then
        source        <= next_job.source;
        source_bytes  <= next_job.source_bytes;
        destination   <= next_job.destination;
        chroma        <= next_job.chroma;
        stride        <= next_job.stride;
        room_width    <= next_job.room_width;
        room_height   <= next_job.room_height;
        layout        <= next_job.layout;
        headers_only  <= next_job.headers_only;
        unknown_mode  <= next_job.unknown_mode;
        size(1)       <= flag(next_job.layout = xrgb8888_layout or next_job.layout = xbgr8888_layout);
        size(0)       <= flag(next_job.layout = rgb565_layout or next_job.layout = yuyv_layout);
        is_paired     <= flag(next_job.layout = yuyv_layout or next_job.layout = nv12_layout);
        has_chroma    <= flag(next_job.layout = nv12_layout);
        aborted_early <= is_cancelled;
        failure       <= (others => '0');
        warnings      <= (others => '0');
        width         <= (others => '0');
        height        <= (others => '0');
        bytes_used    <= (others => '0');
        clocks        <= (others => '0');
      end if;

      if reset = '1' then
        idle      <= '1';
        checking  <= '0';
        running   <= '0';
        flushing  <= '0';
        writing   <= '0';
        stopping  <= '0';
        reporting <= '0';
      end if;
    end if;
  end process;
end architecture;
