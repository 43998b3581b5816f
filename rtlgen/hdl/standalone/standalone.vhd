-- JPEG Huffman decoder with no host: whole files in, their symbols out.
-- DATASHEET.md describes the ports, the info records and the error codes.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_band_pkg.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_standalone_pkg.all;

entity tilthuff_standalone is
  port (
    aclk           : in  std_logic;
    aresetn        : in  std_logic;  -- synchronous
    is_warm        : in  std_logic := '0';  -- a reset leaves finished tables in use  -- [memory]
    out_band       : out scan_band   := no_band;  -- [progressive]
    steering       : in  band_orders := no_band_orders;  -- [progressive]
    steered        : out band_answer := no_band_answer;  -- [progressive]
    -- Status
    busy           : out std_logic;  -- inside a frame
    half_full      : out std_logic;
    error_code     : out std_logic_vector(4 downto 0);
    -- Files, back to back. tlast is optional, and ends a frame.
    s_axis_tdata   : in  std_logic_vector(8 * input_bytes - 1 downto 0);
    s_axis_tkeep   : in  std_logic_vector(input_bytes - 1 downto 0) := (others => '1');  -- [wide]
    s_axis_tlast   : in  std_logic;
    s_axis_tvalid  : in  std_logic;
    s_axis_tready  : out std_logic;
    -- 15:0 value, 21:16 zig-zag index, 23:22 component of the scan, 27:24 run,
    -- 28 end of block, 29 damaged; tlast ends a scan
    m_axis_tdata   : out std_logic_vector(31 downto 0);
    m_axis_tlast   : out std_logic;
    m_axis_tuser   : out std_logic_vector(15 downto 0);  -- [pair]
    m_axis_tvalid  : out std_logic;
    m_axis_tready  : in  std_logic;
    -- Geometry and quantisation tables, never during a scan:
    -- 15:0 value, 23:16 index, 27:24 kind; tlast ends a frame
    m_info_tdata   : out std_logic_vector(31 downto 0);
    m_info_tlast   : out std_logic;
    m_info_tvalid  : out std_logic;
    m_info_tready  : in  std_logic;
    -- 0 data was left over, 1 a quantisation table is undefined; held as error_code is
    warnings       : out std_logic_vector(3 downto 0);
    -- Every segment's bytes, with no handshake: its marker's code, and then its payload
    segment_data   : out std_logic_vector(7 downto 0);
    segment_marker : out std_logic;
    segment_valid  : out std_logic);
end entity;

