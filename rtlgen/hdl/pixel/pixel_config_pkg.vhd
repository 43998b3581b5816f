-- The constants of the pixel decoder, as they follow from the settings package.

use work.tilthuff_config_pkg.is_sound;
use work.tilthuff_logic_pkg.width_of;
use work.tilthuff_settings_pkg.all;
use work.tilthuff_settings_rules_pkg.all;

package tilthuff_pixel_config_pkg is
  constant is_memory        : boolean  := is_sound and memory;
  constant pixels_per_clock : positive := work.tilthuff_settings_pkg.pixels_per_clock;
  constant planes           : positive := choose(pixels = grey, 1, 3);  -- the components that are decoded
  constant pixel_bytes      : positive := choose(pixels = rgb565, 2, planes);
  constant has_converter    : boolean  := pixels = rgb or pixels = rgb565;  -- from YCbCr to RGB
  constant is_raster        : boolean  := order = raster;
  constant is_smooth        : boolean  := upsample = smooth;
  constant is_limited       : boolean  := sample_range = limited;  -- the files' samples have video's range
  constant is_bt709         : boolean  := matrix = bt709;
  constant has_scaler       : boolean  := scaler;
  constant has_cropper      : boolean  := cropper or (is_memory and scaler);

  -- The largest picture, after scaling
  constant max_picture_width  : positive := max_width;
  constant max_picture_height : positive := max_height;

  -- The line buffer, in words of eight samples. By default it holds a row of any MCUs: those have
  -- at most ten blocks, and at most four rows of blocks in one plane. Smoothing takes a ninth line of each.
  constant buffer_lines      : positive := choose(line_buffer /= 0, line_buffer, choose(planes = 1, 4, 10) * choose(is_smooth, 9, 8));
  constant line_words        : positive := buffer_lines * 2 * ((max_width + 15) / 16);
  constant line_address_bits : positive := width_of(line_words - 1);
  constant line_bank_bits    : positive := smaller(line_address_bits, larger(11, line_address_bits - 4));  -- line_ram says why
end package;
