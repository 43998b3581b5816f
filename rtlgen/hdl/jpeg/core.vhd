-- JPEG Huffman decoder: the bytes of a sequential scan in, its symbols out.
-- DATASHEET.md describes the ports, registers and error codes.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_band_pkg.all;
use work.tilthuff_beat_pkg.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pair_pkg.all;

entity tilthuff_core is
  port (
    aclk          : in  std_logic;
    aresetn       : in  std_logic;  -- synchronous
    is_warm       : in  std_logic := '0';  -- a reset leaves finished pairs in use  -- [memory]
    steering      : in  band_orders := no_band_orders;  -- [progressive]
    steered       : out band_answer := no_band_answer;  -- [progressive]
    -- Table words and scan registers; write them only while busy is low.
    table_we      : in  std_logic;
    scan_we       : in  std_logic;
    cfg_addr      : in  std_logic_vector(19 downto 0);
    cfg_data      : in  std_logic_vector(31 downto 0);
    -- Control and status
    start         : in  std_logic;
    busy          : out std_logic;
    half_full     : out std_logic;
    error_code    : out std_logic_vector(2 downto 0);
    -- Scan bytes as they stand in the file, with tlast on the last one
    s_axis_tdata  : in  std_logic_vector(8 * input_bytes - 1 downto 0);
    s_axis_tkeep  : in  std_logic_vector(input_bytes - 1 downto 0) := (others => '1');  -- [wide]
    s_axis_tlast  : in  std_logic;
    s_axis_tvalid : in  std_logic;
    s_axis_tready : out std_logic;
    -- 15:0 value, 21:16 zig-zag index, 23:22 component, 27:24 run,
    -- 28 end of block, 29 damaged; tlast ends the scan
    m_axis_tdata  : out std_logic_vector(31 downto 0);
    m_axis_tlast  : out std_logic;
    m_axis_tuser  : out std_logic_vector(15 downto 0);  -- [pair]
    m_axis_tvalid : out std_logic;
    m_axis_tready : in  std_logic;
    -- Bit 0: data was left over. Final when busy falls, as error_code is.
    warnings      : out std_logic_vector(3 downto 0));
end entity;

