-- From the entropy decoder's beats to samples, row by row through each block:
--
--   dequantiser -> coefficient store -> column pass -> transposer -> row pass
--
-- A block takes 32 / pixels_per_clock clocks, whatever it holds, unless it is brief.
--
-- In architecture pair the leads have a dequantiser and a store of their own, which run in step with
-- the others. A beat without a lead stores a zero for the DC coefficient, which no lead can be.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_beat_pkg.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pair_pkg.all;
use work.tilthuff_pixel_config_pkg.all;
use work.tilthuff_pixel_pkg.all;

entity tilthuff_idct is
  port (
    clk      : in  std_logic;
    reset    : in  std_logic;
    frame    : in  frame_format;
    new_step : in  step_write;  -- never while a scan is inside
    in_beat  : in  symbol_beat;
    in_tuser : in  lead_tuser := (others => '0');  -- its lead
    in_taken : in  std_logic;  -- in_beat enters; only while in_room is high
    in_room  : out std_logic;
    -- the sample store, which explains them
    mcu_room : in  std_logic;
    rows     : out sample_rows := no_rows);
end entity;

architecture rtl of tilthuff_idct is
  signal wanted, enters, reserve, soon, is_brief : std_logic            := '0';
  signal quant_table, soon_reduction             : unsigned(1 downto 0) := (others => '0');

  signal scaled                                           : scaled_coefficient := no_coefficient;
  signal stored, coefficients, by_column, by_row, samples : word_stream        := no_word;
begin
  -- A decoder of grey pictures drops the other planes here.
  wanted      <= in_taken and (flag(planes = 3) or equal(field(frame.scan_planes, in_beat.component_index), "00"));
  enters      <= wanted and in_beat.ends;
  quant_table <= field(frame.scan_tables, in_beat.component_index);
  is_brief    <= flag(has_brief_blocks) and equal(frame.scale, "11");

  rows <= (
    reserve => reserve, soon => soon, valid => samples.valid, samples => samples.values(word_samples'range), lost => samples.lost,
    soon_reduction => soon_reduction, reduction => samples.reduction);

  dequantiser : entity work.tilthuff_dequantiser
    port map (
      clk => clk, reset => reset, new_step => new_step,
      in_valid => wanted, in_beat => in_beat, in_table => quant_table, scaled => scaled);

  coefficient_store : entity work.tilthuff_coefficient_store
    port map (
      clk => clk, reset => reset, frame => frame, is_brief => is_brief, enters => enters, in_room => in_room, scaled => scaled,
      mcu_room => mcu_room, reserve => reserve, out_words => stored);

  single : if not has_pairs generate
    coefficients <= stored;
  end generate;

  paired : if has_pairs generate
    signal lead_beat    : symbol_beat        := no_symbol;
    signal scaled_lead  : scaled_coefficient := no_coefficient;
    signal stored_leads : word_stream        := no_word;
  begin
    process (in_beat, in_tuser)
    begin
      lead_beat       <= in_beat;
      lead_beat.value <= wide_value(lead_of(in_tuser));
      lead_beat.index <= lead_of(in_tuser).index;
    end process;

    lead_dequantiser : entity work.tilthuff_dequantiser
      port map (
        clk => clk, reset => reset, new_step => new_step,
        in_valid => wanted, in_beat => lead_beat, in_table => quant_table, scaled => scaled_lead);

    lead_store : entity work.tilthuff_coefficient_store
      port map (
        clk => clk, reset => reset, frame => frame, is_brief => is_brief, enters => enters, in_room => open, scaled => scaled_lead,
        mcu_room => mcu_room, reserve => open, out_words => stored_leads);

    -- At most one of the two has a value at each place, and zero is the top bit alone.
    process (stored, stored_leads)
      variable values : word_field;
    begin
      values := stored.values or stored_leads.values;
      for i in 1 to word_values loop
        values(i * coefficient_bits - 1) := stored.values(i * coefficient_bits - 1) and stored_leads.values(i * coefficient_bits - 1);
      end loop;
      coefficients        <= stored;
      coefficients.values <= values;
    end process;
  end generate;

  column_pass : entity work.tilthuff_idct_pass
    generic map (in_bits => coefficient_bits, dropped_bits => 11, out_bits => middle_bits)
    port map (clk => clk, reset => reset, in_words => coefficients, out_soon => open, soon_reduction => open, out_words => by_column);

  transposer : entity work.tilthuff_transposer
    port map (clk => clk, reset => reset, is_brief => is_brief, in_words => by_column, out_words => by_row);

  -- In offset binary, saturating to 8 bits is the level shift as well.
  row_pass : entity work.tilthuff_idct_pass
    generic map (in_bits => middle_bits, dropped_bits => 18, out_bits => 8)
    port map (clk => clk, reset => reset, in_words => by_row, out_soon => soon, soon_reduction => soon_reduction, out_words => samples);
end architecture;
