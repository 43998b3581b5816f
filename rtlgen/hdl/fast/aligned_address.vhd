-- The address of the next lookup. Tables are aligned to their size and the
-- first stream bit is address bit 0, so each bit is simply chosen: from the
-- stream up to the lowest one of a link's pointer, and from the pointer above it.
--
-- This is the critical path, laid out for four levels of 4-input LUTs. It has a
-- shifter of its own, steered straight from the RAM. The last stage of that
-- shifter also brings in the bits that do not come from it: "choice" is either
-- its select or the address bit itself.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;

entity tilthuff_aligned_address is
  port (
    ahead       : in  unsigned(widest_lookup + 14 downto 0);
    step        : in  unsigned(3 downto 0);
    is_fixed    : in  std_logic;  -- the step does not come from the word
    fixed_index : in  unsigned(root_bits - 1 downto 0);  -- the bits after such a step, first bit on the left
    link        : in  std_logic;
    pointer     : in  unsigned(address_bits - 1 downto 0);
    root        : in  unsigned(slot_bits - 1 downto 0);
    address     : out unsigned(address_bits - 1 downto 0) := (others => '0'));
end entity;

architecture rtl of tilthuff_aligned_address is
begin
  process (ahead, step, is_fixed, fixed_index, link, pointer, root)
    variable coarse                    : unsigned(ahead'range);
    variable rooted                    : unsigned(address_bits - 1 downto 0);
    variable in_table, shifted, choice : std_logic;
  begin
    coarse   := barrel(ahead, step(3 downto 1) & '0');
    rooted   := shift_left(resize(root, address_bits), root_bits);
    in_table := '1';
    for i in 0 to address_bits - 1 loop
      if i < root_bits then
        rooted(i) := fixed_index(root_bits - 1 - i);
      end if;
      shifted := (link and in_table and flag(i < widest_link)) or (not link and not is_fixed and flag(i < root_bits));
      if shifted = '1' then
        choice := step(0);
      elsif link = '1' then
        choice := pointer(i);
      else
        choice := rooted(i);
      end if;
      address(i) <= choice;
      if i < widest_lookup then
        if shifted = '1' then
          address(i) <= (choice and coarse(ahead'high - i - 1)) or (not choice and coarse(ahead'high - i));
        end if;
      end if;
      in_table := in_table and not pointer(i);
    end loop;
  end process;
end architecture;
