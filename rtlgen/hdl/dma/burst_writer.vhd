-- Holds the strip RAM, and drives the write data channel from it.
--
--   sending -> read -> turned -> wdata
--
-- A line lies in the RAM from byte 0 of a word, and in memory from any byte. So each word is
-- turned round by that many bytes, and those that fall off its end go into the next beat.
-- A byte without its strobe is 0.
--
-- With the cropper, a line lies in the RAM from any byte too. The cells before that byte are then
-- read one word further on, and the word is turned by the difference.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_dma_config_pkg.all;
use work.tilthuff_dma_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_config_pkg.all;

entity tilthuff_burst_writer is
  port (
    clk         : in  std_logic;
    reset       : in  std_logic;
    store       : in  strip_write;
    freed       : out std_logic;  -- one clock: a strip's last word has been read
    burst       : in  burst_plan;
    burst_valid : in  std_logic;
    burst_ready : out std_logic;
    wdata       : out bus_word := (others => '0');
    wstrb       : out byte_set := (others => '0');
    wlast       : out std_logic;
    wvalid      : out std_logic;
    wready      : in  std_logic);
end entity;

architecture rtl of tilthuff_burst_writer is
  constant cell_bits : positive := bus_word'length / cells;

  -- the burst being read
  signal beats_left                              : unsigned(3 downto 0) := (others => '0');  -- less one
  signal address                                 : strip_address        := (others => '0');
  signal first_byte, last_byte, stored_lane      : byte_index           := (others => '0');
  signal sending, opens, closes, frees, has_read : std_logic            := '0';

  signal read_shift, read_turn, turned_shift       : byte_index := (others => '0');
  signal read_strobes, turned_strobes, out_strobes : byte_set   := (others => '0');
  signal read_last, turned_last, out_last          : std_logic  := '0';
  signal read_valid, turned_valid, out_valid       : std_logic  := '0';
  signal turned, previous, out_data                : bus_word   := (others => '0');

  signal word                 : bus_word  := (others => '0');
  signal flow, reads, is_last : std_logic := '0';
begin
  flow        <= wready or not out_valid;
  reads       <= flow and sending;
  is_last     <= flag(beats_left = 0);
  burst_ready <= flow and (is_last or not sending);
  freed       <= has_read;
  wdata       <= out_data;
  wstrb       <= out_strobes;
  wlast       <= out_last;
  wvalid      <= out_valid;

  cell : for i in 0 to cells - 1 generate
    signal read_address : strip_address := (others => '0');
  begin
    read_address <= words_on(address, "1") when stored_lane > i else address;

    strip_ram : entity work.tilthuff_block_ram
      generic map (depth => 2 ** strip_address'length, width => cell_bits)
      port map (
        clk => clk, write_enable => store.enables(i), write_address => store.addresses(i),
        write_data => store.data((i + 1) * cell_bits - 1 downto i * cell_bits),
        read_enable => reads, read_address => read_address, read_data => word((i + 1) * cell_bits - 1 downto i * cell_bits));
  end generate;

  cropped : if has_cropper generate
    process (clk)
    begin
      if rising_edge(clk) then
        if flow = '1' then
          read_turn <= first_byte - stored_lane;
          if (is_last or not sending) = '1' then
            stored_lane <= burst.stored_lane;
          end if;
        end if;
      end if;
    end process;
  end generate;

  uncropped : if not has_cropper generate
    stored_lane <= (others => '0');
    read_turn   <= read_shift;
  end generate;

  process (clk)
    variable rotated : bus_word;
  begin
    if rising_edge(clk) then
      has_read <= reads and is_last and frees;
      if flow = '1' then
        beats_left <= beats_left - 1;
        address    <= words_on(address, "1");
        opens      <= '0';
        if (is_last or not sending) = '1' then
          sending    <= burst_valid;
          beats_left <= burst.last_beat;
          address    <= burst.stored_at;
          first_byte <= burst.first_byte;
          last_byte  <= burst.last_byte;
          opens      <= burst.opens;
          closes     <= burst.closes;
          frees      <= burst.frees;
        end if;

        read_valid <= sending;
        read_last  <= is_last;
        read_shift <= first_byte;
        for i in byte_set'range loop
          read_strobes(i) <= not (opens and flag(first_byte > i)) and not (closes and is_last and flag(last_byte < i));
        end loop;

        rotated := word;
        for i in read_turn'range loop
          if read_turn(i) = '1' then
            rotated := shift_left(rotated, 8 * 2 ** i) or shift_right(rotated, bus_word'length - 8 * 2 ** i);
          end if;
        end loop;
        turned         <= rotated;
        turned_valid   <= read_valid;
        turned_last    <= read_last;
        turned_shift   <= read_shift;
        turned_strobes <= read_strobes;

        for i in byte_set'range loop
          if turned_shift > i then
            out_data(8 * i + 7 downto 8 * i) <= only_if(turned_strobes(i), previous(8 * i + 7 downto 8 * i));
          else
            out_data(8 * i + 7 downto 8 * i) <= only_if(turned_strobes(i), turned(8 * i + 7 downto 8 * i));
          end if;
        end loop;
        if turned_valid = '1' then
          previous <= turned;
        end if;
        out_valid   <= turned_valid;
        out_last    <= turned_last;
        out_strobes <= turned_strobes;
      end if;

      if reset = '1' then
        sending      <= '0';
        read_valid   <= '0';
        turned_valid <= '0';
        out_valid    <= '0';
      end if;
    end if;
  end process;
end architecture;
