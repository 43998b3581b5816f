-- The table words of architecture fast.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_standalone_pkg.all;

package tilthuff_words_pkg is
  constant aligned_tables : boolean := true;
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
    variable sum  : unsigned(4 downto 0);
  begin
    word := (others => '0');
    sum  := ('0' & q(3 downto 0)) + size;

    word(value_low + 3 downto value_low) := run;
    word(size_low + 3 downto size_low)   := size;
    word(assigned_bit)                   := '1';
    word(long_bit)                       := sum(4);
    word(3 downto 0)                     := sum(3 downto 0);
    if sum(4) = '1' then  -- less a full step of 15
      word(3 downto 0) := q(3 downto 0) - not size;
    end if;
    return word;
  end function;

  function link_word(base, span : unsigned; m, lookup : unsigned(3 downto 0)) return table_word is
    variable word : table_word;
  begin
    word           := error_word(lookup);
    word(link_bit) := '1';
    word(pointer_low + address_bits - 1 downto pointer_low) :=
      resize(base, address_bits) or resize(span and not shift_right(span, 1), address_bits);
    return word;
  end function;

  function error_word(lookup : unsigned(3 downto 0)) return table_word is
  begin
    return resize(lookup, word_bits);
  end function;
end package body;
