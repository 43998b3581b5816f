-- The line buffer's memory. A read takes two clocks on which advance is high.
--
-- At video widths it is dozens of block RAMs, whose outputs are too slow to cross
-- the chip and a multiplexer in one clock. So it is cut into banks, each with a
-- register that is zero unless the bank was read.
--
-- Block RAMs are mostly multiples of nine bits wide. A bank therefore holds 63 bits
-- of a word, and one narrow RAM holds the other two of all words. With the scaler a write
-- may leave a word's first samples as they are. A bank then has a RAM for each sample, and the narrow
-- RAM holds only the bit that says that one of them was lost.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_config_pkg.all;
use work.tilthuff_slice_pkg.all;

entity tilthuff_line_ram is
  port (
    clk           : in  std_logic;
    write_enable  : in  std_logic;
    write_address : in  line_address;
    write_first   : in  unsigned(2 downto 0);  -- sample
    write_data    : in  line_bits;
    advance       : in  std_logic;
    read_valid    : in  std_logic;  -- counts only with advance
    read_address  : in  line_address;
    read_data     : out line_bits := (others => '0'));
end entity;

architecture rtl of tilthuff_line_ram is
  constant bank_words : positive := 2 ** line_bank_bits;
  constant banks      : positive := (line_words + bank_words - 1) / bank_words;
  constant bank_bits  : positive := 63 + boolean'pos(has_scaler);

  -- With the scaler, a bank's first RAM holds only sample 0.
  constant first_bits : positive := 63 - 55 * boolean'pos(has_scaler);
  constant more_rams  : natural  := 7 * boolean'pos(has_scaler);

  subtype in_bank is unsigned(line_bank_bits - 1 downto 0);
  subtype bank_word is unsigned(bank_bits - 1 downto 0);
  subtype top_word is unsigned(64 - bank_bits downto 0);
  type bank_outputs is array (0 to banks - 1) of bank_word;

  function depth_of(b : natural) return positive is
  begin
    if b = banks - 1 then
      return line_words - b * bank_words;
    end if;
    return bank_words;
  end function;

  function is_in_bank(address : line_address; b : natural) return std_logic is
  begin
    return equal(shift_right(address, line_bank_bits), to_unsigned(b, line_address_bits));
  end function;

  signal top_held : top_word := (others => '0');

  signal outputs           : bank_outputs := (others => (others => '0'));
  signal top_stored        : top_word     := (others => '0');
  signal reads, writes_top : std_logic    := '0';
begin
  reads      <= advance and read_valid;
  writes_top <= write_enable and (write_data(64) or not any_of(write_first));

  bank : for b in 0 to banks - 1 generate
    signal was_read : std_logic := '0';
    signal held     : bank_word := (others => '0');

    signal stored                                : bank_word := (others => '0');
    signal writes_here, writes_first, reads_here : std_logic := '0';
  begin
    writes_here  <= write_enable and is_in_bank(write_address, b);
    writes_first <= writes_here and not any_of(write_first);
    reads_here   <= reads and is_in_bank(read_address, b);
    outputs(b)   <= held;

    ram : entity work.tilthuff_block_ram
      generic map (depth => depth_of(b), width => first_bits)
      port map (
        clk => clk, write_enable => writes_first, write_address => write_address(in_bank'range),
        write_data => write_data(first_bits - 1 downto 0),
        read_enable => reads_here, read_address => read_address(in_bank'range), read_data => stored(first_bits - 1 downto 0));

    later : for n in 0 to more_rams - 1 generate
      constant i : positive := n + 1;  -- its sample

      signal changes : std_logic := '0';
    begin
      changes <= writes_here and flag(write_first <= i);

      sample_ram : entity work.tilthuff_block_ram
        generic map (depth => depth_of(b), width => 8)
        port map (
          clk => clk, write_enable => changes, write_address => write_address(in_bank'range), write_data => write_data(8 * i + 7 downto 8 * i),
          read_enable => reads_here, read_address => read_address(in_bank'range), read_data => stored(8 * i + 7 downto 8 * i));
    end generate;

    process (clk)
    begin
      if rising_edge(clk) then
        if advance = '1' then
          was_read <= read_valid and is_in_bank(read_address, b);
          if was_read = '1' then
            held <= stored;
          else
            held <= (others => '0');
          end if;
        end if;
      end if;
    end process;
  end generate;

  top : entity work.tilthuff_block_ram
    generic map (depth => line_words, width => top_word'length)
    port map (
      clk => clk, write_enable => writes_top, write_address => write_address, write_data => write_data(64 downto bank_bits),
      read_enable => reads, read_address => read_address, read_data => top_stored);

  process (clk)
  begin
    if rising_edge(clk) then
      if advance = '1' then
        top_held <= top_stored;
      end if;
    end if;
  end process;

  process (outputs, top_held)
    variable joined : bank_word;
  begin
    joined := (others => '0');
    for b in outputs'range loop
      joined := joined or outputs(b);
    end loop;
    read_data <= top_held & joined;
  end process;
end architecture;
