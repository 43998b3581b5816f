-- The lookup loop of architecture fast: RAM, one shifter, a choice of bits, RAM.
--
-- A word holds the bits to consume, already summed. The rare symbol of more
-- than 15 is marked long: the loop takes the word's step, keeps NDR, and then
-- takes a full step of 15. Three full steps also fill the window after clear.
--
-- Architecture pair is this loop with the table of pairs beside it.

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

architecture fast of tilthuff_lookup_loop is
  constant consistent : boolean :=
    require(not is_paper, "architecture paper has sources of its own")
    and require(4 <= link_bit and link_bit < pointer_low and pointer_low + address_bits <= word_bits,
                "a link word's fields must not overlap")
    and require(link_bit < size_low and size_low + 4 <= long_bit and long_bit < assigned_bit
                and assigned_bit < value_low and value_low + value_bits <= word_bits,
                "a symbol word's fields must not overlap");

  signal full_step : std_logic            := '0';
  signal priming   : unsigned(1 downto 0) := (others => '0');  -- a one for each step before the last

  -- The window shows the longest step, and then the widest index.
  constant index_bits : positive := widest_lookup + boolean'pos(has_pairs and pair_bits > widest_lookup) * (pair_bits - widest_lookup);

  signal ndr             : unsigned(word_bits - 1 downto 0)      := (others => '0');
  signal word_step, step : unsigned(3 downto 0)                  := (others => '0');
  signal ahead           : unsigned(index_bits + 14 downto 0)    := (others => '0');
  signal indexed         : unsigned(widest_lookup + 14 downto 0) := (others => '0');
  signal address         : unsigned(address_bits - 1 downto 0)   := (others => '0');
  signal fixed_index     : unsigned(root_bits - 1 downto 0)      := (others => '0');

  signal advance, is_fixed, link, unfinished, look_up, reads : std_logic := '0';
begin
  advance    <= enable and word_valid;
  is_fixed   <= full_step or is_raw;
  step       <= "000" & takes_bit when is_raw = '1' else word_step or (3 downto 0 => full_step);
  link       <= ndr(link_bit) and not is_fixed;
  unfinished <= (ndr(long_bit) and not (ndr(link_bit) or is_fixed)) or priming(0);
  look_up    <= advance and not unfinished;

  -- These come from registers alone, so that a raw step adds nothing between the RAM's output and its address.
  fixed_index <=
    indexed(widest_lookup - 1 downto widest_lookup - root_bits) when is_raw = '0' else
    indexed(indexed'high downto indexed'length - root_bits) when takes_bit = '0' else
    indexed(indexed'high - 1 downto indexed'high - root_bits);

  done     <= look_up and not link;
  symbol   <= ndr(value_low + value_bits - 1 downto value_low);
  size     <= ndr(size_low + 3 downto size_low);
  assigned <= ndr(assigned_bit);
  next_bit <= ahead(ahead'high);

  single : if not has_pairs generate
    word_step <= ndr(3 downto 0);
    indexed   <= ahead(ahead'high downto index_bits - widest_lookup);
    reads     <= look_up;
    answer    <= no_answer;
  end generate;

  paired : if has_pairs generate
    signal pair       : pair_word                         := no_pair;
    signal pair_ahead : unsigned(pair_bits + 14 downto 0) := (others => '0');
  begin
    -- GHDL would check the bounds of a slice here even in a design without pairs.
    pair_ahead <= resize(shift_right(ahead, abs (index_bits - pair_bits)), pair_ahead'length);

    reads  <= look_up or orders.is_probing;
    answer <= (pair => pair, step => ndr(3 downto 0), is_plain => not (ndr(link_bit) or ndr(long_bit)));

    -- A clear loop is due a full step, so the probe goes where that would find its index.
    process (ahead, orders)
      variable bits : unsigned(indexed'range);
    begin
      bits := ahead(ahead'high downto index_bits - widest_lookup);
      if orders.is_probing = '1' then
        bits(widest_lookup - 1 downto widest_lookup - root_bits) := resize(shift_right(orders.probe, pair_bits - root_bits), root_bits);
      end if;
      indexed <= bits;
    end process;

    -- The floorplan of an ECP5 finds this RAM by its name.
    pair_table : entity work.tilthuff_pair_table
      port map (
        clk => clk, orders => orders, ahead => pair_ahead, look_up => look_up, link => link,
        full_step => full_step, own_step => ndr(3 downto 0), step => word_step, pair => pair);
  end generate;

  window : entity work.tilthuff_window
    generic map (index_bits => index_bits)
    port map (
      clk => clk, clear => clear, advance => advance, step => step,
      word => word, take => take, unread => unread, out_ahead => ahead, out_behind => consumed);

  aligned_address : entity work.tilthuff_aligned_address
    port map (
      ahead => indexed, step => word_step, is_fixed => is_fixed, fixed_index => fixed_index, link => link,
      pointer => ndr(pointer_low + address_bits - 1 downto pointer_low), root => root, address => address);

  table_ram : entity work.tilthuff_table_ram
    port map (
      clk => clk, write_enable => write_enable, write_address => write_address, write_data => write_data,
      read_enable => reads, read_address => address, word => ndr);

  process (clk)
  begin
    if rising_edge(clk) then
      if advance = '1' then
        full_step <= unfinished;
        priming   <= '0' & priming(1);
      end if;
      if clear = '1' then
        full_step <= '1';
        priming   <= "11";
      end if;
    end if;
  end process;
end architecture;
