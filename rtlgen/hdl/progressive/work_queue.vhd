-- A queue whose head is its RAM's read register. Its user sees to it that it never overflows.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_logic_pkg.all;

entity tilthuff_work_queue is
  generic (depth_bits, width : positive);
  port (
    clk        : in  std_logic;
    clear      : in  std_logic;
    push       : in  std_logic;
    data       : in  unsigned(width - 1 downto 0);
    head       : out unsigned(width - 1 downto 0) := (others => '0');
    head_valid : out std_logic;
    pop        : in  std_logic);  -- only while head_valid is high
end entity;

architecture rtl of tilthuff_work_queue is
  signal pushed, fetched : unsigned(depth_bits downto 0) := (others => '0');
  signal valid, fetches  : std_logic                     := '0';
begin
  head_valid <= valid;
  fetches    <= not equal(pushed, fetched) and (pop or not valid);

  ram : entity work.tilthuff_block_ram
    generic map (depth => 2 ** depth_bits, width => width)
    port map (
      clk => clk, write_enable => push, write_address => pushed(depth_bits - 1 downto 0), write_data => data,
      read_enable => fetches, read_address => fetched(depth_bits - 1 downto 0), read_data => head);

  process (clk)
  begin
    if rising_edge(clk) then
      if push = '1' then
        pushed <= pushed + 1;
      end if;
      if fetches = '1' then
        fetched <= fetched + 1;
      end if;
      valid <= fetches or (valid and not pop);
      if clear = '1' then
        pushed  <= (others => '0');
        fetched <= (others => '0');
        valid   <= '0';
      end if;
    end if;
  end process;
end architecture;
