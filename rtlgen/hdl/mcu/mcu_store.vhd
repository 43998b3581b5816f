-- The sample store of MCU order. It holds a few MCUs, one RAM for each plane,
-- and gives each out line by line, repeating the samples of smaller planes.
--
-- A RAM has room for 16 blocks: four MCUs, or two if a plane can have over four blocks.
--
-- With the scaler, x and y still count the frame's own pixels, and step over those that are left out.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_config_pkg.all;
use work.tilthuff_pixel_pkg.all;

architecture mcu of tilthuff_sample_store is
  subtype mcu_count is unsigned(2 downto 0);
  subtype address is unsigned(8 - lane_bits downto 0);

  -- No plane is over two blocks both wide and high, so the bits of a block's
  -- column and row can share places, and no multiplication is needed.
  function address_of(count : mcu_count; is_big : std_logic; column, row : factor; place : block_place) return address is
    variable slot : unsigned(1 downto 0);
  begin
    slot := count(1 downto 0);
    if is_big = '1' then
      slot(1) := column(1) or row(1);
    end if;
    return slot & (column(1) xor row(0)) & (column(0) xor row(1)) & place(4 downto lane_bits);
  end function;

  signal written, started, in_use : mcu_count            := (others => '0');
  signal big_mcus, room           : std_logic            := '0';
  signal write_place              : block_place          := (others => '0');
  signal lost                     : unsigned(3 downto 0) := (others => '0');  -- for each MCU

  signal x, y  : unsigned(4 downto 0)                         := (others => '0');  -- in the MCU
  signal marks : unsigned(3 * beat_marks'length - 1 downto 0) := (others => '0');  -- the oldest on the left

  signal write_plane             : unsigned(1 downto 0) := (others => '0');
  signal write_column, write_row : factor               := (others => '0');
  signal write_address           : address              := (others => '0');
  signal ends_block, last_block  : std_logic            := '0';
begin
  measured  <= measure;
  too_wide  <= '0';
  mcu_room  <= room;
  out_marks <= marks(marks'high downto marks'length - beat_marks'length);

  ends_block    <= rows.valid and is_last(write_place, gap_of(rows.reduction));
  write_address <= address_of(written, big_mcus, write_column, write_row, write_place);

  block_walker : entity work.tilthuff_block_walker
    port map (
      clk => clk, reset => reset, frame => frame, advance => ends_block,
      out_plane => write_plane, out_column => write_column, out_row => write_row,
      ends_row => open, ends_plane => open, ends_mcu => last_block);

  plane : for p in 0 to planes - 1 generate
    constant pick_bits : positive := value_index'length;

    signal read_address       : address                                             := (others => '0');
    -- For each pixel, the value of the word that it shows
    signal early_picks, picks : unsigned(pick_bits * pixels_per_clock - 1 downto 0) := (others => '0');
    signal samples            : unsigned(8 * pixels_per_clock - 1 downto 0)         := (others => '0');

    signal stored  : word_samples := (others => '0');
    signal is_mine : std_logic    := '0';
  begin
    is_mine <= rows.valid and flag(write_plane = p);

    pixel : for i in 0 to pixels_per_clock - 1 generate
      out_samples(8 * (planes * i + p) + 7 downto 8 * (planes * i + p)) <= samples(8 * i + 7 downto 8 * i);
    end generate;

    ram : entity work.tilthuff_block_ram
      generic map (depth => 16 * block_words, width => word_samples'length)
      port map (
        clk => clk, write_enable => is_mine, write_address => write_address, write_data => rows.samples,
        read_enable => flow, read_address => read_address, read_data => stored);

    process (clk)
      variable sample_x, sample_y : unsigned(4 downto 0);
      variable rank               : unsigned(2 downto 0);
    begin
      if rising_edge(clk) then
        if flow = '1' then
          -- All the samples of a beat lie in one word.
          for i in pixels_per_clock - 1 downto 0 loop
            sample_x := sample_at(x or (barrel(to_unsigned(i, 5), frame.scale) and to_unsigned(pixels_per_clock - 1, 5)), frame.plane(p).h_ratio);
            rank     := rank_of(sample_x(2 downto 0), frame.plane(p).reduction);
            early_picks((i + 1) * pick_bits - 1 downto i * pick_bits) <= rank(value_index'range);
          end loop;
          sample_y     := sample_at(y, frame.plane(p).v_ratio) and not resize(gap_of(frame.plane(p).reduction), 5);
          read_address <= address_of(started, big_mcus, sample_x(4 downto 3), sample_y(4 downto 3), sample_y(2 downto 0) & rank(2 downto 1));

          picks <= early_picks;

          for i in 0 to pixels_per_clock - 1 loop
            if frame.plane(p).present = '1' then
              samples(8 * i + 7 downto 8 * i) <= picked(stored, picks((i + 1) * pick_bits - 1 downto i * pick_bits));
            else
              samples(8 * i + 7 downto 8 * i) <= x"80";
            end if;
          end loop;
        end if;
      end if;
    end process;
  end generate;

  process (clk)
    variable beat         : beat_marks;
    variable frees        : std_logic;
    variable far_x, far_y : unsigned(4 downto 0);  -- where the last beat and line would be that this one stands for
  begin
    if rising_edge(clk) then
      big_mcus <= (frame.largest_h(1) and any_of(frame.largest_v)) or (frame.largest_v(1) and any_of(frame.largest_h));
      room     <= not (in_use(2) or (in_use(1) and big_mcus));
      frees    := flow and marks(valid_mark) and marks(tile_mark);  -- the MCU's last word is being read
      in_use   <= in_use + unsigned'((frees and not rows.reserve) & (frees and not rows.reserve) & (frees xor rows.reserve));

      if rows.valid = '1' then
        write_place <= write_place + resize(step_from(write_place, gap_of(rows.reduction)), 5);
      end if;
      -- Damage lasts to the end of an MCU, so its last block tells.
      if ends_block = '1' and last_block = '1' then
        written <= written + 1;
        for i in lost'range loop
          if written(1 downto 0) = i then
            lost(i) <= rows.lost;
          end if;
        end loop;
      end if;

      far_x            := x or (resize(gap_of(frame.scale), 5) and not to_unsigned(pixels_per_clock - 1, 5));
      far_y            := y or resize(gap_of(frame.scale), 5);
      beat             := (others => '0');  -- or GHDL gives the variable flip-flops
      beat(valid_mark) := not equal(written, started);
      beat(line_mark)  := equal(far_x, frame.largest_h & to_unsigned(8 - pixels_per_clock, 3));
      beat(tile_mark)  := beat(line_mark) and equal(far_y, frame.largest_v & "111");
      beat(lost_mark)  := picked(lost, started(1 downto 0))(0);
      if flow = '1' then
        marks <= marks(marks'high - beat_marks'length downto 0) & beat;
        if beat(valid_mark) = '1' then
          x <= only_if(not beat(line_mark), far_x + pixels_per_clock);
          if beat(line_mark) = '1' then
            y <= only_if(not beat(tile_mark), far_y + 1);
          end if;
          if beat(tile_mark) = '1' then
            started <= started + 1;
          end if;
        end if;
      end if;

      if reset = '1' then
        written     <= (others => '0');
        started     <= (others => '0');
        in_use      <= (others => '0');
        write_place <= (others => '0');
        x           <= (others => '0');
        y           <= (others => '0');
        marks       <= (others => '0');
      end if;
    end if;
  end process;
end architecture;
