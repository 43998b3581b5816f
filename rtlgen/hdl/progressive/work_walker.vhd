-- Names the blocks of a pass, in the order in which its scan codes them (T.81 A.2).
--
--   loading -> judging -> adding -> offering -> loading
--
-- A pass of several components goes MCU by MCU. One of a lone component goes along that one's own
-- rows of blocks, and leaves out those that only pad an MCU. x and y count squares of 8 x 8 pixels.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_dma_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_pkg.all;
use work.tilthuff_work_pkg.all;

entity tilthuff_work_walker is
  port (
    clk                   : in  std_logic;
    reset                 : in  std_logic;
    start                 : in  std_logic;  -- one clock; the next four must then stay until the pass ends
    pass                  : in  work_pass;
    frame                 : in  frame_format;
    last_column, last_row : in  unsigned(12 downto 0);
    tag                   : out block_tag := no_tag;
    valid                 : out std_logic;
    taken                 : in  std_logic);
end entity;

architecture rtl of tilthuff_work_walker is
  signal loading, judging, adding, offering : std_logic := '0';

  signal position                   : unsigned(1 downto 0)  := (others => '0');
  signal h, v                       : factor                := (others => '0');  -- the block's place in its MCU
  signal x, y                       : unsigned(12 downto 0) := (others => '0');
  signal row_start, mcu_start       : block_number          := (others => '0');
  signal number                     : block_number          := (others => '0');
  signal first_block, offset        : unsigned(3 downto 0)  := (others => '0');
  signal last_h, last_v             : factor                := (others => '0');
  signal x_step, y_step             : factor                := (others => '0');  -- less one
  signal ends_mcu, at_right, at_end : std_logic             := '0';
begin
  tag   <= (number => number, position => position, ends_mcu => ends_mcu, ends_pass => ends_mcu and at_right and at_end);
  valid <= offering;

  process (clk)
    variable plane          : plane_format;
    variable is_lone        : std_logic;
    variable ends_h, ends_v : std_logic;
    variable next_mcu       : block_number;
  begin
    if rising_edge(clk) then
      is_lone  := not any_of(pass.highest);
      ends_h   := equal(h, last_h);
      ends_v   := equal(v, last_v);
      next_mcu := mcu_start + frame.blocks;

      loading  <= start or (taken and not (ends_mcu and at_right and at_end));
      judging  <= loading;
      adding   <= judging;
      offering <= adding or (offering and not taken);

      if loading = '1' then
        plane := frame.plane(0);
        for p in 1 to 2 loop
          if field("00" & pass.planes, position) = p then
            plane := frame.plane(p);
          end if;
        end loop;
        last_h      <= plane.h;
        last_v      <= plane.v;
        first_block <= resize(plane.first_block, 4);
        x_step      <= only_if(is_lone, plane.h_ratio) or only_if(not is_lone, frame.largest_h);
        y_step      <= only_if(is_lone, plane.v_ratio) or only_if(not is_lone, frame.largest_v);
      end if;
      if judging = '1' then
        offset   <= first_block + only_if(any_of(v), resize(blocks_of(last_h, v - 1), 4)) + h;
        ends_mcu <= is_lone or (ends_h and ends_v and equal(position, pass.highest));
        at_right <= flag(resize(x, 14) + x_step >= last_column);
        at_end   <= flag(resize(y, 14) + y_step >= last_row);
      end if;
      if adding = '1' then
        number <= mcu_start + offset;
      end if;

      if taken = '1' then
        h <= only_if(not (ends_h or (is_lone and at_right)), h + 1);
        if is_lone = '0' then
          if ends_h = '1' then
            v <= only_if(not ends_v, v + 1);
          end if;
          if (ends_h and ends_v) = '1' then
            position <= only_if(not ends_mcu, position + 1);
          end if;
          if ends_mcu = '1' then
            mcu_start <= next_mcu;
          end if;
        elsif at_right = '0' then
          if ends_h = '1' then
            mcu_start <= next_mcu;
          end if;
        elsif ends_v = '0' then
          v         <= v + 1;
          mcu_start <= row_start;
        else
          v         <= "00";
          mcu_start <= next_mcu;
          row_start <= next_mcu;
        end if;
        if ends_mcu = '1' then
          x <= only_if(not at_right, x + x_step + 1);
          if at_right = '1' then
            y <= y + y_step + 1;
          end if;
        end if;
      end if;

      if start = '1' then
        position  <= "00";
        h         <= "00";
        v         <= "00";
        x         <= (others => '0');
        y         <= (others => '0');
        row_start <= (others => '0');
        mcu_start <= (others => '0');
      end if;
      if reset = '1' then
        loading  <= '0';
        judging  <= '0';
        adding   <= '0';
        offering <= '0';
      end if;
    end if;
  end process;
end architecture;
