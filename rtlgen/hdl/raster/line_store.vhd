-- The sample store of raster order:
--
--   line writer -> line buffer -> unpacker -> smoother
--                       ^
--                  line reader

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_config_pkg.all;
use work.tilthuff_pixel_pkg.all;
use work.tilthuff_slice_pkg.all;

architecture raster of tilthuff_sample_store is
  signal layout : frame_format := no_frame;  -- in the line buffer
  signal ring   : slice_ring   := (others => (others => '0'));

  signal to_write         : line_write           := no_write;
  signal to_read          : line_read            := no_read;
  signal word_plane, room : unsigned(2 downto 0) := (others => '0');
  signal word             : value_word           := no_value_word;
  signal values           : beat_values          := (others => '0');
  signal marks            : beat_marks           := (others => '0');

  signal row_written, frees, advance : std_logic := '0';
begin
  plain : if not has_scaler generate
    layout <= frame;
  end generate;

  scaling : if has_scaler generate
    scaled_layout : entity work.tilthuff_scaled_layout
      port map (clk => clk, frame => frame, layout => layout);
  end generate;

  slice_planner : entity work.tilthuff_slice_planner
    port map (
      clk => clk, reset => reset, frame => frame, layout => layout, measure => measure, measured => measured, too_wide => too_wide,
      ring => ring, mcu_room => mcu_room, reserve => rows.reserve, frees => frees);

  line_writer : entity work.tilthuff_line_writer
    port map (
      clk => clk, reset => reset, start => measure, frame => frame, layout => layout, ring => ring,
      rows => rows, to_write => to_write, row_written => row_written);

  line_reader : entity work.tilthuff_line_reader
    port map (
      clk => clk, reset => reset, start => measure, frame => layout, ring => ring, row_written => row_written, frees => frees,
      advance => advance, to_read => to_read);

  line_buffer : entity work.tilthuff_line_buffer
    port map (
      clk => clk, reset => reset, to_write => to_write, advance => advance, to_read => to_read,
      out_plane => word_plane, out_word => word, out_room => room);

  unpacker : entity work.tilthuff_unpacker
    port map (
      clk => clk, reset => reset, start => measure, frame => layout, in_plane => word_plane, in_word => word, in_room => room,
      flow => flow, out_values => values, out_marks => marks);

  repeated : if not is_smooth generate
    out_samples <= resize(values, out_samples'length);
    out_marks   <= marks;
  end generate;

  smoothed : if is_smooth generate
    smoother : entity work.tilthuff_smoother
      port map (
        clk => clk, reset => reset, start => measure, flow => flow, frame => frame,
        in_values => values, in_marks => marks, out_samples => out_samples, out_marks => out_marks);
  end generate;
end architecture;
