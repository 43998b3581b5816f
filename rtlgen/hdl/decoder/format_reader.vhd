-- Gathers a frame's format from the records of the standalone decoder.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_config_pkg.all;
use work.tilthuff_pixel_pkg.all;
use work.tilthuff_standalone_pkg.all;

entity tilthuff_format_reader is
  port (
    clk           : in  std_logic;
    taken         : in  std_logic;  -- info is taken on this clock
    info          : in  info_record;
    says_rgb      : in  std_logic;
    says_ycbcr    : in  std_logic;
    scale         : in  halvings              := "00";  -- taken with the frame's height
    is_gathered   : in  std_logic             := '0';   -- its blocks come in the frame's order, each component with a table of its own
    out_width     : out unsigned(15 downto 0) := (others => '0');
    out_height    : out unsigned(15 downto 0) := (others => '0');
    frame         : out frame_format          := no_frame;
    -- reasons to refuse the frame, from the clock after its scan's record
    unusual_count : out std_logic;
    partial_scan  : out std_logic;  -- where frames can be gathered: it has too many blocks in an MCU for that
    fractional    : out std_logic;
    too_large     : out std_logic);  -- even when scaled; without the scaler, the frame's header shows that
end entity;

architecture rtl of tilthuff_format_reader is
  constant rgb_ids : unsigned(31 downto 0) := x"00424752";  -- 'R', 'G' and 'B', from the right

  signal width, height, last_x, last_y    : unsigned(15 downto 0) := (others => '0');
  signal columns                          : unsigned(13 downto 0) := (others => '0');
  signal largest_h, largest_v             : factor                := (others => '0');
  signal blocks                           : unsigned(3 downto 0)  := (others => '0');
  -- One field for each of three components
  signal hs, vs, h_ratios, v_ratios       : unsigned(5 downto 0)  := (others => '0');
  signal tables, scan_planes, scan_tables : unsigned(5 downto 0)  := (others => '0');
  signal first_blocks                     : unsigned(11 downto 0) := (others => '0');

  signal has_one, has_three, ids_spell_rgb, is_rgb, partial, uneven : std_logic := '0';

  -- With the scaler
  signal taken_scale : halvings             := (others => '0');
  signal reductions  : unsigned(5 downto 0) := (others => '0');
  signal oversized   : std_logic            := '0';

  signal changed : std_logic := '0';  -- what follows from the last record is still to be worked out

  -- These take and give factors less one.
  function ratio(largest, own : factor) return unsigned is
  begin
    return only_if(equal(own, "00"), largest) or ('0' & (equal(own, "01") and equal(largest, "11")));
  end function;

  function larger(a, b : factor) return unsigned is
  begin
    return (a(1) or b(1)) & ((a(0) and (a(1) or not b(1))) or (b(0) and (b(1) or not a(1))));
  end function;

  function divides(largest, own : factor) return std_logic is
  begin
    return equal(own, "00") or equal(own, largest) or (equal(own, "01") and equal(largest, "11"));
  end function;

  -- As in libjpeg-turbo, a plane is reduced less than the picture for as long as both its ratios can be halved instead.
  function reduction_of(picture_scale : halvings; h_ratio, v_ratio : factor) return unsigned is
    variable both : factor;
  begin
    both := h_ratio and v_ratio;
    if both = "11" then
      return '0' & (picture_scale(1) and picture_scale(0));
    elsif both(0) = '1' then
      return (picture_scale(1) and picture_scale(0)) & (picture_scale(1) and not picture_scale(0));
    end if;
    return picture_scale;
  end function;
