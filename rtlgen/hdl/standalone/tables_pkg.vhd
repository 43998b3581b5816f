-- A decoder that builds its own tables starts with none, and with no scan.

library ieee;
use ieee.std_logic_1164.all;
use work.tilthuff_config_pkg.all;

package tilthuff_tables_pkg is
  constant preload_mcus, preload_restart, preload_layout, preload_slots : std_logic_vector(31 downto 0) := x"00000000";

  type table_memory is array (ram_words - 1 downto 0) of std_logic_vector(word_bits - 1 downto 0);
  constant table_preload : table_memory := (others => (others => '0'));
end package;