architecture rtl of tilthuff_core is
  constant consistent : boolean :=
    require(address_bits <= cfg_addr'length and word_bits <= cfg_data'length, "the table RAM must fit the write port")
    and require(max_size = 11 or max_size = 15, "max_size must be that of 8 or 12 bits")
    and require(value_bits = 4, "value_bits must be those of a run")
    and require(slot_bits <= 3, "slot_bits must fit SLOTS")
    and require(last_core_error < 2 ** error_code'length, "the errors must fit error_code");

  signal reset, idle, starts, decoding, flushed, draining, clear, room, enable : std_logic := '0';

  -- input side
  signal scan_data       : std_logic_vector(7 downto 0) := (others => '0');
  signal in_data, second : unsigned(7 downto 0)         := (others => '0');
  signal word            : unsigned(15 downto 0)        := (others => '0');
  signal unread          : unsigned(3 downto 0)         := (others => '0');

  signal scan_last, scan_valid, port_ready, both                : std_logic := '0';
  signal in_ready, in_push, stopped, at_restart, at_end, resume : std_logic := '0';
  signal nearly_full, word_valid, take, overrun                 : std_logic := '0';

  -- data that no block uses
  signal in_hand            : unsigned(3 downto 0)              := (others => '0');
  signal queued             : unsigned(queue_bits - 1 downto 0) := (others => '0');
  signal ones               : unsigned(2 downto 0)              := (others => '0');
  signal damaged, left_over : std_logic                         := '0';

  -- scan registers and block sequence
  signal mcu_count                          : unsigned(25 downto 0)                := (others => '0');
  signal restart_interval, block_counts     : unsigned(15 downto 0)                := (others => '0');
  signal dc_roots, ac_roots                 : unsigned(4 * slot_bits - 1 downto 0) := (others => '0');
  signal component_count, upcoming, current : unsigned(1 downto 0)                 := (others => '0');

  signal next_block, ends_component, ends_interval, ends_scan, interval_done : std_logic := '0';

  -- the symbol in NDR
  signal table_address          : unsigned(address_bits - 1 downto 0) := (others => '0');
  signal dc_root, ac_root, root : unsigned(slot_bits - 1 downto 0)    := (others => '0');
  signal run, size              : unsigned(3 downto 0)                := (others => '0');

  signal done, assigned, ends_block, new_block, opening : std_logic := '0';

  -- the symbol being checked
  signal consumed            : unsigned(max_size - 1 downto 0) := (others => '0');
  signal held_run, held_size : unsigned(3 downto 0)            := (others => '0');
  signal held_after          : unsigned(5 downto 0)            := (others => '0');

  signal held_valid, held_dc, held_ends, held_damaged, no_code, past_end : std_logic := '0';

  -- the symbol in OBR
  signal obr       : unsigned(max_size downto 0) := (others => '0');
  signal value     : unsigned(15 downto 0)       := (others => '0');
  signal tag, beat : symbol_beat                 := no_symbol;

  signal obr_valid, obr_push, obr_dc, obr_rotate : std_logic := '0';

  -- pairs
  signal orders              : pair_orders                      := no_orders;
  signal answer              : pair_answer                      := no_answer;
  signal next_root           : unsigned(slot_bits - 1 downto 0) := (others => '0');  -- if the block ends
  signal first_index         : unsigned(5 downto 0)             := (others => '0');
  signal pair_fits           : std_logic                        := '0';
  signal head_lead, out_lead : lead_coefficient                 := no_lead;

  -- what the control sees of the symbol tracker or, in a gathered frame, of the band decoder
  signal steer                                                         : band_orders := no_band_orders;
  signal loop_done, next_bit, is_last, checks, unknown, beyond, spoilt : std_logic   := '0';

  -- output side; the buffer holds a lead above its beat
  constant entry_bits : positive := packed_beat'length + 11 * boolean'pos(has_pairs);

  signal in_entry, head_entry : std_logic_vector(entry_bits - 1 downto 0) := (others => '0');
  signal head, out_bits       : packed_beat                               := (others => '0');

  signal head_valid, head_ready, out_valid, half, primed, buffer_empty, output_empty : std_logic := '0';
begin
  reset         <= not aresetn;
  starts        <= idle and start;
  enable        <= decoding and room and not orders.is_probing and (steer.enable or not steer.drives);
  done          <= loop_done and not steer.drives;
  next_block    <= new_block and enable;
  interval_done <= (done and ends_block and ends_interval) or steer.interval_done;
  table_address <= unsigned(cfg_addr(address_bits - 1 downto 0));
  obr_push      <= obr_valid and room;
  head          <= head_entry(head'range);
  primed        <= half or (draining and not obr_valid);
  output_empty  <= buffer_empty and not obr_valid;

  steer <=
    steering when has_progressive else  -- [progressive]
    no_band_orders;
  steered <= (  -- [progressive]
    has_bits => word_valid, done => loop_done, next_bit => next_bit, run => run, size => size, assigned => assigned,  -- [progressive]
    consumed => resize(consumed, 11), overrun => overrun, restart_interval => restart_interval, mcus => mcu_count);  -- [progressive]
  is_last <= steer.ends_scan when steer.drives = '1' else ends_scan;
  checks  <= held_valid or steer.checking;
  unknown <= (no_code and not steer.drives) or steer.no_code;
  beyond  <= (past_end and not steer.drives) or steer.past_end;
  spoilt  <= damaged or steer.damaged;

  busy          <= not idle;
  half_full     <= primed;
  warnings      <= std_logic_vector(only_if(left_over, to_unsigned(2 ** leftover_data, 4)));
  s_axis_tready <= port_ready and aresetn;
  m_axis_tdata  <= tdata_of(out_bits);
  m_axis_tlast  <= tlast_of(out_bits);
  m_axis_tuser  <= tuser_of(out_lead);  -- [pair]
  m_axis_tvalid <= out_valid and aresetn;

  process (tag, value)
  begin
    beat       <= tag;
    beat.value <= value;
  end process;

  control : entity work.tilthuff_control
    port map (
      clk => aclk, reset => reset, start => start, room => room,
      interval_done => interval_done, ends_scan => is_last, output_empty => output_empty,
      stopped => stopped, at_restart => at_restart, at_end => at_end,
      restart_number => in_data(2 downto 0), resume => resume,
      checking => checks, overrun => overrun, no_code => unknown, past_end => beyond,
      is_idle => idle, is_decoding => decoding, is_draining => draining, is_flushed => flushed,
      clear => clear, error_code => error_code);

  scan_registers : entity work.tilthuff_scan_registers
    port map (
      clk => aclk, reset => reset,
      write_enable => scan_we, write_address => cfg_addr(1 downto 0), write_data => cfg_data,
      mcu_count => mcu_count, restart_interval => restart_interval, component_count => component_count,
      block_counts => block_counts, dc_roots => dc_roots, ac_roots => ac_roots);

  narrow : if input_bytes = 1 generate
    scan_data  <= s_axis_tdata(7 downto 0);
    scan_last  <= s_axis_tlast;
    scan_valid <= s_axis_tvalid;
    port_ready <= in_ready;
    second     <= x"00";
    both       <= '0';
  end generate;

  -- A second byte that needs no unstuffing passes beside the unstuffer. The loop can use no more than that.
  wide : if input_bytes > 1 generate
    signal bytes                    : unsigned(15 downto 0) := (others => '0');
    signal bypassed                 : unsigned(7 downto 0)  := (others => '0');
    signal is_plain, many, bypasses : std_logic             := '0';
  begin
    scan_data <= std_logic_vector(bytes(7 downto 0));
    many      <= is_plain and decoding;
    second    <= bypassed;
    both      <= bypasses;

    splitter : entity work.tilthuff_splitter
      generic map (stride => 2)
      port map (
        in_keep => s_axis_tkeep,  -- [wide]
        clk => aclk, reset => reset, in_data => s_axis_tdata, in_last => s_axis_tlast, in_valid => s_axis_tvalid, in_ready => port_ready,
        out_data => bytes, out_last => scan_last, out_valid => scan_valid, is_whole => open, is_plain => is_plain, take => in_ready, many => many);

    process (aclk)
    begin
      if rising_edge(aclk) then
        bypassed <= bytes(15 downto 8);
        bypasses <= many and in_ready;
      end if;
    end process;
  end generate;

  unstuffer : entity work.tilthuff_unstuffer
    port map (
      clk => aclk, reset => reset,
      in_data => scan_data, in_last => scan_last, in_valid => scan_valid, in_ready => in_ready,
      nearly_full => nearly_full, out_data => in_data, out_valid => in_push, out_ones => ones,
      is_stopped => stopped, at_restart => at_restart, at_end => at_end, resume => resume);

  input_queue : entity work.tilthuff_input_queue
    port map (
      clk => aclk, clear => clear, data => in_data, push => in_push, second => second, both => both, stopped => stopped, nearly_full => nearly_full,
      word => word, word_valid => word_valid, take => take, unread => unread, overrun => overrun,
      queued => queued, in_hand => in_hand);

  leftover_check : entity work.tilthuff_leftover_check
    port map (
      clk => aclk, reset => reset, starts => starts, flushed => flushed, between => clear, draining => draining,
      damaged => spoilt, in_hand => in_hand, queued => queued,
      push => in_push, both => both, ones => ones, stopped => stopped, at_restart => at_restart, left_over => left_over);

  lookup_loop : entity work.tilthuff_lookup_loop
    port map (
      clk => aclk, clear => clear, enable => enable,
      write_enable => table_we, write_address => table_address, write_data => cfg_data(word_bits - 1 downto 0),
      word => word, word_valid => word_valid, take => take, unread => unread,
      is_raw => steer.is_raw, takes_bit => steer.takes_bit, next_bit => next_bit,
      done => loop_done, symbol => run, size => size, assigned => assigned, root => root, orders => orders, answer => answer, consumed => consumed);

  block_sequencer : entity work.tilthuff_block_sequencer
    port map (
      clk => aclk, idle => idle, clear => clear, advance => next_block,
      mcu_count => mcu_count, restart_interval => restart_interval,
      component_count => component_count, block_counts => block_counts,
      upcoming => upcoming, current => current,
      ends_component => ends_component, ends_interval => ends_interval, ends_scan => ends_scan);

  base_store : entity work.tilthuff_base_store
    port map (
      clk => aclk, dc_roots => dc_roots, ac_roots => ac_roots, upcoming => upcoming,
      new_block => new_block, dc_root => dc_root, ac_root => ac_root);

  symbol_tracker : entity work.tilthuff_symbol_tracker
    port map (
      clk => aclk, reset => reset, clear => clear, room => room,
      done => done, run => run, size => size, assigned => assigned, pair => answer.pair, pair_fits => pair_fits, first_index => first_index,
      dc_root => next_root, ac_root => ac_root, root => root,
      ends_block => ends_block, new_block => new_block, is_opening => opening, is_damaged => damaged, overrun => overrun,
      out_valid => held_valid, out_run => held_run, out_size => held_size, out_after => held_after,
      out_dc => held_dc, out_ends => held_ends, out_damaged => held_damaged,
      no_code => no_code, past_end => past_end);

  converter : entity work.tilthuff_converter
    port map (
      clk => aclk, reset => reset, room => room,
      in_valid => held_valid, consumed => consumed, in_size => held_size, in_run => held_run,
      in_after => held_after, in_component => current, in_dc => held_dc, in_ends => held_ends,
      in_damaged => held_damaged, ends_component => ends_component, ends_scan => ends_scan,
      out_valid => obr_valid, out_value => obr, out_dc => obr_dc, out_rotate => obr_rotate, out_tag => tag);

  predictor : entity work.tilthuff_predictor
    port map (
      clk => aclk, clear => opening, component_count => component_count,
      push => obr_push, dc => obr_dc, rotate => obr_rotate, difference => obr, value => value);

  single : if not has_pairs generate
    orders    <= no_orders;
    -- In a gathered frame the tracker never leaves its opening, and so always hands the loop this root.
    next_root <= dc_root when steer.drives = '0' else
                 field(dc_roots, steer.position) when steer.wants_dc = '1' else
                 field(ac_roots, steer.position);
    in_entry  <= std_logic_vector(resize(unsigned(packed(beat)), entry_bits));
    head_lead <= no_lead;
  end generate;

  paired : if has_pairs generate
    signal probed_root : unsigned(slot_bits - 1 downto 0) := (others => '0');
    signal lead        : lead_coefficient                 := no_lead;
  begin
    -- Before its first lookup the tracker takes every symbol to end a block, and so hands the loop this root.
    next_root <= probed_root when orders.is_probing = '1' else dc_root;
    in_entry  <= std_logic_vector(resize(lead.index & lead.value & unsigned(packed(beat)), entry_bits));
    head_lead <= (index => unsigned(head_entry(entry_bits - 1 downto entry_bits - 6)), value => unsigned(head_entry(entry_bits - 7 downto entry_bits - 11)));

    pair_builder : entity work.tilthuff_pair_builder
      port map (
        is_warm => is_warm,  -- [memory]
        clk => aclk, reset => reset, table_written => table_we, starts => starts, component_count => component_count, ac_roots => ac_roots,
        ac_root => ac_root, has_room => pair_fits, orders => orders, probed_root => probed_root,
        answer => answer, run => run, size => size, assigned => assigned);

    lead_stage : entity work.tilthuff_lead_stage
      port map (clk => aclk, room => room, pair => answer.pair, run => run, size => size, position => first_index, is_damaged => held_damaged, lead => lead);
  end generate;

  output_buffer : entity work.tilthuff_output_buffer
    generic map (width => entry_bits)
    port map (
      clk => aclk, reset => reset, in_beat => in_entry, in_valid => obr_valid, in_room => room,
      out_beat => head_entry, out_valid => head_valid, out_ready => head_ready, half => half, empty => buffer_empty);

  coefficients : if has_expander generate
    signal symbol, coefficient : symbol_beat := no_symbol;
  begin
    symbol   <= unpacked(head);
    out_bits <= packed(coefficient);
    out_lead <= no_lead;

    expander : entity work.tilthuff_expander
      port map (
        clk => aclk, idle => idle, half_full => primed,
        in_beat => symbol, in_lead => head_lead, in_valid => head_valid, in_ready => head_ready,
        out_beat => coefficient, out_valid => out_valid, out_ready => m_axis_tready);
  end generate;

  symbols : if not has_expander generate
    out_bits   <= head;
    out_lead   <= head_lead;
    out_valid  <= head_valid;
    head_ready <= m_axis_tready;
  end generate;
end architecture;
