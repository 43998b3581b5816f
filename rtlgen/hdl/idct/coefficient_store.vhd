-- Queues blocks. It takes a coefficient a clock in any order, and gives a word a
-- clock, column by column. Its depth evens out blocks of many and few symbols.
--
-- Zeros are never written. A mask for each block tells which words were touched,
-- and the first write to a word clears the "set" bit of its other values. Every
-- block touches word 0, so that bit of the mask is free to say that it is not lost.
--
-- A brief block leaves out columns. The transposer must have read a block's rows before the
-- next one is whole, so a brief block of several rows is followed by a rest.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_config_pkg.all;
use work.tilthuff_pixel_pkg.all;

entity tilthuff_coefficient_store is
  port (
    clk        : in  std_logic;
    reset      : in  std_logic;
    frame      : in  frame_format;
    is_brief   : in  std_logic;  -- the frame's blocks are
    -- enters is high as a block's last beat enters the dequantiser. Beats may enter
    -- while in_room is high, which allows for those on their way here.
    enters     : in  std_logic;
    in_room    : out std_logic;
    scaled     : in  scaled_coefficient;
    -- Nothing after this store can stall, so an MCU starts only when it has a place.
    mcu_room   : in  std_logic;
    reserve    : out std_logic;  -- one clock for each MCU, the one after it found mcu_room high
    out_words  : out word_stream := no_word);
end entity;

architecture rtl of tilthuff_coefficient_store is
  constant depth : positive := 256 / block_words;  -- in blocks
  subtype block_count is unsigned(3 + lane_bits downto 0);
  subtype slot is unsigned(2 + lane_bits downto 0);
  subtype word_mask is unsigned(block_words - 1 downto 0);

  signal entered, written, started : block_count := (others => '0');
  signal room, stocked             : std_logic   := '0';

  signal write_address            : unsigned(7 downto 0)                    := (others => '0');
  signal write_value              : unsigned(coefficient_bits - 1 downto 0) := (others => '0');
  signal write_bank               : value_index                             := (others => '0');
  signal touched                  : word_mask                               := (others => '0');
  signal writing, untouched, lost : std_logic                               := '0';
  signal closing                  : std_logic                               := '0';  -- touched is a whole block's

  signal read_slot          : slot                 := (others => '0');
  signal read_place         : block_place          := (others => '0');
  signal blocks_left        : unsigned(3 downto 0) := (others => '0');  -- of the MCU
  signal reading, reserving : std_logic            := '0';
  signal has_word           : std_logic            := '0';
  signal valid, was_lost    : unsigned(1 downto 0) := (others => '0');  -- the older on the left

  -- With the scaler. reduction and first_word go with has_word.
  signal reduction, was_reduction : halvings             := (others => '0');
  signal first_word               : std_logic            := '0';
  signal gap                      : line_gap             := (others => '0');
  signal rest                     : unsigned(3 downto 0) := (others => '0');  -- clocks, less two

  signal new_mask, mask   : word_mask            := (others => '0');
  signal read_address     : unsigned(7 downto 0) := (others => '0');
  signal ends_read, start : std_logic            := '0';

  signal values : unsigned(word_values * coefficient_bits - 1 downto 0) := (others => '0');
