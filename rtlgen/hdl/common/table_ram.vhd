-- The table RAM. Its read register is NDR, the word just looked up.
-- Write only while the core is idle, so that no word is read as it changes.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_tables_pkg.all;

entity tilthuff_table_ram is
  port (
    clk           : in  std_logic;
    write_enable  : in  std_logic;
    write_address : in  unsigned(address_bits - 1 downto 0);
    write_data    : in  std_logic_vector(word_bits - 1 downto 0);
    read_enable   : in  std_logic;
    read_address  : in  unsigned(address_bits - 1 downto 0);
    word          : out unsigned(word_bits - 1 downto 0) := (others => '0'));
end entity;

architecture rtl of tilthuff_table_ram is
  function widest_from(first : natural) return natural is
    variable widest : natural;
  begin
    widest := 0;
    for s in first to tuple'high loop
      if tuple(s) > widest then
        widest := tuple(s);
      end if;
    end loop;
    return widest;
  end function;

  constant first_word : std_logic_vector := table_preload(0);

  constant consistent : boolean :=
    require(table_memory'length = ram_words, "ram_words must be the depth of the preloaded tables")
    and require(first_word'length = word_bits, "word_bits must be their width")
    and require(address_bits = width_of(ram_words - 1) or (address_bits = 2 and ram_words <= 4),
                "address_bits must fit ram_words")
    and require(memory_words >= ram_words, "memory_words must hold ram_words")
    and require(root_bits = tuple(0), "root_bits must be the first of the tuple")
    and require(widest_lookup = widest_from(0), "widest_lookup must be the widest of the tuple")
    and require(widest_link = widest_from(1), "widest_link must be the widest after the first");

  constant has_padding : boolean := memory_words > ram_words;

  signal memory : table_memory := table_preload;
  -- An initial value in hardware would put a multiplexer behind the block RAM.
  signal ndr : std_logic_vector(word_bits - 1 downto 0)
    -- pragma translate_off
    := (others => '0')
    -- pragma translate_on
    ;
begin
  word <= unsigned(ndr);

  writable : if not fixed_tables and not has_padding generate
    process (clk)
    begin
      if rising_edge(clk) then
        if write_enable = '1' then
          memory(to_integer(write_address)) <= write_data;
        end if;
        if read_enable = '1' then
          ndr <= memory(to_integer(read_address));
        end if;
      end if;
    end process;
  end generate;

  fixed : if fixed_tables and not has_padding generate
    process (clk)
    begin
      if rising_edge(clk) then
        if read_enable = '1' then
          ndr <= table_preload(to_integer(read_address));
        end if;
      end if;
    end process;
  end generate;

  -- Padding to a power of two keeps a synthesiser from stacking shallow block RAMs,
  -- which would put a multiplexer in the lookup loop. Only small RAMs are padded,
  -- and only those are copied word by word, since tools limit the length of a loop.
  padded : if has_padding generate
    type padded_memory is array (memory_words - 1 downto 0) of std_logic_vector(word_bits - 1 downto 0);

    function padded_preload return padded_memory is
      variable words : padded_memory;
    begin
      words := (others => (others => '0'));
      for address in table_preload'range loop
        words(address) := table_preload(address);
      end loop;
      return words;
    end function;

    signal words : padded_memory := padded_preload;
  begin
    process (clk)
    begin
      if rising_edge(clk) then
        if write_enable = '1' and not fixed_tables then
          words(to_integer(write_address)) <= write_data;
        end if;
        if read_enable = '1' then
          ndr <= words(to_integer(read_address));
        end if;
      end if;
    end process;
  end generate;
end architecture;
