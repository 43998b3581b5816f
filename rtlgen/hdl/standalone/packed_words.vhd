-- The table words of architecture paper.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_standalone_pkg.all;

package tilthuff_words_pkg is
  constant aligned_tables : boolean := false;
  subtype table_word is unsigned(word_bits - 1 downto 0);

  -- q is the code bits of this lookup.
  function symbol_word(q : unsigned(4 downto 0); run, size : unsigned(3 downto 0)) return table_word;
  -- The table at base has span + 1 words, and m index bits less than its stage.
  function link_word(base, span : unsigned; m, lookup : unsigned(3 downto 0)) return table_word;
  function error_word(lookup : unsigned(3 downto 0)) return table_word;
end package;

package body tilthuff_words_pkg is
  function symbol_word(q : unsigned(4 downto 0); run, size : unsigned(3 downto 0)) return table_word is
    variable word : table_word;
  begin
    word := (others => '0');

    word(q_low + q_bits - 1 downto q_low) := resize(q, q_bits);
    word(value_low + 3 downto value_low)  := run;
    word(size_low + 3 downto size_low)    := size;
    return word;
  end function;

  function link_word(base, span : unsigned; m, lookup : unsigned(3 downto 0)) return table_word is
    variable word : table_word;
  begin
    word := (others => '0');

    word(link_bit)                        := '1';
    word(m_low + m_bits - 1 downto m_low) := resize(m, m_bits);
    word(address_bits - 2 downto 0)       := resize(shift_right(base, 1), address_bits - 1);
    return word;
  end function;

  function error_word(lookup : unsigned(3 downto 0)) return table_word is
  begin
    return to_unsigned(0, word_bits);
  end function;
end package body;
