-- Tells whether the symbol in NDR ends its block, and so which root table the
-- next one starts in. This lies on the path from the RAM back to its address,
-- so all that registers can tell beforehand is worked out elsewhere.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;

entity tilthuff_block_end is
  port (
    run, size        : in  unsigned(3 downto 0);
    forced           : in  std_logic;  -- the block ends whatever the symbol is
    expect_dc        : in  std_logic;
    near_end         : in  std_logic;  -- an AC symbol is due, at index 48 + place
    place            : in  unsigned(3 downto 0);
    dc_root, ac_root : in  unsigned(slot_bits - 1 downto 0);
    ends_block       : out std_logic;
    root             : out unsigned(slot_bits - 1 downto 0) := (others => '0'));
end entity;

architecture rtl of tilthuff_block_end is
  signal at_63, is_eob, ends : std_logic := '0';
begin
  -- A run past 63 is found a clock later, and then forces the end.
  at_63  <= near_end and flag(std_logic_vector(run) = std_logic_vector(not place));
  is_eob <= not expect_dc and flag(std_logic_vector(size) = x"0") and not run(0);  -- ZRL has run 15
  ends   <= (at_63 or forced) or is_eob;

  ends_block <= ends;
  root       <= dc_root when ends = '1' else ac_root;
end architecture;
