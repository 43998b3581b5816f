-- The register map of the memory form, and its constants as they follow from the settings package.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_config_pkg.has_progressive;
use work.tilthuff_pixel_config_pkg.all;
use work.tilthuff_settings_pkg.bus_width;
use work.tilthuff_settings_rules_pkg.choose;

package tilthuff_dma_config_pkg is
  -- BEGIN job_registers, written by: go generate ./rtlgen
  constant id_value   : unsigned(31 downto 0) := x"544D0001";
  constant most_scans : positive              := 256;

  -- The number of a register is its offset / 4.
  constant id_register           : natural := 0;
  constant config_register       : natural := 1;
  constant max_size_register     : natural := 2;
  constant control_register      : natural := 3;
  constant status_register       : natural := 4;
  constant irq_enable_register   : natural := 5;
  constant source_register       : natural := 8;
  constant source_bytes_register : natural := 9;
  constant destination_register  : natural := 10;
  constant chroma_register       : natural := 11;
  constant stride_register       : natural := 12;
  constant room_register         : natural := 13;
  constant mode_register         : natural := 14;
  constant crop_start_register   : natural := 15;
  constant crop_size_register    : natural := 16;
  constant work_register         : natural := 17;
  constant work_bytes_register   : natural := 18;
  constant result_register       : natural := 32;
  constant size_register         : natural := 33;
  constant bytes_used_register   : natural := 34;
  constant clocks_register       : natural := 35;
  constant work_needed_register  : natural := 36;

  -- Values of CONTROL
  constant start_command       : natural := 1;
  constant abort_command       : natural := 2;
  constant acknowledge_command : natural := 4;

  -- Bits of CONFIG
  constant config_bus_bytes        : natural := 0;
  constant config_pixels_per_clock : natural := 8;
  constant config_raster           : natural := 12;
  constant config_smooth           : natural := 13;
  constant config_limited          : natural := 14;
  constant config_bt709            : natural := 15;
  constant config_scales           : natural := 16;
  constant config_crops            : natural := 17;
  constant config_turns            : natural := 18;
  constant config_progressive      : natural := 19;

  -- Bits of STATUS
  constant status_busy    : natural := 0;
  constant status_waiting : natural := 1;
  constant status_done    : natural := 2;

  -- MODE
  constant xrgb8888_layout   : natural := 0;
  constant xbgr8888_layout   : natural := 1;
  constant rgb565_layout     : natural := 2;
  constant grey_layout       : natural := 3;
  constant yuyv_layout       : natural := 4;
  constant nv12_layout       : natural := 5;
  constant last_layout       : natural := 5;
  constant mode_headers_only : natural := 3;
  constant mode_scale        : natural := 4;
  constant mode_crop         : natural := 6;
  constant mode_orientation  : natural := 8;

  -- The errors that only a job has
  constant too_many_scans : natural := 28;
  constant bad_job        : natural := 32;
  constant no_jpeg        : natural := 33;
  constant no_room        : natural := 34;
  constant read_failed    : natural := 35;
  constant write_failed   : natural := 36;
  constant aborted        : natural := 37;
  constant empty_crop     : natural := 38;
  constant no_work_room   : natural := 39;
  -- END job_registers

  constant bus_bytes : positive := bus_width / 8;
  constant can_turn  : boolean  := has_cropper and not is_raster;

  constant config_value : unsigned(31 downto 0) := to_unsigned(
    bus_bytes * 2 ** config_bus_bytes + pixels_per_clock * 2 ** config_pixels_per_clock
    + choose(is_raster, 2 ** config_raster, 0) + choose(is_smooth, 2 ** config_smooth, 0)
    + choose(is_limited, 2 ** config_limited, 0) + choose(is_bt709, 2 ** config_bt709, 0)
    + choose(has_scaler, 2 ** config_scales, 0) + choose(has_cropper, 2 ** config_crops, 0)
    + choose(can_turn, 2 ** config_turns, 0) + choose(has_progressive, 2 ** config_progressive, 0), 32);

  constant known_mode_bits : unsigned(31 downto 0) := to_unsigned(
    2 ** (mode_headers_only + 1) - 1 + choose(has_scaler, 3 * 2 ** mode_scale, 0)
    + choose(has_cropper, 2 ** mode_crop, 0) + choose(can_turn, 7 * 2 ** mode_orientation, 0), 32);
end package;