begin
  new_mask     <= touched(touched'high downto 1) & not lost;
  read_address <= read_slot & read_place(4 downto lane_bits);
  ends_read    <= is_last(read_place, gap);
  start        <= stocked and (ends_read or not reading) and (mcu_room or any_of(blocks_left));

  in_room   <= room;
  reserve   <= reserving;
  out_words <= (valid => valid(1), values => resize(values, word_field'length), lost => was_lost(1), reduction => was_reduction);

  scaling : if has_scaler generate
    signal plane      : unsigned(1 downto 0) := (others => '0');  -- of the block being read
    signal ends_block : std_logic            := '0';
  begin
    ends_block <= reading and ends_read;

    block_walker : entity work.tilthuff_block_walker
      port map (
        clk => clk, reset => reset, frame => frame, advance => ends_block,
        out_plane => plane, out_column => open, out_row => open, ends_row => open, ends_plane => open, ends_mcu => open);

    process (clk)
    begin
      if rising_edge(clk) then
        reduction     <= format_of(frame, plane).reduction;
        was_reduction <= reduction;
        first_word    <= not any_of(read_place);
      end if;
    end process;
  end generate;

  unscaled : if not has_scaler generate
    reduction     <= (others => '0');
    was_reduction <= (others => '0');
    first_word    <= '0';
  end generate;

  brief : if has_brief_blocks generate
    process (clk)
    begin
      if rising_edge(clk) then
        gap  <= only_if(is_brief, column_gap(read_place, reduction));
        rest <= only_if(any_of(rest), rest - 1);
        if (reading and is_brief) = '1' and reduction /= "11" then
          rest <= reduction(0) & "010";
        end if;
      end if;
    end process;
  end generate;

  whole : if not has_brief_blocks generate
    gap  <= (others => '0');
    rest <= (others => '0');
  end generate;

  masks : entity work.tilthuff_block_ram
    generic map (depth => depth, width => block_words)
    port map (
      clk => clk, write_enable => closing, write_address => write_address(7 downto 5 - lane_bits), write_data => new_mask,
      read_enable => start, read_address => started(slot'range), read_data => mask);

  bank : for b in 0 to word_values - 1 generate
    signal value            : unsigned(coefficient_bits - 1 downto 0) := (others => '0');
    signal entry, stored    : unsigned(coefficient_bits downto 0)     := (others => '0');  -- "set", then the value
    signal is_mine, changes : std_logic                               := '0';
  begin
    is_mine <= flag(write_bank = b);
    changes <= writing and (is_mine or untouched);
    entry   <= is_mine & write_value;

    values((b + 1) * coefficient_bits - 1 downto b * coefficient_bits) <= value;

    ram : entity work.tilthuff_block_ram
      generic map (depth => 256, width => entry'length)
      port map (
        clk => clk, write_enable => changes, write_address => write_address, write_data => entry,
        read_enable => reading, read_address => read_address, read_data => stored);

    process (clk)
    begin
      if rising_edge(clk) then
        -- A block that is reduced to one sample keeps only its DC coefficient.
        if has_word = '1' and stored(coefficient_bits) = '1' and (reduction /= "11" or (b = 0 and first_word = '1')) then
          value <= stored(value'range);
        else
          value <= to_unsigned(2 ** (coefficient_bits - 1), coefficient_bits);
        end if;
      end if;
    end process;
  end generate;

  process (clk)
    variable word : unsigned(4 - lane_bits downto 0);
  begin
    if rising_edge(clk) then
      -- room comes a clock late, and one block is being read.
      room    <= flag(entered - started < depth - 2);
      stocked <= not (equal(written, started) or any_of(rest));
      if enters = '1' then
        entered <= entered + 1;
      end if;

      word          := scaled.index(5 downto lane_bits + 1);
      writing       <= scaled.valid;
      write_address <= written(slot'range) & word;
      write_bank    <= scaled.index(value_index'range);
      write_value   <= scaled.value;
      untouched     <= closing or not picked(touched, word)(0);
      touched       <= only_if(not closing, touched) or barrel(resize(unsigned'(0 => scaled.valid), block_words), word);
      closing       <= scaled.valid and scaled.ends;
      lost          <= scaled.lost;
      if scaled.valid = '1' and scaled.ends = '1' then
        written <= written + 1;
      end if;

      reading   <= start or (reading and not ends_read);
      reserving <= start and not any_of(blocks_left);
      if reading = '1' then
        read_place <= read_place + resize(step_from(read_place, gap), 5);
      end if;
      if start = '1' then
        read_slot   <= started(slot'range);
        started     <= started + 1;
        blocks_left <= (blocks_left or only_if(not any_of(blocks_left), frame.blocks(blocks_left'range))) - 1;
      end if;
      has_word <= reading and mask(0) and picked(mask, read_place(4 downto lane_bits))(0);
      valid    <= valid(0) & reading;
      was_lost <= was_lost(0) & (reading and not mask(0));

      if reset = '1' then
        entered     <= (others => '0');
        written     <= (others => '0');
        started     <= (others => '0');
        stocked     <= '0';
        touched     <= (others => '0');
        reading     <= '0';
        reserving   <= '0';
        read_place  <= (others => '0');
        blocks_left <= (others => '0');
        valid       <= "00";
      end if;
    end if;
  end process;
end architecture;
