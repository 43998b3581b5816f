-- Takes a block column by column, and gives it row by row. Each block is read
-- from the clock after its last write, while the next fills the other half.
--
-- Value i of a word in column u goes to bank i xor u, so the values of a word lie
-- in different banks whichever way it is cut.
--
-- Of a reduced block, only the rows that hold its results are read. The columns that a brief
-- block left out are given as zeros.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_config_pkg.all;
use work.tilthuff_pixel_pkg.all;

entity tilthuff_transposer is
  port (
    clk       : in  std_logic;
    reset     : in  std_logic;
    is_brief  : in  std_logic;  -- the frame's blocks are
    in_words  : in  word_stream;
    out_words : out word_stream := no_word);
end entity;

architecture rtl of tilthuff_transposer is
  subtype word is word_field;
  -- The half, the word of the column, and the column
  subtype address is unsigned(5 - lane_bits downto 0);

  -- Value i of the result is value i xor by of the word.
  function exchanged(values : word; by : value_index) return word is
    variable from, result : word;
    variable partner      : natural;
  begin
    result := values;
    for level in by'range loop
      from := result;
      if by(level) = '1' then
        for i in 0 to word_values - 1 loop
          partner := i + 2 ** level - 2 ** (level + 1) * (i / 2 ** level mod 2);
          result((i + 1) * middle_bits - 1 downto i * middle_bits) := from((partner + 1) * middle_bits - 1 downto partner * middle_bits);
        end loop;
      end if;
    end loop;
    return result;
  end function;

  -- The half, then the place in the block
  signal write_count, read_count : unsigned(5 downto 0) := (others => '0');

  signal write_values, values : word                 := (others => '0');
  signal write_address        : address              := (others => '0');
  signal writing, closing     : std_logic            := '0';
  signal reading, block_lost  : std_logic            := '0';
  signal read_index           : value_index          := (others => '0');
  signal valid                : unsigned(1 downto 0) := (others => '0');  -- the older on the left
  signal lost                 : unsigned(2 downto 0) := (others => '0');

  -- With the scaler. The reductions run beside block_lost and lost, the oldest on the left.
  signal reductions : unsigned(7 downto 0) := (others => '0');
  signal write_gap  : line_gap             := (others => '0');
  signal first_word : std_logic            := '0';  -- of a row; it goes with stored

  signal row_gap  : line_gap             := (others => '0');
  signal stored   : word                 := (others => '0');
  signal row_rank : unsigned(2 downto 0) := (others => '0');
  signal row_word : unsigned(3 downto 0) := (others => '0');
begin
  row_gap  <= gap_of(reductions(3 downto 2));
  row_rank <= rank_of(read_count(4 downto 2), reductions(3 downto 2));
  row_word <= read_count(5) & row_rank;

  out_words <= (valid => valid(1), values => values, lost => lost(2), reduction => reductions(7 downto 6));

  bank : for b in 0 to word_values - 1 generate
    signal read_address : address := (others => '0');
  begin
    read_address <= row_word(3 downto lane_bits + 1)
                    & ((read_count(1 downto 0) & '0') or resize(row_rank(value_index'range) xor to_unsigned(b, lane_bits + 1), 3));

    ram : entity work.tilthuff_block_ram
      generic map (depth => 2 * block_words, width => middle_bits)
      port map (
        clk => clk, write_enable => writing, write_address => write_address,
        write_data => write_values((b + 1) * middle_bits - 1 downto b * middle_bits),
        read_enable => reading, read_address => read_address,
        read_data => stored((b + 1) * middle_bits - 1 downto b * middle_bits));
  end generate;

  scaling : if has_scaler generate
    process (clk)
    begin
      if rising_edge(clk) then
        reductions <= reductions(5 downto 2) & reductions(3 downto 2) & in_words.reduction;
        if closing = '1' then
          reductions(3 downto 2) <= reductions(1 downto 0);
        end if;
      end if;
    end process;
  end generate;

  unscaled : if not has_scaler generate
    reductions <= (others => '0');
  end generate;

  brief : if has_brief_blocks generate
    process (clk)
    begin
      if rising_edge(clk) then
        write_gap  <= only_if(is_brief, column_gap(write_count(4 downto 0), in_words.reduction));
        first_word <= not any_of(read_count(1 downto 0));
      end if;
    end process;
  end generate;

  whole : if not has_brief_blocks generate
    write_gap  <= (others => '0');
    first_word <= '0';
  end generate;

  process (clk)
    constant zero        : unsigned(middle_bits - 1 downto 0) := to_unsigned(2 ** (middle_bits - 1), middle_bits);
    variable column_word : unsigned(2 downto 0);
  begin
    if rising_edge(clk) then
      column_word   := write_count(5) & write_count(1 downto 0);
      writing       <= in_words.valid;
      closing       <= in_words.valid and is_last(write_count(4 downto 0), write_gap);
      block_lost    <= in_words.lost;
      write_address <= column_word(2 downto lane_bits) & write_count(4 downto 2);
      write_values  <= exchanged(in_words.values, write_count(lane_bits + 2 downto 2));
      if in_words.valid = '1' then
        write_count <= write_count + step_from(write_count(4 downto 0), write_gap);
      end if;

      reading <= closing or (reading and not is_last(read_count(4 downto 0), row_gap));
      if reading = '1' then
        read_count <= read_count + step_from(read_count(4 downto 0), row_gap);
      end if;
      read_index <= row_rank(value_index'range);
      values     <= exchanged(stored, read_index);
      valid      <= valid(0) & reading;
      lost       <= lost(1 downto 0) & ((closing and block_lost) or (lost(0) and not closing));

      if has_brief_blocks then
        if reductions(5) = '1' and first_word = '0' then
          values(middle_bits - 1 downto 0) <= zero;
        end if;
        if reductions(5 downto 4) = "11" then
          values(2 * middle_bits - 1 downto middle_bits) <= zero;
        end if;
      end if;

      if reset = '1' then
        write_count <= (others => '0');
        read_count  <= (others => '0');
        closing     <= '0';
        reading     <= '0';
        valid       <= "00";
      end if;
    end if;
  end process;
end architecture;
