-- The AXI4-Lite slave. It holds the next job until the control takes it, and the
-- last results until the CPU acknowledges them. DATASHEET.md has the map.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_dma_config_pkg.all;
use work.tilthuff_dma_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_config_pkg.all;

entity tilthuff_job_registers is
  port (
    clk           : in  std_logic;
    reset         : in  std_logic;
    awaddr        : in  unsigned(11 downto 0);
    awvalid       : in  std_logic;
    wdata         : in  unsigned(31 downto 0);
    wstrb         : in  unsigned(3 downto 0);
    wvalid        : in  std_logic;
    write_ready   : out std_logic;  -- for both the address and the data
    bvalid        : out std_logic;
    write_refused : out std_logic;
    bready        : in  std_logic;
    araddr        : in  unsigned(11 downto 0);
    arvalid       : in  std_logic;
    rvalid        : out std_logic;  -- arready is its inverse
    rdata         : out unsigned(31 downto 0) := (others => '0');
    read_refused  : out std_logic;
    rready        : in  std_logic;
    irq           : out std_logic;
    -- The control takes a waiting job on any clock on which it is not busy.
    next_job      : out job_settings          := no_job;
    is_waiting    : out std_logic;
    is_cancelled  : out std_logic;  -- the waiting job was aborted
    aborts        : out std_logic;  -- one clock
    busy          : in  std_logic;
    -- Results on offer are taken on any clock on which is_done is low.
    results       : in  job_results;
    reporting     : in  std_logic;
    is_done       : out std_logic);
end entity;

architecture rtl of tilthuff_job_registers is
  signal source, source_bytes, destination, chroma, stride, room : unsigned(31 downto 0) := (others => '0');
  signal mode                                                    : unsigned(4 downto 0)  := (others => '0');  -- bit 4: any unknown one

  -- With the cropper
  signal view                  : view_bits             := (others => '0');
  signal crop_start, crop_size : unsigned(31 downto 0) := (others => '0');

  -- With a work buffer
  signal work_start, work_blocks : block_number := (others => '0');
  signal work_needed             : block_need   := (others => '0');
  signal is_work_odd             : std_logic    := '0';

  signal failure                           : job_error             := (others => '0');
  signal warnings                          : unsigned(3 downto 0)  := (others => '0');
  signal size, bytes_used, clocks, fetched : unsigned(31 downto 0) := (others => '0');

  signal accepting, answering, bad_write, giving, bad_read : std_logic := '0';
  signal waiting, cancelled, aborting, done, irq_enable    : std_logic := '0';
