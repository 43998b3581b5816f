-- Fetches words from the line RAM, and smooths between lines. In a decoder that
-- smooths, a value is four times the sample: 3 x own + neighbour, not yet rounded.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_config_pkg.all;
use work.tilthuff_pixel_pkg.all;
use work.tilthuff_slice_pkg.all;

entity tilthuff_line_buffer is
  port (
    clk       : in  std_logic;
    reset     : in  std_logic;
    to_write  : in  line_write;  -- never waits
    -- reads, which move only while advance is high
    advance   : out std_logic;
    to_read   : in  line_read;
    -- A word is on offer to the plane whose bit is set, until that has room.
    out_plane : out unsigned(2 downto 0) := (others => '0');
    out_word  : out value_word           := no_value_word;
    out_room  : in  unsigned(2 downto 0));
end entity;

architecture rtl of tilthuff_line_buffer is
  signal fetched                            : line_bits            := (others => '0');
  signal first_target, early_target, target : unsigned(2 downto 0) := (others => '0');

  signal write_data, stored : line_bits := (others => '0');
  signal own                : line_word := no_line_word;
  signal moves              : std_logic := '0';
begin
  write_data <= packed(to_write.data);
  own        <= line_word_of(fetched);
  moves      <= not any_of(target and not out_room);
  advance    <= moves;
  out_plane  <= target;

  ram : entity work.tilthuff_line_ram
    port map (
      clk => clk, write_enable => to_write.enable, write_address => to_write.address, write_first => to_write.first, write_data => write_data,
      advance => moves, read_valid => to_read.valid, read_address => to_read.address, read_data => stored);

  plain : if not is_smooth generate
    out_word <= (values => resize(own.samples, out_word.values'length), lost => own.lost);
  end generate;

  blended : if is_smooth generate
    signal previous : line_bits            := (others => '0');
    signal blends   : unsigned(2 downto 0) := (others => '0');  -- the older on the left

    signal neighbour : line_word := no_line_word;
  begin
    neighbour <= line_word_of(previous) when blends(2) = '1' else own;

    process (own, neighbour)
      variable sample : natural range 0 to 255;
      variable values : unsigned(out_word.values'range);
    begin
      for i in 0 to 7 loop
        sample := to_integer(own.samples(8 * i + 7 downto 8 * i));
        values(10 * i + 9 downto 10 * i) := to_unsigned(sample + 2 * sample + to_integer(neighbour.samples(8 * i + 7 downto 8 * i)), 10);
      end loop;
      out_word <= (values => values, lost => own.lost or neighbour.lost);
    end process;

    process (clk)
    begin
      if rising_edge(clk) then
        if moves = '1' then
          previous <= fetched;
          blends   <= blends(1 downto 0) & to_read.blends;
        end if;
      end if;
    end process;
  end generate;

  process (clk)
  begin
    if rising_edge(clk) then
      if moves = '1' then
        fetched      <= stored;
        first_target <= to_read.plane;
        early_target <= first_target;
        target       <= early_target;
      end if;
      if reset = '1' then
        first_target <= "000";
        early_target <= "000";
        target       <= "000";
      end if;
    end if;
  end process;
end architecture;
