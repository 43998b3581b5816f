-- JPEG decoder from memory to memory. DATASHEET.md describes the ports and the registers.
--
--   job registers <-> job control <-> job check
--   source reader -> metadata skipper -> pixel path -> strip packer -> line walker -> burst planner -> burst writer
--
-- With the cropper, the pixel locator, pixel placer and box walker stand in for the strip packer and the line walker.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_dma_config_pkg.all;
use work.tilthuff_dma_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_config_pkg.all;
use work.tilthuff_pixel_pkg.all;
use work.tilthuff_settings_rules_pkg.demand;
use work.tilthuff_work_pkg.all;

entity tilthuff_dma is
  port (
    aclk          : in  std_logic;
    aresetn       : in  std_logic;
    s_axi_awaddr  : in  std_logic_vector(11 downto 0);
    s_axi_awvalid : in  std_logic;
    s_axi_awready : out std_logic;
    s_axi_wdata   : in  std_logic_vector(31 downto 0);
    s_axi_wstrb   : in  std_logic_vector(3 downto 0);
    s_axi_wvalid  : in  std_logic;
    s_axi_wready  : out std_logic;
    s_axi_bvalid  : out std_logic;
    s_axi_bresp   : out std_logic_vector(1 downto 0);
    s_axi_bready  : in  std_logic;
    s_axi_araddr  : in  std_logic_vector(11 downto 0);
    s_axi_arvalid : in  std_logic;
    s_axi_arready : out std_logic;
    s_axi_rvalid  : out std_logic;
    s_axi_rresp   : out std_logic_vector(1 downto 0);
    s_axi_rdata   : out std_logic_vector(31 downto 0);
    s_axi_rready  : in  std_logic;
    irq           : out std_logic;
    m_axi_awid    : out std_logic_vector(0 downto 0);
    m_axi_awaddr  : out std_logic_vector(31 downto 0);
    m_axi_awlen   : out std_logic_vector(7 downto 0);
    m_axi_awsize  : out std_logic_vector(2 downto 0);
    m_axi_awburst : out std_logic_vector(1 downto 0);
    m_axi_awlock  : out std_logic;
    m_axi_awcache : out std_logic_vector(3 downto 0);
    m_axi_awprot  : out std_logic_vector(2 downto 0);
    m_axi_awvalid : out std_logic;
    m_axi_awready : in  std_logic;
    m_axi_wdata   : out std_logic_vector(8 * bus_bytes - 1 downto 0);
    m_axi_wstrb   : out std_logic_vector(bus_bytes - 1 downto 0);
    m_axi_wlast   : out std_logic;
    m_axi_wvalid  : out std_logic;
    m_axi_wready  : in  std_logic;
    m_axi_bid     : in  std_logic_vector(0 downto 0);
    m_axi_bresp   : in  std_logic_vector(1 downto 0);
    m_axi_bvalid  : in  std_logic;
    m_axi_bready  : out std_logic;
    m_axi_arid    : out std_logic_vector(0 downto 0);
    m_axi_araddr  : out std_logic_vector(31 downto 0);
    m_axi_arlen   : out std_logic_vector(7 downto 0);
    m_axi_arsize  : out std_logic_vector(2 downto 0);
    m_axi_arburst : out std_logic_vector(1 downto 0);
    m_axi_arlock  : out std_logic;
    m_axi_arcache : out std_logic_vector(3 downto 0);
    m_axi_arprot  : out std_logic_vector(2 downto 0);
    m_axi_arvalid : out std_logic;
    m_axi_arready : in  std_logic;
    m_axi_rid     : in  std_logic_vector(0 downto 0);
    m_axi_rdata   : in  std_logic_vector(8 * bus_bytes - 1 downto 0);
    m_axi_rresp   : in  std_logic_vector(1 downto 0);
    m_axi_rlast   : in  std_logic;
    m_axi_rvalid  : in  std_logic;
    m_axi_rready  : out std_logic);
end entity;