begin
  out_width     <= last_x + 1 when has_scaler else width;
  out_height    <= last_y + 1 when has_scaler else height;
  too_large     <= oversized;
  unusual_count <= not (has_one or has_three);
  partial_scan  <= partial;
  fractional    <= uneven;

  process (last_x, last_y, columns, largest_h, largest_v, blocks, hs, vs, h_ratios, v_ratios, first_blocks,
           has_three, scan_planes, scan_tables, is_rgb, taken_scale, reductions)
    variable plane : plane_formats;
  begin
    for p in plane'range loop
      plane(p) := (
        h => hs(2 * p + 1 downto 2 * p), h_ratio => h_ratios(2 * p + 1 downto 2 * p),
        v => vs(2 * p + 1 downto 2 * p), v_ratio => v_ratios(2 * p + 1 downto 2 * p),
        first_block => resize(first_blocks(4 * p + 3 downto 4 * p), block_total'length), reduction => reductions(2 * p + 1 downto 2 * p),
        present => flag(p = 0) or (has_three and flag(p < planes)));
    end loop;
    frame <= (
      scale => taken_scale, last_x => last_x, last_y => last_y, columns => columns, largest_h => largest_h, largest_v => largest_v,
      blocks => resize(blocks, block_total'length), plane => plane, scan_planes => "00" & scan_planes, scan_tables => "00" & scan_tables, is_rgb => is_rgb);
  end process;

  scaling : if has_scaler generate
    process (clk)
    begin
      if rising_edge(clk) then
        if taken = '1' and info.kind = frame_height then
          taken_scale <= scale;
        end if;
        oversized <= flag(max_picture_width < 65535 and last_x >= max_picture_width) or flag(max_picture_height < 65535 and last_y >= max_picture_height);
        for p in 0 to 2 loop
          reductions(2 * p + 1 downto 2 * p) <= reduction_of(taken_scale, h_ratios(2 * p + 1 downto 2 * p), v_ratios(2 * p + 1 downto 2 * p));
        end loop;
      end if;
    end process;
  end generate;

  unscaled : if not has_scaler generate
    taken_scale <= (others => '0');
    reductions  <= (others => '0');
    oversized   <= '0';
  end generate;

  process (clk)
    variable index : unsigned(1 downto 0);  -- of a component
    variable h, v  : factor;
    variable even  : std_logic;
  begin
    if rising_edge(clk) then
      index   := info.index(index'range);
      changed <= taken;
      if changed = '1' then
        last_x <= halved(width - 1, taken_scale);
        last_y <= halved(height - 1, taken_scale);
        even   := '1';
        for p in 0 to 2 loop
          h_ratios(2 * p + 1 downto 2 * p) <= ratio(largest_h, hs(2 * p + 1 downto 2 * p));
          v_ratios(2 * p + 1 downto 2 * p) <= ratio(largest_v, vs(2 * p + 1 downto 2 * p));
          even := even and divides(largest_h, hs(2 * p + 1 downto 2 * p)) and divides(largest_v, vs(2 * p + 1 downto 2 * p));
        end loop;
        uneven <= has_three and not even;
      end if;

      if taken = '1' then
        -- A lone component has one block in an MCU, whatever its factors say.
        h := only_if(not has_one, (info.value(13) xnor info.value(12)) & not info.value(12));
        v := only_if(not has_one, (info.value(9) xnor info.value(8)) & not info.value(8));
        if info.kind = frame_height then
          height <= info.value;
        end if;
        if info.kind = frame_width then
          width <= info.value;
        end if;
        if info.kind = frame_components then
          has_one       <= equal(info.value(2 downto 0), "001");
          has_three     <= equal(info.value(2 downto 0), "011");
          ids_spell_rgb <= '1';
          largest_h     <= "00";
          largest_v     <= "00";
          blocks        <= x"0";
          if has_progressive then
            partial <= '0';
          end if;
        end if;
        if info.kind = component_id then
          ids_spell_rgb <= ids_spell_rgb and equal(info.value(7 downto 0), field(rgb_ids, index));
        end if;
        if info.kind = component_format then
          largest_h <= larger(largest_h, h);
          largest_v <= larger(largest_v, v);
          if index < planes then
            blocks <= blocks + resize(blocks_of(h, v), 4);
          end if;
          if has_progressive then
            partial <= partial or flag(blocks + blocks_of(h, v) > 10);
          end if;
        end if;
        for p in 0 to 2 loop
          if info.kind = component_format and index = p then
            hs(2 * p + 1 downto 2 * p)           <= h;
            vs(2 * p + 1 downto 2 * p)           <= v;
            tables(2 * p + 1 downto 2 * p)       <= info.value(1 downto 0);
            first_blocks(4 * p + 3 downto 4 * p) <= blocks;
          end if;
          if info.kind = scan_component and index = p then
            scan_planes(2 * p + 1 downto 2 * p) <= info.value(1 downto 0);
            scan_tables(2 * p + 1 downto 2 * p) <= field("00" & tables, info.value(1 downto 0));
          end if;
        end loop;
        if info.kind = scan_start then
          columns <= info.value(13 downto 0);
          is_rgb  <= has_three and (says_rgb or (ids_spell_rgb and not says_ycbcr));
          if not has_progressive then
            partial <= has_three and not equal(index, "11");
          elsif is_gathered = '1' then
            scan_planes <= "100100";
            scan_tables <= "100100";
          end if;
        end if;
      end if;
    end if;
  end process;
end architecture;
