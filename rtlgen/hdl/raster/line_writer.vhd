-- Writes each row of a block to its place in the line buffer. The counters are
-- two clocks ahead of the samples, which leaves time to add up the address.
--
-- A row of a reduced block is a part of a word. It is written to the rest of the word too,
-- so that a word at the picture's right edge holds nothing stale.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_config_pkg.all;
use work.tilthuff_pixel_pkg.all;
use work.tilthuff_slice_pkg.all;

entity tilthuff_line_writer is
  port (
    clk         : in  std_logic;
    reset       : in  std_logic;
    start       : in  std_logic;  -- one clock, before each frame
    frame       : in  frame_format;
    layout      : in  frame_format;  -- in the line buffer
    ring        : in  slice_ring;
    rows        : in  sample_rows;
    to_write    : out line_write := no_write;
    row_written : out std_logic);  -- one clock, with the last write of a row of MCUs
end entity;

architecture rtl of tilthuff_line_writer is
  signal place                         : block_place  := (others => '0');
  -- Where the next word goes, where its block started, and where its row of MCUs did
  signal slice, block_slice, row_slice : line_address := (others => '0');
  signal line, block_line              : factor       := (others => '0');
  signal mcu_start                     : line_address := (others => '0');  -- in a slice
  signal last_mcu                      : std_logic    := '0';

  signal base, address   : line_address         := (others => '0');
  signal offset          : block_total          := (others => '0');
  signal writes, row_end : unsigned(1 downto 0) := (others => '0');  -- the older on the left

  -- With the scaler: which of the MCUs that make one of the layout this is, and each plane's samples in those before it
  signal member       : unsigned(2 downto 0)  := (others => '0');
  signal plane_starts : unsigned(19 downto 0) := (others => '0');
  signal across       : unsigned(4 downto 0)  := (others => '0');  -- where the row starts; it goes with offset
  signal first        : unsigned(2 downto 0)  := (others => '0');

  signal by_rank, samples               : unsigned(63 downto 0) := (others => '0');
  signal plane                          : unsigned(1 downto 0)  := (others => '0');
  signal column                         : factor                := (others => '0');
  signal ends_members                   : std_logic             := '0';  -- and so an MCU of the layout
  signal ends_word, ends_block          : std_logic             := '0';
  signal ends_row, ends_plane, ends_mcu : std_logic             := '0';
begin
  ends_word    <= rows.soon and equal(place(1 downto 0), to_unsigned(4 - lanes, 2));
  ends_block   <= ends_word and equal(place(4 downto 2) or gap_of(rows.soon_reduction), "111");
  ends_members <= ends_block and ends_mcu and (equal(member, gap_of(frame.scale)) or last_mcu);

  to_write    <= (enable => writes(1), address => address, first => first, data => (samples => samples, lost => rows.lost));
  row_written <= row_end(1);

  sample : for i in 0 to 7 generate
    samples(8 * i + 7 downto 8 * i) <= picked(by_rank, rank_of(barrel(to_unsigned(i, 3), rows.reduction), rows.reduction));
  end generate;

  whole : if word_values = 8 generate
    by_rank <= resize(rows.samples, by_rank'length);
  end generate;

  gathered : if word_values < 8 generate
    signal earlier : unsigned(63 - word_samples'length downto 0) := (others => '0');
  begin
    by_rank <= rows.samples & earlier;

    process (clk)
    begin
      if rising_edge(clk) then
        earlier <= by_rank(63 downto word_samples'length);
      end if;
    end process;
  end generate;

  block_walker : entity work.tilthuff_block_walker
    port map (
      clk => clk, reset => reset, frame => frame, advance => ends_block,
      out_plane => plane, out_column => column, out_row => open,
      ends_row => ends_row, ends_plane => ends_plane, ends_mcu => ends_mcu);

  scaling : if has_scaler generate
    process (clk)
    begin
      if rising_edge(clk) then
        across <= field(plane_starts, plane) + halved(column & "000", rows.soon_reduction);
        first  <= across(2 downto 0);
        if (ends_block and ends_mcu) = '1' then
          member <= member + 1;
          for p in 0 to planes - 1 loop
            plane_starts(5 * p + 4 downto 5 * p) <= plane_starts(5 * p + 4 downto 5 * p) + halved(frame.plane(p).h & "111", frame.plane(p).reduction) + 1;
          end loop;
        end if;
        if (start or ends_members) = '1' then
          member       <= (others => '0');
          plane_starts <= (others => '0');
        end if;
      end if;
    end process;
  end generate;

  unscaled : if not has_scaler generate
    member       <= (others => '0');
    plane_starts <= (others => '0');
    across       <= (others => '0');
    first        <= (others => '0');
  end generate;

  process (clk)
    variable ends_slice, ends_mcu_row : std_logic;
    variable next_slice               : line_address;
    variable next_line                : factor;
  begin
    if rising_edge(clk) then
      ends_slice   := equal(line, format_of(layout, plane).v);
      ends_mcu_row := ends_block and ends_mcu and last_mcu;
      next_line    := only_if(not ends_slice, line + 1);
      next_slice   := slice;
      if ends_slice = '1' then
        next_slice := following(ring, slice);
      end if;
      if ends_block = '1' and ends_row = '0' then
        next_slice := block_slice;
        next_line  := block_line;
      elsif ends_block = '1' and ends_plane = '1' and ends_mcu_row = '0' then
        next_slice := row_slice;
      end if;

      last_mcu <= equal(mcu_start + layout.blocks, ring.slice_words) and equal(member, (frame.columns(2 downto 0) - 1) and gap_of(frame.scale));
      if rows.soon = '1' then
        place <= place + resize(step_from(place, gap_of(rows.soon_reduction)), 5);
      end if;
      if ends_word = '1' then
        slice <= next_slice;
        line  <= next_line;
      end if;
      if ends_block = '1' then
        block_slice <= next_slice;
        block_line  <= next_line;
        if ends_members = '1' then
          mcu_start <= only_if(not last_mcu, mcu_start + layout.blocks);
        end if;
      end if;
      if ends_mcu_row = '1' then
        row_slice <= next_slice;
      end if;

      base    <= slice + mcu_start;
      offset  <= word_in_mcu(format_of(layout, plane), line, only_if(flag(not has_scaler), column));
      address <= base + (offset + across(4 downto 3));
      writes  <= writes(0) & ends_word;
      row_end <= row_end(0) & ends_mcu_row;

      if start = '1' then
        place       <= (others => '0');
        slice       <= (others => '0');
        block_slice <= (others => '0');
        row_slice   <= (others => '0');
        line        <= "00";
        block_line  <= "00";
        mcu_start   <= (others => '0');
      end if;
      if reset = '1' then
        writes  <= "00";
        row_end <= "00";
      end if;
    end if;
  end process;
end architecture;
