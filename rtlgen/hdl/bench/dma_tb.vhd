-- Self-checking testbench. It starts two jobs on one JPEG file, the second behind the
-- first, in a memory that stalls at random. It then compares every byte of that memory
-- with a list that a separate software decoder made, and saves the first job's pixels
-- as a picture. It ends with "PASS", or with a failure.
--
-- The files that it reads are decimal numbers. input_file has the JPEG's bytes, and
-- expected_file a line for each byte of the memory. The first line of jobs_file has the
-- memory's size, the byte that fills it, the source's address and length, and the
-- picture's width and height. Each job then has a line with its destination, chroma,
-- stride, room's width and layout. The first layout is xrgb8888.
--
-- With the cropper, the second job crops the picture, and scales and turns it if the design can, so the layout is
-- the whole of MODE. The first line goes on with that job's rectangle (x, y, width and height) and its picture's size.
-- It ends with the work buffer's address. That buffer is the rest of the memory, if there is any, and is not compared.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use ieee.math_real.all;
use std.textio.all;
use work.tilthuff_dma_config_pkg.all;

entity tilthuff_dma_tb is
  generic (
    input_file    : string                := "tilthuff_input.txt";
    jobs_file     : string                := "tilthuff_jobs.txt";
    expected_file : string                := "tilthuff_expected.txt";
    picture_file  : string                := "tilthuff_picture.ppm";
    stall_percent : natural range 0 to 90 := 20;
    seed          : positive              := 1);
end entity;

architecture bench of tilthuff_dma_tb is
  -- Far longer than a job can go without using the memory.
  constant patience : positive := 300000;
  constant jobs     : positive := 2;

  type numbers is array (natural range <>) of integer;

  -- The first numbers of one line of jobs_file
  impure function setting(line_number : natural; count : positive) return numbers is
    file list          : text open read_mode is jobs_file;
    variable text_line : line;
    variable values    : numbers(0 to count - 1);
  begin
    for i in 0 to line_number loop
      readline(list, text_line);
    end loop;
    for i in values'range loop
      read(text_line, values(i));
    end loop;
    return values;
  end function;

  constant common       : numbers(0 to 5) := setting(0, 6);
  constant memory_bytes : positive        := common(0);
  constant guard        : natural         := common(1);
  constant source       : natural         := common(2);
  constant source_bytes : positive        := common(3);
  constant width        : positive        := common(4);
  constant height       : positive        := common(5);
  constant view         : numbers(0 to 5) := setting(0, 12)(6 to 11);
  constant work_start   : positive        := setting(0, 13)(12);

  -- A bit that is neither 0 nor 1 makes it -1, which nothing expects.
  function number(bits : std_logic_vector) return integer is
  begin
    if is_x(bits) then
      return -1;
    end if;
    return to_integer(unsigned(bits));
  end function;

  function word(value : natural; bits : positive := 32) return std_logic_vector is
  begin
    return std_logic_vector(to_unsigned(value, bits));
  end function;

  signal running            : boolean   := true;
  signal aclk, aresetn, irq : std_logic := '0';

  -- the registers' bus
  signal s_address                                          : std_logic_vector(11 downto 0) := (others => '0');
  signal s_wdata, s_rdata                                   : std_logic_vector(31 downto 0) := (others => '0');
  signal s_bresp, s_rresp                                   : std_logic_vector(1 downto 0)  := (others => '0');
  signal s_awvalid, s_awready, s_wvalid, s_wready, s_bvalid : std_logic                     := '0';
  signal s_arvalid, s_arready, s_rvalid                     : std_logic                     := '0';

  -- the memory's bus
  signal awaddr, araddr                                          : std_logic_vector(31 downto 0)                := (others => '0');
  signal awlen, arlen                                            : std_logic_vector(7 downto 0)                 := (others => '0');
  signal wdata, rdata                                            : std_logic_vector(8 * bus_bytes - 1 downto 0) := (others => '0');
  signal wstrb                                                   : std_logic_vector(bus_bytes - 1 downto 0)     := (others => '0');
  signal awvalid, awready, wlast, wvalid, wready, bvalid, bready : std_logic                                    := '0';
  signal arvalid, arready, rlast, rvalid, rready                 : std_logic                                    := '0';