architecture rtl of tilthuff_dma is
  constant is_chosen : boolean := demand(is_memory, "tilthuff_dma is the memory form; set memory to true, or instantiate tilthuff_decoder");

  constant whole_words  : std_logic_vector(2 downto 0) := std_logic_vector(to_unsigned(byte_bits, 3));
  constant incrementing : std_logic_vector(1 downto 0) := "01";
  constant bufferable   : std_logic_vector(3 downto 0) := "0011";  -- and modifiable

  -- the CPU
  signal register_data                                               : unsigned(31 downto 0) := (others => '0');
  signal reset, accepting, answering, bad_write, giving, bad_read    : std_logic             := '0';
  signal waiting, cancelled, aborts, busy, reporting, done           : std_logic             := '0';

  -- the job
  signal next_job, job                                               : job_settings  := no_job;
  signal results                                                     : job_results   := no_results;
  signal traits                                                      : layout_traits := no_traits;
  signal checking, checked, is_bad, running, writing, flushed, quiet : std_logic     := '0';
  signal read_fault, write_fault, overrun, unconverted, warm         : std_logic     := '0';

  -- reading
  signal read_word                                                   : word_address          := (others => '0');
  signal read_beats                                                  : unsigned(3 downto 0)  := (others => '0');
  signal source_byte, second_byte, passed_byte                       : unsigned(7 downto 0)  := (others => '0');
  signal bytes_left, bytes_unused                                    : unsigned(31 downto 0) := (others => '0');
  signal distance                                                    : unsigned(15 downto 0) := (others => '0');
  signal asking, reads_quiet, source_last, source_valid, source_take : std_logic             := '0';
  signal pause, jump, passed_valid, passed_ready, exhausted          : std_logic             := '0';
  signal both, may_double                                            : std_logic             := '0';

  signal passed_data : std_logic_vector(8 * input_bytes - 1 downto 0) := (others => '0');
  signal passed_keep : std_logic_vector(input_bytes - 1 downto 0)     := (others => '0');

  -- decoding
  signal frame, picture                                                   : frame_format         := no_frame;
  signal beat                                                             : pixel_beat           := no_pixels;
  signal width, height                                                    : pixel_count          := (others => '0');
  signal first_x, first_y                                                 : unsigned(5 downto 0) := (others => '0');
  signal is_empty, cut_off                                                : std_logic            := '0';
  signal frame_error, refusal                                             : unsigned(4 downto 0) := (others => '0');
  signal frame_warning                                                    : unsigned(3 downto 0) := (others => '0');
  signal beat_valid, beat_ready, preparing, refused, in_frame, frame_done : std_logic            := '0';

  -- writing
  signal store                                                           : strip_write          := no_write;
  signal span                                                            : line_span            := no_span;
  signal burst                                                           : burst_plan           := no_burst;
  signal write_word                                                      : word_address         := (others => '0');
  signal write_beats                                                     : unsigned(3 downto 0) := (others => '0');
  signal write_data                                                      : bus_word             := (others => '0');
  signal write_strobes                                                   : byte_set             := (others => '0');
  signal holding, freed, strip_ready, span_valid, span_ready             : std_logic            := '0';
  signal burst_valid, burst_ready, addressing, write_valid, writes_quiet : std_logic            := '0';

  -- the work buffer, and the bus while its parts own that
  signal request                                               : work_request         := no_request;
  signal reply                                                 : work_reply           := no_reply;
  signal work_needed                                           : block_need           := (others => '0');
  signal work_read_word, work_write_word, bus_read, bus_write  : word_address         := (others => '0');
  signal work_read_beats, work_write_beats                     : unsigned(3 downto 0) := (others => '0');
  signal work_data, bus_data                                   : bus_word             := (others => '0');
  signal is_gathered, work_reads, work_writes, work_overrun    : std_logic            := '0';
  signal work_asking, work_quiet, work_addressing              : std_logic            := '0';
  signal work_valid, work_last, write_last, may_write_pixels   : std_logic            := '0';
  signal source_accepted, source_arrives, pixels_answered      : std_logic            := '0';
