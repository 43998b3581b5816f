-- The format in which a scaled picture lies in the line buffer. At 1/d, d MCUs side by side make one
-- whose blocks are again eight samples wide. A plane that is reduced less than the picture has
-- larger factors in it, and smaller ratios.
--
-- It follows the frame's sampling within four clocks, and its columns within one.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_config_pkg.all;
use work.tilthuff_pixel_pkg.all;

entity tilthuff_scaled_layout is
  port (
    clk    : in  std_logic;
    frame  : in  frame_format;
    layout : out frame_format := no_frame);
end entity;

architecture rtl of tilthuff_scaled_layout is
  -- One field for each plane
  signal hs, vs, h_ratios, v_ratios : unsigned(5 downto 0) := (others => '0');

  signal second_start, third_start, blocks : block_total           := (others => '0');
  signal columns                           : unsigned(13 downto 0) := (others => '0');
begin
  process (frame, hs, vs, h_ratios, v_ratios, second_start, third_start, blocks, columns)
    variable result : frame_format;
  begin
    result := frame;
    for p in 0 to 2 loop
      result.plane(p).h       := hs(2 * p + 1 downto 2 * p);
      result.plane(p).v       := vs(2 * p + 1 downto 2 * p);
      result.plane(p).h_ratio := h_ratios(2 * p + 1 downto 2 * p);
      result.plane(p).v_ratio := v_ratios(2 * p + 1 downto 2 * p);
    end loop;
    result.plane(1).first_block := second_start;
    result.plane(2).first_block := third_start;
    result.blocks               := blocks;
    result.columns              := columns;
    layout                      <= result;
  end process;

  process (clk)
    variable doublings : halvings;
    variable counts    : unsigned(14 downto 0);  -- of each plane's blocks
  begin
    if rising_edge(clk) then
      for p in 0 to 2 loop
        -- Factors and ratios are held less one, so doubling shifts in ones.
        doublings                        := frame.scale - frame.plane(p).reduction;
        hs(2 * p + 1 downto 2 * p)       <= not barrel(not frame.plane(p).h, doublings);
        vs(2 * p + 1 downto 2 * p)       <= not barrel(not frame.plane(p).v, doublings);
        h_ratios(2 * p + 1 downto 2 * p) <= halved(frame.plane(p).h_ratio, doublings);
        v_ratios(2 * p + 1 downto 2 * p) <= halved(frame.plane(p).v_ratio, doublings);
        counts(5 * p + 4 downto 5 * p)   := only_if(frame.plane(p).present, blocks_of(hs(2 * p + 1 downto 2 * p), vs(2 * p + 1 downto 2 * p)));
      end loop;
      second_start <= resize(counts(4 downto 0), block_total'length);
      third_start  <= second_start + resize(counts(9 downto 5), block_total'length);
      blocks       <= third_start + resize(counts(14 downto 10), block_total'length);
      columns      <= halved(frame.columns + gap_of(frame.scale), frame.scale);
    end if;
  end process;
end architecture;
