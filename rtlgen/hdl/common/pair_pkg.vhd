-- The types of architecture pair. In the others, every signal of these types is constant.
--
-- A pair is two AC symbols of one block that are decoded on one clock. The first, its "lead", has a
-- run of at most 3 and 1 to 4 raw bits. The second has a run of at most 3 and at most 7 raw bits, and
-- may be EOB. The lead and the second's code lie within ten bits, and both together within 15.
-- No pair starts at index 56 or later, so neither symbol can reach index 63.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

package tilthuff_pair_pkg is
  constant pair_bits : positive := 10;
  subtype pair_index is unsigned(pair_bits - 1 downto 0);  -- the stream's next bits, the first on the left
  subtype pair_address is unsigned(pair_bits downto 0);    -- the page of an AC table, and then the index

  type pair_word is record
    step    : unsigned(3 downto 0);  -- if this is no pair, that of the table's own word
    is_pair : std_logic;
    ends    : std_logic;             -- it is a pair, and the second symbol is EOB
    skip    : unsigned(2 downto 0);  -- from the first index that it covers to its last
    size    : unsigned(2 downto 0);  -- of the second symbol
    raw     : unsigned(3 downto 0);  -- bits that end in the lead's raw bits
  end record;
  constant no_pair : pair_word := (step | raw => x"0", is_pair | ends => '0', skip | size => "000");

  subtype packed_pair is unsigned(15 downto 0);
  function packed(word : pair_word) return packed_pair;
  function pair_of(bits : packed_pair) return pair_word;

  -- What the core tells its lookup loop
  type pair_orders is record
    is_allowed    : std_logic;   -- the symbol in NDR may be a lead
    page          : std_logic;   -- of this block's AC table
    -- While the loop is clear and not enabled, the builder can look up the probe in the table that root names.
    is_probing    : std_logic;
    probe         : pair_index;
    write_enable  : std_logic;
    write_address : pair_address;
    write_data    : packed_pair;
  end record;
  constant no_orders : pair_orders := (
    is_allowed | page | is_probing | write_enable => '0', probe => (others => '0'), write_address => (others => '0'), write_data => x"0000");

  -- What the loop tells of the word in NDR
  type pair_answer is record
    pair     : pair_word;  -- is_pair and ends are low unless the loop takes it
    step     : unsigned(3 downto 0);
    is_plain : std_logic;  -- neither a link nor long
  end record;
  constant no_answer : pair_answer := (pair => no_pair, step => x"0", is_plain => '0');

  -- A lead as it travels with the beat of its second symbol. It is all 0 if there is none.
  type lead_coefficient is record
    value : unsigned(4 downto 0);  -- two's complement
    index : unsigned(5 downto 0);  -- in zig-zag order
  end record;
  constant no_lead : lead_coefficient := (value => "00000", index => "000000");

  function wide_value(lead : lead_coefficient) return unsigned;  -- in 16 bits

  -- To and from the port of a top
  subtype lead_tuser is std_logic_vector(15 downto 0);
  function tuser_of(lead : lead_coefficient) return lead_tuser;
  function lead_of(tuser : lead_tuser) return lead_coefficient;
end package;

package body tilthuff_pair_pkg is
  function packed(word : pair_word) return packed_pair is
  begin
    return word.raw & word.size & word.skip & word.ends & word.is_pair & word.step;
  end function;

  function pair_of(bits : packed_pair) return pair_word is
  begin
    return (step => bits(3 downto 0), is_pair => bits(4), ends => bits(5), skip => bits(8 downto 6), size => bits(11 downto 9), raw => bits(15 downto 12));
  end function;

  function wide_value(lead : lead_coefficient) return unsigned is
    variable value : unsigned(15 downto 0);
  begin
    value := (15 downto 5 => lead.value(4)) & lead.value;
    return value;
  end function;

  function tuser_of(lead : lead_coefficient) return lead_tuser is
  begin
    return std_logic_vector("00" & lead.index & resize(wide_value(lead), 8));
  end function;

  function lead_of(tuser : lead_tuser) return lead_coefficient is
  begin
    return (value => unsigned(tuser(4 downto 0)), index => unsigned(tuser(13 downto 8)));
  end function;
end package body;
