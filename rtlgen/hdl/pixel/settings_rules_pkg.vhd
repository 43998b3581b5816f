-- Refuses settings that cannot work together, and has the functions that derive constants from them.

use work.tilthuff_settings_pkg.all;

package tilthuff_settings_rules_pkg is
  -- Stops elaboration unless the settings meet a rule.
  function demand(holds : boolean; reason : string) return boolean;

  function settings_are_sound return boolean;

  function choose(condition : boolean; if_so, if_not : integer) return integer;
  function larger(a, b : integer) return integer;
  function smaller(a, b : integer) return integer;

  -- The widest lookup of the tuple from that place on, or 0 if there is none
  function widest_from(first : natural) return natural;
end package;

package body tilthuff_settings_rules_pkg is
  function demand(holds : boolean; reason : string) return boolean is
  begin
    assert holds report "tilthuff_settings_pkg: " & reason severity failure;
    return holds;
  end function;

  function choose(condition : boolean; if_so, if_not : integer) return integer is
  begin
    if condition then
      return if_so;
    end if;
    return if_not;
  end function;

  function larger(a, b : integer) return integer is
  begin
    return choose(a > b, a, b);
  end function;

  function smaller(a, b : integer) return integer is
  begin
    return choose(a < b, a, b);
  end function;

  function widest_from(first : natural) return natural is
    variable widest : natural;
  begin
    widest := 0;
    for stage in first to tuple'high loop
      widest := larger(widest, tuple(stage));
    end loop;
    return widest;
  end function;

  function tuple_sum return natural is
    variable sum : natural;
  begin
    sum := 0;
    for stage in tuple'range loop
      sum := sum + tuple(stage);
    end loop;
    return sum;
  end function;

  function pixels_are_sound return boolean is
    constant fewest_lines : positive := choose(upsample = smooth, 9, 8);
  begin
    return demand(order = raster or upsample = repeat, "smoothing needs the lines that only raster order keeps; set upsample to repeat")
      and demand(not scaler or upsample = repeat, "the scaler cannot smooth; set upsample to repeat")
      and demand(8 mod pixels_per_clock = 0, "pixels_per_clock must be 1, 2, 4 or 8")
      and demand(order = mcu or pixels_per_clock < 8, "raster order gives at most 4 pixels a clock; lower pixels_per_clock, or set order to mcu")
      and demand(max_width <= 65535 and max_height <= 65535, "max_width and max_height must be at most 65535")
      and demand(order = raster or line_buffer = 0, "mcu order has no line buffer; set line_buffer to 0")
      and demand(line_buffer = 0 or (fewest_lines <= line_buffer and line_buffer <= 310),
                 "line_buffer must be 0, or 8 to 310 lines; smoothing needs at least 9");
  end function;

  function form_is_sound return boolean is
  begin
    return demand(input_bytes = 1 or input_bytes = 2 or input_bytes = 4, "input_bytes must be 1, 2 or 4")
      and demand(bus_width = 32 or bus_width = 64 or bus_width = 128, "bus_width must be 32, 64 or 128")
      and demand(memory or not progressive, "only the memory form takes progressive files; set memory to true, or progressive to false")
      and demand(memory or not cropper, "only the memory form crops and turns; set memory to true, or cropper to false")
      and demand(arch = fast or not progressive, "progressive files need the fast loop; set arch to fast")
      and demand(not memory or pixels = rgb, "in the memory form each job chooses its layout; set pixels to rgb")
      and demand(not memory or input_bytes = 1, "the memory form picks the width of its input itself; set input_bytes to 1")
      and demand(not memory or not keep_tables, "each job of the memory form starts afresh; set keep_tables to false")
      and demand(not memory or 8 * pixels_per_clock <= bus_width, "a 32-bit bus carries at most 4 pixels a clock; lower pixels_per_clock, or raise bus_width");
  end function;

  function tables_are_sound return boolean is
  begin
    return demand(tuple'left = 0 and tuple_sum = 16, "the tuple must sum to 16, as (7, 5, 4) does")
      and demand(arch = paper or widest_from(0) <= 12, "a lookup takes at most 12 bits; split the widest in the tuple")
      and demand(arch /= pair or tuple(0) <= 10, "with pairs the first lookup takes at most 10 bits; split the first in the tuple")
      and demand(2 <= table_count and table_count <= 8, "table_count must be 2 to 8")
      and demand(table_count * 2 ** tuple(0) <= ram_words, "the first lookup of each table takes 2 ** tuple(0) words; raise ram_words")
      and demand(ram_words <= 2 ** 20, "ram_words must be at most 1048576")
      and demand(2 <= buffer_depth and buffer_depth <= 4096, "buffer_depth must be 2 to 4096");
  end function;

  -- In a generated folder, vhdlgen has left out the ports that its design did not need, and with them some of these lines.
  function ports_are_there return boolean is
    variable lacks_scale, lacks_lead, lacks_keep, lacks_steering : boolean;
  begin
    lacks_scale    := scaler;
    lacks_scale    := false;  -- [scaler]
    lacks_lead     := arch = pair;
    lacks_lead     := false;  -- [pair]
    lacks_keep     := input_bytes > 1;
    lacks_keep     := false;  -- [wide]
    lacks_steering := progressive;
    lacks_steering := false;  -- [progressive]
    return demand(not (lacks_scale or lacks_lead or lacks_keep or lacks_steering),
                  "this folder lacks the ports for a new scaler, pair, input_bytes or progressive; run vhdlgen again with that setting");
  end function;

  function settings_are_sound return boolean is
  begin
    return pixels_are_sound and form_is_sound and tables_are_sound and ports_are_there;
  end function;
end package body;
