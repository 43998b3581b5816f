-- The constants of the Huffman decoder and the header parser, as they follow from the settings package.
-- The forms without pixels have no settings package, and vhdlgen works out these constants for them.

use work.tilthuff_logic_pkg.width_of;
use work.tilthuff_settings_pkg.all;
use work.tilthuff_settings_rules_pkg.all;

package tilthuff_config_pkg is
  -- This comes first, so that a wrong setting gives its reason and not an error further down.
  constant is_sound : boolean := settings_are_sound;

  constant tuple           : lookup_widths := work.tilthuff_settings_pkg.tuple;
  constant root_bits       : positive      := tuple(0);
  constant widest_lookup   : positive      := widest_from(0);
  constant widest_link     : natural       := widest_from(1);
  constant max_size        : positive      := 11;  -- raw bits after a code
  constant is_paper        : boolean       := arch = paper;
  constant has_pairs       : boolean       := arch = pair;
  constant has_progressive : boolean       := work.tilthuff_settings_pkg.progressive;
  constant input_bytes     : positive      := choose(memory and has_pairs, 2, work.tilthuff_settings_pkg.input_bytes);

  -- Table RAM. The fast loop pads a small one to a power of two; table_ram says why.
  constant fixed_tables    : boolean  := false;
  constant table_count     : positive := work.tilthuff_settings_pkg.table_count;
  constant ram_words       : positive := work.tilthuff_settings_pkg.ram_words;
  constant address_bits    : positive := larger(2, width_of(ram_words - 1));
  constant memory_words    : positive := choose(not is_paper and 256 < ram_words and ram_words <= 2048, 2 ** address_bits, ram_words);
  constant slot_bits       : positive := width_of(table_count - 1);
  constant allocation_bits : positive := larger(address_bits, widest_lookup) + 2;

  -- Fields of a table word. Each loop has some of its own.
  constant value_bits   : positive := 4;
  constant value_low    : natural  := choose(is_paper, 4, 11);
  constant size_low     : natural  := choose(is_paper, 0, 5);
  constant long_bit     : natural  := 9;
  constant assigned_bit : natural  := 10;
  constant pointer_low  : natural  := 5;
  constant q_low        : natural  := 8;
  constant q_bits       : positive := larger(4, width_of(widest_lookup));
  constant m_low        : natural  := address_bits - 1;
  constant m_bits       : positive := width_of(larger(widest_link, 1) - 1);
  constant link_bit     : natural  := choose(is_paper, larger(q_low + q_bits, m_low + m_bits), 4);
  constant word_bits    : positive := choose(is_paper, link_bit + 1, larger(value_low + value_bits, pointer_low + address_bits));

  -- The paper loop's input buffer
  constant reach_bits : positive := 2 * widest_lookup + max_size;  -- the longest step and the next index
  constant ibr_bits   : positive := (reach_bits + 30) / 16 * 16;
  constant step_bits  : positive := larger(4, width_of(widest_lookup + max_size));
  constant stage_bits : positive := width_of(tuple'high);

  -- Queues
  constant queue_bits          : positive := 7;
  constant buffer_depth        : positive := work.tilthuff_settings_pkg.buffer_depth;
  constant buffer_address_bits : positive := width_of(buffer_depth - 1);
  constant buffer_level_bits   : positive := width_of(buffer_depth);
  constant has_expander        : boolean  := false;

  -- Frames. With the scaler, a frame may be eight times as wide and high as the largest picture.
  constant padding_bytes : natural  := 7;  -- unused data that may pass with no warning
  constant max_width     : positive := smaller(65535, choose(scaler, 8, 1) * work.tilthuff_settings_pkg.max_width);
  constant max_height    : positive := smaller(65535, choose(scaler, 8, 1) * work.tilthuff_settings_pkg.max_height);
  constant keep_tables   : boolean  := work.tilthuff_settings_pkg.keep_tables;

  -- BEGIN error_numbers, written by: go generate ./rtlgen
  -- Values of error_code. All decoders number them alike; the datasheet lists this one's.
  constant unassigned_code         : natural := 1;
  constant run_past_end            : natural := 2;
  constant wrong_restart           : natural := 3;
  constant ended_early             : natural := 4;
  constant progressive             : natural := 5;
  constant arithmetic              : natural := 6;
  constant lossless                : natural := 7;
  constant hierarchical            : natural := 8;
  constant wrong_precision         : natural := 9;
  constant height_from_dnl         : natural := 10;
  constant too_many_components     : natural := 11;
  constant too_many_tables         : natural := 12;
  constant ram_overflow            : natural := 13;
  constant bad_sof                 : natural := 14;
  constant bad_sos                 : natural := 15;
  constant bad_dht                 : natural := 16;
  constant bad_dqt                 : natural := 17;
  constant bad_dri                 : natural := 18;
  constant missing_table           : natural := 19;
  constant impossible_table        : natural := 20;
  constant incomplete_frame        : natural := 21;
  constant frame_too_large         : natural := 22;
  constant wrong_component_count   : natural := 23;
  constant several_scans           : natural := 24;
  constant fractional_sampling     : natural := 25;
  constant missing_quantiser       : natural := 26;
  constant rgb_frame               : natural := 27;
  constant last_core_error         : natural := 4;
  constant last_standalone_error   : natural := 22;

  -- Bits of warnings
  constant leftover_data           : natural := 0;
  constant undefined_quantiser     : natural := 1;
  constant last_standalone_warning : natural := 1;
  -- END error_numbers
end package;