begin
  reset       <= not aresetn;
  read_fault  <= m_axi_rvalid and m_axi_rresp(1);
  write_fault <= m_axi_bvalid and m_axi_bresp(1);
  quiet       <= reads_quiet and writes_quiet and work_quiet and not work_writes;
  flushed     <= strip_ready and span_ready and not holding;
  unconverted <= traits.is_paired or equal(traits.size, "00");
  passed_data <= std_logic_vector(resize(second_byte & passed_byte, passed_data'length));
  passed_keep <= std_logic_vector(resize(unsigned'(both & '1'), input_bytes));

  s_axi_awready <= accepting;
  s_axi_wready  <= accepting;
  s_axi_bvalid  <= answering and aresetn;
  s_axi_bresp   <= bad_write & '0';
  s_axi_arready <= not giving;
  s_axi_rvalid  <= giving and aresetn;
  s_axi_rresp   <= bad_read & '0';
  s_axi_rdata   <= std_logic_vector(register_data);

  bus_read        <= work_read_word when work_reads = '1' else read_word;
  bus_write       <= work_write_word when work_writes = '1' else write_word;
  bus_data        <= work_data when work_writes = '1' else write_data;
  source_accepted <= m_axi_arready and not work_reads;
  source_arrives  <= m_axi_rvalid and not work_reads;
  pixels_answered <= m_axi_bvalid and not work_writes;

  may_write_pixels <= writing and not work_writes;

  m_axi_awid    <= "0";
  m_axi_awaddr  <= std_logic_vector(shift_left(resize(bus_write, 32), byte_bits));
  m_axi_awlen   <= std_logic_vector(resize(work_write_beats, 8)) when work_writes = '1' else std_logic_vector(resize(write_beats, 8));
  m_axi_awsize  <= whole_words;
  m_axi_awburst <= incrementing;
  m_axi_awlock  <= '0';
  m_axi_awcache <= bufferable;
  m_axi_awprot  <= "000";
  m_axi_awvalid <= (addressing or work_addressing) and aresetn;
  m_axi_wdata   <= std_logic_vector(bus_data);
  m_axi_wstrb   <= std_logic_vector(write_strobes or (byte_set'range => work_writes));
  m_axi_wlast   <= work_last when work_writes = '1' else write_last;
  m_axi_wvalid  <= (write_valid or work_valid) and aresetn;
  m_axi_bready  <= '1';

  m_axi_arid    <= "0";
  m_axi_araddr  <= std_logic_vector(shift_left(resize(bus_read, 32), byte_bits));
  m_axi_arlen   <= std_logic_vector(resize(work_read_beats, 8)) when work_reads = '1' else std_logic_vector(resize(read_beats, 8));
  m_axi_arsize  <= whole_words;
  m_axi_arburst <= incrementing;
  m_axi_arlock  <= '0';
  m_axi_arcache <= bufferable;
  m_axi_arprot  <= "000";
  m_axi_arvalid <= ((asking and not work_reads) or work_asking) and aresetn;
  m_axi_rready  <= '1';

  registers : entity work.tilthuff_job_registers
    port map (
      clk => aclk, reset => reset,
      awaddr => unsigned(s_axi_awaddr), awvalid => s_axi_awvalid, wdata => unsigned(s_axi_wdata), wstrb => unsigned(s_axi_wstrb),
      wvalid => s_axi_wvalid, write_ready => accepting, bvalid => answering, write_refused => bad_write, bready => s_axi_bready,
      araddr => unsigned(s_axi_araddr), arvalid => s_axi_arvalid, rvalid => giving, rdata => register_data, read_refused => bad_read,
      rready => s_axi_rready, irq => irq,
      next_job => next_job, is_waiting => waiting, is_cancelled => cancelled, aborts => aborts, busy => busy,
      results => results, reporting => reporting, is_done => done);

  control : entity work.tilthuff_job_control
    port map (
      clk => aclk, reset => reset, next_job => next_job, is_waiting => waiting, is_cancelled => cancelled, aborts => aborts,
      busy => busy, results => results, is_reporting => reporting, is_done => done,
      job => job, traits => traits, is_checking => checking, checked => checked, is_bad => is_bad,
      is_running => running, is_warm => warm, exhausted => exhausted, bytes_unused => bytes_unused,
      frame => picture, frame_width => width, frame_height => height, in_frame => in_frame, is_preparing => preparing,
      is_refused => refused, refusal_code => refusal, is_empty => is_empty, is_cut_off => cut_off,
      is_gathered => is_gathered, frame_work => work_needed, work_overrun => work_overrun,
      frame_done => frame_done, frame_error => frame_error, frame_warning => frame_warning,
      is_writing => writing, flushed => flushed, overrun => overrun, read_fault => read_fault, write_fault => write_fault, quiet => quiet);

  job_check : entity work.tilthuff_job_check
    port map (clk => aclk, checking => checking, job => job, traits => traits, checked => checked, is_bad => is_bad);

  reader : entity work.tilthuff_source_reader
    port map (
      clk => aclk, reset => reset, running => running, job => job,
      araddr => read_word, arlen => read_beats, arvalid => asking, arready => source_accepted,
      rdata => unsigned(m_axi_rdata), rvalid => source_arrives, quiet => reads_quiet,
      out_data => source_byte, out_last => source_last, out_valid => source_valid, take => source_take,
      out_second => second_byte, out_both => both, may_double => may_double,
      bytes_left => bytes_left, pause => pause, jump => jump, distance => distance);

  skipper : entity work.tilthuff_metadata_skipper
    port map (
      clk => aclk, running => running, in_data => source_byte, in_last => source_last, in_valid => source_valid, take => source_take,
      in_second => second_byte, in_both => both, may_double => may_double,
      bytes_left => bytes_left, pause => pause, jump => jump, distance => distance,
      out_data => passed_byte, out_valid => passed_valid, out_ready => passed_ready, exhausted => exhausted, bytes_unused => bytes_unused);

  decoder : entity work.tilthuff_pixel_path
    port map (
      clk => aclk, running => running, is_warm => warm, unconverted => unconverted, view => job.view,
      in_data => passed_data, in_keep => passed_keep, in_last => source_last, in_valid => passed_valid, in_ready => passed_ready,
      out_beat => beat, out_valid => beat_valid, out_ready => beat_ready, out_frame => frame, first_x => first_x, first_y => first_y,
      out_picture => picture, width => width, height => height, is_empty => is_empty, is_cut_off => cut_off,
      is_gathered => is_gathered, work_needed => work_needed, request => request, reply => reply,
      is_preparing => preparing, is_refused => refused, refusal_code => refusal, busy => in_frame,
      frame_done => frame_done, error_code => frame_error, warnings => frame_warning);

  sequential : if not has_progressive generate
    reply            <= no_reply;
    work_read_word   <= (others => '0');
    work_write_word  <= (others => '0');
    work_read_beats  <= x"0";
    work_write_beats <= x"0";
    work_data        <= (others => '0');
    work_reads       <= '0';
    work_writes      <= '0';
    work_overrun     <= '0';
    work_asking      <= '0';
    work_quiet       <= '1';
    work_addressing  <= '0';
    work_valid       <= '0';
    work_last        <= '0';
  end generate;

  gathering : if has_progressive generate
    signal can_fetch, can_store, has_word : std_logic := '0';
    signal has_pixels, may_write_work     : std_logic := '0';
    signal fetched_word                   : bus_word  := (others => '0');
  begin
    -- Pixels follow the last scan anyway. This makes sure that the two writers never meet, whatever the decoder does.
    may_write_work <= writing and not (has_pixels or span_valid);

    process (aclk)
    begin
      if rising_edge(aclk) then
        has_pixels <= writing and (has_pixels or span_valid);
      end if;
    end process;

    reply <= (can_fetch => can_fetch, can_store => can_store, has_word => has_word, word => fetched_word, is_stored => not work_writes);

    work_reader : entity work.tilthuff_work_reader
      port map (
        clk => aclk, reset => reset, running => running, work_start => job.work_start, request => request,
        can_fetch => can_fetch, has_word => has_word, word => fetched_word, source_asks => asking, source_quiet => reads_quiet, owns_bus => work_reads,
        araddr => work_read_word, arlen => work_read_beats, arvalid => work_asking, arready => m_axi_arready,
        rdata => unsigned(m_axi_rdata), rlast => m_axi_rlast, rvalid => m_axi_rvalid, quiet => work_quiet);

    work_writer : entity work.tilthuff_work_writer
      port map (
        clk => aclk, reset => reset, writing => may_write_work, work_start => job.work_start, work_blocks => job.work_blocks, request => request,
        can_store => can_store, overrun => work_overrun, owns_bus => work_writes,
        awaddr => work_write_word, awlen => work_write_beats, awvalid => work_addressing, awready => m_axi_awready,
        wdata => work_data, wlast => work_last, wvalid => work_valid, wready => m_axi_wready, bvalid => m_axi_bvalid);
  end generate;

  whole : if not has_cropper generate
    signal shape : strip_shape := no_strip;
  begin
    packer : entity work.tilthuff_strip_packer
      port map (
        clk => aclk, writing => writing, layout => job.layout, traits => traits, frame => frame,
        beat => beat, in_valid => beat_valid, in_ready => beat_ready,
        store => store, shape => shape, is_closed => holding, taken => strip_ready, freed => freed);

    walker : entity work.tilthuff_line_walker
      port map (
        clk => aclk, writing => writing, job => job, traits => traits, shape => shape, is_closed => holding, is_idle => strip_ready,
        span => span, span_valid => span_valid, span_ready => span_ready, overrun => overrun);
  end generate;

  cropped : if has_cropper generate
    signal located                              : located_beat := no_located;
    signal box                                  : pixel_box    := no_box;
    signal located_valid, located_ready, closed : std_logic    := '0';
  begin
    holding <= located_valid or closed;

    locator : entity work.tilthuff_pixel_locator
      port map (
        clk => aclk, writing => writing, view => job.view, traits => traits, frame => frame, first_x => first_x, first_y => first_y,
        beat => beat, in_valid => beat_valid, in_ready => beat_ready, located => located, out_valid => located_valid, out_ready => located_ready);

    placer : entity work.tilthuff_pixel_placer
      port map (
        clk => aclk, writing => writing, layout => job.layout, traits => traits, transposes => job.view.transposes,
        beat => located, in_valid => located_valid, in_ready => located_ready,
        store => store, box => box, is_closed => closed, taken => strip_ready, freed => freed);

    walker : entity work.tilthuff_box_walker
      port map (
        clk => aclk, writing => writing, job => job, traits => traits, box => box, is_closed => closed, is_idle => strip_ready,
        span => span, span_valid => span_valid, span_ready => span_ready, overrun => overrun);
  end generate;

  planner : entity work.tilthuff_burst_planner
    port map (
      clk => aclk, reset => reset, writing => may_write_pixels, span => span, span_valid => span_valid, is_idle => span_ready,
      awaddr => write_word, awlen => write_beats, awvalid => addressing, awready => m_axi_awready, bvalid => pixels_answered,
      quiet => writes_quiet, burst => burst, burst_valid => burst_valid, burst_ready => burst_ready);

  writer : entity work.tilthuff_burst_writer
    port map (
      clk => aclk, reset => reset, store => store, freed => freed, burst => burst, burst_valid => burst_valid, burst_ready => burst_ready,
      wdata => write_data, wstrb => write_strobes, wlast => write_last, wvalid => write_valid, wready => m_axi_wready);
end architecture;