begin
  aclk <= not aclk after 5 ns when running else '0';

  decoder : entity work.tilthuff_dma
    port map (
      aclk => aclk, aresetn => aresetn, irq => irq,
      s_axi_awaddr => s_address, s_axi_awvalid => s_awvalid, s_axi_awready => s_awready,
      s_axi_wdata => s_wdata, s_axi_wstrb => "1111", s_axi_wvalid => s_wvalid, s_axi_wready => s_wready,
      s_axi_bresp => s_bresp, s_axi_bvalid => s_bvalid, s_axi_bready => '1',
      s_axi_araddr => s_address, s_axi_arvalid => s_arvalid, s_axi_arready => s_arready,
      s_axi_rdata => s_rdata, s_axi_rresp => s_rresp, s_axi_rvalid => s_rvalid, s_axi_rready => '1',
      m_axi_awaddr => awaddr, m_axi_awlen => awlen, m_axi_awvalid => awvalid, m_axi_awready => awready,
      m_axi_wdata => wdata, m_axi_wstrb => wstrb, m_axi_wlast => wlast, m_axi_wvalid => wvalid, m_axi_wready => wready,
      m_axi_bid => "0", m_axi_bresp => "00", m_axi_bvalid => bvalid, m_axi_bready => bready,
      m_axi_araddr => araddr, m_axi_arlen => arlen, m_axi_arvalid => arvalid, m_axi_arready => arready,
      m_axi_rid => "0", m_axi_rdata => rdata, m_axi_rresp => "00", m_axi_rlast => rlast, m_axi_rvalid => rvalid, m_axi_rready => rready);

  cpu : process
    variable job    : numbers(0 to 4);
    variable answer : std_logic_vector(31 downto 0);

    procedure put(register_number : natural; value : std_logic_vector(31 downto 0)) is
    begin
      s_address <= word(4 * register_number, 12);
      s_wdata   <= value;
      s_awvalid <= '1';
      s_wvalid  <= '1';
      loop
        wait until rising_edge(aclk);
        s_awvalid <= s_awvalid and not s_awready;
        s_wvalid  <= s_wvalid and not s_wready;
        exit when s_bvalid = '1';
      end loop;
      assert s_bresp = "00" report "the write to offset " & integer'image(4 * register_number) & " is refused" severity failure;
    end procedure;

    procedure get(register_number : natural) is
    begin
      s_address <= word(4 * register_number, 12);
      s_arvalid <= '1';
      loop
        wait until rising_edge(aclk);
        s_arvalid <= s_arvalid and not s_arready;
        exit when s_rvalid = '1';
      end loop;
      assert s_rresp = "00" report "the read of offset " & integer'image(4 * register_number) & " is refused" severity failure;
      answer := s_rdata;
    end procedure;
  begin
    wait until rising_edge(aclk);
    aresetn <= '1';
    put(irq_enable_register, word(1));
    put(source_register, word(source));
    put(source_bytes_register, word(source_bytes));
    if view(2) /= 0 then
      put(crop_start_register, word(view(1), 16) & word(view(0), 16));
      put(crop_size_register, word(view(3), 16) & word(view(2), 16));
    end if;
    if work_start < memory_bytes then
      put(work_register, word(work_start));
      put(work_bytes_register, word(memory_bytes - work_start));
    end if;
    for i in 1 to jobs loop
      loop
        get(status_register);
        exit when answer(status_waiting) = '0';
      end loop;
      job := setting(i, 5);
      put(destination_register, word(job(0)));
      put(chroma_register, word(job(1)));
      put(stride_register, word(job(2)));
      put(room_register, word(height, 16) & word(job(3), 16));
      put(mode_register, word(job(4)));
      put(control_register, word(start_command));
    end loop;
    get(status_register);
    assert answer(status_waiting) = '1' report "the second job does not wait" severity failure;

    for i in 1 to jobs loop
      wait until rising_edge(aclk) and irq = '1';
      get(result_register);
      assert answer(7 downto 0) = x"00" report "the job's error is " & integer'image(number(answer(7 downto 0))) severity failure;
      get(size_register);
      assert i /= 1 or answer = word(height, 16) & word(width, 16) report "SIZE is not the picture's" severity failure;
      assert i /= 2 or answer = word(view(5), 16) & word(view(4), 16) report "SIZE is not the view's" severity failure;
      put(control_register, word(acknowledge_command));
    end loop;
    running <= false;
    wait;
  end process;

  -- It takes one burst at a time in each direction.
  memory : process
    type contents is access numbers;
    type byte_file is file of character;
    file list                        : text;
    variable text_line               : line;
    variable bytes                   : contents := new numbers'(0 to memory_bytes - 1 => guard);
    variable seed1                   : positive := seed;
    variable seed2                   : positive := 2;
    variable read_at, write_at       : integer;
    variable reads_left, writes_left : natural  := 0;  -- beats
    variable answers_owed, quiet     : natural  := 0;
    variable wanted                  : integer;
    variable good                    : boolean;

    -- High if the channel has work to do, and does not stall.
    procedure offer(signal handshake : out std_logic; has_work : boolean) is
      variable chance : real;
    begin
      uniform(seed1, seed2, chance);
      handshake <= '0';
      if has_work and chance * 100.0 >= real(stall_percent) then
        handshake <= '1';
      end if;
    end procedure;

    procedure open_burst(address, length : std_logic_vector; at : out integer; beats : out natural) is
    begin
      assert number(address) >= 0 and number(address) + (number(length) + 1) * bus_bytes <= memory_bytes
        report "a burst lies outside the memory" severity failure;
      at    := number(address);
      beats := number(length) + 1;
      quiet := 0;
    end procedure;

    procedure serve_reads is
    begin
      if (arvalid and arready) = '1' then
        open_burst(araddr, arlen, read_at, reads_left);
      end if;
      if (rvalid and rready) = '1' then
        read_at    := read_at + bus_bytes;
        reads_left := reads_left - 1;
      end if;
      offer(arready, reads_left = 0);
      if rvalid = '0' or rready = '1' then
        offer(rvalid, reads_left > 0);
      end if;
      rlast <= '0';
      if reads_left = 1 then
        rlast <= '1';
      end if;
      if reads_left > 0 then
        for i in 0 to bus_bytes - 1 loop
          rdata(8 * i + 7 downto 8 * i) <= word(bytes(read_at + i), 8);
        end loop;
      end if;
    end procedure;

    procedure serve_writes is
    begin
      if (awvalid and awready) = '1' then
        open_burst(awaddr, awlen, write_at, writes_left);
      end if;
      if (wvalid and wready) = '1' then
        for i in 0 to bus_bytes - 1 loop
          if wstrb(i) /= '0' then
            bytes(write_at + i) := number(wdata(8 * i + 7 downto 8 * i));
          end if;
        end loop;
        write_at    := write_at + bus_bytes;
        writes_left := writes_left - 1;
        assert (wlast = '1') = (writes_left = 0) report "wlast does not match awlen" severity failure;
        if wlast = '1' then
          answers_owed := answers_owed + 1;
        end if;
      end if;
      if (bvalid and bready) = '1' then
        answers_owed := answers_owed - 1;
      end if;
      offer(awready, writes_left = 0);
      offer(wready, writes_left > 0);
      if bvalid = '0' or bready = '1' then
        offer(bvalid, answers_owed > 0);
      end if;
    end procedure;

    procedure save_picture is
      constant header : string          := "P6" & LF & integer'image(width) & " " & integer'image(height) & LF & "255" & LF;
      constant job    : numbers(0 to 2) := setting(1, 3);
      file saved      : byte_file open write_mode is picture_file;
    begin
      for i in header'range loop
        write(saved, header(i));
      end loop;
      for y in 0 to height - 1 loop
        for x in 0 to width - 1 loop
          for colour in 2 downto 0 loop
            write(saved, character'val(bytes(job(0) + y * job(2) + 4 * x + colour) mod 256));
          end loop;
        end loop;
      end loop;
      file_close(saved);
    end procedure;
  begin
    file_open(list, input_file, read_mode);
    write_at := source;
    while not endfile(list) loop
      readline(list, text_line);
      loop
        read(text_line, wanted, good);
        exit when not good;
        bytes(write_at) := wanted;
        write_at        := write_at + 1;
      end loop;
    end loop;
    file_close(list);

    while running loop
      wait until rising_edge(aclk) or not running;
      quiet := quiet + 1;
      assert quiet < patience report "the decoder has stopped" severity failure;
      if running then
        serve_reads;
        serve_writes;
      end if;
    end loop;

    save_picture;
    file_open(list, expected_file, read_mode);
    for i in 0 to work_start - 1 loop
      readline(list, text_line);
      read(text_line, wanted);
      assert bytes(i) = wanted
        report "byte " & integer'image(i) & " is " & integer'image(bytes(i)) & ", expected " & integer'image(wanted) severity failure;
    end loop;
    deallocate(text_line);
    write(text_line, "PASS: " & integer'image(work_start) & " bytes as expected; the picture is " & picture_file);
    writeline(output, text_line);
    wait;
  end process;
end architecture;