begin
  write_ready   <= accepting;
  bvalid        <= answering;
  write_refused <= bad_write;
  rvalid        <= giving;
  rdata         <= fetched;
  read_refused  <= bad_read;
  irq           <= done and irq_enable;
  is_waiting    <= waiting;
  is_cancelled  <= cancelled;
  aborts        <= aborting;
  is_done       <= done;

  next_job <= (
    source => source, source_bytes => source_bytes, destination => destination, chroma => chroma, stride => stride,
    room_width => room(15 downto 0), room_height => room(31 downto 16),
    layout => mode(2 downto 0), headers_only => mode(mode_headers_only), unknown_mode => mode(4),
    view => view_of(view, crop_start, crop_size), work_start => work_start, work_blocks => work_blocks, is_work_odd => is_work_odd);

  gathering : if has_progressive generate
    process (clk)
    begin
      if rising_edge(clk) then
        if accepting = '1' and wstrb = x"F" and waiting = '0' then
          if awaddr(11 downto 2) = work_register then
            work_start  <= wdata(31 downto 7);
            is_work_odd <= any_of(wdata(6 downto 0));
          end if;
          if awaddr(11 downto 2) = work_bytes_register then
            work_blocks <= wdata(31 downto 7);
          end if;
        end if;
        if reporting = '1' and done = '0' then
          work_needed <= results.work_needed;
        end if;
        -- A program that knows of no work buffer must not get one from before the reset.
        if reset = '1' then
          work_blocks <= (others => '0');
          is_work_odd <= '0';
        end if;
      end if;
    end process;
  end generate;

  sequential : if not has_progressive generate
    work_start  <= (others => '0');
    work_blocks <= (others => '0');
    work_needed <= (others => '0');
    is_work_odd <= '0';
  end generate;

  cropped : if has_cropper generate
    process (clk)
      variable number : unsigned(9 downto 0);
      variable known  : unsigned(31 downto 0);
    begin
      if rising_edge(clk) then
        number := awaddr(11 downto 2);
        known  := wdata and known_mode_bits;
        if accepting = '1' and wstrb = x"F" and waiting = '0' then
          if number = crop_start_register then
            crop_start <= wdata;
          end if;
          if number = crop_size_register then
            crop_size <= wdata;
          end if;
          if number = mode_register then
            view <= known(mode_scale + 1 downto mode_scale) & known(mode_crop) & known(mode_orientation + 2)
                    & (known(mode_orientation + 1) xor known(mode_orientation)) & known(mode_orientation + 1);
          end if;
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
    variable number                      : unsigned(9 downto 0);
    variable whole, known                : std_logic;
    variable starts, stops, acknowledges : std_logic;
    variable status                      : unsigned(31 downto 0);

    -- A waiting job must stay as it is, so its registers are locked.
    procedure set_job(signal field : out unsigned; at : natural; value : unsigned) is
    begin
      if number = at and waiting = '0' then
        known := '1';
        if accepting = '1' and whole = '1' then
          field <= value;
        end if;
      end if;
    end procedure;
  begin
    if rising_edge(clk) then
      number       := awaddr(11 downto 2);
      whole        := equal(wstrb, x"F");
      starts       := flag(number = control_register) and equal(wdata, to_unsigned(start_command, 32)) and not waiting;
      stops        := flag(number = control_register) and equal(wdata, to_unsigned(abort_command, 32));
      acknowledges := flag(number = control_register) and equal(wdata, to_unsigned(acknowledge_command, 32));
      known        := starts or stops or acknowledges or flag(number = irq_enable_register)
                      or (flag(has_cropper and (number = crop_start_register or number = crop_size_register)) and not waiting)
                      or (flag(has_progressive and (number = work_register or number = work_bytes_register)) and not waiting);
      set_job(source, source_register, wdata);
      set_job(source_bytes, source_bytes_register, wdata);
      set_job(destination, destination_register, wdata);
      set_job(chroma, chroma_register, wdata);
      set_job(stride, stride_register, wdata);
      set_job(room, room_register, wdata);
      set_job(mode, mode_register, any_of(wdata and not known_mode_bits) & wdata(3 downto 0));

      accepting <= awvalid and wvalid and not (accepting or answering);
      answering <= accepting or (answering and not bready);
      if accepting = '1' then
        bad_write <= not (whole and known);
      end if;
      whole := whole and accepting;
      if whole = '1' and number = irq_enable_register then
        irq_enable <= wdata(0);
      end if;
      waiting   <= (whole and starts) or (waiting and busy);
      cancelled <= waiting and busy and (cancelled or (whole and stops));
      aborting  <= whole and stops;
      done      <= (reporting and not done) or (done and not (whole and acknowledges));
      if reporting = '1' and done = '0' then
        failure    <= results.failure;
        warnings   <= results.warnings;
        size       <= results.height & results.width;
        bytes_used <= results.bytes_used;
        clocks     <= results.clocks;
      end if;

      number                 := araddr(11 downto 2);
      status                 := (others => '0');
      status(status_busy)    := busy or waiting;
      status(status_waiting) := waiting;
      status(status_done)    := done;
      giving                 <= (arvalid and not giving) or (giving and not rready);
      if giving = '0' then
        bad_read <= '0';
        if number = id_register then
          fetched <= id_value;
        elsif number = config_register then
          fetched <= config_value;
        elsif number = max_size_register then
          fetched <= to_unsigned(max_picture_height, 16) & to_unsigned(max_picture_width, 16);
        elsif number = status_register then
          fetched <= status;
        elsif number = irq_enable_register then
          fetched <= resize(unsigned'(0 => irq_enable), 32);
        elsif number = result_register then
          fetched <= resize(warnings & resize(failure, 8), 32);
        elsif number = size_register then
          fetched <= size;
        elsif number = bytes_used_register then
          fetched <= bytes_used;
        elsif number = clocks_register then
          fetched <= clocks;
        elsif has_progressive and number = work_needed_register then
          fetched <= (work_needed(block_number'range) & "0000000") or (31 downto 0 => work_needed(work_needed'high));
        else
          fetched  <= (others => '0');
          bad_read <= '1';
        end if;
      end if;

      if reset = '1' then
        accepting  <= '0';
        answering  <= '0';
        giving     <= '0';
        waiting    <= '0';
        cancelled  <= '0';
        aborting   <= '0';
        done       <= '0';
        irq_enable <= '0';
      end if;
    end if;
  end process;
end architecture;
