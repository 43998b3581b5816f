-- The lookup loop of architecture paper, after Kim and Rim: one lookup a clock.
-- After a link word the position moves by the stage's bits, and after a symbol
-- word by q + size. The error word, with q = 0, moves it like a link.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pair_pkg.all;

entity tilthuff_lookup_loop is
  port (
    clk           : in  std_logic;
    -- clear forgets all input. The first done after it carries no symbol: it
    -- only starts the first lookup.
    clear         : in  std_logic;
    enable        : in  std_logic;  -- while it or word_valid is low, the loop holds still
    -- table writes
    write_enable  : in  std_logic;
    write_address : in  unsigned(address_bits - 1 downto 0);
    write_data    : in  std_logic_vector(word_bits - 1 downto 0);
    -- the bit stream, first bit on the left
    word          : in  unsigned(15 downto 0);
    word_valid    : in  std_logic;
    take          : out std_logic;  -- word is taken; only while enable and word_valid are high
    unread        : out unsigned(3 downto 0) := (others => '0');
    -- A symbol ends on this clock; root names the table of the next one.
    done          : out std_logic;
    symbol        : out unsigned(value_bits - 1 downto 0) := (others => '0');
    size          : out unsigned(3 downto 0) := (others => '0');
    assigned      : out std_logic;  -- low if the bits match no code
    root          : in  unsigned(slot_bits - 1 downto 0);
    -- Only architecture pair uses these. With a pair, consumed is for its second symbol.
    orders        : in  pair_orders := no_orders;
    answer        : out pair_answer := no_answer;
    -- Only architecture fast uses these; band_pkg explains them.
    is_raw        : in  std_logic := '0';
    takes_bit     : in  std_logic := '0';
    next_bit      : out std_logic;
    -- From the next clock: the last bits consumed, which end in its raw bits.
    consumed      : out unsigned(max_size - 1 downto 0) := (others => '0'));
end entity;

architecture paper of tilthuff_lookup_loop is
  constant consistent : boolean :=
    require(is_paper, "architectures fast and pair have sources of their own")
    and require(step_bits >= width_of(widest_lookup + max_size), "step_bits must hold the longest step")
    and require(stage_bits >= width_of(tuple'high), "stage_bits must count the tuple")
    and require(q_bits >= width_of(widest_lookup) and 2 ** m_bits >= widest_link, "q_bits and m_bits must fit the tuple")
    and require(size_low + 4 <= value_low and value_low + value_bits <= q_low and q_low + q_bits <= link_bit,
                "a symbol word's fields must not overlap")
    and require(address_bits - 1 <= m_low and m_low + m_bits <= link_bit and link_bit < word_bits,
                "a link word's fields must not overlap");

  signal stage   : unsigned(stage_bits - 1 downto 0) := (others => '0');
  signal priming : std_logic                         := '0';  -- NDR holds nothing yet

  signal ndr               : unsigned(word_bits - 1 downto 0)     := (others => '0');
  signal bsi               : unsigned(reach_bits - 1 downto 0)    := (others => '0');
  signal symbol_step, step : unsigned(step_bits - 1 downto 0)     := (others => '0');
  signal link_index        : unsigned(widest_lookup - 1 downto 0) := (others => '0');
  signal root_index        : unsigned(root_bits - 1 downto 0)     := (others => '0');
  signal address           : unsigned(address_bits - 1 downto 0)  := (others => '0');

  signal fed, filled, look_up, link, has_code, finished : std_logic := '0';
begin
  answer <= no_answer;
  next_bit <= '0';

  fed      <= enable and word_valid;
  look_up  <= fed and filled;
  link     <= ndr(link_bit) and not priming;
  has_code <= flag(ndr(q_low + q_bits - 1 downto q_low) /= 0);
  finished <= look_up and not link;

  done     <= finished;
  symbol   <= ndr(value_low + value_bits - 1 downto value_low);
  size     <= ndr(size_low + 3 downto size_low);
  assigned <= has_code;

  symbol_step <= (others => '0') when priming = '1' else
                 resize(ndr(q_low + q_bits - 1 downto q_low), step_bits) + ndr(size_low + 3 downto size_low);

  process (symbol_step, stage, link, has_code, priming)
  begin
    step <= symbol_step;
    for s in tuple'range loop
      if stage = s and priming = '0' and (link = '1' or has_code = '0') then
        step <= to_unsigned(tuple(s), step_bits);
      end if;
    end loop;
  end process;

  input_buffer : entity work.tilthuff_input_buffer
    port map (
      clk => clk, clear => clear, enable => fed, step => step, filled => filled,
      word => word, take => take, unread => unread, bsi => bsi);

  masker : entity work.tilthuff_masker
    port map (bsi => bsi, stage => stage, m => ndr(m_low + m_bits - 1 downto m_low), index => link_index);

  output_shifter : entity work.tilthuff_output_shifter
    port map (
      clk => clk, capture => finished, bsi => bsi, step => symbol_step,
      root_index => root_index, consumed => consumed);

  address_generator : entity work.tilthuff_address_generator
    port map (
      link => link, half_base => ndr(address_bits - 2 downto 0), link_index => link_index,
      root => root, root_index => root_index, address => address);

  table_ram : entity work.tilthuff_table_ram
    port map (
      clk => clk, write_enable => write_enable, write_address => write_address, write_data => write_data,
      read_enable => look_up, read_address => address, word => ndr);

  process (clk)
  begin
    if rising_edge(clk) then
      if look_up = '1' then
        priming <= '0';
        if link = '1' then
          stage <= stage + 1;
        else
          stage <= (others => '0');
        end if;
      end if;
      if clear = '1' then
        priming <= '1';
      end if;
    end if;
  end process;
end architecture;