architecture rtl of tilthuff_standalone is
  constant consistent : boolean :=
    require(not fixed_tables, "fixed_tables must be false")
    and require(max_width < 2 ** 16 and max_height < 2 ** 16, "max_width and max_height must fit a frame header")
    and require(last_standalone_error < 2 ** error_code'length, "the errors must fit error_code")
    and require(bad_sos = bad_sof + sos and bad_dht = bad_sof + dht and bad_dqt = bad_sof + dqt and bad_dri = bad_sof + dri,
                "the segments must be in the order of their errors");

  signal reset, in_ready, in_frame, failed, info_valid : std_logic := '0';

  -- bytes
  signal next_data : std_logic_vector(s_axis_tdata'range) := (others => '0');
  signal next_keep : std_logic_vector(s_axis_tkeep'range) := (others => '0');  -- [wide]
  signal pair      : unsigned(15 downto 0)                := (others => '0');

  signal next_valid, closes, take, is_last, is_ff, is_marker, forget, is_whole, is_plain, many : std_logic := '0';

  -- segments
  signal strobes, complete : segment_set := (others => '0');

  signal new_frame, opens, hold, scan_busy, all_coded, launch, counted : std_logic := '0';

  -- frame and scan
  signal width, height, factors, blocks    : unsigned(15 downto 0) := (others => '0');
  signal largest, scale                    : sampling_factors      := one_by_one;
  signal candidates, claim                 : unsigned(3 downto 0)  := (others => '0');
  signal ordinal, position, member         : unsigned(1 downto 0)  := (others => '0');
  signal members                           : unsigned(2 downto 0)  := (others => '0');
  signal slots                             : unsigned(31 downto 0) := (others => '0');
  signal columns                           : unsigned(13 downto 0) := (others => '0');
  signal mcus                              : unsigned(25 downto 0) := (others => '0');

  -- a gathered frame
  signal band          : scan_band            := no_band;
  signal counted_scale : sampling_factors     := one_by_one;
  signal has_band      : unsigned(2 downto 0) := (others => '0');
  signal highest       : unsigned(1 downto 0) := (others => '0');

  signal has_count, frees, band_fault, is_variant : std_logic := '0';

  -- tables
  signal wanted_key, key                   : table_key                           := first_key;
  signal wanted_slot, slot                 : unsigned(slot_bits - 1 downto 0)    := (others => '0');
  signal own_keys                          : unsigned(7 downto 0)                := (others => '0');
  signal level                             : unsigned(3 downto 0)                := (others => '0');
  signal count, rank, symbol, step_address : unsigned(7 downto 0)                := (others => '0');
  signal write_address                     : unsigned(address_bits - 1 downto 0) := (others => '0');
  signal write_data                        : unsigned(word_bits - 1 downto 0)    := (others => '0');

  signal wanted, providing, rewritten, frees_ram, build_failed         : std_logic := '0';
  signal build, building, missing, write_enable, wide_step, twelve_bit : std_logic := '0';

  -- errors and records
  signal parser_faults, frame_faults, builder_faults, faults : fault_set  := (others => '0');
  signal parser_records, frame_records, records              : record_set := (others => '0');

  signal sos_fault, dht_fault, dqt_fault, out_of_slots, has_step, has_member, announce : std_logic := '0';

  -- warnings
  signal concerns      : warning_set                  := (others => '0');
  signal scan_warnings : std_logic_vector(3 downto 0) := (others => '0');
  signal wanted_table  : unsigned(3 downto 0)         := (others => '0');
  signal scan_done     : std_logic                    := '0';

  -- the core
  signal cfg_addr   : std_logic_vector(19 downto 0) := (others => '0');
  signal cfg_data   : std_logic_vector(31 downto 0) := (others => '0');
  signal core_error : std_logic_vector(2 downto 0)  := (others => '0');

  signal table_we, scan_we, start, scanning, scan_valid, scan_ready : std_logic := '0';
begin
  reset         <= not aresetn;
  hold          <= info_valid or scan_busy;
  busy          <= in_frame;
  next_keep     <= (input_bytes - 1 downto 1 => many) & '1';  -- [wide]
  build_failed  <= any_of(builder_faults);
  s_axis_tready <= in_ready and aresetn;
  m_info_tvalid <= info_valid and aresetn;

  faults  <= parser_faults or frame_faults or builder_faults
             or only_if(sos_fault or band_fault, one_hot(bad_sos, faults'length))
             or only_if(dht_fault, one_hot(bad_dht, faults'length))
             or only_if(dqt_fault, one_hot(bad_dqt, faults'length))
             or only_if(out_of_slots, one_hot(too_many_tables, faults'length));
  records <= parser_records or frame_records
             or only_if(has_step, one_hot(quantiser, records'length))
             or only_if(has_member, one_hot(scan_component, records'length))
             or only_if(announce, one_hot(scan_start, records'length));

  segment_data   <= std_logic_vector(pair(7 downto 0));
  segment_marker <= opens;

  concerns(leftover_data) <= scan_done and scan_warnings(leftover_data);

  out_band      <= band;  -- [progressive]
  frees         <= has_count and band.is_progressive;
  is_variant    <= twelve_bit or band.is_progressive;
  -- In a gathered frame, the MCUs that are counted are the frame's and not the scan's.
  counted_scale <= one_by_one when (band.is_gathered and any_of(highest)) = '1' else scale;

  sequential : if not has_progressive generate
    band       <= no_band;
    band_fault <= '0';
  end generate;

  gathering : if has_progressive generate
    band_reader : entity work.tilthuff_band_reader
      port map (
        clk => aclk, reset => reset, new_frame => new_frame, opens => opens, data => pair(7 downto 0),
        has_count => has_count, has_band => has_band, highest => highest, members => members, band => band, malformed => band_fault);
  end generate;

  input_stage : entity work.tilthuff_input_stage
    port map (
      clk => aclk, reset => reset,
      in_keep => s_axis_tkeep,  -- [wide]
      in_data => s_axis_tdata, in_last => s_axis_tlast, in_valid => s_axis_tvalid, in_ready => in_ready,
      out_data => next_data, out_closes => closes, out_valid => next_valid, take => take, is_whole => is_whole, is_plain => is_plain, many => many,
      out_pair => pair, is_last => is_last, is_ff => is_ff, is_marker => is_marker, forget => forget);

  marker_parser : entity work.tilthuff_marker_parser
    port map (
      clk => aclk, reset => reset, next_valid => next_valid, closes => closes, take => take, is_whole => is_whole, is_plain => is_plain, many => many,
      pair => pair, is_last => is_last, is_ff => is_ff, is_marker => is_marker, forget => forget,
      new_frame => new_frame, opens => opens, strobes => strobes, complete => complete, hold => hold,
      all_coded => all_coded, needs_eoi => band.is_progressive, launch => launch, scan_valid => scan_valid, scan_ready => scan_ready,
      core_busy => scanning, core_error => core_error, scan_done => scan_done, at_payload => segment_valid,
      active => in_frame, failed => failed, faults => parser_faults, records => parser_records);

  frame_header : entity work.tilthuff_frame_header
    port map (
      clk => aclk, new_frame => new_frame, opens => opens, strobe => strobes(sof), pair => pair, complete => complete(sof),
      out_width => width, out_height => height, out_factors => factors, out_largest => largest, out_component => ordinal,
      twelve_bit => twelve_bit, candidates => candidates, claim => claim, frees => frees, out_highest => highest, claimed_table => wanted_table,
      all_coded => all_coded, faults => frame_faults, records => frame_records);

  quant_reader : entity work.tilthuff_quant_reader
    port map (
      clk => aclk, reset => reset, new_frame => new_frame, opens => opens,
      strobe => strobes(dqt), data => pair(7 downto 0), complete => complete(dqt),
      has_step => has_step, is_wide => wide_step, out_address => step_address, malformed => dqt_fault,
      wanted => wanted_table, undefined => concerns(undefined_quantiser));

  huffman_store : entity work.tilthuff_huffman_store
    port map (
      clk => aclk, reset => reset, new_frame => new_frame, opens => opens, strobe => strobes(dht), data => pair(7 downto 0),
      complete => complete(dht), malformed => dht_fault, rewritten => rewritten, own_keys => own_keys, key => key, missing => missing,
      reading => building, level => level, count => count, rank => rank, symbol => symbol);

  scan_header : entity work.tilthuff_scan_header
    port map (
      clk => aclk, reset => reset, opens => opens, strobe => strobes(sos), data => pair(7 downto 0),
      complete => complete(sos), busy => scan_busy, candidates => candidates, factors => factors, claim => claim,
      has_count => has_count, has_band => has_band, band => band,
      build => wanted, out_key => wanted_key, slot => wanted_slot, builder_busy => providing,
      has_member => has_member, out_position => position, out_member => member, out_count => members,
      scale => scale, out_blocks => blocks, out_slots => slots, malformed => sos_fault, out_of_slots => out_of_slots);

  table_keeper : entity work.tilthuff_table_keeper
    port map (
      is_warm => is_warm,  -- [memory]
      clk => aclk, reset => reset, wanted => wanted, wanted_key => wanted_key, wanted_slot => wanted_slot, busy => providing,
      rewritten => rewritten, defined => own_keys, is_variant => is_variant,
      clear => frees_ram, start => build, out_key => key, slot => slot, builder_busy => building, has_failed => build_failed);

  table_builder : entity work.tilthuff_table_builder
    port map (
      clk => aclk, reset => reset, clear => frees_ram, start => build, busy => building,
      is_ac => key.is_ac, twelve_bit => twelve_bit, keeps_runs => band.is_progressive, slot => slot,
      missing => missing, out_level => level, stored_count => count, out_rank => rank, stored_symbol => symbol,
      write_enable => write_enable, write_address => write_address, write_data => write_data, faults => builder_faults);

  mcu_counter : entity work.tilthuff_mcu_counter
    port map (
      clk => aclk, reset => reset, start => launch, width => width, height => height, scale => counted_scale, largest => largest,
      done => counted, out_columns => columns, out_mcus => mcus);

  scan_loader : entity work.tilthuff_scan_loader
    port map (
      clk => aclk, reset => reset,
      new_frame => new_frame, opens => opens, strobe => strobes(dri), pair => pair, complete => complete(dri),
      write_enable => write_enable, write_address => write_address, write_data => write_data,
      counted => counted, mcus => mcus, count => members, blocks => blocks, slots => slots,
      announce => announce, info_valid => info_valid,
      table_we => table_we, scan_we => scan_we, cfg_addr => cfg_addr, cfg_data => cfg_data, start => start);

  info_port : entity work.tilthuff_info_port
    port map (
      clk => aclk, reset => reset, in_frame => in_frame, faults => faults, records => records,
      has_failed => failed, error_code => error_code, concerns => concerns, warnings => warnings,
      pair => pair, ordinal => ordinal, step_address => step_address, wide_step => wide_step,
      position => position, member => member, members => members, columns => columns,
      out_data => m_info_tdata, out_last => m_info_tlast, out_valid => info_valid, out_ready => m_info_tready);

  core : entity work.tilthuff_core
    port map (
      aclk => aclk, aresetn => aresetn,
      is_warm => is_warm,  -- [memory]
      steering => steering, steered => steered,  -- [progressive]
      table_we => table_we, scan_we => scan_we, cfg_addr => cfg_addr, cfg_data => cfg_data,
      start => start, busy => scanning, half_full => half_full, error_code => core_error, warnings => scan_warnings,
      s_axis_tkeep => next_keep,  -- [wide]
      s_axis_tdata => next_data, s_axis_tlast => closes, s_axis_tvalid => scan_valid, s_axis_tready => scan_ready,
      m_axis_tuser => m_axis_tuser,  -- [pair]
      m_axis_tdata => m_axis_tdata, m_axis_tlast => m_axis_tlast, m_axis_tvalid => m_axis_tvalid, m_axis_tready => m_axis_tready);
end architecture;
