-- The settings of the pixel decoder and of the memory form. All other constants follow from these.
-- Edit the values, and compile this file before the other sources. A combination that cannot
-- work stops elaboration, and the message says what to change.

package tilthuff_settings_pkg is
  type pixel_format is (rgb, rgb565, ycbcr, grey);
  type pixel_order is (raster, mcu);
  type upsampling is (smooth, repeat);
  type value_range is (full, limited);
  type colour_matrix is (bt601, bt709);
  type lookup_loop is (fast, pair, paper);
  type lookup_widths is array (natural range <>) of positive;

  -- With false, instantiate tilthuff_decoder, which works on streams.
  -- With true, instantiate tilthuff_dma, which a CPU drives from memory to memory.
  constant memory : boolean := false;

  -- The pixels
  constant pixels           : pixel_format  := rgb;  -- the memory form needs rgb
  constant order            : pixel_order   := raster;  -- line by line, or tile by tile with no line buffer
  constant upsample         : upsampling    := smooth;  -- smooth needs raster order, and no scaler
  constant pixels_per_clock : positive      := 1;  -- 1, 2 or 4; in mcu order also 8
  constant sample_range     : value_range   := full;  -- of the files: JPEG's 0 to 255, or video's 16 to 235
  constant matrix           : colour_matrix := bt601;  -- of the files: JPEG's, or that of HD video
  constant scaler           : boolean       := false;  -- adds scaling by 1/2, 1/4 and 1/8

  -- The largest picture, after scaling. In raster order the width sets the size of the line buffer.
  constant max_width   : positive := 1920;
  constant max_height  : positive := 65535;
  constant line_buffer : natural  := 0;  -- lines, in raster order; 0 is enough for any file

  -- Only tilthuff_decoder
  constant input_bytes : positive := 1;  -- in a beat: 1, 2 or 4
  constant keep_tables : boolean  := false;  -- lets a frame use the tables of an earlier one

  -- Only tilthuff_dma
  constant bus_width   : positive := 64;  -- bits: 32, 64 or 128
  constant cropper     : boolean  := false;  -- adds cropping and turning; the scaler includes it
  constant progressive : boolean  := false;  -- adds progressive files

  -- The Huffman decoder. With the tuple (7, 5, 4), 2048 words hold any four tables.
  -- A frame whose tables do not fit is refused with an error.
  constant arch         : lookup_loop   := fast;  -- pair takes up to two symbols a clock
  constant tuple        : lookup_widths := (7, 5, 4);  -- the bits of each lookup, 16 in all
  constant table_count  : positive      := 4;  -- tables in one scan
  constant ram_words    : positive      := 2048;
  constant buffer_depth : positive      := 8;  -- symbols in its output buffer
end package;
