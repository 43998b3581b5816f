-- Reads the source in bursts, into a queue, and gives it out byte by byte, or two at once to a wide decoder.
--
--   loading -> aiming -> streaming -> loading     at a jump, or when the job stops
--
-- A burst ends at a multiple of 16 words or at the source's last word, so none crosses a 4 KB
-- boundary. It is asked for only if the queue has room, so rready is always high.
-- A word's place in the queue is the low bits of its address.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_dma_config_pkg.all;
use work.tilthuff_dma_pkg.all;
use work.tilthuff_logic_pkg.all;

entity tilthuff_source_reader is
  port (
    clk        : in  std_logic;
    reset      : in  std_logic;
    running    : in  std_logic;  -- while it is high, job holds still and has a byte or more
    job        : in  job_settings;
    araddr     : out word_address          := (others => '0');
    arlen      : out unsigned(3 downto 0)  := (others => '0');
    arvalid    : out std_logic;
    arready    : in  std_logic;
    rdata      : in  bus_word;
    rvalid     : in  std_logic;
    quiet      : out std_logic;  -- no word is still to come
    -- The byte on offer is taken if take is high.
    out_data   : out unsigned(7 downto 0)  := (others => '0');
    out_last   : out std_logic;
    out_valid  : out std_logic;
    out_second : out unsigned(7 downto 0)  := (others => '0');
    out_both   : out std_logic;  -- out_second is on offer too
    may_double : in  std_logic;  -- the next offer may be of both
    take       : in  std_logic;
    bytes_left : out unsigned(31 downto 0) := (others => '0');  -- after those on offer
    -- While pause is high, no byte follows one that is taken. On the next clock, jump may leave out fewer than bytes_left.
    pause      : in  std_logic;
    jump       : in  std_logic;
    distance   : in  unsigned(15 downto 0));
end entity;

architecture rtl of tilthuff_source_reader is
  -- The queue has four bursts. A pointer has one bit more than its address.
  constant queue_words : positive := 64;
  subtype pointer is unsigned(6 downto 0);

  signal loading, aiming, streaming, asking, all_asked, loaded : std_logic := '0';
  signal byte_valid, byte_last, is_spent                       : std_logic := '0';

  signal last_address, start, remaining : byte_address         := (others => '0');
  signal ordered                        : word_address         := (others => '0');  -- the first word not yet accepted by the bus
  signal last_beat                      : unsigned(3 downto 0) := (others => '0');
  signal arrived, fetched               : pointer              := (others => '0');
  signal lane                           : byte_index           := (others => '0');
  signal byte_data                      : unsigned(7 downto 0) := (others => '0');

  signal word, shifted                               : bus_word  := (others => '0');
  signal moves, doubles, ends_word, fetches, is_idle : std_logic := '0';
begin
  araddr     <= ordered;
  arlen      <= last_beat;
  arvalid    <= asking;
  quiet      <= is_idle;
  out_data   <= byte_data;
  out_last   <= byte_last;
  out_valid  <= byte_valid;
  bytes_left <= remaining;

  is_idle   <= equal(arrived, ordered(pointer'range)) and not asking;
  moves     <= loaded and not (is_spent or jump) and (not byte_valid or (take and not pause));
  ends_word <= moves and flag((lane(lane'high downto 1) & (lane(0) or doubles)) = bus_bytes - 1);
  fetches   <= streaming and not equal(fetched, arrived) and (not loaded or ends_word);

  process (word, lane)
    variable bytes : bus_word;
  begin
    bytes := word;
    for i in lane'range loop
      if lane(i) = '1' then
        bytes := shift_right(bytes, 8 * 2 ** i);
      end if;
    end loop;
    shifted <= bytes;
  end process;

  narrow : if input_bytes = 1 generate
    doubles    <= '0';
    out_second <= x"00";
    out_both   <= '0';
  end generate;

  wide : if input_bytes > 1 generate
    signal second_data    : unsigned(7 downto 0) := (others => '0');
    signal both, is_ample : std_logic            := '0';
  begin
    doubles    <= is_ample and not lane(0);
    out_second <= second_data;
    out_both   <= both;

    process (clk)
    begin
      if rising_edge(clk) then
        is_ample <= may_double and any_of(remaining(31 downto 3));  -- so the source's last byte goes singly
        if moves = '1' then
          second_data <= shifted(15 downto 8);
          both        <= doubles;
        end if;
      end if;
    end process;
  end generate;

  queue : entity work.tilthuff_block_ram
    generic map (depth => queue_words, width => bus_word'length)
    port map (
      clk => clk, write_enable => rvalid, write_address => arrived(5 downto 0), write_data => rdata,
      read_enable => fetches, read_address => fetched(5 downto 0), read_data => word);

  process (clk)
    variable is_final, goes_on : std_logic;
  begin
    if rising_edge(clk) then
      goes_on  := running and not jump;
      is_final := equal(ordered(ordered'high downto 4), last_address(31 downto byte_bits + 4));

      loading   <= not goes_on or (loading and not is_idle);
      aiming    <= goes_on and loading and is_idle;
      streaming <= goes_on and (aiming or streaming);

      last_address <= job.source + job.source_bytes - 1;
      start        <= last_address - remaining + 1;
      if asking = '1' then
        if arready = '1' then
          asking  <= '0';
          ordered <= ordered + last_beat + 1;
        end if;
      elsif (streaming and running and not all_asked) = '1' and ordered(pointer'range) - fetched <= queue_words - 16 then
        asking    <= '1';
        all_asked <= is_final;
        last_beat <= (last_address(byte_bits + 3 downto byte_bits) or only_if(not is_final, x"F")) - ordered(3 downto 0);
      end if;
      if rvalid = '1' then
        arrived <= arrived + 1;
      end if;
      if fetches = '1' then
        fetched <= fetched + 1;
      end if;

      loaded     <= goes_on and (fetches or (loaded and not ends_word));
      byte_valid <= goes_on and (moves or (byte_valid and not take));
      if moves = '1' then
        byte_data <= shifted(7 downto 0);
        byte_last <= flag(remaining = 1);
        is_spent  <= flag(remaining = 1);
        remaining <= remaining - unsigned'(doubles & not doubles);
        lane      <= lane + unsigned'(doubles & not doubles);
      end if;
      if jump = '1' then
        remaining <= remaining - distance;
      end if;
      if running = '0' then
        remaining <= job.source_bytes;
      end if;
      if aiming = '1' then
        ordered   <= start(31 downto byte_bits);
        arrived   <= start(byte_bits + pointer'high downto byte_bits);
        fetched   <= start(byte_bits + pointer'high downto byte_bits);
        lane      <= start(lane'range);
        all_asked <= '0';
        is_spent  <= '0';
      end if;

      if reset = '1' then
        loading   <= '1';
        aiming    <= '0';
        streaming <= '0';
        asking    <= '0';
        ordered   <= (others => '0');
        arrived   <= (others => '0');
      end if;
    end if;
  end process;
end architecture;
